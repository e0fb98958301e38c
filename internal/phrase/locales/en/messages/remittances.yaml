# Pay that is converted into another currency, goes to other payees, or bears VAT.

conversion.no_rate: 'Rate {{.Name}} on {{.Day}}'
conversion.future_rate: 'Rate {{.Name}} on {{.Day}}; for a day that is yet to come, only a rate of that very day counts'
conversion.rate_not_positive: 'Rate {{.Name}} on {{.Day}}; the latest, of {{.Latest}}, is not above zero'
conversion.left_out: >-
  {{.Person}}: {{.Component}} of {{.Period}}, {{.Amount}} {{.Currency}}, is left out for want of a fact: {{.Fact}}
conversion.cannot_pay: '{{.Component}} of {{.Period}} cannot be paid to {{.Person}} for want of a fact: {{.Fact}}'
conversion.ambiguous_waiver: >-
  the waiver of {{.Amount}} could be in {{.First}} or in {{.Second}}; name its component, and give the amount in the
  currency in which that component is fixed
conversion.amounts_in: '{{.Message}} (amounts in {{.Unit}})'
conversion.paid_at: >-
  {{.Recipient}}: payment {{.Payment}} converted {{.Amount}} {{.Currency}} of {{.Component}} of {{.Period}} at {{.Rate}}
conversion.rate_gone: '{{.Paid}}, which can no longer be checked for want of a fact: {{.Fact}}'
conversion.rate_changed: >-
  {{.Paid}}, but the rate for it is now {{.Rate}}; that gives {{.Due}} {{.Currency}} in place of {{.Sent}}, a difference
  of {{.Difference}}. The payment stands; if the bank used the new rate, reverse the payment and record it again

remittance.unsound: the amounts that payment {{.Payment}} says it transferred do not agree with each other
remittance.overpaid: '{{.Overpaid}}; after tax and with any VAT, that means that {{.Returns}}'
remittance.to_return: '{{.Recipient}} is to return {{.Amount}} {{.Currency}}'
remittance.misdirected: >-
  {{.Person}}: what was paid for {{.Period}} is not split as the statement now says, and what is unpaid cannot make up for it:
  before tax, {{.Differences}}. Once the money has come back or been passed on, reverse the payment to whoever got too
  much (ledger reverse) and record it again (pay). If the change was meant only for later pay, correct its date
remittance.too_little: '{{.Recipient}} is {{.Amount}} {{.Currency}} short'
remittance.too_much: '{{.Recipient}} got {{.Amount}} {{.Currency}} too much'
remittance.nothing_from_payee: 'of the pay of {{.Scope}}, nothing was overpaid to {{.Payee}}{{.Suggestion}}'
remittance.old_client: >-
  the rows that have no person's id are paid to other payees, and not to the directors; a newer client shows them in full

vat.difference: '{{.Recipient}}: VAT of {{.Amount}} {{.Currency}} on what was paid of {{.Component}} of {{.Period}}'
vat.owed: '{{.Difference}} is still owed'
vat.recoverable: '{{.Difference}} is not due, and is recoverable'

field.finer_than_unit: '{{.Value}} is finer than {{.Step}} {{.Unit}}, the smallest amount that can be paid'
field.too_many_decimals: '{{.Value}} has more than {{.Most}} decimals'

flag.recover.payee: only what this payee returned, by `NAME`; the person's id stands for their own part

column.paid_to: Payee
column.vat_on_top: VAT
column.vat_outstanding: VAT owed
column.line_amount: Fixed as
column.line_currency: In
column.exchange_rate: Rate
column.rate_date: Rate of
column.converted: Converted
column.converted_tax: Tax
column.transferred: Transferred
column.transfer_currency: In
