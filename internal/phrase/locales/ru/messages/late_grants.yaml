# Grants that are dated after the resolution on their component.

grants.after_resolution: >-
  Разовая выплата {{.Grant}} ({{.Person}}) датирована {{date .Date}}, позже решения от {{date .Resolved}}. До нового решения
  она остаётся предложением.
grants.after_cut: >-
  решение от {{date .Date}} уменьшило или отклонило {{.Component}}, а позже появилась ещё одна разовая выплата; новое решение
  распространится и на прежние, поэтому исправьте или удалите их и укажите решение по {{.Component}} явно
grants.proposed: назначено позже решения, предлагается к утверждению
grants.some_proposed: '{{.Decision}}; более поздние выплаты предлагаются к утверждению'
grants.left_out: >-
  разовая выплата {{.Grant}} ({{.Person}}, {{.Period}}) датирована позже решения и до нового решения не производится
