# Ceilings that span several statements.

ceiling.over_shorter: >-
  период {{.Kind}} короче периода выплаты {{quote .Component}}; в over указывается период, в который расчёты входят
  целиком
ceiling.two_spans: >-
  конец периода {{.Period}} приходится и на {{.First}}, и на {{.Second}}, поэтому неясно, какой предел применять;
  периоды, указанные в over, не должны пересекаться

step.whole_limit: 'на весь период'
step.limit_left: 'остаток'
step.taken_earlier: 'использовано в предыдущих расчётах'
step.taken: 'использовано'
