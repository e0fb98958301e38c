# What loading a dossier would do to the stored statements.

effects.title: Stored statements
effects.unchanged: no change
effects.unchanged_count:
  one: '{{.Count}} stored statement does not change.'
  other: '{{.Count}} stored statements do not change.'
effects.only_lines: only its lines change
effects.unforeseen: 'cannot be foreseen: {{.Reason}}'
effects.fails: 'could no longer be calculated: {{.Reason}}'
effects.gone: 'would no longer exist: {{.Reason}}'
effects.stale: the stored statement is already out of date
effects.paid_lines:
  one: '{{.Count}} paid line changes'
  other: '{{.Count}} paid lines change'
effects.paid_line: >-
  {{.Company}}, {{.Period}}, {{.Person}}, {{.Component}}: {{.Paid}} {{.Currency}} has been paid before tax;
  the amount is {{.Before}} and would be {{.After}}
effects.delivered_line: >-
  {{.Company}}, {{.Period}}, {{.Person}}, {{.Component}}: {{.Delivered}} delivered;
  the count is {{.Before}} and would be {{.After}}
effects.paid_unforeseen: >-
  {{.Company}}, {{.Period}}: money has been paid, and the effect on it cannot be foreseen: {{.Reason}}
effects.paid_unknown: '{{.Company}}: money may have been paid, and the effect on it cannot be foreseen: {{.Reason}}'

preview.not_copied: 'the server has records that this program refuses: {{.Cause}}'
preview.replica_differs: this program does not get the server's amounts from the server's records
