# What is wrong with a policy file, and how its examples went.

policy.empty: 'the file is empty'
policy.too_large: 'the file is larger than {{.Most}} KiB'
policy.not_utf8: 'the file is not in UTF-8; save it in that encoding'
policy.two_documents: 'a file holds one policy; remove what follows ---'
policy.too_many_items: >-
  the file has more than {{.Items}} items or {{.Size}} KiB of text, counting those that aliases repeat
policy.misaligned: 'this line''s indentation matches no line above it'
policy.unknown_key: '{{.Item}} has no key {{quote .Key}}{{.Hint}}'
policy.both_keys: '{{.Item}} has both {{quote .First}} and {{quote .Second}}; keep one'
policy.needs_key: '{{.Item}} needs {{.Keys}}'
policy.bracketed_value: '{{.Item}} must be one value; if it starts with a bracket, put it in quotes'
policy.not_one_value: '{{.Item}} must be one value, not a list or a set of keys'
policy.reserved_name: '{{quote .Name}} has a meaning of its own in formulas; choose another name'
policy.not_name: '{{quote .Name}} is not a name; use small Latin letters, digits and _, starting with a letter'
policy.not_whole: '{{.Item}} must be a whole number from {{.Low}} to {{.High}}'
policy.long_text: '{{.Item}} is longer than {{.Most}} characters, or has a control character'
policy.not_mapping: '{{.Item}} must be a set of keys with values, as in key: value'
policy.repeated_key: '{{quote .Name}} is here twice; the first is on line {{.Line}}'
policy.repeated_variable: '{{quote .Name}} is here twice'
policy.comma_in_number: '{{.Item}} has no value; inside { } or [ ], write numbers without commas'
policy.empty_untyped: 'an empty list or table needs a "type", such as "list of text"'
policy.bare_list: 'write a list in brackets: [{{.Items}}]'
policy.reversed_window: '{{.Window}} ends before it starts'

policy.wrong_id: 'an id is up to 64 small Latin letters, digits, dots and dashes, such as acme-2025'
policy.wrong_currency: 'a currency is its three-letter code, such as RUB'
policy.too_many_names: 'a policy has at most {{.Most}} parameters and rules'
policy.name_taken: '{{quote .Name}} is the name of a parameter already'
policy.field_taken: '{{.Table}} have a field {{quote .Name}} already; choose another name'
policy.wrong_parameter_because: '{{.Name}} must be {{.Type}}: {{.Cause}}'
policy.wrong_generator: '{{.Name}} must be {{.Want}} or a list of them, but this is {{.Type}}'
policy.wrong_parameter: '{{.Name}} must be {{.Type}}'
policy.no_parameter: '{{.Policy}} has no parameter {{quote .Name}}{{.Hint}}'

policy.no_bands: '{{.Rule}} has no bands'
policy.gap_below: 'the scale has a gap: no band takes the numbers below {{.Bound}}'
policy.gap_above: 'the scale has a gap: no band takes the numbers above {{.Bound}}'
policy.empty_band: 'no number fits {{.Band}}'
policy.bands_overlap: >-
  this band ({{.Band}}) overlaps the one on line {{.Line}} ({{.Other}}); give each band both its ends
policy.gap_between: 'the scale has a gap between {{.Low}} and {{.High}}'
policy.gap_at: 'the scale has a gap: no band takes {{.Bound}} itself; use "from" or "up_to"'
policy.untyped_variable: '{{.Cause}}; any other variable needs its type, as in {{"{"}}{{.Name}}: number}'
policy.add_type: '{{.Rule}} refers back to itself; add "type: {{.Type}}"'
policy.wrong_rule_type: '{{.Rule}} is {{.Type}}, not {{.Want}}'
policy.last_case: 'the last case is for all the rest, and has no "when"'
policy.mixed_cases: 'the cases must be of one type, but this is {{.Type}} and the first is {{.First}}'
policy.no_cases: '{{.Rule}} has no cases'
policy.add_per: 'add "per: {{.Name}}" to a rule or a ceiling; in a component, name it in "for" before it is used'
policy.read_figure: 'a figure is read as actual({{quote .Name}}) or plan({{quote .Name}})'
policy.quote_word: 'a role, a status or a mode goes in quotes: {{quote .Name}}'
policy.quote_component: '{{.Function}} takes a component''s name in quotes, as in {{.Function}}("board")'
policy.too_deep: 'more than {{.Most}} rules wait for one another'
policy.guessed_type: '{{.Fault}}; {{.Rule}} refers back to itself and is taken for a number unless it has a "type"'
policy.cycle: '{{.Name}} depends on itself: {{.Cycle}} → {{.Name}}{{.Hint}}'

policy.no_components: 'a policy has at least one component'
policy.too_many_components: 'a policy has at most {{.Most}} components'
policy.same_component_name: '{{.First}} and {{.Second}} are both called {{quote .Name}} in the same statement'
policy.needs_periods: '{{.Component}} needs "periods", because the policy has several kinds of period'
policy.comma_in_formula: '{{quote .Name}} has no formula; inside { }, a formula with a comma goes in quotes'
policy.no_person: '"for" must say who is paid, as in "person: members(board)"'
policy.no_formula: '{{.Name}} has no formula'
policy.wrong_line_variable: 'a line cannot go by {{.Type}}'
policy.too_many_ceilings: 'a policy has at most {{.Most}} ceilings'
policy.no_body: 'the lines of {{.Component}} have no body; add one to its "for"'
policy.different_periods: >-
  {{.First}} and {{.Second}} have different periods; add "over" with the kind of period that the limit is for
