# Where in a dossier a fault is.

place.sheet: '{{.File}}, лист «{{.Sheet}}»'
place.row: строка {{.Row}}
place.column: столбец «{{.Column}}»
