# What is wrong with a policy file, and how its examples went.

policy.empty: 'файл пуст'
policy.too_large: 'файл больше {{.Most}} КиБ'
policy.not_utf8: 'файл не в кодировке UTF-8; сохраните его в ней'
policy.two_documents: 'в файле может быть только одно положение; удалите всё после ---'
policy.too_many_items: >-
  в файле больше {{number .Items}} элементов или больше {{.Size}} КиБ текста, считая повторы по ссылкам
policy.misaligned: 'отступ этой строки не совпадает ни с одной строкой выше'
policy.unknown_key: '{{.Item}}: ключа {{quote .Key}} не бывает{{.Hint}}'
policy.both_keys: '{{.Item}}: указаны и {{quote .First}}, и {{quote .Second}}; оставьте что-то одно'
policy.needs_key: '{{.Item}}: нужен ключ {{.Keys}}'
policy.bracketed_value: '{{.Item}}: нужно одно значение; если оно начинается со скобки, возьмите его в кавычки'
policy.not_one_value: '{{.Item}}: нужно одно значение, а не список и не набор ключей'
policy.reserved_name: 'у {{quote .Name}} в формулах особое значение; выберите другое имя'
policy.not_name: >-
  {{quote .Name}} не годится как имя; нужны строчные латинские буквы, цифры и _, первой идёт буква
policy.not_whole: '{{.Item}}: нужно целое число от {{.Low}} до {{.High}}'
policy.long_text: '{{.Item}}: текст длиннее {{.Most}} знаков или содержит управляющий символ'
policy.not_mapping: '{{.Item}}: нужен набор ключей со значениями, в виде «ключ: значение»'
policy.repeated_key: '{{quote .Name}} повторяется; первый раз — в строке {{.Line}}'
policy.repeated_variable: '{{quote .Name}} повторяется'
policy.comma_in_number: '{{.Item}}: нет значения; внутри { } и [ ] числа пишутся без запятых'
policy.empty_untyped: 'пустому списку или таблице нужен «type», например "list of text"'
policy.bare_list: 'список пишется в скобках: [{{.Items}}]'
policy.reversed_window: 'интервал {{.Window}} кончается раньше, чем начинается'

policy.wrong_id: 'код положения — до 64 строчных латинских букв, цифр, точек и дефисов, например acme-2025'
policy.wrong_currency: 'валюта задаётся трёхбуквенным кодом, например RUB'
policy.too_many_names: 'параметров и правил в положении может быть не больше {{.Most}}'
policy.name_taken: 'именем {{quote .Name}} уже назван параметр'
policy.field_taken: 'в {{.Table}} уже есть поле {{quote .Name}}; выберите другое имя'
policy.wrong_parameter_because: 'у параметра {{.Name}} тип «{{.Type}}»: {{.Cause}}'
policy.wrong_generator: 'для {{.Name}} нужен тип «{{.Want}}» или список таких значений, а здесь «{{.Type}}»'
policy.wrong_parameter: 'параметру {{.Name}} нужно значение типа «{{.Type}}»'
policy.no_parameter: 'в положении {{.Policy}} нет параметра {{quote .Name}}{{.Hint}}'

policy.no_bands: 'в шкале {{.Rule}} нет интервалов'
policy.gap_below: 'в шкале пропуск: числа меньше {{.Bound}} не входят ни в один интервал'
policy.gap_above: 'в шкале пропуск: числа больше {{.Bound}} не входят ни в один интервал'
policy.empty_band: 'условию {{.Band}} не отвечает ни одно число'
policy.bands_overlap: >-
  этот интервал ({{.Band}}) пересекается с интервалом в строке {{.Line}} ({{.Other}}); задайте каждому обе границы
policy.gap_between: 'в шкале пропуск между {{.Low}} и {{.High}}'
policy.gap_at: >-
  в шкале пропуск: само число {{.Bound}} не входит ни в один интервал; используйте «from» или «up_to»
