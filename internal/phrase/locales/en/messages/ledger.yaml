# Warnings of the ledger and the register, and reasons why an amount waits.

ledger.waiver_replaced: it replaces that day's waiver of {{.Component}}, which the policy no longer has
ledger.deducts_too_little: >-
  {{.Component}} of {{.Period}} deducts less than was awarded for {{.OtherPeriod}}, so it rises only once that
  is corrected
ledger.needs_resolution: '{{.Component}} now needs a resolution'
ledger.overlap_left_out: >-
  {{.Period}} overlaps {{.OtherPeriod}}, so what both would pay is left out of it; upload a policy whose periods
  do not overlap
ledger.overlaps: it pays for days that {{.Periods}} pays for too
ledger.policy_changed: >-
  its policy has changed to {{.Policy}} {{.Version}}, and the amounts posted before stand until an approver
  accepts that
ledger.tax_over_half: >-
  {{.Person}}: tax takes over half of {{.Component}} of {{.Period}}, as it makes up what is due for the year
ledger.awaits_approval: revision {{.Revision}} of {{.Period}} waits for 'tantieme approve'
ledger.resolution_of_other_policy: >-
  the resolution of {{.Date}} was recorded under another policy, and does not cover {{.Component}} as it now is
ledger.resolution_changes_amount: the policy reads the resolution, and one of {{.Date}} changes {{.Component}}
ledger.rests_on_changed: >-
  it rests on {{.Component}} of {{.Period}}, which has changed since it was approved; approve that correction
  first
ledger.policy_lowers_components: the new policy lowers {{.Components}}, which must be decided with it
ledger.policy_lowers_period: the new policy lowers {{.Period}}, which has some of the same days; approve that first
ledger.not_covered: no resolution covers it as it now is; approve the period's latest revision
ledger.parts_pending: a fact that decides its payees or its VAT is missing
ledger.waiver_of_lost_component: >-
  the waiver of {{.Date}} names {{.Component}}, which the policy no longer has; record it again, with the same
  date, under the component's new name
ledger.namesake_lost_pay: >-
  {{.Former}} has the same name and has lost pay of that period that was paid, waived or held; if they are one
  person, run 'tantieme person merge {{.Former}} {{.Person}}', and if not, give them names that differ
ledger.awaiting_notice: '{{.Person}} has waived pay: send a notice and get written consent before paying'
ledger.awaiting_consent: '{{.Person}} has waived pay: get written consent before paying'
ledger.awaiting_heirs: '{{.Person}} has died: pay each heir by name'
ledger.overpaid: '{{.Person}}: {{.Component}} of {{.Period}} was overpaid by {{.Amount}}, which is recoverable'
ledger.waived_later: >-
  {{.Person}} waived {{.Component}} of {{.Period}} after this day, so this register cannot be paid; take one of
  a later day
ledger.may_be_held: '{{.Person}} has the status {{.Status}}, so the payment may be held'
ledger.no_tax_table: the policy {{.Policy}} names no tax table, so no tax is withheld
ledger.waived_in_other_period: >-
  {{.Person}} waived {{.Item}} as pay of {{.WaivedPeriod}}, but it now belongs to {{.Period}}, which that waiver
  does not cover
ledger.held: '{{.Person}}: {{.Component}} of {{.Period}}, {{.Amount}}, is held and left out'
ledger.left_out: '{{.Person}}: {{.Component}} of {{.Period}} is left out'
ledger.released_later: >-
  {{.Person}}: {{.Component}} of {{.Period}} is left out, as its hold is released only on {{.Date}}, by entry
  {{.Entry}}
ledger.waived_in_part: '{{.Person}} waived {{.Amount}} of {{.Period}}, but only {{.Waived}} could be waived so far'
ledger.waived_after_payment: '{{.Person}} waived pay of {{.Period}} that has already been paid'
ledger.residence_changed: >-
  {{.Person}} changed residence in {{.Year}}, so the year's tax is {{.Due}}, and {{.Withheld}} has been withheld
ledger.period_replaced: >-
  the days of {{.Period}} now belong to {{.Periods}}; approve those before recovering anything, and what was
  paid is set off there
ledger.calendar_lacks_year: >-
  the calendar {{.Calendar}} has no year {{.Year}}, so its deadlines count only weekends and statutory holidays
ledger.amounts_await_fact: some amounts are not listed until this is known
ledger.period_not_begun: '{{.Period}} has not begun, so its amounts are only expected'
ledger.waiver_of_lost_period: >-
  {{.Person}} waived pay of {{.Period}}, which is no longer a period; record the waiver for the periods that
  have replaced it
ledger.payable_later: >-
  {{.Amount}} {{.Currency}} of {{.Period}} is left out, as it is payable only from {{.Date}}
ledger.deferred: '{{.Amount}} {{.Currency}} of {{.Period}} is left out, as it is deferred to a day that is not known yet'
ledger.payable_in_parts: '{{.Amount}} {{.Currency}} of {{.Period}} is left out, as it is payable only later: {{.Parts}}'
ledger.payable_from: '{{.Amount}} from {{.Date}}'
ledger.payable_between: '{{.Amount}} in parts between {{.From}} and {{.To}}'
ledger.statement_fails: >-
  the statement of {{.Period}} cannot be calculated, so its amounts may be out of date: {{.Reason}}
ledger.revision_not_approved: >-
  revision {{.Revision}} of {{.Period}} changes {{.Components}} since the resolution; the approved amounts stand
  until it is approved
ledger.awards_without_statement: >-
  the period still has awards for {{.Component}}, which its statement has lost; approve its latest revision
ledger.paid_twice: >-
  {{.OtherPeriod}} pays for the same days; approve the latest revision of {{.Period}} to take the double back
ledger.waiver_far_ahead: the waiver is dated {{.Date}}, far ahead; check its year
ledger.repeated_claim: >-
  the claims {{.First}} and {{.Second}} of {{.Person}}, {{.Amount}} on {{.Date}}, differ only in their ids; if
  one was entered twice, remove it
ledger.resolution_before_period: >-
  the resolution of {{.Date}} is dated before {{.Period}} began, on {{.Start}}; check its year
ledger.limit_on_lost_component: >-
  the resolution of {{.Date}} cut or refused {{.Component}}, which the policy no longer has; name the decision
  on each component, or else a dry run shows the entries, and accept_changes (--accept-changes) posts them
ledger.period_without_tax_table: the policy of {{.Period}} names no tax table, so no tax is withheld
ledger.overridden_by_approval: >-
  it does not apply to {{.Component}}, on which the resolution of {{.Date}} from 'tantieme approve' stands; to change
  that one, approve again, or give a later resolution that names {{.Component}}
ledger.repeated_waiver: >-
  'tantieme ledger waive' recorded a waiver of the same amount on {{.Date}}, and both count; if they are one waiver,
  remove this one
ledger.not_restored: >-
  the resolution of {{.Date}} was posted before the policy changed, and does not cover {{.Component}} as it now is
ledger.replaces_recorded: it replaces what 'tantieme approve' or 'tantieme ledger waive' recorded for that day
