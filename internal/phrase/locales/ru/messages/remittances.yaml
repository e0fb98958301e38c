# Выплаты с пересчётом в другую валюту, другим получателям и с НДС.

conversion.no_rate: 'Курс {{.Name}} на {{date .Day}}'
conversion.future_rate: 'Курс {{.Name}} на {{date .Day}}; для будущей даты годится только курс, установленный именно на неё'
conversion.rate_not_positive: 'Курс {{.Name}} на {{date .Day}}; последний, от {{date .Latest}}, не больше нуля'
conversion.left_out: >-
  {{.Person}}: выплата {{.Component}} за {{.Period}} на сумму {{number .Amount}} {{.Currency}} не включена, так как
  не хватает данных: {{.Fact}}
conversion.cannot_pay: >-
  выплату {{quote .Component}} за {{.Period}} лицу {{.Person}} произвести нельзя, так как не хватает данных: {{.Fact}}
conversion.ambiguous_waiver: >-
  отказ на сумму {{number .Amount}} можно понять и в {{.First}}, и в {{.Second}}; укажите вид выплаты и сумму в той
  валюте, в которой он установлен
conversion.amounts_in: '{{.Message}} (суммы в {{.Unit}})'
conversion.paid_at: >-
  {{.Recipient}}: в платеже {{.Payment}} сумма {{number .Amount}} {{.Currency}} по выплате {{.Component}} за {{.Period}}
  пересчитана по курсу {{number .Rate}}
conversion.rate_gone: '{{.Paid}}; проверить его теперь нельзя, так как не хватает данных: {{.Fact}}'
conversion.rate_changed: >-
  {{.Paid}}, но теперь к нему относится курс {{number .Rate}}; по нему выходит {{number .Due}} {{.Currency}} вместо
  {{number .Sent}}, разница — {{number .Difference}}. Платёж остаётся в силе; если банк применил новый курс,
  сторнируйте платёж и запишите его заново

remittance.unsound: суммы, перечисленные по платежу {{.Payment}}, не согласуются между собой
remittance.overpaid: '{{.Overpaid}}; за вычетом налога и с НДС, если он начислялся, {{.Returns}}'
remittance.to_return: 'получатель {{.Recipient}} должен вернуть {{number .Amount}} {{.Currency}}'
remittance.misdirected: >-
  {{.Person}}: выплаченное за {{.Period}} распределено не так, как теперь указано в расчёте, и оставшимися выплатами этого
  не исправить: до удержания налога {{.Differences}}. Когда деньги будут возвращены или переданы по назначению,
  сторнируйте платёж тому, кто получил лишнее (ledger reverse), и запишите его заново (pay). Если изменение относится
  только к последующим выплатам, исправьте его дату
remittance.too_little: 'получателю {{.Recipient}} недоплачено {{number .Amount}} {{.Currency}}'
remittance.too_much: 'получателю {{.Recipient}} переплачено {{number .Amount}} {{.Currency}}'
remittance.nothing_from_payee: 'по выплатам лица {{.Scope}} у получателя {{.Payee}} нет переплаты{{.Suggestion}}'
remittance.old_client: >-
  строки без идентификатора лица выплачиваются другим получателям, а не самим директорам; новая версия клиента
  показывает их полностью

vat.difference: >-
  {{.Recipient}}: НДС в сумме {{number .Amount}} {{.Currency}} с перечисленного по выплате {{.Component}} за {{.Period}}
vat.owed: '{{.Difference}} ещё не перечислен'
vat.recoverable: '{{.Difference}} перечислен излишне и подлежит возврату'

field.finer_than_unit: 'сумма {{number .Value}} не кратна {{number .Step}} {{.Unit}} — наименьшей сумме, которую можно выплатить'
field.too_many_decimals: 'в {{number .Value}} больше {{.Most}} знаков после запятой'

flag.recover.payee: только возврат от получателя с этим наименованием; идентификатор лица означает его собственную часть

column.paid_to: Другой получатель
column.vat_on_top: НДС
column.vat_outstanding: НДС к доплате
column.line_amount: Сумма в валюте
column.line_currency: Валюта начисления
column.exchange_rate: Курс
column.rate_date: Дата курса
column.converted: По курсу
column.converted_tax: Налог
column.transferred: Перечислено
column.transfer_currency: Валюта платежа
