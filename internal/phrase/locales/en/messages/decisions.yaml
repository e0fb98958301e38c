# The board's recommendations, and resolutions that have no effect.

step.recommended_amount: Amount recommended by the board
fact.recommendation: Recommendation of the board
fact.recommended_amount: Amount recommended by the board
statement.recommended: '; the board recommended {{.Amount}} on {{.Date}}'
flag.approve.recommend: record the board's `COMPONENT=AMOUNT`, a limit that approves nothing; may be repeated

decision.by_clause: '{{.Text}} (clause {{.Clause}})'
decision.by_clauses: '{{.Text}} (clauses {{.Clauses}})'
decision.too_early: >-
  a resolution of {{.Date}} does not approve {{.Components}} of {{.Period}}: it must be dated after the period's end,
  {{.End}}
decision.early_limit: nor does its limit of {{.Amount}} apply, unless it is recorded as "recommend"
decision.outranks_refusal: >-
  {{.Component}} of {{.Period}} stays approved: its own resolution of {{.Earlier}} outranks the general refusal of
  {{.Later}}; to refuse it, record that refusal for {{.Component}} by name
decision.outranks_approval: >-
  {{.Component}} of {{.Period}} follows its own resolution of {{.Earlier}}, which outranks the general approval of
  {{.Later}}; if that approval is to count, record it for {{.Component}} by name
decision.may_be_recommendation: if the earlier one is the board's own cut, change its decision to "recommend"
decision.lost_recommendation: >-
  the board's recommendation of {{.Date}} limits nothing, because {{.Period}} no longer has {{.Component}}; record it
  under the component's new name, and remove the old record
decision.would_lose_recommendation: >-
  the board's recommendation of {{.Date}} limited {{.Component}}, which the policy no longer has; record it again under
  the component's new name, or approve an amount, or drop it with accept_changes (--accept-changes)
decision.above_recommendation: >-
  the board recommended at most {{.Amount}} for {{.Component}} on {{.Date}}, and that lower amount binds
decision.needs_amount: a recommendation needs an amount
decision.needs_component: a recommendation needs a component and an amount
decision.due_with_recommendation: cannot go with a recommendation, which makes nothing payable
decision.recommendation_alone: record the board's recommendation and the general meeting's decision separately
decision.same_day: >-
  {{.Component}} cannot have both a recommendation and a resolution of its own on {{.Date}}; if both meetings were held
  that day, give the recommendation the day before
decision.recommendation_recorded: >-
  revision {{.Revision}} has the recommendation; it makes nothing payable, and changes no approved amount until that
  revision is approved

decision.after_and_in_advance: pay cannot be approved both in advance and only after the period; keep in_advance or after_period
