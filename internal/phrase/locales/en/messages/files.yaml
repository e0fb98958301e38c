# What is wrong with a file or a sheet. Each message follows its place, such as "terms.csv, row 7: ".

file.missing: does not exist
file.unreadable: 'cannot be read: {{.Cause}}'
file.not_regular: is not a regular file
file.too_large: is larger than the limit of {{.Most}} MiB; split it
file.long_row: is longer than the limit of {{.Most}} MiB for a row
file.many_rows: has more than the limit of {{.Most}} rows; split it
file.many_columns: has more than the limit of {{.Most}} columns
file.unknown_type: >-
  is neither a CSV file, an XLSX workbook nor an exchange's JSON file, nor XML from the Moscow Exchange or the Bank of Russia
file.other_workbook: is a workbook in the {{.Extension}} format, which is not read; save it as .xlsx
file.is_workbook: is a workbook, whatever its name says; save it as .xlsx or as CSV
file.unknown_encoding: must be one of {{.Known}}; UTF-8 and UTF-16 need no flag
file.two_encodings: is not in the UTF-8 encoding, and row {{.Row}} is; retype its letters, or save the file as CSV in UTF-8
file.other_encoding: >-
  is neither UTF-8 nor Russian in Windows-1251; save the file as CSV in UTF-8, or name its code page with --encoding
file.not_text: has a zero byte, or a letter that was lost in a change of encoding; save the file as CSV in UTF-8
file.open_quote: >-
  has a cell whose quotation marks do not close at its end; quote the whole cell and double the inner ones: """a"" b"
file.bad_json: 'is not valid JSON at byte {{.Byte}}: {{.Cause}}'
file.other_json: is JSON, but not a reply of the Moscow Exchange's ISS
file.ragged_json: names {{.Columns}} columns, and its row {{.Row}} has {{.Values}} values
file.bad_xml: 'is not valid XML in line {{.Line}}: {{.Cause}}; download it again'

# A policy's examples fail on a warning that has the words "is ignored".
file.unknown_table: is not a known table, and is ignored
file.ignored: is ignored, as it {{.Cause}}
file.unknown_alone: >-
  has no table and is no known market export; name the file or its sheets (now {{.Names}}) after the tables {{.Tables}}
file.repeated_table: holds {{.Table}}, as {{.Other}} does; both are read

workbook_file.password: has a password, or is in the old .xls format; save it as .xlsx without a password
workbook_file.not_xlsx: is not an XLSX workbook, or is cut short
workbook_file.too_large: unpacks to more than the limit of {{.Most}} MiB; keep the largest tables in CSV files
workbook_file.large_part: has a part, {{.Part}}, that unpacks to more than the limit of {{.Most}} MiB
workbook_file.lacks_part: 'is not a whole XLSX workbook: it lacks {{.Part}}'
workbook_file.lacks_sheet: 'is not a whole XLSX workbook: it lists the sheet {{quote .Sheet}}, and lacks its part'
workbook_file.repeated_part: has more than one part named {{.Part}}; open the workbook in a spreadsheet and save it
workbook_file.damaged: 'is damaged in {{.Part}}: {{.Cause}}'

cell.uncalculated: >-
  is a formula with no stored value; open the workbook in a spreadsheet and save it, after recalculating it
  (Ctrl+Shift+F9 in LibreOffice)
cell.error: holds the spreadsheet's error {{.Text}}
cell.damaged: 'is damaged: it stores {{quote .Text}}'
cell.date_for_number: is the date {{.Date}}, not a number; a spreadsheet makes dates of numbers like 1.5, so retype it
cell.partly_struck: is partly struck through; delete what should not count, or remove the strike

markup.struck_row: is struck through, and is left out
markup.struck_rows: rows {{.Rows}} are struck through, and are left out
markup.struck_cell: >-
  is struck through, and the rest of its row is not; clear the cell, remove the strike, or strike out the whole row
markup.struck_cells: >-
  is struck through only in the columns {{.Columns}}; clear those cells, remove the strike, or strike out the whole row
markup.struck_column: the column is struck through, and is left out
markup.half_struck_column: >-
  the title is struck through, and some cells under it are not; strike out the whole column, or remove the strike
markup.struck_title: the title is struck through, but the column is read; delete the column if it should not count
markup.struck_field: cells of the column are struck through, and so is its title; delete the column, or remove the strike
markup.struck_scale: names a unit, and has text that is struck through; delete what should not count, or remove the strike
markup.struck_by_rule: >-
  conditional formatting may show this cell and others struck through, but they are read all the same;
  delete or strike out by hand what should not count
markup.stale: >-
  is a formula whose stored value may be out of date, as may others in the sheet; open the workbook in a spreadsheet,
  recalculate it (Ctrl+Shift+F9 in LibreOffice) and save it, or type the value

# The next messages are joined with semicolons, and the advice ends them.
markup.hidden_sheet: the sheet is hidden
markup.hidden_row: row {{.Row}} is hidden
markup.hidden_rows: rows {{.Rows}} are hidden
markup.filter: a filter is on
markup.hidden_column: column {{.Column}} is hidden
markup.hidden_columns: columns {{.Columns}} are hidden
markup.hidden_advice: what is hidden is still read, so delete or strike out what should not count
