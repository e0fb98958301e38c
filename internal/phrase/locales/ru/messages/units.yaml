# Units, second currencies, rates, payees and VAT in a policy and its statements.

unit.wrong_step: 'шаг должен быть больше нуля и кратен {{.Smallest}}'
unit.too_many: 'единиц в положении может быть не больше {{.Most}}'
unit.own_currency: '{{.Name}} — валюта самого положения; объявлять её здесь не нужно'
unit.unknown: 'единица {{quote .Name}} не объявлена в разделе units{{.Hint}}'
unit.rate_of_count: >-
  по курсу выплачивается только валюта, заданная кодом, например USD; чтобы оценить количество для ограничения,
  укажите price
unit.rate_needs_age: >-
  для курса выплаты нужен наибольший возраст в днях: добавьте «rates: {{"{"}}{{.Name}}: {max_age: 14}}»
unit.rate_on_without_rate: 'rate_on задаётся только для вида выплаты, единица которого — валюта с ключом rate'
unit.price_of_money: 'price задаётся только для вида выплаты не в валюте положения'
unit.only_for_money: '{{.Key}} задаётся только для денег, а единица этого вида выплаты — {{quote .Unit}}'
unit.ceiling_ambiguous: >-
  этот предел может быть и количеством, и стоимостью; добавьте «unit: {{.Unit}}» или «unit: {{.Currency}}»
unit.ceiling_in_other: >-
  единица вида выплаты {{quote .Component}} — не {{.Unit}}; общий предел для разных единиц задаётся в {{.Currency}}
unit.ceiling_needs_price: >-
  единица вида выплаты {{quote .Component}} — {{.Unit}}, а предел задан в {{.Currency}}; укажите price для единицы
  или вида выплаты
unit.wrong_price: 'цена должна быть больше нуля, а не {{number .Price}}'
unit.parent_in_other: >-
  В головном обществе {{.Parent}} выплата {{quote .Component}} ведётся в {{.Unit}}, а в этом положении — в {{.Own}}.
  Функция parent_total не пересчитывает сумму: проверьте, что это делает формула.
unit.shown_not_cut: >-
  Выплата «{{.Component}}» уменьшена ограничением, а значение «{{.Value}}» рядом с ней показано до уменьшения. Если
  предоставляется именно оно, положение должно вести эту выплату в единицах (units).

rate.too_old: 'Курс {{.Name}} на {{date .Day}}; последний, от {{date .Latest}}, устарел'
rate.over_a_year_old: >-
  Использовано значение {{.Name}} от {{date .Latest}}, которому больше года. Внесите новое или объявите его в
  разделе rates положения.

conversion.notice: >-
  Выплата «{{.Component}}» установлена в {{.From}} и производится в {{.To}} по курсу «{{.Rate}}» {{.Day}}.
conversion.day_of_payment: 'на день выплаты'
conversion.day_of_policy: 'на день, установленный положением'
conversion.day: 'на {{date .Date}}'

payee.too_many: 'получателей у вида выплаты может быть не больше {{.Most}}'
payee.vat_of_person: >-
  к части, которая облагается как доход самого лица, применяется vat вида выплаты; свой vat у получателя возможен
  при tax: none или со своей таблицей налога
payee.no_name: 'не указано наименование получателя'
payee.not_a_fraction: >-
  значение должно быть от 0 до 100%, а не {{number .Value}}; 19 процентов записываются как 19% или 0.19
payee.shares_too_high: 'доли получателей в сумме дают {{number .Sum}}, то есть больше целого'
payee.parts_too_high: 'части получателей в сумме дают {{number .Sum}}, то есть больше суммы строки, равной {{number .Line}}'
payee.negative_amount: >-
  сумма получателя не может быть отрицательной, а получилось {{number .Value}}; ограничьте её с помощью max(0, …)
payee.cut_to_line: 'По формуле выходит {{number .Value}}, но получателю причитается не больше суммы всей строки.'
payee.name_is_formula: >-
  наименование получателя задаётся формулой, поэтому постоянное наименование берут в кавычки обоих видов:
  name: {{.Quoted}}. Ошибка в формуле: {{.Fault}}
payee.waits: 'Выплата «{{.Component}}» невозможна, пока не внесены сведения: {{.Fact}}.'

step.price: 'цена'
step.worth: 'стоимость'
step.rounded_down: 'округлено вниз'
step.rate_day: 'День курса валюты'
step.payee: 'Другой получатель'
step.payee_name: 'наименование'
step.payee_share: 'доля'
step.payee_amount: 'сумма'
step.vat_rate: 'Ставка НДС'

example.vesting_needs_resolution: >-
  у выплаты {{.Component}} нет графика, пока она не утверждена; добавьте в пример строку таблицы resolutions
holdings.only_proposed: >-
  выплата «{{.Component}}» за {{.Period}} пока лишь предложена и не учитывается, пока её не утвердит решение
