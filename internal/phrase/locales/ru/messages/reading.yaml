# What is wrong or unlikely in a dossier's tables. A message follows its place: a file, a row or a column.

read.not_one_of: '{{quote .Text}} не подходит; допустимые значения: {{.Words}}'
read.no_company: 'общества {{quote .ID}} нет'
read.no_tables:
  'здесь нет ни одной таблицы; досье — это книга или папка файлов CSV, где листы или файлы называются так: {{.Tables}}'
read.no_companies: 'не указано общество, к которому относятся записи; добавьте таблицу «{{.Table}}»'
read.which_company: 'такого столбца нет, а обществ несколько; добавьте его или укажите общество флагом --company'
read.missing_table: 'нет таблицы «{{.Table}}», на которую ссылаются другие; добавьте её со столбцами {{.Columns}}'
read.rename_table: 'по столбцам это таблица «{{.Table}}», которой не хватает; если так, дайте ей это название'
read.table_without_rows: 'в таблице нет строк, а другие таблицы на неё ссылаются; заполните её'
read.empty_file: 'файл пуст; таблица начинается со строки с названиями столбцов'
read.too_many_faults: 'ошибок больше {{.Most}}; остальные не показаны'
read.too_many_warnings: 'предупреждений больше {{.Most}}; остальные не показаны'

read.missing_column: 'такого столбца нет; добавьте его'
read.misspelt_column: 'такого столбца нет; возможно, он назван {{quote .Title}}?'
read.missing_column_or_flag: 'такого столбца нет; добавьте его или укажите флаг --{{.Flag}}'
read.no_values: 'нет ни этого столбца, ни столбца «{{.Plan}}»'
read.column_twice: 'встречается в заголовке дважды; удалите или переименуйте один из столбцов'
read.unknown_column: 'в таблице «{{.Table}}» такого столбца не бывает, он пропущен'
read.nameless_column: 'в столбце без названия есть значения, они пропущены'
read.not_meeting_column: 'это не код и не дата заседания, столбец пропущен'
read.may_be_plan:
  'судя по надписи {{quote .Text}}, здесь может быть план; допишите к периоду {{quote .Plan}} или {{quote .Actual}}'

read.total: 'итоговая строка пропущена'
read.units_row: 'в строке только единицы измерения'
read.row_length: 'ячеек в заголовке {{.Header}}, а в этой строке {{.Row}}'
read.quote_comma: 'значение с запятой нужно взять в кавычки'
read.other_line: 'строка отчётности {{.Line}} — это «{{.Metric}}», а не {{quote .Text}}'
read.unread_line: 'строка отчётности {{.Line}} пропущена; читаются только строки {{.Lines}}'

read.not_yes_or_no: '{{quote .Text}} не подходит; напишите «{{.Yes}}» или «{{.No}}»'
read.two_spellings: 'здесь {{quote .Text}}, а в строках выше {{quote .First}}; пишите везде одинаково'
read.merged_mark: 'ячейка объединена с соседней слева; поставьте отметку для каждого заседания'

read.not_date: '{{quote .Text}} не дата; запишите её как 31.12.2023'
read.day_number:
  '{{.Text}} похоже на дату {{date .Date}}, ставшую числом; задайте столбцу формат даты и сохраните файл заново'
read.moment: 'в {{quote .Text}} день зависит от часового пояса; оставьте только дату'
read.intraday: 'в {{.Text}} указано время; нужны итоги дня, а не внутридневные котировки'
read.ambiguous_date: >-
  {{quote .Text}} может означать {{.First}} или {{.Second}}, и по остальным датам этого не понять; укажите --dates dmy
  или --dates mdy
read.dates_flag: 'допустимые значения: dmy, mdy, ymd'

read.not_whole: '{{quote .Text}} не целое число'
read.ambiguous_number: >-
  {{quote .Text}} может означать {{number .Whole}} или {{number .Fraction}}, и по остальным числам этого не понять;
  укажите --decimal point или --decimal comma
read.decimal_flag: 'допустимые значения: point, comma'
read.grouping_comma:
  '{{quote .Text}} прочитано как {{number .Number}}, потому что в других числах файла дробную часть отделяет точка'
read.rounded: 'в {{quote .Text}} видны только первые цифры; возможно, табличный редактор округлил число'
read.bracketed: '{{.Text}} прочитано как отрицательное число; расходы пишите без скобок'
read.merged_number: 'ячейка объединена с верхней, и неясно, относится число к каждой строке или ко всем вместе'
read.percent: >-
  {{number .Percent}} % можно понять как {{number .Percent}} или как {{number .Share}}; запишите без знака процента то
  число, которое нужно по положению
read.money_for_shares:
  'указана сумма в {{.Currency}}, а нужно число акций; для суммы сделок есть столбец «{{.Turnover}}»'
