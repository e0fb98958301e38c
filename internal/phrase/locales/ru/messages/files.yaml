# What is wrong with a file or a sheet. Each message follows its place, such as "terms.csv, row 7: ".

file.unknown_alone: >-
  таблица не распознана: заголовок не похож на известные выгрузки, а имя не совпадает ни с одной из таблиц: {{.Tables}}
