# Ceilings that span several statements.

ceiling.over_shorter: >-
  a period of {{.Kind}} is shorter than one of {{quote .Component}}; over names a period that holds whole statements
ceiling.two_spans: >-
  {{.Period}} ends in both {{.First}} and {{.Second}}, so it is not clear whose limit it falls under; the periods
  that over names must not overlap

step.whole_limit: 'for the whole period'
step.limit_left: 'what is left'
step.taken_earlier: 'used by earlier statements'
step.taken: 'used'
