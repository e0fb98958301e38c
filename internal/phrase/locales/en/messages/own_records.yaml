# A company's dates, elections and grants.

policy.declares_none: '{{.Policy}} has no {{quote .Name}}: it declares nothing under "{{.Key}}"'
policy.not_declared: '{{.Policy}} has no {{quote .Name}} under "{{.Key}}"{{.Hint}}'

payout.kind.companydate: date
payout.kind.election: election
payout.kind.grant: grant
