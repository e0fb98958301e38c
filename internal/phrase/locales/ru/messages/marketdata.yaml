# What the market-data service refuses. Most follow the name of a field.

market.source_without_value: >-
  нужно заполнить, если указан источник; чтобы рассчитать среднюю по котировкам, не указывайте ни того, ни другого
market.venues_with_value: 'для готового значения биржи не указывают'
market.reserved_source: 'словом {{quote .Source}} отмечаются только средние, рассчитанные по котировкам'
market.average_lacks: 'среднюю нельзя рассчитать, не хватает данных: {{.Facts}}'
market.and_fact: '{{.Facts}}; {{.Next}}'
market.not_published: 'средняя {{.Average}} не опубликована'

market.day_of_other_year: 'день {{date .Date}} не относится к {{.Year}} году'
market.day_off_too: 'день {{date .Date}} указан и среди выходных'
market.no_stored_year: 'в календаре {{.Calendar}} нет сохранённого {{.Year}} года'
market.term_range: 'нужно число от 0 до {{.Most}}'
