# Why a backup cannot be taken or restored. Some follow the path of a file or a folder.

backup.taking: 'резервное копирование сервиса {{.Service}}: {{.Cause}}'
backup.restoring: 'восстановление сервиса {{.Service}}: {{.Cause}}'
backup.in_table: 'таблица {{.Table}}: {{.Cause}}'
backup.reading_version: 'не удалось прочитать версию схемы: {{.Cause}}'
backup.folder_exists: 'уже существует; для резервной копии нужна новая папка'
backup.no_database: 'базы данных {{.Path}} нет'
backup.no_tables: 'в базе данных нет его таблиц; перечислите сервисы, которые там хранятся'
backup.not_empty: 'в его базе уже есть данные; восстанавливайте в новую папку или базу данных'
backup.other_release: >-
  версия его схемы — {{.Stored}}, а у этой программы — {{.Known}}; возьмите ту версию программы, которая работает с
  этой базой
backup.no_sums: 'это не резервная копия: в ней нет файла {{.File}}'
backup.damaged: 'файл повреждён'
backup.changed: 'файл изменился после создания резервной копии'
