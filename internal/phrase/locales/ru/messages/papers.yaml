# Who signs the justification, and how its draft resolution words a component.

type.action_of_a_signer: 'действие подписанта'
signature.too_many: 'подписей в положении может быть не больше {{.Most}}'
signature.status_or_role: 'подписанта определяет либо статус, либо роль в органе, но не то и другое сразу'
signature.role_and_body: 'role и body задаются вместе, например «role: chair, body: board»'
signature.not_a_body: 'в body нужен орган или список органов, например board или audit_commissions, а здесь {{.Type}}'

motion.needs_language: >-
  формулировка ставится после глагола на языке читателя, поэтому укажите её язык: {en: ..., ru: ...}
motion.has_verb: 'уберите {{quote .Verb}}: глагол перед формулировкой проект решения подставляет сам'

# These verbs come before a policy's wording.
motion.pay: выплатить
motion.grant: предоставить
motion.not_pay: не выплачивать
motion.not_grant: не предоставлять

motion.pay_worded: 'Выплатить {{.Wording}} в общей сумме {{.Amount}} до удержания налогов, в том числе:'
motion.grant_worded: 'Предоставить {{.Wording}} в общем количестве {{.Amount}}, в том числе:'
motion.resolved: 'Общее собрание {{.Date}} приняло решение {{.Verb}} {{.Wording}}.'
motion.not_ready: 'Предложение {{.Verb}} {{.Wording}} пока не может быть поставлено на голосование.'
motion.needs_no_resolution: 'Согласно положению, без решения собрания, надлежит {{.Verb}} {{.Wording}}.'

signature.prepares: Подготовлено
signature.agrees: Согласовано
signature.approves: Утверждено
signature.scope: 'в части: {{.Components}}'

terms.other_payee: 'Из них {{.Amount}} перечисляется получателю: {{.Payee}}.'
terms.other_payees: 'Из них {{.Amount}} перечисляется другим получателям.'
terms.vat: 'Сверх этой суммы уплачивается НДС: {{.Amount}}.'
terms.pending: Суммы, причитающиеся другим получателям, и НДС пока не определены.
terms.vesting: Переход прав
terms.forfeiture: Утрата прав
terms.on_day: '{{.Date}} — {{.Amount}}'
terms.on_unknown_day: 'при наступлении условия, предусмотренного положением, — {{.Amount}}'

subject.term_from: 'срок с {{.Date}}'
