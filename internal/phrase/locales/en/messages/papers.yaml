# Who signs the justification, and how its draft resolution words a component.

type.action_of_a_signer: 'action of a signer'
signature.too_many: 'a policy has at most {{.Most}} signatures'
signature.status_or_role: 'a signer is found by a status, or by a role on a body, but not by both'
signature.role_and_body: 'role and body go together, as in "role: chair, body: board"'
signature.not_a_body: 'body needs a body or a list of bodies, such as board or audit_commissions, but this is {{.Type}}'

motion.needs_language: >-
  wording follows a verb of the reader's language, so say which language it is in: {en: ..., ru: ...}
motion.has_verb: 'leave out {{quote .Verb}}: the draft resolution puts its own verb before the wording'

# These verbs come before a policy's wording.
motion.pay: to pay
motion.grant: to grant
