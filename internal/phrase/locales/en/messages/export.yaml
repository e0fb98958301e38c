# Writing a dossier: an export, or a blank one.

export.ledger_left_out: >-
  the ledger of {{.Company}} is left out, so from this dossier nothing counts as paid;
  to move a server, use 'tantieme backup'
export.drafts_left_out: 'figures of {{.Company}} that are not yet published are left out: {{.Count}}'