policy.empty_ceiling: 'a ceiling covers at least one component'
policy.no_calendar: 'working days need a calendar; add "payment: {calendar: ID}", naming ru or one that you import'

policy.no_period: '{{.Policy}} has no period {{quote .Period}}; its periods are like {{.Samples}}'
policy.shared_period: '{{.First}} and {{.Second}} both have a period {{quote .Period}}; give one a "prefix"'
policy.too_many_kinds: 'a policy has at most {{.Most}} kinds of period'
policy.no_kinds: 'a policy has at least one kind of period'
policy.wrong_list: 'a "list" has at least one period, and takes no "starts", "from" or "prefix"'
policy.wrong_period: 'write a period as id: 2023-01-01..2023-12-31, with no spaces in the id'
policy.same_days: 'another period of {{.Kind}} has the same days'
policy.shared_day: >-
  {{.First}} and {{.Second}} share a day, whose meetings would be paid twice; both ends belong to a period
policy.wrong_prefix: 'a prefix is letters, digits, - or _'
policy.wrong_start: >-
  "starts" is the first day of the year as month-day, such as 07-01, up to the 28th; months take none
policy.wrong_first_day: '"from" is the first day of one of these periods, such as {{.Day}}'

policy.too_many_examples: 'a policy has at most {{.Most}} examples'
policy.expects_nothing: '{{.Example}} expects nothing'
policy.wrong_table: >-
  write the table on the lines after "{{.Table}}: |": a header, then its rows, with commas between the cells
policy.stray_quote: 'a quotation mark is out of place'
policy.long_row: 'the row has {{.Cells}} cells and the header {{.Columns}}; a cell with a comma goes in quotes'
policy.empty_table: '{{.Item}} needs a header and at least one row'
policy.empty_period: 'nothing is expected for {{.Period}}'
policy.not_expectable: >-
  {{quote .Name}} is neither a component of {{.Period}} nor a number, date or yes-or-no rule without "per"{{.Hint}}
policy.no_value: '{{.Item}} has no value'

policy.whole: 'the policy'
policy.key: 'a key'
policy.value: 'the value'
policy.part_name: '{{quote .Name}}'
policy.part_with_clause: '{{quote .Name}} (clause {{.Clause}})'
policy.quote_commas: '; inside { }, a value with a comma goes in quotes'
policy.it_takes: '; it takes {{.Keys}}'
policy.use_during: '; to use an earlier period''s value, write during(window, ...)'
policy.use_accrued: '; accrued(...) gives a component''s amounts before its ceilings'

policy.leading_bang: 'YAML drops a leading !; write not(...), or put the whole value in quotes'
policy.yaml.tabs: 'indent with spaces, not tabs'
policy.yaml.colon: >-
  a text or a formula with ": " in it goes in quotes, or on its own lines after >-; or else the indentation is off
policy.yaml.bracket: >-
  inside { } or [ ], a bracket is not closed, or a text with a colon, a bracket or a question mark lacks quotes
policy.yaml.invalid: 'this is not valid YAML, here or just below: {{.Cause}}; check the indentation and the quotes'
policy.yaml.no_key: 'did not find expected key'
policy.yaml.no_colon: 'could not find expected '':'''
policy.yaml.no_dash: 'did not find expected ''-'' indicator'
policy.yaml.no_value: 'did not find expected node content'
policy.yaml.early_end: 'found unexpected end of stream'
policy.yaml.wrong_start: 'found character that cannot start any token'
policy.yaml.wrong_escape: 'found unknown escape character'

policy.unreached.rule: 'the rule {{.Part}} is never evaluated'
policy.unreached.indicator: 'the indicator {{.Part}} is never evaluated'
policy.unreached.case: 'the case {{.Part}} never applies'
policy.unreached.band: 'the band {{.Part}} never applies'
policy.unreached.warning: 'the warning {{.Part}} never applies'
policy.unreached.ceiling: 'the ceiling {{.Part}} never applies'
policy.unreached.condition: 'the condition {{.Part}} never holds'
policy.unreached.component: 'the component {{.Part}} never pays anything'

example.differs: '{{.What}} is {{.Got}}, not {{.Want}}'
example.amount_of: '{{.Period}}: {{.Component}} for {{.Person}}'
example.unknown_people: 'people not known yet'
example.unused_rule: '{{.Period}}: no line rests on {{.Rule}} for this period'
example.no_notice: '{{.Period}}: no notice says {{quote .Text}}'
example.unwanted_notice: '{{.Period}}: no notice should say {{quote .Text}}, but one does: {{.Notice}}'
policy.no_notices: 'give each piece of text with true or false, as in notices: {not recorded: true}'
example.in_column: '{{.Table}}, column {{.Column}}'
