# The schedule by which units vest, in a policy and its statements.

vesting.of_money: 'vesting is for a component in units; to put money off, use payable_from or deferred'
vesting.not_days: 'this must give a date or a list of dates'
vesting.too_many_early: 'a schedule has at most {{.Most}} early events'
vesting.wrong_day_count: 'a schedule has from 1 to {{.Most}} days, not {{.Days}}'
vesting.parts_and_days: 'each day needs one part, but the days number {{.Days}} and the parts {{.Parts}}'
vesting.parts_not_whole: 'the parts must add up to 100%, and they add up to {{.Sum}}'
vesting.granted_forever: 'the day of a grant cannot be forever'
vesting.no_office: 'the person has no term of office to leave; record one, or give forfeit a day of its own'
vesting.never_in_office: '{{.Person}} has no term on {{.Body}}, and so no day of leaving it'
vesting.waits: '“{{.Component}}” has no vesting schedule, and cannot be delivered, until this is recorded: {{.Fact}}.'

step.vesting: 'Vesting'
step.vesting_granted: 'day of the grant'
step.vesting_parts: 'parts'
step.forfeiture: 'Day on which what has not vested is forfeited'
step.early_vesting: 'Early vesting'
step.early_vesting_part: 'part'
