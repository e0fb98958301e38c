# Why the ledger refuses a request. Scope is a person's pay, worded by one of the pay_scope.* messages.

pay_scope.component_of_period: '{{.Person}} (выплата {{quote .Component}} за {{.Period}})'
pay_scope.period: '{{.Person}} (за {{.Period}})'
pay_scope.component: '{{.Person}} (выплата {{quote .Component}})'

approval.needs_revision: 'нужно заполнить: решение принимается по определённой редакции'
approval.due_too_early: '{{date .Due}} раньше даты решения, {{date .Date}}'
approval.only_listed: нужно перечислить виды выплат и не указывать решение по остальным
approval.policy_only: не сочетается с решением по виду выплаты и со сроком выплаты
approval.listed_twice: вид выплаты {{quote .Component}} указан дважды
approval.amount_with_refusal: не указывается, если выплата отклонена
approval.before_standing: >-
  {{date .Date}} раньше действующего решения по выплате {{quote .Component}} от {{date .Standing}}; дату утверждения исправляет
  tantieme ledger redate
approval.unknown_component: в расчёте нет вида выплаты {{quote .Component}}{{.Suggestion}}
approval.period_gone: >-
  редакция {{.Revision}} за {{.Period}} устарела: в положении общества больше нет этого периода, и за него ничего не
  начислено
approval.period_retired: >-
  в положении общества больше нет периода {{.Period}}; загрузите или примите положение с этим периодом либо снимите
  все начисления за него, отклонив выплату (--refuse-all)
approval.or_override: >-
  {{.Reason}}; иначе пробный запуск (--dry-run) покажет записи, а accept_changes (--accept-changes) внесёт их
approval.changes_line: >-
  положение учитывает само решение, и решение от {{date .Date}} меняет редакцию {{.Revision}}: в строке {{.Line}} было
  {{number .Before}}, станет {{number .After}}; пробный запуск (--dry-run) покажет записи, а accept_changes
  (--accept-changes) внесёт их
approval.pending_amount: '«нет данных»'

paying.register_changed: реестр на {{date .Date}} изменился после чтения; получите его заново
paying.zero_amount: нужна сумма больше нуля
paying.awards_changing: начисления сейчас меняются; повторите попытку
paying.no_heir: 'выплата наследнику невозможна: на {{date .Date}} у лица {{.Person}} нет статуса {{quote (word .Status)}}'
paying.several_currencies: >-
  нужно заполнить, так как у лица {{.Person}} есть суммы в разных валютах, и указанная сумма может быть как в
  {{.First}}, так и в {{.Second}}
paying.empty_register: в реестре общества {{.Company}} на {{date .Date}} нет сумм, готовых к выплате
paying.waived_later: >-
  отказ лица {{.Person}} от выплаты {{quote .Component}} за {{.Period}} датирован позже {{date .Date}}; проведите выплату более
  поздним днём, а если ошибка в дате отказа, её исправит tantieme ledger redate
paying.nothing: на {{date .Date}} лицу {{.Scope}} выплатить нечего
paying.too_much: на {{date .Date}} лицу {{.Scope}} можно выплатить {{number .Available}}, а указано {{number .Amount}}
paying.held: '{{.Refusal}}: выплата {{quote .Component}} за {{.Period}} приостановлена по пункту {{.Clause}}'
paying.suspended: '{{.Refusal}}: выплата {{quote .Component}} за {{.Period}} исключена из реестра: {{.Reason}}'
paying.needs_notice: '{{.Refusal}}: после отказа пункт {{.Clause}} требует уведомления, а затем письменного согласия'
paying.needs_consent: '{{.Refusal}}: после отказа пункт {{.Clause}} требует письменного согласия'
paying.needs_heir: '{{.Refusal}}: лицо умерло; укажите наследника, получившего выплату'
paying.nothing_awarded: '{{.Refusal}}: начислений нет{{.Suggestion}}'
paying.no_more: '{{.Refusal}}: других утверждённых и невыплаченных сумм на этот день нет'
paying.no_overpayment: у лица {{.Scope}} нет переплаты
paying.recovery_too_early: >-
  {{date .Date}} раньше выплаты, {{date .Paid}}; дату записи исправляет tantieme ledger redate
paying.recovery_too_large: переплата лицу {{.Scope}} составляет {{number .Overpaid}}, а указано {{number .Amount}}
paying.unknown_payment: в журнале общества {{.Company}} нет платежа {{.Payment}}
paying.reversed_already: платёж {{.Payment}} уже сторнирован
paying.before_payment: '{{date .Date}} раньше выплаты, {{date .Paid}}'
paying.partly_recovered: часть платежа {{.Payment}} возвращена; сначала сторнируйте возврат

waiving.same_day: >-
  отказ лица {{.Scope}} от {{date .Date}} уже внесён; укажите другой день либо замените его через PutWaiver или
  загрузкой таблицы отказов
waiving.too_much: 'отказ от {{number .Amount}} превышает сумму, которая причитается лицу {{.Scope}}: {{number .Owed}}'
waiving.nothing_owed: лицу {{.Scope}} не причитается ничего, от чего можно отказаться
waiving.old_name_awarded: >-
  отказ того же дня относится к выплате {{quote .Component}}, а это начисление ещё не снято; сначала утвердите новое положение за
  {{.Period}}
