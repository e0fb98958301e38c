# Periods that run between a company's dates.

periods.undeclared_date: '{{quote .Name}} is not one of the policy''s "dates"; declare it there'
periods.none_such: '{{.Policy}} has no period {{quote .Period}}'
periods.no_dates: 'the company has recorded no {{.Name}} that begins a period; add it to the table "dates"'
periods.recorded: 'the company''s dates of {{.Name}} give {{.Periods}}'
periods.dates_too_close: >-
  {{.Name}} is recorded on both {{.First}} and {{.Second}}, but each begins a period, so they must be in different
  years and at least {{.Months}} months apart; if one corrects the other, remove the wrong one (import with --sync), and
  record an extraordinary meeting under another name
periods.awaited_date: 'the date of {{quote .Title}} that begins the period of {{.Date}}'

periods.provisional: >-
  The date that ends {{.Period}} ({{.Title}}) is not recorded yet, so its last day is taken to be {{.Date}}. Pay that
  depends on that day will be corrected when the date is recorded
periods.year_skipped: 'No date of {{quote .Title}} is recorded in {{.Year}}, so {{.Period}} runs until {{.Date}}'
periods.none_begun: >-
  The company has recorded no {{.Name}} that begins a period, so no pay arises in those periods; add it to the table
  "dates"
periods.run_out: >-
  {{.Period}} was taken to end on {{.Date}}, and the next {{.Name}} is not recorded. Later days are in no such period,
  so no pay arises for them; add the day on which it was or will be held to the table "dates"
periods.awaits_neighbour: >-
  some of its days were paid for under {{.Period}} before the company's dates changed; approve the new revision of
  {{.Period}} first

periods.dates_refused: 'with these dates the periods of {{.Company}} would not fit its ledger: {{.Faults}}'
periods.would_be_lost: >-
  {{.Period}} has pay that is approved, paid, waived or held, and no date would begin it; keep a date in that year, or
  first undo those (remove its resolutions and waivers, release its holds, and 'ledger reverse' its payments) and record
  them again in the right period
periods.repeated_id: 'two periods would be called {{.Period}}, so give the new ones a "prefix"'
periods.dates_first: >-
  the company has no dates yet, so first upload a version that only declares them under "dates", and record them
