# Writing a dossier: an export, or a blank one.

export.ledger_left_out: >-
  журнал общества {{.Company}} не выгружается, поэтому по этому досье ничто не считается выплаченным;
  для переноса сервера есть команда 'tantieme backup'
export.drafts_left_out: 'не выгружены ещё не опубликованные показатели общества {{.Company}}: {{.Count}}'
