# Why a file is not written.

output.is_dossier: '--output {{.Path}}: это само досье, его нельзя перезаписывать; укажите другой файл'
output.is_table: '--output {{.Path}}: это файл досье {{.Dossier}}, его нельзя перезаписывать; укажите другой файл'
output.would_be_table: >-
  --output {{.Path}}: этот файл читался бы как таблица досье {{.Dossier}}; укажите файл вне этой папки
output.is_input: '--output {{.Path}}: этот файл указан в --{{.Flag}}, его нельзя перезаписывать; укажите другой файл'
output.is_another_dossier: '--output {{.Path}}: в этой книге досье, её нельзя перезаписывать; укажите другой файл'
output.is_folder: '--output {{.Path}}: это папка; укажите файл'
output.unknown_extension: >-
  --output {{.Path}}: формат {{.Extension}} не поддерживается; доступны .html (для печати или сохранения в PDF из
  браузера), .docx, .xlsx, .csv, .json и .txt (таблица)
output.other_format: >-
  --output {{.Path}}: файл {{.Extension}} в формате {{.Format}} не откроется; измените расширение или уберите --format
output.not_a_dossier: >-
  {{.Path}}: досье нельзя записать в формате {{.Extension}}; доступны книга .xlsx и папка с файлами CSV (имя без
  расширения или с косой чертой в конце)
output.not_a_folder: >-
  {{.Path}}: резервная копия — это папка, а не файл {{.Extension}}; укажите имя без расширения или с косой чертой в
  конце
