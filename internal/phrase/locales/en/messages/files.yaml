# What is wrong with a file or a sheet. Each message follows its place, such as "terms.csv, row 7: ".

file.unknown_alone: >-
  has no table: its header is not that of a known market export, and its name is not one of {{.Tables}}
