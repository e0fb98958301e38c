# Where in a dossier a fault is.

place.sheet: '{{.File}}, sheet {{.Sheet}}'
place.row: row {{.Row}}
place.column: column {{.Column}}
