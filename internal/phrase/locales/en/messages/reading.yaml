# What is wrong or unlikely in a dossier's tables. A message follows its place: a file, a row or a column.

read.not_one_of: '{{quote .Text}} is not one of {{.Words}}'
read.no_company: 'there is no company {{quote .ID}}'
read.no_tables: 'has no table; a dossier is a workbook or a folder of CSV files, named after the tables {{.Tables}}'
read.no_companies: 'there is no company for the records to belong to; add the table {{.Table}}'
read.which_company: 'is missing, and there are several companies; add it, or name the owner with --company'
read.missing_table: 'there is no table {{.Table}}, which other tables refer to; add it, with the columns {{.Columns}}'
read.rename_table: 'has the columns of the table {{.Table}}, which is missing; if it is that table, give it that name'
read.table_without_rows: 'has no rows, and other tables refer to it; fill it in'
read.empty_file: 'is empty; a table starts with a row of column names'
read.too_many_faults: 'has more than {{.Most}} faults; the rest are not listed'
read.too_many_warnings: 'has more than {{.Most}} warnings; the rest are not listed'

read.missing_column: 'is missing'
read.misspelt_column: 'is missing; is it the one called {{quote .Title}}?'
read.missing_column_or_flag: 'is missing; add it, or pass --{{.Flag}}'
read.no_values: 'is missing, and so is {{.Plan}}'
read.column_twice: 'appears twice in the header'
read.unknown_column: 'is not a column of {{.Table}}, and is ignored'
read.nameless_column: 'a column with no name has values, which are ignored'
read.not_meeting_column: 'is no meeting''s id or date, and is ignored'
read.may_be_plan:
  'may hold plans, as {{quote .Text}} suggests; write {{quote .Plan}} or {{quote .Actual}} beside the period'

read.total: 'is a total, and is left out'
read.units_row: 'is a row of units'
read.row_length: 'the header has {{.Header}} cells, and this row has {{.Row}}'
read.quote_comma: 'a cell with a comma in it needs quotation marks'
read.other_line: '{{quote .Text}} is not what line {{.Line}} of the accounts holds, which is {{.Metric}}'
read.unread_line: 'line {{.Line}} of the accounts is none of {{.Lines}}, and is left out'

read.not_yes_or_no: '{{quote .Text}} is neither {{.Yes}} nor {{.No}}'
read.two_spellings: '{{quote .Text}} is written {{quote .First}} in the rows above; spell it one way'
read.merged_mark: 'is merged with the cell to its left; give each meeting its own mark'

read.not_date: '{{quote .Text}} is not a date; write it like 2023-12-31 or 31.12.2023'
read.day_number:
  '{{.Text}} looks like a spreadsheet''s number for {{.Date}}; format the column as dates and save it again'
read.moment: '{{quote .Text}} is a moment, whose day depends on the time zone; write the day alone'
read.intraday: '{{.Text}} has a time of day; intraday bars are not daily ones'
read.ambiguous_date: >-
  {{quote .Text}} may be {{.First}} or {{.Second}}, and the rest of the file does not settle it; pass --dates dmy or
  --dates mdy
read.dates_flag: 'must be dmy, mdy or ymd'

read.not_whole: '{{quote .Text}} is not a whole number'
read.ambiguous_number: >-
  {{quote .Text}} may be {{.Whole}} or {{.Fraction}}, and the rest of the file does not settle it; pass --decimal
  point or --decimal comma
read.decimal_flag: 'must be point or comma'
read.grouping_comma: '{{quote .Text}} is read as {{.Number}}, because other numbers in the file have a decimal point'
read.rounded: '{{quote .Text}} shows only its first digits; a spreadsheet may have rounded it'
read.bracketed: '{{.Text}} is read as negative; write a cost without brackets'
read.merged_number:
  'is merged with the cell above, which does not say whether each row has the number or they share it'
read.percent: >-
  is {{.Percent}} per cent, which may be meant as {{.Percent}} or as {{.Share}}; write the one that the policy
  expects, without the sign