policy.untyped_variable: '{{.Cause}}; любой другой переменной нужен тип, например {{"{"}}{{.Name}}: number}'
policy.add_type: 'правило {{.Rule}} ссылается на себя; добавьте "type: {{.Type}}"'
policy.wrong_rule_type: 'у правила {{.Rule}} тип «{{.Type}}», а не «{{.Want}}»'
policy.last_case: 'последний случай — для всего остального, «when» у него не бывает'
policy.mixed_cases: 'случаи должны быть одного типа, а у этого тип «{{.Type}}», у первого — «{{.First}}»'
policy.no_cases: 'в правиле {{.Rule}} нет ни одного случая'
policy.add_per: 'добавьте "per: {{.Name}}" в правило или предел; в виде выплаты сначала назовите его в «for»'
policy.read_figure: 'показатель читается как actual("{{.Name}}") или plan("{{.Name}}")'
policy.quote_word: 'роль, статус и способ участия пишутся в кавычках: "{{.Name}}"'
policy.quote_component: '{{.Function}} принимает имя вида выплаты в кавычках, например {{.Function}}("board")'
policy.too_deep: 'цепочка правил, где каждое ждёт следующее, длиннее {{.Most}}'
policy.guessed_type: '{{.Fault}}; правило {{.Rule}} ссылается на себя и без «type» считается числом'
policy.cycle: '{{.Name}} зависит от себя: {{.Cycle}} → {{.Name}}{{.Hint}}'

policy.no_components: 'в положении нужен хотя бы один вид выплаты'
policy.too_many_components: 'видов выплат в положении может быть не больше {{.Most}}'
policy.same_component_name: '{{.First}} и {{.Second}} в одном расчёте называются одинаково: {{quote .Name}}'
policy.needs_periods: '{{.Component}}: нужен ключ «periods», так как в положении несколько видов периодов'
policy.comma_in_formula: 'у {{quote .Name}} нет формулы; внутри { } формула с запятой пишется в кавычках'
policy.no_person: 'в «for» нужно указать получателей, например "person: members(board)"'
policy.no_formula: 'у {{.Name}} нет формулы'
policy.wrong_line_variable: 'строки нельзя разбить по значениям типа «{{.Type}}»'
policy.too_many_ceilings: 'пределов в положении может быть не больше {{.Most}}'
policy.no_body: 'в строках {{.Component}} нет органа; добавьте body в «for»'
policy.different_periods: >-
  у {{.First}} и {{.Second}} разные периоды; добавьте «over» с видом периода, на который установлен предел
policy.empty_ceiling: 'предел должен относиться хотя бы к одному виду выплаты'
policy.no_calendar: >-
  для рабочих дней нужен календарь; добавьте "payment: {calendar: КОД}", указав ru или загруженный вами

policy.no_period: 'в положении {{.Policy}} нет периода {{quote .Period}}; его периоды выглядят так: {{.Samples}}'
policy.shared_period: 'период {{quote .Period}} есть и в {{.First}}, и в {{.Second}}; задайте одному из них «prefix»'
policy.too_many_kinds: 'видов периодов в положении может быть не больше {{.Most}}'
policy.no_kinds: 'в положении нужен хотя бы один вид периодов'
policy.wrong_list: 'в «list» нужен хотя бы один период, а «starts», «from» и «prefix» с ним не указываются'
policy.wrong_period: 'период пишется как «код: 2023-01-01..2023-12-31», без пробелов в коде'
policy.same_days: 'в {{.Kind}} уже есть период с теми же датами'
policy.shared_day: >-
  у периодов {{.First}} и {{.Second}} общий день, и его заседания были бы оплачены дважды; обе границы входят в
  период
policy.wrong_prefix: 'префикс состоит из букв, цифр, - и _'
policy.wrong_start: >-
  «starts» — первый день года в виде месяц-день, например 07-01, не позже 28-го числа; для месяцев не указывается
policy.wrong_first_day: '«from» — первый день одного из этих периодов, например {{.Day}}'

