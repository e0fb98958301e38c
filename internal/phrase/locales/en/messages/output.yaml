# Why a file is not written.

output.is_dossier: '--output {{.Path}} is the dossier itself, which is left as it is; name another file'
output.is_table: '--output {{.Path}} is a file of the dossier {{.Dossier}}, and is left as it is; name another file'
output.would_be_table: >-
  --output {{.Path}} would be read as a table of the dossier {{.Dossier}}; name a file outside that folder
output.is_input: '--output {{.Path}} is the file that --{{.Flag}} reads, and is left as it is; name another file'
output.is_another_dossier: '--output {{.Path}} is a dossier, and is left as it is; name another file'
output.is_folder: '--output {{.Path}} is a folder; name a file'
output.unknown_extension: >-
  --output {{.Path}}: a {{.Extension}} file cannot be written; the formats are .html (to print, or to save as PDF from
  a browser), .docx, .xlsx, .csv, .json and .txt (the table)
output.other_format: >-
  --output {{.Path}}: a {{.Extension}} file could not be opened with --format {{.Format}} in it; change the extension,
  or leave out --format
output.not_a_dossier: >-
  {{.Path}}: a dossier cannot be written as {{.Extension}}; the formats are an .xlsx workbook and a folder of CSV
  files, whose name has no extension or ends in a slash
output.not_a_folder: >-
  {{.Path}}: a backup is a folder, not a {{.Extension}} file; give a name with no extension, or end it in a slash
