# Даты общества, заявления о выборе и разовые выплаты.

policy.declares_none: 'в положении {{.Policy}} нет {{quote .Name}}: в разделе «{{.Key}}» ничего не объявлено'
policy.not_declared: 'в разделе «{{.Key}}» положения {{.Policy}} нет {{quote .Name}}{{.Hint}}'

payout.kind.companydate: дата общества
payout.kind.election: заявление о выборе
payout.kind.grant: разовое вознаграждение
