# Why a statement cannot be calculated, and what does not fit a company's policy.

rule.failed: '{{.Company}}, {{.Period}}, {{.Policy}}: {{.Cause}}'
rule.not_evaluated: '{{.Name}} вычислить нельзя'
rule.cycle: '{{.Name}} за период {{date .Period}} зависит от себя'
rule.negative_total: >-
  сумма к распределению равна {{number .Total}}; выплата не может быть отрицательной, ограничьте её через max(0,
  ...)
rule.negative_amount: >-
  {{.Formula}} = {{number .Amount}}; выплата не может быть отрицательной, ограничьте её через max(0, ...)
rule.no_period: 'дата {{date .Day}} не входит ни в один период {{.Name}}'
rule.endless_periods: 'периоды {{.Kind}} не кончаются; передайте в periods интервал с последним днём'
rule.not_period: >-
  {{date .Window}} — не период вида выплаты {{.Component}}; перейдите к его периоду через during(period_of(...),
  ...)
rule.limit.explanation: '{{.Most}} МиБ объяснений'
rule.wrong_own_parameter: 'параметр, заданный обществом {{.Company}}, не подходит к положению {{.Policy}}: {{.Cause}}'
rule.no_company: 'общества {{quote .Company}} нет'
rule.not_monthly: 'для monthly_mean нужен помесячный показатель, а {{.Figure}} не помесячный'
rule.not_summable: 'для managed_sum нужен годовой или помесячный показатель, а {{.Figure}} ведётся на дату'
rule.wrong_attribute: '{{.Owner}}, признак {{.Attribute}}: {{.Cause}}'
rule.not_boolean: 'нужно true или false, а не {{quote .Text}}'
rule.no_office: >-
  {{.Person}}: нет полномочий в органе «{{.Body}}» за {{date .Window}}; сначала проверьте in_office
rule.no_office_at_meeting: '{{.Person}}: нет полномочий на заседании {{date .Meeting}}; сначала проверьте in_office'
rule.no_parent: 'у общества {{.Company}} нет головного общества; сначала проверьте company.has_parent'

rule.no_policy: 'положения {{quote .Policy}} нет{{.Hint}}'
rule.no_policy_version: 'положения {{quote .Policy}} версии {{quote .Version}} нет'
rule.no_version_in_force: >-
  в последний день периода {{.Period}} не действует ни одна версия положения {{.Policy}}, в которой он есть
rule.no_component: 'в положении {{.Policy}} для периода {{.Period}} нет вида выплаты {{quote .Component}}{{.Hint}}'
rule.no_milestones: 'в положении {{.Policy}} нет события {{quote .Name}}; событий в нём нет вовсе'
rule.no_milestone: 'в положении {{.Policy}} нет события {{quote .Name}}; есть: {{.Known}}'
rule.shipped_policies: '; с Tantieme поставляются {{.Policies}}, а своё нужно загрузить или указать в --policy'
rule.named: 'правило {{.Rule}}'
rule.named_for: 'правило {{.Rule}}, {{date .Subject}}'
