# Units in the ledger: holdings, deliveries, and value that moves from one unit to another.

holdings.kept_back: '{{.Person}}: {{.Component}} of {{.Period}} is kept back: {{.Reason}}'
holdings.held: it is held
holdings.schedule_unconfirmed: >-
  the latest revision gives it no vesting schedule; record the facts that the revision lacks, or approve it
holdings.awaiting_heirs: '{{.Person}} has died: deliver to each heir by name'
holdings.over_delivered: >-
  {{.Person}}: {{.Component}} of {{.Period}} was over-delivered by {{.Amount}} ({{.Unit}}); record their return with
  'tantieme ledger return'
holdings.delivered_early: >-
  {{.Person}}: of {{.Component}} of {{.Period}}, {{.Amount}} ({{.Unit}}) are delivered and have not vested; they count
  against the next to vest, unless their return is recorded with 'tantieme ledger return --amount'
holdings.from_dossier: a dossier records no deliveries, so units that you have delivered are shown as deliverable

delivery.zero_count: must be above zero
delivery.nothing: '{{.Scope}}: nothing can be delivered on {{.Date}}'
delivery.too_many: '{{.Scope}}: only {{.Available}} can be delivered on {{.Date}}'
delivery.held: '{{.Component}} of {{.Period}} is held'
delivery.needs_notice: after a waiver, clause {{.Clause}} needs a notice and then written consent
delivery.needs_consent: after a waiver, clause {{.Clause}} needs written consent
delivery.needs_heir: '{{.Person}} has died, so name the heir who receives the units'
delivery.nothing_granted: no units have been granted{{.Suggestion}}
delivery.not_paid: units are not paid; record their delivery with 'tantieme deliver'
delivery.no_more: no more have vested and are payable by that day; 'tantieme holdings' shows the schedule
delivery.several_units: is required, because the count could be of {{.Unit}} or of {{.Other}}
delivery.splits_unit: '{{.Amount}} is not a multiple of {{.Step}}, the step of {{.Unit}}'
delivery.nothing_to_return: no units were over-delivered to {{.Scope}}
delivery.return_too_large: '{{.Amount}} is more than the {{.Returnable}} that were over-delivered to {{.Scope}}'
delivery.return_too_early: >-
  a return on {{.Date}} would be before the delivery, {{.Delivered}}; 'tantieme ledger redate' corrects the date of
  an entry
delivery.before_vesting: on {{.Date}} those units of {{.Component}} of {{.Period}} had not vested, or were not yet payable

other_unit.overpaid: >-
  it may replace the {{.Amount}} {{.Unit}} overpaid as {{.Component}}, and nothing is set off across units or
  currencies; record the return of that money with 'tantieme ledger recover'
other_unit.over_delivered: >-
  it may replace the {{.Amount}} ({{.Unit}}) over-delivered as {{.Component}}, and nothing is set off across units or
  currencies; record their return with 'tantieme ledger return'
other_unit.held: >-
  it may replace {{.Component}}, which was held in {{.Unit}}; hold it too with 'tantieme ledger hold', or end that
  hold with 'tantieme ledger release'
other_unit.waived: >-
  it may replace what the waiver of {{.Date}} gave up in {{.Unit}}; remove that waiver or lower its amount, and record
  what is given up of the new pay as a waiver with another date
other_unit.waiver_of_units: >-
  an amount with no component is money, and only units are owed; name the component to waive a count of them

audit.beyond_schedule: 'it brings {{.Line}} to {{.Recorded}}, but the schedule gives {{.Allowed}} for that day'
audit.unbalanced_units: >-
  the units of {{.Line}} of {{.Period}} do not add up: granted {{.Granted}}, vested {{.Vested}}, forfeited
  {{.Forfeited}}, waived {{.Waived}}

listing.holdings: 'Units granted by {{.Company}}, on {{.Date}}'
listing.coming_vesting: 'Still to vest at {{.Company}}'
column.holding_unit: Unit
column.grant_date: Granted on
column.granted: Granted
column.vested: Vested
column.unvested: Unvested
column.forfeited: Forfeited
column.delivered: Delivered
column.deliverable: Deliverable
column.returnable: Returnable
column.vesting_event: Event
column.count: Count
cell.grant: grant
cell.vesting: vesting
cell.forfeiture: forfeiture
cell.delivery: delivery
cell.return: return

help.holdings: Show each person's granted, vested and deliverable units
help.holdings.long: |-
  Shows, for a day, the units such as shares that each person has been granted, and how many of them have vested,
  been forfeited and been delivered. It also lists the days on which the rest will vest.

  A dossier records no deliveries, so all that has vested in one is shown as deliverable.
help.deliver: Record that vested units were delivered
help.deliver.long: |-
  Records the delivery of all that 'tantieme holdings' shows as deliverable on the day, or with --person that of one
  person's units. Units go to an heir only with --person and --heir.
help.ledger.return: Record that over-delivered units came back
flag.holdings.on: the day to judge by
flag.holdings.detailed: a row for each grant
flag.holdings.coming: list only the coming days of vesting and forfeiture
flag.deliver.on: the day of delivery
flag.deliver.reference: '`TEXT` that names the transfer order'
flag.deliver.amount: the `AMOUNT` of units; all that are deliverable when left out
flag.deliver.heir: '`NAME` of the heir who receives the units'
flag.return.on: the day on which they came back
flag.return.amount: the `AMOUNT` of units; all that were over-delivered when left out