read.foreign_money: 'сумму в {{.Currency}} нельзя сложить с суммами в {{.Own}}; пересчитайте её'

read.scale.plain: 'единицах'
read.scale.thousands: 'тысячах'
read.scale.millions: 'миллионах'
read.scale.billions: 'миллиардах'
read.not_unit: '{{quote .Text}} не единица измерения; напишите {{.Scales}} или, например, «{{.Example}}»'
read.scales_differ: '{{quote .Text}} указано в {{.Own}}, а строка или столбец — в {{.Outer}}'
read.currencies_differ: '{{quote .Text}} указано в {{.Own}}, а строка или столбец — в {{.Outer}}'
read.scale_in_title: 'над таблицей сказано о {{.Scale}}, но неясно, к каким числам это относится'
read.stray_scale: 'в {{quote .Text}} сказано о {{.Scale}}, но здесь единица измерения не читается'
read.unit_advice: 'укажите единицу рядом с числом или в названии столбца, например {{quote .Example}}'
read.not_money: >-
  по заголовку числа даны в {{.Scale}}, но к показателю «{{.Metric}}» это может не относиться; укажите в строке свою
  единицу, например «{{.ScaledMoney}}», «{{.Money}}» или «{{.People}}»

read.not_range:
  '{{quote .Text}} не дата и не один промежуток; запишите его как 28.06.2022 – 27.06.2023, по одному в строке'
read.start_or_end: >-
  {{quote .Text}} может быть и началом, и окончанием; укажите обе даты или, если окончания пока нет, «{{.From}}
  {{.Text}}»
read.two_ends:
  '{{quote .Text}} расходится с окончанием в столбце «{{.Column}}», где указано {{quote .Range}}; оставьте что-то одно'
read.needless_end:
  'в {{quote .Text}} есть окончание, но строка этой таблицы действует до начала следующей; оставьте только начало'
read.part_of_year: 'данные за часть года ({{quote .Text}}); показатели ведутся за целый год, за месяц или на дату'
read.part_of_year_ignored: 'данные за часть года ({{quote .Text}}), столбец пропущен'
read.part_of_year_in_heading:
  'прочитан как целый год, хотя в надписи {{quote .Text}} указана часть года; если это промежуточные данные, удалите их'
read.several_scales: 'указано несколько единиц измерения, и неясно, к каким числам относится каждая'
read.second_title: 'столбец пропущен: то же самое означает столбец «{{.Column}}»'
read.same_column:
  'то же самое означает столбец {{quote .Other}}; назовите {{quote .Usual}} тот из них, который нужно читать'
read.footer: 'строка с подписью или реквизитами пропущена'

read.empty_id: 'нужно заполнить; дайте каждой строке свой код и потом его не меняйте'
read.some_ids_empty: 'нужно заполнить, раз у других строк код есть'
read.which_record: '{{quote .Text}} может означать {{.Choices}}; укажите код'
read.which_person: '{{quote .Text}} может означать {{.Choices}}; укажите ФИО полностью или код'
read.which_name: 'название {{quote .Text}} есть у {{.Choices}}; укажите одно из этих имён'
read.or: '{{.First}} или {{.Last}}'
read.and: '{{.First}} и {{.Last}}'

read.no_meeting_column: 'заседания {{quote .Text}} нет; в заголовке столбца должен быть код или дата заседания'
read.no_meeting_on: 'заседаний с датой {{date .Date}} нет'
read.no_meeting_of_body_on: 'у органа «{{.Body}}» нет заседаний с датой {{date .Date}}'
read.no_such_meeting: 'у заседания {{quote .Text}} другой орган или другая дата: {{date .Meetings}}'
read.which_meeting_on:
  '{{date .Date}} прошли заседания {{.Meetings}}; укажите код заседания или название органа над датой'
read.which_meeting: >-
  номер {{quote .Text}} есть у нескольких заседаний: {{date .Meetings}}; укажите ещё орган и дату (в столбцах
  «{{.Body}}» и «{{.Date}}» или над заголовком табеля) либо сделайте так, чтобы в таблице «{{.Table}}» столбец
  «{{.ID}}» различался у разных органов и в разные годы

read.more_rows:
  one: '(и ещё в {{.Count}} строке: {{.Rows}})'
  few: '(и ещё в {{.Count}} строках: {{.Rows}})'
  many: '(и ещё в {{.Count}} строках: {{.Rows}})'
  other: '(и ещё в {{.Count}} строках: {{.Rows}})'
read.columns_disagree:
  'расходится со столбцом «{{.Column}}», который означает то же самое; оставьте один из них или назовите этот иначе'
read.no_end: 'в {{quote .Text}} нет окончания, а в этой таблице оно обязательно'
