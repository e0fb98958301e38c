# Writing a dossier: an export, or a blank one.

export.ledger_left_out: >-
  the ledger of {{.Company}} is left out, so from this dossier nothing counts as paid;
  to move a server, use 'tantieme backup'
export.half_loaded: >-
  an import of {{.Company}} has not finished, so this dossier may mix old records and new ones; 'tantieme loads' lists it
export.drafts_left_out: 'figures of {{.Company}} that are not yet published are left out: {{.Count}}'

export.path_taken: '{{.Path}} {{.Cause}}'
export.exists: 'already exists, and is left as it is'
export.cannot_write: 'cannot write in {{.Folder}}: {{.Cause}}'
export.too_many_rows: '{{.Table}} has {{.Rows}} rows, more than a sheet holds; write a folder instead'
