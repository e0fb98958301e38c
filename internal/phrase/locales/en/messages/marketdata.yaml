# What the market-data service refuses. Most follow the name of a field.

market.source_without_value: 'is required with a source; leave both out to compute the average from the quotes'
market.venues_with_value: 'cannot be chosen for a supplied value'
market.reserved_source: '{{quote .Source}} is kept for averages computed from the quotes'
market.average_lacks: 'the average cannot be computed without {{.Facts}}'
market.and_fact: '{{.Facts}} and {{.Next}}'
market.not_published: '{{.Average}} is not published'
market.near_average: >-
  The {{.PublishedMethod}} average of {{.Ticker}} published for {{.Published}} is not used: the calculation needs the
  {{.NeededMethod}} average for {{.Needed}}
market.method.chronological: chronological
market.method.volume_weighted: volume-weighted

market.day_of_other_year: '{{.Date}} is not in {{.Year}}'
market.day_off_too: '{{.Date}} is also among the days off'
market.no_stored_year: 'the calendar {{.Calendar}} has no stored year {{.Year}}'
market.term_range: 'must be from 0 to {{.Most}}'
