# The ids of people and bodies in a parameter's table or list.

ids.no_person: 'в параметре {{.Parameter}} указан код {{quote .ID}}, но в органах общества нет лица с таким кодом{{.Hint}}'
ids.no_body: 'в параметре {{.Parameter}} указан код {{quote .ID}}, но в обществе нет органа с таким кодом{{.Hint}}'
ids.former: >-
  в параметре {{.Parameter}} указан код {{quote .ID}}, который заменён на {{quote .Now}}; укажите это лицо один раз,
  под новым кодом
ids.policy_value: 'В самом положении {{.Cause}}'
ids.policy_value_outdated: 'загрузите новую версию положения или задайте значение для общества: {{.Cause}}'
