# What is wrong or unlikely in a dossier's tables. A message follows its place: a file, a row or a column.

read.not_one_of: '{{quote .Text}} is not one of {{.Words}}'
read.no_company: 'there is no company {{quote .ID}}'