policy.too_many_examples: 'примеров в положении может быть не больше {{.Most}}'
policy.expects_nothing: 'в примере {{.Example}} не указан ожидаемый результат'
policy.wrong_table: 'таблица пишется в строках после "{{.Table}}: |": заголовок, затем строки, ячейки через запятую'
policy.stray_quote: 'кавычка стоит не на месте'
policy.long_row: 'ячеек в строке {{.Cells}}, а в заголовке {{.Columns}}; ячейка с запятой пишется в кавычках'
policy.empty_table: '{{.Item}}: нужны заголовок и хотя бы одна строка'
policy.empty_period: 'для периода {{.Period}} не указан ожидаемый результат'
policy.not_expectable: >-
  {{quote .Name}} — не вид выплаты периода {{.Period}} и не правило без «per», дающее число, дату или
  «да/нет»{{.Hint}}
policy.no_value: '{{.Item}}: нет значения'

policy.whole: 'положение'
policy.key: 'ключ'
policy.value: 'значение'
policy.part_name: '{{quote .Name}}'
policy.part_with_clause: '{{quote .Name}} (п. {{.Clause}})'
policy.quote_commas: '; внутри { } значение с запятой пишется в кавычках'
policy.it_takes: '; допустимые ключи: {{.Keys}}'
policy.use_during: '; значение за прошлый период даёт during(интервал, ...)'
policy.use_accrued: '; суммы вида выплаты до пределов даёт accrued(...)'

policy.leading_bang: 'YAML отбрасывает начальный знак !; пишите not(...) или возьмите всё значение в кавычки'
policy.yaml.tabs: 'отступы делаются пробелами, а не табуляцией'
policy.yaml.colon: >-
  текст или формула, где есть ": ", пишется в кавычках или отдельными строками после >-; либо сбит отступ
policy.yaml.bracket: >-
  внутри { } или [ ] не закрыта скобка либо не взят в кавычки текст с двоеточием, скобкой или знаком вопроса
policy.yaml.invalid: 'здесь или чуть ниже ошибка в YAML: {{.Cause}}; проверьте отступы и кавычки'
policy.yaml.no_key: 'ожидался ключ'
policy.yaml.no_colon: 'ожидалось двоеточие'
policy.yaml.no_dash: 'ожидался пункт списка со знаком -'
policy.yaml.no_value: 'ожидалось значение'
policy.yaml.early_end: 'файл неожиданно кончился'
policy.yaml.wrong_start: 'с такого знака значение начинаться не может'
policy.yaml.wrong_escape: 'после \ стоит недопустимый знак'

policy.unreached.rule: 'правило {{.Part}} ни разу не вычисляется'
policy.unreached.indicator: 'показатель {{.Part}} ни разу не вычисляется'
policy.unreached.case: 'случай {{.Part}} ни разу не наступает'
policy.unreached.band: 'интервал {{.Part}} ни разу не применяется'
policy.unreached.warning: 'предупреждение {{.Part}} ни разу не выдаётся'
policy.unreached.ceiling: 'предел {{.Part}} ни разу не достигается'
policy.unreached.condition: 'условие {{.Part}} ни разу не выполняется'
policy.unreached.component: 'по виду выплаты {{.Part}} ни разу ничего не начисляется'

example.differs: '{{.What}}: получилось {{.Got}}, а ожидалось {{.Want}}'
example.amount_of: '{{.Period}}: {{.Component}}, {{.Person}}'
example.unknown_people: 'получатели пока неизвестны'
example.unused_rule: '{{.Period}}: ни одна строка этого периода не опирается на {{.Rule}}'
example.no_notice: '{{.Period}}: ни в одном примечании нет слов {{quote .Text}}'
example.unwanted_notice: '{{.Period}}: примечания со словами {{quote .Text}} быть не должно, но оно есть: {{.Notice}}'
policy.no_notices: 'укажите каждый фрагмент текста с true или false, например notices: {не указан: true}'
example.in_column: '{{.Table}}, столбец {{.Column}}'
