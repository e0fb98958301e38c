# What the KPI service refuses, and the faults of a scorecard. Most follow the name of a field or a column.

kpi.manages_itself: 'общество не может управлять самим собой'
kpi.perimeter_overlaps: >-
  у общества {{.Company}} пересекаются сроки управления обществом {{.Managed}}: с {{date .First}} и с
  {{date .Second}}
kpi.no_value: 'нужно заполнить, если нет плана'
kpi.other_company: 'публикуются показатели другого общества, {{.Company}}'
kpi.other_year: 'период {{date .Period}} не относится к публикуемому {{.Year}} году'
kpi.nothing_to_publish: 'у общества {{.Company}} нет показателей за {{.Year}} год, публиковать нечего'
kpi.revision_of_draft: 'нельзя указать вместе с draft: у черновиков нет редакций'
kpi.no_revision: 'у показателей общества {{.Company}} за {{.Year}} год нет редакции {{.Revision}}'

kpi.not_calendar_year: '{{.Function}} читает календарный год, а не период {{date .Period}}'
kpi.places_range: 'нужно число от 0 до {{.Most}}'
kpi.indicator_count: 'показателей должно быть от 1 до {{.Most}}'
kpi.repeated_indicator: 'имя {{quote .Name}} встречается дважды'
kpi.negative_weight: 'один из весов меньше нуля: {{number .Weight}}'
kpi.weights_sum: 'сумма весов — {{number .Percent}}%, а должна быть 100%'
