# What a what-if or a forecast has changed or assumed.

whatif.forecast_basis: 'Прогноз: предварительные и плановые показатели, полное участие в заседаниях'
whatif.reelected: '{{.Body}}: считается, что состав на {{.Date}} переизбран'
whatif.quarterly_meetings: по одному в три месяца
whatif.meetings_as_before: как за двенадцать месяцев по {{.Date}}
whatif.meetings_assumed: '{{.Body}}: заседаний не записано, принято {{.Count}}'
whatif.other_companies_as_published: >-
  Головная или управляемая организация, в которой у вас нет роли, взята по опубликованным данным, без изменений
  и прогноза
whatif.changed: Это пробный расчёт, а не начисление. Изменено
whatif.nothing_to_compare: 'Сравнить не с чем: {{.Reason}}'
whatif.policy: положение {{.Policy}}, версия {{.Version}}
whatif.plan: план {{.Figure}} = {{.Value}}
whatif.forecast: >-
  Это прогноз, а не начисление. Взяты черновые и плановые показатели; считается, что все участвуют во всех
  заседаниях

whatif.no_figure: 'положение {{.Policy}} не использует показатель {{quote .Figure}}{{.Hint}}'
whatif.kept_by_year: 'показатель {{.Figure}} ведётся по годам, например {{.Sample}}'
whatif.kept_by_month: 'показатель {{.Figure}} ведётся по месяцам, например {{.Sample}}'
whatif.kept_by_date: 'показатель {{.Figure}} ведётся на дату, например {{.Sample}}'
whatif.unread_figure: >-
  расчёт не использует показатель {{.Figure}} управляемой организации {{quote .Company}} за {{.Period}}
whatif.other_failed: 'расчёт {{.Statement}} выполнить не удаётся; чтобы узнать причину, запросите его отдельно'
whatif.cycle: 'расчёт {{.Statement}} зависит от себя'
