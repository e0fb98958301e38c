# What a dossier's records say against a policy, or against the records of another service.

crosscheck.unread_metric: 'the policy {{.Policy}} does not read {{quote .Metric}}{{.Hint}}'
crosscheck.kept_by_year: '{{.Metric}} is kept by year, like 2023, not for {{.Period}}'
crosscheck.kept_by_month: '{{.Metric}} is kept by month, like 2023-04, not for {{.Period}}'
crosscheck.kept_by_day: '{{.Metric}} is kept by day, like 2023-06-30, not for {{.Period}}'
crosscheck.no_person: 'there is no person {{quote .Person}}{{.Hint}}'
