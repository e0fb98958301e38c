# What is wrong with a file or a sheet. Each message follows its place, such as "terms.csv, row 7: ".

file.missing: нет такого файла или папки
file.unreadable: 'не удаётся прочитать: {{.Cause}}'
file.not_regular: это не обычный файл
file.too_large: файл больше {{.Most}} МиБ; разделите его
file.long_row: строка длиннее {{.Most}} МиБ
file.many_rows: строк больше {{number .Most}}; разделите файл
file.many_columns: столбцов больше {{.Most}}
file.unknown_type: это не CSV, не книга XLSX и не выгрузка Московской биржи или Банка России в JSON или XML
file.other_workbook: книги в формате {{.Extension}} не читаются; сохраните книгу как .xlsx
file.is_workbook: это книга, хотя имя файла говорит иное; сохраните её как .xlsx или как CSV
file.unknown_encoding: 'допустимые значения: {{.Known}}; для UTF-8 и UTF-16 флаг не нужен'
file.two_encodings: строка не в кодировке UTF-8, а строка {{.Row}} в ней; наберите текст заново или сохраните файл как CSV в UTF-8
file.other_encoding: >-
  текст не в UTF-8 и не похож на русский в Windows-1251; сохраните файл как CSV в UTF-8 или укажите кодировку в --encoding
file.not_text: есть нулевой байт или буква, потерянная при смене кодировки; сохраните файл как CSV в UTF-8
file.open_quote: >-
  кавычки в ячейке не закрываются в её конце; возьмите в кавычки всю ячейку, а внутренние удвойте: """а"" б"
file.bad_json: 'ошибка в JSON, байт {{.Byte}}{{/* .Cause */}}; скачайте файл заново'
file.other_json: это JSON, но не ответ ИСС Московской биржи
file.ragged_json: 'столбцов в заголовке: {{.Columns}}, а значений в строке {{.Row}}: {{.Values}}'
file.bad_xml: 'ошибка в XML, строка {{.Line}}{{/* .Cause */}}; скачайте файл заново'

file.unknown_table: такой таблицы нет, данные не читаются
file.ignored: 'файл пропущен: {{.Cause}}'
file.unknown_alone: >-
  это не таблица досье и не известная выгрузка котировок или курсов; назовите файл или его листы (сейчас {{.Names}})
  по таблицам: {{.Tables}}
file.repeated_table: таблица «{{.Table}}» есть и в другом месте ({{.Other}}); читаются обе

workbook_file.password: книга защищена паролем или сохранена в старом формате .xls; сохраните её как .xlsx без пароля
workbook_file.not_xlsx: это не книга XLSX, или файл обрезан
workbook_file.too_large: в распакованном виде книга больше {{.Most}} МиБ; вынесите самые большие таблицы в файлы CSV
workbook_file.large_part: часть книги {{.Part}} в распакованном виде больше {{.Most}} МиБ
workbook_file.lacks_part: 'книга XLSX неполная: в ней нет части {{.Part}}'
workbook_file.lacks_sheet: 'книга XLSX неполная: лист {{quote .Sheet}} значится в ней, но его данных нет'
workbook_file.repeated_part: в книге несколько частей с именем {{.Part}}; откройте её в табличном редакторе и сохраните
workbook_file.damaged: 'книга повреждена в части {{.Part}}{{/* .Cause */}}'

cell.uncalculated: >-
  формула не вычислена; откройте книгу в табличном редакторе, пересчитайте (в LibreOffice — Ctrl+Shift+F9) и сохраните
cell.error: в ячейке ошибка {{.Text}}
cell.damaged: 'ячейка повреждена: в ней записано {{quote .Text}}'
cell.date_for_number: >-
  здесь дата {{date .Date}}, а не число; табличный редактор превращает в даты числа вроде 1.5, поэтому введите его заново
cell.partly_struck: часть текста зачёркнута; удалите лишнее или снимите зачёркивание

markup.struck_row: строка зачёркнута и не учитывается
markup.struck_rows: строки {{.Rows}} зачёркнуты и не учитываются
markup.struck_cell: ячейка зачёркнута, а остальная строка нет; очистите ячейку, снимите зачёркивание или зачеркните всю строку
markup.struck_cells: >-
  зачёркнуты только ячейки в столбцах {{.Columns}}; очистите их, снимите зачёркивание или зачеркните всю строку
markup.struck_column: столбец зачёркнут и не учитывается
markup.half_struck_column: заголовок зачёркнут, а ячейки под ним не все; зачеркните весь столбец или снимите зачёркивание
markup.struck_title: заголовок зачёркнут, но столбец учитывается; если он не нужен, удалите его
markup.struck_field: зачёркнуты и заголовок столбца, и ячейки в нём; удалите столбец или снимите зачёркивание
markup.struck_scale: здесь названа единица измерения и есть зачёркнутый текст; удалите лишнее или снимите зачёркивание
markup.struck_by_rule: >-
  условное форматирование может показывать эту и другие ячейки зачёркнутыми, но они учитываются;
  лишнее удалите или зачеркните вручную
markup.stale: >-
  сохранённое значение этой и других формул листа могло устареть; откройте книгу в табличном редакторе, пересчитайте
  (в LibreOffice — Ctrl+Shift+F9) и сохраните либо введите само значение

# The next messages are joined with semicolons, and the advice ends them.
markup.hidden_sheet: лист скрыт
markup.hidden_row: строка {{.Row}} скрыта
markup.hidden_rows: строки {{.Rows}} скрыты
markup.filter: включён фильтр
markup.hidden_column: столбец {{.Column}} скрыт
markup.hidden_columns: столбцы {{.Columns}} скрыты
markup.hidden_advice: скрытые данные тоже учитываются, поэтому лишнее удалите или зачеркните
