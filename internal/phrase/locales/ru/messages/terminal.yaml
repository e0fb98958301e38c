# Statements, explanations and listings, as the commands print them.

statement.recalculation_failed: 'внимание: редакция устарела, а пересчёт не удался: {{.Reason}}'
statement.stale: 'внимание: после этой редакции данные изменились; ожидается пересчёт'
statement.missing_fact: 'не хватает: {{.Fact}} [{{.Key}}]'
statement.total: Всего, {{.Currency}}
statement.heading: 'Вознаграждение за период {{.Period}}: с {{.From}} по {{.To}}'
statement.revision: ', редакция {{.Revision}}'
statement.no_lines: ': нет'
statement.subtotal: Итого
statement.by_person: По получателям
statement.approved: ': утверждено {{.Date}}'
statement.refused: ': отклонено {{.Date}}'
statement.proposed: ': предложение'
statement.items: 'позиций: {{.Count}}'
statement.some_items: 'из них {{.Count}}: {{.Reason}}'

differences.title: Что меняется
differences.before: было, {{.Currency}}
differences.after: стало, {{.Currency}}
differences.difference: разница
differences.total: Всего

tree.note: 'примечание: {{.Note}}'
tree.missing: 'не хватает: {{.Fact}}'
tree.see_below: '  см. ниже'
tree.see: '  см. [{{.Number}}]'
tree.more: '… и ещё {{.Count}} (их покажет --unfold)'

listing.changed_statements: Расчёты, которые изменятся
listing.changed_lines: Их строки
listing.entries: '{{.Company}}: записи журнала'
listing.balances: '{{.Company}}: начисления, выплаты и остатки'
listing.income_tax: Налог на доходы
listing.deferred_pay: Отложенные выплаты
listing.revisions: '{{.Company}}: редакции расчёта за {{.Period}}'
listing.revision_facts: Данные, изменившиеся в редакции {{.Revision}}
listing.revision_lines: Строки, изменившиеся в редакции {{.Revision}}
listing.empty: Нет.
listing.total_ready: Итого к выплате
listing.register: '{{.Company}}: реестр выплат на {{.Date}}'
listing.deadlines: '{{.Company}}: сроки на {{.Date}}'

listing.waits_for_approver: ждёт утверждения
