# Units in the ledger: holdings, deliveries, and value that moves from one unit to another.

holdings.kept_back: '{{.Person}}: передача по выплате {{.Component}} за {{.Period}} невозможна: {{.Reason}}'
holdings.held: выплата приостановлена
holdings.schedule_unconfirmed: >-
  в последней редакции расчёта для неё нет графика перехода прав; внесите недостающие сведения или утвердите эту
  редакцию
holdings.awaiting_heirs: '{{.Person}}: передача производится наследникам'
holdings.over_delivered: >-
  {{.Person}}: по выплате {{.Component}} за {{.Period}} излишне передано {{number .Amount}} ({{.Unit}}); возврат
  вносится командой tantieme ledger return
holdings.delivered_early: >-
  {{.Person}}: по выплате {{.Component}} за {{.Period}} до перехода прав передано {{number .Amount}} ({{.Unit}}); это
  количество будет зачтено при следующем переходе прав, если не внести возврат командой tantieme ledger return --amount
holdings.from_dossier: в досье нет сведений о передаче, поэтому уже переданное показано как подлежащее передаче

delivery.zero_count: нужно количество больше нуля
delivery.nothing: '{{.Scope}}: на {{date .Date}} передавать нечего'
delivery.too_many: '{{.Scope}}: на {{date .Date}} можно передать только {{number .Available}}'
delivery.held: выплата {{quote .Component}} за {{.Period}} приостановлена
delivery.needs_notice: после отказа пункт {{.Clause}} требует уведомления, а затем письменного согласия
delivery.needs_consent: после отказа пункт {{.Clause}} требует письменного согласия
delivery.needs_heir: лицо {{.Person}} умерло; укажите наследника, которому произведена передача
delivery.nothing_granted: выплат в единицах не предоставлено{{.Suggestion}}
delivery.not_paid: это выплата в единицах; её передача вносится командой tantieme deliver
delivery.no_more: других единиц, подлежащих передаче на этот день, нет; график показывает tantieme holdings
delivery.several_units: нужно заполнить, так как количество может относиться и к {{.Unit}}, и к {{.Other}}
delivery.splits_unit: 'количество {{number .Amount}} не кратно шагу единицы {{.Unit}}: {{number .Step}}'
delivery.nothing_to_return: у лица {{.Scope}} нет излишне переданных единиц
delivery.return_too_large: лицу {{.Scope}} излишне передано {{number .Returnable}}, а указано {{number .Amount}}
delivery.return_too_early: >-
  возврат от {{date .Date}} оказался бы раньше передачи, {{date .Delivered}}; дату записи исправляет tantieme ledger
  redate
delivery.before_vesting: >-
  на {{date .Date}} права на эти единицы по выплате {{quote .Component}} за {{.Period}} ещё не перешли или срок их
  передачи не наступил

other_unit.overpaid: >-
  она может заменять переплату {{number .Amount}} {{.Unit}} по выплате {{.Component}}, а зачёт между разными единицами
  и валютами не производится; внесите возврат переплаты командой tantieme ledger recover
other_unit.over_delivered: >-
  она может заменять {{number .Amount}} ({{.Unit}}), излишне переданные по выплате {{.Component}}, а зачёт между
  разными единицами и валютами не производится; внесите их возврат командой tantieme ledger return
other_unit.held: >-
  она может заменять приостановленную выплату {{.Component}} в {{.Unit}}; приостановите и её командой tantieme ledger
  hold или снимите прежнюю приостановку командой tantieme ledger release
other_unit.waived: >-
  она может заменять выплату в {{.Unit}}, от которой есть отказ от {{date .Date}}; удалите этот отказ или уменьшите его
  сумму, а отказ от новой выплаты внесите с другой датой
other_unit.waiver_of_units: >-
  сумма без вида выплаты считается денежной, а лицу причитаются только единицы; для отказа от их количества укажите
  вид выплаты

audit.beyond_schedule: >-
  запись доводит строку {{.Line}} до {{number .Recorded}}, а график на этот день даёт {{number .Allowed}}
audit.unbalanced_units: >-
  количества по строке {{.Line}} за {{.Period}} не сходятся: предоставлено {{number .Granted}}, права перешли на
  {{number .Vested}}, утрачено {{number .Forfeited}}, отказ от {{number .Waived}}

listing.holdings: '{{.Company}}: вознаграждение в акциях и иной неденежной форме на {{.Date}}'
listing.coming_vesting: 'Предстоящий переход прав в обществе {{.Company}}'
column.holding_unit: Единица
column.grant_date: Дата предоставления
column.granted: Предоставлено
column.vested: Права перешли
column.unvested: Права не перешли
column.forfeited: Утрачено
column.delivered: Передано
column.deliverable: К передаче
column.returnable: К возврату
column.vesting_event: Событие
column.count: Количество
cell.grant: предоставление
cell.vesting: переход прав
cell.forfeiture: утрата прав
cell.delivery: передача
cell.return: возврат единиц

help.holdings: Показать предоставленные акции и другие единицы и переход прав на них
help.holdings.long: |-
  Показывает на заданный день, сколько акций или других единиц предоставлено каждому лицу, на сколько из них права
  перешли или утрачены и сколько передано. Перечисляет также дни, в которые перейдут права на остальные.

  В досье нет сведений о передаче, поэтому всё, на что права перешли, показывается в нём как подлежащее передаче.
help.deliver: Внести передачу единиц, права на которые перешли
help.deliver.long: |-
  Вносит передачу всего, что tantieme holdings показывает на этот день в столбце «К передаче», а с --person —
  передачу одному лицу. Передача наследнику вносится только с --person и --heir.
help.ledger.return: Внести возврат излишне переданных единиц
flag.holdings.on: на какой день показать
flag.holdings.detailed: по строке на каждое предоставление
flag.holdings.coming: только предстоящие дни перехода и утраты прав
flag.deliver.on: день передачи
flag.deliver.reference: передаточное распоряжение
flag.deliver.amount: количество; без флага — всё, что подлежит передаче
flag.deliver.heir: наследник, которому произведена передача
flag.return.on: день возврата
flag.return.amount: количество; без флага — всё излишне переданное
