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
