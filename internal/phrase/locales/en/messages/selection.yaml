# A part of a dossier's register or deadlines, and the years that a calendar lacks.

flag.selection.period: only the pay of this `PERIOD` of a dossier
flag.selection.from: only the pay of a dossier that became payable on or after this day
selection.no_past_payments: >-
  a dossier knows of no past payments, so everything that has ever become payable is listed as unpaid; choose what to
  list with --period or --from
selection.server_knows_payments: --period and --from are for a dossier; a server leaves out what has been paid
selection.from_too_late: '{{.From}} is after the day asked for, {{.Date}}'
selection.tax_without_left_out: >-
  the tax does not count this year's pay that is left out; if some of it has been paid, and the rate depends on the
  year's income, list it in the dossier's incomes

calendar.only_weekends: >-
  the calendar {{.Calendar}} has no year {{.Year}}, so its deadlines count only weekends as days off, and no holidays
calendar.how_to_supply: >-
  load the year from a file with country="{{.Calendar}}", by 'tantieme calendar import' or, for a dossier, --calendar
