# Writing a dossier: an export, or a blank one.

export.ledger_left_out: >-
  журнал общества {{.Company}} не выгружается, поэтому по этому досье ничто не считается выплаченным;
  для переноса сервера есть команда 'tantieme backup'
export.half_loaded: >-
  загрузка данных общества {{.Company}} не завершена, поэтому в этом досье могут быть и прежние, и новые записи;
  подробности покажет 'tantieme loads'
export.drafts_left_out: 'не выгружены ещё не опубликованные показатели общества {{.Company}}: {{.Count}}'

export.path_taken: '{{.Path}}: {{.Cause}}'
export.exists: 'уже существует и остаётся без изменений'
export.cannot_write: 'не удалось записать в папку {{.Folder}}: {{.Cause}}'
export.too_many_rows: >-
  в таблице {{.Table}} больше строк, чем помещается на листе: {{number .Rows}}; выгрузите досье в папку
