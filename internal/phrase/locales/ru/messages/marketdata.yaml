# What the market-data service refuses. Most follow the name of a field.

market.source_without_value: >-
  нужно заполнить, если указан источник; чтобы рассчитать среднюю по котировкам, не указывайте ни того, ни другого
market.venues_with_value: 'для готового значения биржи не указывают'
market.reserved_source: 'словом {{quote .Source}} отмечаются только средние, рассчитанные по котировкам'
market.average_lacks: 'среднюю нельзя рассчитать, не хватает данных: {{.Facts}}'
market.and_fact: '{{.Facts}}; {{.Next}}'
market.not_published: 'средняя {{.Average}} не опубликована'
market.near_average: >-
  Опубликованная {{.PublishedMethod}} капитализация {{.Ticker}} за период {{date .Published}} не использована: для расчёта
  нужна {{.NeededMethod}} за период {{date .Needed}}
market.method.chronological: средняя хронологическая
market.method.volume_weighted: средневзвешенная по объёму

market.day_of_other_year: 'день {{date .Date}} не относится к {{.Year}} году'
market.day_off_too: 'день {{date .Date}} указан и среди выходных'
market.no_stored_year: 'в календаре {{.Calendar}} нет сохранённого {{.Year}} года'
market.term_range: 'нужно число от 0 до {{.Most}}'
