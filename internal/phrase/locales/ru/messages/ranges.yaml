# What a policy allows a parameter, a figure or an attribute to be.

range.outside: '{{.Name}}: нужно {{.Range}}, а указано {{number .Value}}'
range.percent_meant: 'возможно, имелось в виду {{number .Percent}}%, то есть {{number .Share}}?'
range.number: 'число {{.Limits}}'
range.whole: 'целое число {{.Limits}}'
range.any_whole: 'целое число'
range.multiple: 'кратное {{.Step}}'
range.both: '{{.Low}} и {{.High}}'
range.from: 'не меньше {{.Bound}}'
range.over: 'больше {{.Bound}}'
range.up_to: 'не больше {{.Bound}}'
range.under: 'меньше {{.Bound}}'
range.percent: '{{number .Number}}%'
range.plain: '{{number .Number}}'

range.no_limit: 'в «range» нужен хотя бы один ключ: «from», «over», «up_to», «under», «whole» или «step»'
range.wrong_step: 'шаг должен быть больше нуля'
range.empty: 'в этот диапазон не входит ни одно число'
range.not_numeric: 'диапазон задаётся только для чисел, а здесь тип «{{.Type}}»'

range.stored_parameter: 'исправьте значение, заданное обществом: {{.Cause}}'
range.stored_actual: 'исправьте факт общества {{.Company}} за {{date .Period}}: {{.Cause}}'
range.stored_plan: 'исправьте план общества {{.Company}} на {{date .Period}}: {{.Cause}}'
