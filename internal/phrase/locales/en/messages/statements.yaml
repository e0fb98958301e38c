# The payout service's refusals about statements and its own records, and the causes of revisions.

payout.not_calculated: "{{.Company}}'s statement of {{.Period}} has not been calculated"
payout.calculation_failed: >-
  {{.Company}}'s statement of {{.Period}} has no revision, because its calculation failed: {{.Reason}}
payout.no_revision_yet: "{{.Company}}'s statement of {{.Period}} has no revision yet: {{.Reason}}"
payout.no_revision: "{{.Company}}'s statement of {{.Period}} has no revision {{.Revision}}"
payout.no_line: "{{.Company}}'s statement of {{.Period}} has no line for {{quote .Person}}"
payout.no_component: "{{.Company}}'s statement of {{.Period}} has no component {{quote .Component}}"
payout.two_policies: cannot go with policy_source
payout.too_many_changes: together with parameters, has more than {{.Most}} entries
payout.actual_or_plan: is required when there is no plan
payout.watch_again: the server is stopping; watch again with after = {{.After}}
payout.policy_fault: 'line {{.Line}}, column {{.Column}}: {{.Fault}}'

payout.no_company: there is no company {{quote .Company}}
payout.is_parent: '{{.Company}} cannot be removed: it is the parent of {{.Subsidiary}}'
payout.parent_cycle: 'makes a cycle of parents: {{.Cycle}}'
payout.has_records: '{{.Company}} cannot be removed while it has a record of the kind {{.Kind}}'
payout.stored_misfit: >-
  a stored {{.Kind}} does not fit it: {{.Problem}}; to keep the old policy for the periods so far, use 'tantieme policy
  adopt'
payout.amount_needs_component: 'needs a component: an amount limits one kind of pay'
payout.amount_with_refusal: cannot go with a refusal
payout.due_too_early: '{{.Due}} is before the resolution, {{.Date}}'
payout.date_corrected: "{{.Wrong}} was corrected to {{.Right}} with 'tantieme ledger redate'; write that date"
payout.far_ahead:
  one: '{{.Date}} is more than {{.Count}} day ahead; if that is meant, give allow_future (--allow-future)'
  other: '{{.Date}} is more than {{.Count}} days ahead; if that is meant, give allow_future (--allow-future)'

payout.kind.adoption: adoption
payout.kind.parameter: parameter
payout.kind.resolution: resolution
payout.kind.expense: expense
payout.kind.waiver: waiver
payout.kind.income: income
payout.kind.milestone: milestone

recalc.cycle: "{{.Company}}'s statement of {{.Period}} depends on itself"
recalc.other_waits: "{{.Company}}'s statement of {{.Period}} waits for a service that is down"
recalc.other_fails: >-
  {{.Company}}'s statement of {{.Period}} cannot be calculated; ListStatements for that company gives the reason
recalc.facts_changing: the statement's facts are changing; look at its latest revision and approve that
recalc.stale_and_failing: >-
  revision {{.Revision}} of {{.Company}}'s statement of {{.Period}} is stale, and its recalculation fails: {{.Reason}}
recalc.not_latest: >-
  revision {{.Revision}} of {{.Company}}'s statement of {{.Period}} is stale: the latest is revision {{.Latest}}
recalc.pending: >-
  revision {{.Revision}} of {{.Company}}'s statement of {{.Period}} is pending: it lacks {{.Missing}}; policy_only
  (--policy-only) accepts a new policy meanwhile
recalc.some_fact: a fact
recalc.several_facts: '{{.First}} and {{.Count}} more'
recalc.approved_already: every amount of revision {{.Revision}} is approved already, or needs no resolution

cause.financials: "{{.Company}}'s financials of {{.Year}} published, revision {{.Revision}}"
cause.average: "{{.Ticker}}'s average capitalisation of {{.From}}..{{.To}} published, revision {{.Revision}}"
cause.statement: "{{.Company}}'s statement of {{.Period}} calculated, revision {{.Revision}}"
cause.policy: the policy {{.Policy}} has the new version {{.Version}}
cause.edits: changed {{.Records}}
cause.many_edits: changed {{.Records}} and {{.Count}} more
cause.facts: facts changed
cause.restored: the service's database was replaced or restored
cause.resolution: a resolution was recorded
cause.approval: a resolution on revision {{.Revision}}
cause.arisen: pay that needs no resolution has arisen
cause.registered: the company was registered after a publication
cause.requested: calculation requested
cause.ledger: the ledger needs it
cause.subsidiary: a subsidiary's statement needs it
