# What the KPI service refuses, and the faults of a scorecard. Most follow the name of a field or a column.

kpi.manages_itself: 'a company cannot manage itself'
kpi.perimeter_overlaps: '{{.Company}}''s entries for {{.Managed}} from {{.First}} and from {{.Second}} overlap'
kpi.no_value: 'is required when there is no plan'
kpi.other_company: 'is not {{.Company}}, whose year is being published'
kpi.other_year: '{{.Period}} is not in {{.Year}}, the year being published'
kpi.nothing_to_publish: '{{.Company}} has no figures of {{.Year}} to publish'
kpi.revision_of_draft: 'cannot be given with draft: drafts have no revisions'
kpi.no_revision: '{{.Company}}''s financials of {{.Year}} have no revision {{.Revision}}'

kpi.not_calendar_year: '{{.Function}} reads a calendar year, not {{.Period}}'
kpi.places_range: 'must be from 0 to {{.Most}}'
kpi.indicator_count: 'must have from 1 to {{.Most}} entries'
kpi.repeated_indicator: '{{quote .Name}} is used twice'
kpi.negative_weight: 'a weight is negative: {{.Weight}}'
kpi.weights_sum: 'the weights add up to {{.Percent}}%, not 100%'
