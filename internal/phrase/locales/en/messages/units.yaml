# Units, second currencies, rates, payees and VAT in a policy and its statements.

unit.wrong_step: 'the step is a multiple of {{.Smallest}} and above zero'
unit.too_many: 'a policy has at most {{.Most}} units'
unit.own_currency: '{{.Name}} is the policy''s own currency, and needs no entry here'
unit.unknown: 'the unit {{quote .Name}} is not declared under units{{.Hint}}'
unit.rate_of_count: >-
  only a currency, named by its code such as USD, is paid at a rate; to value a count under a ceiling, give it a
  price
unit.rate_needs_age: >-
  a rate that converts pay needs a greatest age in days: add "rates: {{"{"}}{{.Name}}: {max_age: 14}}"
unit.rate_on_without_rate: 'rate_on is for a component whose unit is a currency with a rate'
unit.price_of_money: 'price is for a component in another unit than the policy''s currency'
unit.only_for_money: '{{.Key}} is for money, and this component is in {{quote .Unit}}'
unit.ceiling_ambiguous: 'this limit could be a count or a value; add "unit: {{.Unit}}" or "unit: {{.Currency}}"'
unit.ceiling_in_other: '{{quote .Component}} is not in {{.Unit}}; a ceiling over several units is in {{.Currency}}'
unit.ceiling_needs_price: >-
  {{quote .Component}} is in {{.Unit}} and this limit is in {{.Currency}}; give the unit or the component a price
unit.wrong_price: 'a price must be above zero, not {{.Price}}'
unit.parent_in_other: >-
  The parent {{.Parent}} has {{quote .Component}} in {{.Unit}}, but this policy counts it in {{.Own}}. parent_total does
  not convert it, so check that the formula does.
unit.shown_not_cut: >-
  A ceiling cut “{{.Component}}”, but “{{.Value}}” beside it is as it was before the cut. If that is what is
  granted, the policy must count the component in units.

rate.too_old: 'Rate {{.Name}} for {{.Day}}; the latest, of {{.Latest}}, is too old'
rate.over_a_year_old: >-
  The rate {{.Name}} that is used dates from {{.Latest}}, over a year earlier. Record a newer one, or declare it
  under rates in the policy.

conversion.notice: '“{{.Component}}” is fixed in {{.From}} and paid in {{.To}} at the rate “{{.Rate}}” {{.Day}}.'
conversion.day_of_payment: 'of the day of payment'
conversion.day_of_policy: 'of the day that the regulation sets'
conversion.day: 'of {{.Date}}'

payee.too_many: 'a component has at most {{.Most}} payees'
payee.vat_of_person: >-
  a part that is taxed as the person's bears the component's vat; a payee's own is for tax: none or a tax table
payee.no_name: 'the payee''s name is empty'
payee.not_a_fraction: 'it must be from 0 to 100%, not {{.Value}}; write 19% or 0.19 for 19 per cent'
payee.shares_too_high: 'the payees'' shares add up to {{.Sum}}, which is more than the whole'
payee.parts_too_high: 'the payees'' parts add up to {{.Sum}}, which is more than the line''s {{.Line}}'
payee.negative_amount: 'a payee''s amount cannot be negative, and this is {{.Value}}; max(0, …) keeps it at zero'
payee.cut_to_line: 'The formula gives {{.Value}}, but a payee gets at most the whole line.'
payee.name_is_formula: >-
  a payee's name is a formula, so a fixed name needs both kinds of quotes: write name: {{.Quoted}}. As a formula: {{.Fault}}
payee.waits: '“{{.Component}}” cannot be paid until this is recorded: {{.Fact}}.'

step.price: 'price'
step.worth: 'value at its price'
step.rounded_down: 'rounded down'
step.rate_day: 'Day of the exchange rate'
step.payee: 'Another payee'
step.payee_name: 'name'
step.payee_share: 'share'
step.payee_amount: 'amount'
step.vat_rate: 'Rate of VAT'

example.vesting_needs_resolution: >-
  {{.Component}} has no schedule until it is approved; add a row to the resolutions table of this example
holdings.only_proposed: >-
  “{{.Component}}” of {{.Period}} is only proposed, and is left out until a resolution approves it
