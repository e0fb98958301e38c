# Why the ledger refuses a request. Scope is a person's pay, worded by one of the pay_scope.* messages.

pay_scope.component_of_period: '{{.Person}} for {{.Component}} of {{.Period}}'
pay_scope.period: '{{.Person}} for {{.Period}}'
pay_scope.component: '{{.Person}} for {{.Component}}'

approval.needs_revision: 'is required: a resolution is on one named revision'
approval.due_too_early: '{{.Due}} is before the resolution, {{.Date}}'
approval.only_listed: needs components, and takes no decision on the others
approval.policy_only: takes no decision on any component, and no day of payment
approval.listed_twice: '{{.Component}} is listed twice'
approval.amount_with_refusal: cannot go with a refusal
approval.before_standing: >-
  {{.Date}} is before the resolution on {{.Component}} that stands, of {{.Standing}}; 'tantieme ledger redate'
  corrects the date of an approval
approval.unknown_component: the statement has no component {{quote .Component}}{{.Suggestion}}
approval.period_gone: >-
  revision {{.Revision}} of {{.Period}} is stale: the company's policy no longer has that period, and nothing is
  awarded for it
approval.period_retired: >-
  the company's policy no longer has the period {{.Period}}; upload or adopt one that has it, or take all its awards
  back with a refusal (--refuse-all)
approval.or_override: >-
  {{.Reason}}, or else a dry run shows the entries, and accept_changes (--accept-changes) posts them
approval.changes_line: >-
  the policy reads the resolution, and one of {{.Date}} changes revision {{.Revision}}: {{.Line}} goes from
  {{.Before}} to {{.After}}; a dry run shows the entries, and accept_changes (--accept-changes) posts them
approval.pending_amount: pending

paying.register_changed: the register of {{.Date}} has changed since it was read; read it again
paying.zero_amount: must be above zero
paying.awards_changing: the awards are changing; try again
paying.no_heir: 'an heir cannot be paid: {{.Person}} has no status {{quote .Status}} on {{.Date}}'
paying.several_currencies: >-
  is required, because {{.Person}} has amounts in more than one currency, and the amount could be in {{.First}} or in
  {{.Second}}
paying.empty_register: '{{.Company}}''s register of {{.Date}} has nothing that is ready to pay'
paying.waived_later: >-
  {{.Person}} waived {{.Component}} of {{.Period}} after {{.Date}}; pay on a later day, or if the waiver is misdated,
  'tantieme ledger redate' corrects the date of an entry
paying.nothing: nothing can be paid to {{.Scope}} on {{.Date}}
paying.too_much: '{{.Amount}} is more than the {{.Available}} that can be paid to {{.Scope}} on {{.Date}}'
paying.held: '{{.Refusal}}: {{.Component}} of {{.Period}} is held under clause {{.Clause}}'
paying.suspended: '{{.Refusal}}: {{.Component}} of {{.Period}} is suspended: {{.Reason}}'
paying.needs_notice: '{{.Refusal}}: after a waiver, clause {{.Clause}} needs a notice and then written consent'
paying.needs_consent: '{{.Refusal}}: after a waiver, clause {{.Clause}} needs written consent'
paying.needs_heir: '{{.Refusal}}: the person has died, so name the heir who is paid'
paying.nothing_awarded: '{{.Refusal}}: nothing has been awarded{{.Suggestion}}'
paying.no_more: '{{.Refusal}}: no more is approved and unpaid by that day'
paying.no_overpayment: nothing was overpaid to {{.Scope}}
paying.recovery_too_early: >-
  {{.Date}} is before the payment, {{.Paid}}; 'tantieme ledger redate' corrects the date of an entry
paying.recovery_too_large: '{{.Amount}} is more than the {{.Overpaid}} that was overpaid to {{.Scope}}'
paying.unknown_payment: '{{.Company}}''s ledger has no payment {{.Payment}}'
paying.reversed_already: payment {{.Payment}} is already reversed
paying.before_payment: '{{.Date}} is before the payment, {{.Paid}}'
paying.partly_recovered: a part of payment {{.Payment}} has been recovered; reverse the recovery first

waiving.same_day: >-
  there is a waiver of {{.Date}} by {{.Scope}} already; give another day, or replace it with PutWaiver or by importing
  the table waivers
