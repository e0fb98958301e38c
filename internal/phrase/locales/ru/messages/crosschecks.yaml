# What a dossier's records say against a policy, or against the records of another service.

crosscheck.unread_metric: 'положение {{.Policy}} не использует показатель {{quote .Metric}}{{.Hint}}'
crosscheck.kept_by_year: 'показатель {{.Metric}} ведётся по годам, например 2023, а не за {{date .Period}}'
crosscheck.kept_by_month: 'показатель {{.Metric}} ведётся по месяцам, например 2023-04, а не за {{date .Period}}'
crosscheck.kept_by_day: 'показатель {{.Metric}} ведётся на дату, например 30.06.2023, а не за {{.Period}}'
crosscheck.no_person: 'лица {{quote .Person}} нет{{.Hint}}'