read.money_for_shares: 'is in {{.Currency}}, and has to count shares; money traded goes in {{.Turnover}}'
read.foreign_money: 'is in {{.Currency}}, and cannot be added to {{.Own}}; convert it'

read.scale.plain: 'plain units'
read.scale.thousands: 'thousands'
read.scale.millions: 'millions'
read.scale.billions: 'billions'
read.not_unit: '{{quote .Text}} is not a unit; write {{.Scales}} or the like of {{.Example}}'
read.scales_differ: '{{quote .Text}} is in {{.Own}}, and its row or column says {{.Outer}}'
read.currencies_differ: '{{quote .Text}} is in {{.Own}}, and its row or column says {{.Outer}}'
read.scale_in_title: 'the title speaks of {{.Scale}}, and does not say which numbers are in them'
read.stray_scale: '{{quote .Text}} speaks of {{.Scale}} where no unit is read'
read.unit_advice: 'put the unit beside the number or in its column''s name, as in {{quote .Example}}'
read.not_money: >-
  the heading says {{.Scale}}, which may not hold for {{.Metric}}; give the row a unit of its own, such as
  «{{.ScaledMoney}}», «{{.Money}}» or «{{.People}}»

read.not_range: >-
  {{quote .Text}} is neither a date nor one range of dates; write it like 2022-06-28 – 2023-06-27, with a row for each
  range
read.start_or_end:
  '{{quote .Text}} may be the start or the end; write both dates, or "{{.From}} {{.Text}}" if there is no end yet'
read.two_ends:
  '{{quote .Text}} is not the end that the column {{.Column}} gives, {{quote .Range}}; keep one of the two'
read.needless_end:
  '{{quote .Text}} has an end, but a row of this table holds until a later one starts; write the start alone'
read.part_of_year: 'is for a part of a year, {{quote .Text}}; figures are kept by whole year, by month or by day'
read.part_of_year_ignored: 'is for a part of a year, {{quote .Text}}, and is ignored'
read.part_of_year_in_heading:
  'is read as the whole year, although {{quote .Text}} speaks of a part of it; if these are interim figures, remove them'
read.several_scales: 'names more than one scale, and it is not clear which numbers each covers'
read.second_title: 'is ignored, since the column {{.Column}} means the same'
read.same_column:
  'appears twice in the header, since {{quote .Other}} means the same; call the one to read {{quote .Usual}}'
read.footer: 'is a signature or a footer, and is left out'

read.empty_id: 'is required; give each row a code of its own, and do not change it afterwards'
read.some_ids_empty: 'is required, since other rows have one; give this row a code too'
read.which_record: '{{quote .Text}} may be {{.Choices}}; write the id'
read.which_person: '{{quote .Text}} may be {{.Choices}}; write the full name or the id'
read.which_name: '{{quote .Text}} is the title of {{.Choices}}; write one of these names'
read.or: '{{.First}} or {{.Last}}'
read.and: '{{.First}} and {{.Last}}'

read.no_meeting_column: 'there is no meeting {{quote .Text}}; head each column with a meeting''s id or date'
read.no_meeting_on: 'there is no meeting on {{.Date}}'
read.no_meeting_of_body_on: 'there is no meeting of {{.Body}} on {{.Date}}'
read.no_such_meeting:
  'there is no meeting {{quote .Text}} of the body and the date that are given with it, only {{.Meetings}}'
read.which_meeting_on:
  '{{.Date}} is the day of {{.Meetings}}; write the meeting''s id, or the body''s name above the date'
read.which_meeting: >-
  {{quote .Text}} may be the meeting of {{.Meetings}}; give the body and the date too, in the columns {{.Body}} and
  {{.Date}} or above a grid's header, or make the column {{.ID}} of {{.Table}} differ between bodies and years

read.more_rows:
  one: '(and in {{.Count}} more row: {{.Rows}})'
  other: '(and in {{.Count}} more rows: {{.Rows}})'
read.columns_disagree:
  'differs from the column {{.Column}}, which means the same; keep one of the two, or give this one another title'
read.no_end: '{{quote .Text}} has no end, which this table needs'
