# What a policy allows a parameter, a figure or an attribute to be.

range.outside: '{{.Name}} must be {{.Range}}, not {{.Value}}'
range.percent_meant: 'did you mean {{.Percent}}%, that is {{.Share}}?'
range.number: '{{.Limits}}'
range.whole: 'a whole number, {{.Limits}}'
range.any_whole: 'a whole number'
range.multiple: 'a multiple of {{.Step}}'
range.both: '{{.Low}} and {{.High}}'
range.from: 'at least {{.Bound}}'
range.over: 'above {{.Bound}}'
range.up_to: 'at most {{.Bound}}'
range.under: 'below {{.Bound}}'
range.percent: '{{.Number}}%'
range.plain: '{{.Number}}'

range.no_limit: 'a range needs "from", "over", "up_to", "under", "whole" or "step"'
range.wrong_step: 'a step must be above zero'
range.empty: 'no number is in this range'
range.not_numeric: 'only numbers take a range, and this is {{.Type}}'

range.stored_parameter: 'the company''s own value needs correcting: {{.Cause}}'
range.stored_actual: 'the actual value of {{.Company}} for {{.Period}} needs correcting: {{.Cause}}'
range.stored_plan: 'the plan of {{.Company}} for {{.Period}} needs correcting: {{.Cause}}'