waiving.too_much: a waiver of {{.Amount}} is more than the {{.Owed}} that is owed to {{.Scope}}
waiving.nothing_owed: nothing that could be waived is owed to {{.Scope}}
waiving.old_name_awarded: >-
  the waiver of that day is on {{.Component}}, which is still awarded; approve the new policy for {{.Period}} first
waiving.no_notice_due: >-
  nothing owed to {{.Scope}} awaits a notice on {{.Date}}; 'tantieme ledger redate' corrects the date of an entry
waiving.notice_first: clause {{.Clause}} needs a notice to {{.Scope}} before the consent
waiving.no_consent_due: >-
  nothing owed to {{.Scope}} awaits consent on {{.Date}}; 'tantieme ledger redate' corrects the date of an entry

holding.nothing_owed: nothing is outstanding to {{.Scope}}
holding.not_allowed: the policy lets nothing be held of what is owed to {{.Scope}}
holding.lacks_status: >-
  clause {{.Clause}} allows a hold only while a person has the status {{quote .Status}}, which {{.Person}} has not on
  {{.Date}}
holding.release_too_early: >-
  {{.Date}} is before the hold, {{.Held}}, which is entry {{.Entry}}; 'tantieme ledger redate' corrects the date of an
  entry
holding.nothing_held: nothing is held from {{.Scope}}, or what was held has been cancelled

redating.after_due: >-
  {{.Date}} is after the day of payment that the resolution sets, {{.Due}}; approve again with both days
redating.unknown_entry: '{{.Company}}''s ledger has no entry {{.Entry}}'
redating.derived_date: >-
  entry {{.Entry}} is of the kind {{.Kind}}, whose date follows from others; name an approval, a waiver, a hold, a
  release, a notice, a consent, a payment, a recovery or a reversal
redating.same_date: entry {{.Entry}} is dated {{.Date}} already
redating.withdrawal: entry {{.Entry}} withdraws a resolution, and has no date of its own
redating.after_payment: '{{.Date}} is after a payment under that resolution, of {{.Paid}}; correct that date first'
redating.past_another: >-
  {{.Date}} would put the resolution on {{.Component}} of {{.Period}} past that of {{.Other}}; correct or remove that
  one first
redating.waiver_removed: the waiver of entry {{.Entry}} has been removed
redating.waiver_exists: there is such a waiver of {{.Date}} already
redating.hold_amount: entry {{.Entry}} only changes the amount of a hold; name the entry that began it
redating.release_before_hold: the release, {{.Released}}, would be before the hold, {{.Held}}
redating.reversed: payment {{.Payment}} is reversed
redating.before_payable: '{{.Date}} is before {{.Component}} of {{.Period}} became payable, {{.From}}'

in_use.company: '{{.Company}} cannot be removed: it has a ledger'
in_use.currency: '{{.Period}}, which has entries in {{.Currency}}, would be in {{.New}}'
in_use.lost: '{{.Period}}, which has entries, could no longer be calculated'
in_use.replaced: '{{.Period}}, which has entries, would give way to {{.Successors}}'
in_use.moved_pay: >-
  {{.Period}}, which has entries, would lose {{.Components}} while {{.Gainers}} would gain pay for the same days
in_use.overlap: '{{.Period}} would overlap {{.Other}} on {{.Days}}'
in_use.gap_beside: no period would cover {{.Days}}, in or beside {{.Periods}}
in_use.gap: no period would cover {{.Days}}
in_use.all_days: any day
in_use.days_up_to: the days up to {{.Date}}
in_use.days_from: the days from {{.Date}}
in_use.days: '{{.Days}}'
in_use.advice: >-
  let the change start on the day after the last period that has entries, with 'policy upload --from' or 'policy
  adopt', and give any days between the old periods and the new a listed period of their own
in_use.switch: 'the periods of {{.Company}} would not fit its ledger: {{.Faults}}; {{.Advice}}'
in_use.upload: 'this version''s periods would not fit the ledger: {{.Faults}}; {{.Advice}}'
in_use.in_company: in {{.Company}}, {{.Faults}}
in_use.more_companies:
  one: likewise in {{.Count}} more company
  other: likewise in {{.Count}} more companies
in_use.claim: >-
  this looks like the claim {{.Claim}}, which was paid for {{.Period}}, and under a new id in another period it would
  be paid again; keep the id {{.Claim}} while you correct the date, and change it afterwards; if it is another claim,
  add it in a later import
waiving.lower_it: >-
  {{.Refusal}}; what has been paid cannot be waived, so lower the amount, or first reverse a payment that did not
  happen