waiving.no_notice_due: >-
  на {{date .Date}} у лица {{.Scope}} нет сумм, ожидающих уведомления; дату записи исправляет tantieme ledger redate
waiving.notice_first: по пункту {{.Clause}} до согласия лицу {{.Scope}} нужно направить уведомление
waiving.no_consent_due: >-
  на {{date .Date}} у лица {{.Scope}} нет сумм, ожидающих согласия; дату записи исправляет tantieme ledger redate

holding.nothing_owed: у лица {{.Scope}} нет невыплаченных сумм
holding.not_allowed: положение не позволяет приостановить ни одну из выплат лицу {{.Scope}}
holding.lacks_status: >-
  пункт {{.Clause}} допускает приостановку только при статусе {{quote (word .Status)}}, а на {{date .Date}} у лица
  {{.Person}} его нет
holding.release_too_early: >-
  {{date .Date}} раньше приостановки от {{date .Held}} (запись {{.Entry}}); дату записи исправляет tantieme ledger
  redate
holding.nothing_held: у лица {{.Scope}} нет приостановленных выплат, либо они аннулированы

redating.after_due: >-
  {{date .Date}} позже срока выплаты, установленного решением, {{date .Due}}; утвердите расчёт заново, указав обе даты
redating.unknown_entry: в журнале общества {{.Company}} нет записи {{.Entry}}
redating.derived_date: >-
  дата записи {{.Entry}} ({{.Kind}}) определяется другими записями; укажите решение, отказ, приостановку,
  возобновление, уведомление, согласие, выплату, возврат или сторно
redating.same_date: запись {{.Entry}} уже датирована {{date .Date}}
redating.withdrawal: запись {{.Entry}} отзывает решение, и собственной даты у неё нет
redating.after_payment: '{{date .Date}} позже выплаты по этому решению, {{date .Paid}}; сначала исправьте её дату'
redating.past_another: >-
  с датой {{date .Date}} решение по выплате {{quote .Component}} за {{.Period}} поменяется местами с решением от {{date .Other}};
  сначала исправьте или удалите то решение
redating.waiver_removed: отказ, к которому относится запись {{.Entry}}, удалён
redating.waiver_exists: такой отказ от {{date .Date}} уже внесён
redating.hold_amount: >-
  запись {{.Entry}} лишь меняет приостановленную сумму; укажите запись, с которой приостановка началась
redating.release_before_hold: возобновление, {{date .Released}}, окажется раньше приостановки, {{date .Held}}
redating.reversed: платёж {{.Payment}} сторнирован
redating.before_payable: >-
  {{date .Date}} раньше первого дня, когда возможна выплата {{quote .Component}} за {{.Period}}, {{date .From}}

in_use.company: 'общество {{.Company}} нельзя удалить: у него есть журнал'
in_use.currency: период {{.Period}} с записями в {{.Currency}} перешёл бы на {{.New}}
in_use.lost: период {{.Period}}, по которому есть записи, нельзя было бы рассчитать
in_use.replaced: период {{.Period}}, по которому есть записи, был бы заменён на {{.Successors}}
in_use.moved_pay: >-
  период {{.Period}}, по которому есть записи, лишился бы видов выплат {{.Components}}, а выплаты за те же дни
  перешли бы в {{.Gainers}}
in_use.overlap: период {{.Period}} пересёкся бы с {{.Other}} в дни {{date .Days}}
in_use.gap_beside: вне периодов остались бы {{.Days}}, внутри или рядом с {{.Periods}}
in_use.gap: вне периодов остались бы {{.Days}}
in_use.all_days: все дни
in_use.days_up_to: дни по {{date .Date}}
in_use.days_from: дни с {{date .Date}}
in_use.days: дни {{date .Days}}
in_use.advice: >-
  введите изменение со дня, следующего за последним периодом с записями (policy upload --from или policy adopt), а дни
  между старыми и новыми периодами выделите в отдельный период
in_use.switch: 'периоды общества {{.Company}} не согласуются с его журналом: {{.Faults}}; {{.Advice}}'
in_use.upload: 'периоды этой версии не согласуются с журналом: {{.Faults}}; {{.Advice}}'
in_use.in_company: в обществе {{.Company}} {{.Faults}}
in_use.more_companies:
  one: то же ещё в {{.Count}} обществе
  few: то же ещё в {{.Count}} обществах
  many: то же ещё в {{.Count}} обществах
  other: то же ещё в {{.Count}} общества
in_use.claim: >-
  похоже на расход {{.Claim}}, уже возмещённый за {{.Period}}; с новым кодом и в другом периоде он был бы возмещён
  повторно; исправьте дату, сохранив код {{.Claim}}, а код смените потом; если это другой расход, добавьте его
  следующей загрузкой
waiving.lower_it: >-
  {{.Refusal}}; от выплаченного отказаться нельзя: уменьшите сумму или сначала сторнируйте платёж, которого не было
