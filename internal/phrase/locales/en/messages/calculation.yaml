# The titles and notes of an explanation's steps, the facts that they read, and the facts that are missing.

step.total_to_share: Total to share out
step.nothing_to_share: There is nothing to share out
step.allocation_weight: Weight in the allocation
step.sum_of_weights: Sum of the weights
step.largest_remainders: rounded so that the shares add up to the total; the largest remainders round up
step.refused: The general meeting refused it
step.sum_before_ceiling: Sum before the ceiling
step.before_ceiling: before the ceiling
step.ceiling_not_reached: 'not reached: the lines come to {{.Sum}}'
step.unknown_parameter: The company sets {{.Parameter}}, which is not a parameter of this policy and has no effect
step.missing_parameter: '(parameter {{.Parameter}})'
step.company_value: the company's own value
step.in_force_from: in force from {{.Date}}
step.component_total: total
step.component_accrued: total before ceilings
step.band: x = {{.Value}} falls in the band {{.Band}}
step.plan_taken_as_met: no figures yet; the plan is taken as met
step.indicator_without_plan: has no plan and drops out; the others share its weight
step.formula_gives_zero: The formula gives zero
step.no_value: 'has no value: {{.Reason}}'
step.ceiling: Ceiling
step.approved_amount: Amount approved by the general meeting

fact.has_parent: The company has a parent
fact.ticker: Ticker of the shares
fact.listed_on: Day of admission to trading
fact.expense_date: Day of the expense
fact.expense_submitted: Day of the claim
fact.expense_purpose: Purpose of the expense
fact.expense_kind: Kind of expense
fact.expense_documented: The expense is documented
fact.expense_amount: Amount claimed
fact.expense_limit: Limit for the expense
fact.expense_nights: Nights of lodging
fact.resolution: Resolution of the general meeting
fact.resolution_date: Day of the general meeting's resolution
fact.resolution_amount: Amount set by the general meeting
fact.resolution_due: Day of payment set by the general meeting
fact.parent_total: Total in the parent company's statement
fact.plan: plan
fact.monthly_mean: mean of the months recorded
fact.missing_months: '{{.Figure}} of {{.Company}} is not recorded for {{.Months}}, so the mean is that of the other months'
fact.managed_companies: Companies managed at the year's end
fact.managed_sum: sum of the managed companies
fact.capitalisation_by_volume: Capitalisation, averaged by volume
fact.capitalisation_chronological: Capitalisation, chronological mean
fact.capitalisation_at_close: Capitalisation at the close
fact.shares_issued: Shares issued
fact.first_trading_day: First trading day
fact.last_trading_day: Last trading day
fact.volume: Shares traded
fact.turnover: Turnover of the shares
fact.closing_prices: Closing prices
fact.average_published: 'published, revision {{.Revision}}, source: {{.Source}}'
fact.average_source: The average capitalisation ({{.Subject}}) is
fact.average_computed: not published; computed from the quotes of {{.Count}} trading days
fact.averages_from_quotes: Where no average capitalisation is published, it is computed from the quotes
fact.venue_left_out: none is recorded, and the company's shares did not trade there
fact.index_mean: Mean of the venue's index
fact.venue_turnover: Whole turnover of the venue
fact.rate: Rate {{.Name}}
fact.rate_in_force_from: in force from {{.Date}}
fact.meetings_held: Meetings held
fact.meetings_attended: Meetings taken part in
fact.seats: Seats by charter
fact.default_applies: not recorded; the policy's default applies
fact.board: The board, its members and meetings
fact.committee: The committee, its members and meetings
fact.members: In office
fact.terms: Terms and roles
fact.statuses: Statuses
fact.weighted_price: Volume-weighted price
fact.unknown_word: >-
  {{.Person}} has the {{.Kind}} {{printf "%q" .Word}}, which the policy does not know{{.Suggestion}}

missing.table_entry: an entry {{.Key}} in {{.Table}}
missing.quotes: quotes of {{.Ticker}}
missing.shares_issued: the number of {{.Ticker}} shares issued as of {{.Date}}
missing.weighted_price: the volume-weighted price or the turnover of {{.Ticker}} ({{.Venue}})
missing.turnover: the turnover of {{.Ticker}} ({{.Venue}})
missing.index: the index of {{.Venue}}
missing.venue_turnover: the whole turnover of {{.Venue}}
missing.from_day: from {{.From}} on
missing.between_days: from {{.From}} to {{.To}}
missing.on_day: on {{.Date}}
missing.on_days: on {{.Count}} days from {{.From}} to {{.To}}
missing.actual_figure: the actual {{.Metric}} of {{.Company}} for {{.Year}}
missing.plan_figure: the planned {{.Metric}} of {{.Company}} for {{.Year}}
missing.monthly_figure: the monthly {{.Metric}} of {{.Company}} in {{.Year}}

subject.claim: 'claim {{.Code}} of {{.Date}}, {{.Kind}}'
subject.claim_code: 'claim {{.Code}}'
