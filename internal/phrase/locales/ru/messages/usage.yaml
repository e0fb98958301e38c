# Mistakes in a command line.

usage.about: '{{.Subject}}: {{.Cause}}'
usage.one_of: 'допустимые значения: {{.Allowed}}'
