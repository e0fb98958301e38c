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
motion.not_pay: not to pay
motion.not_grant: not to grant

motion.pay_worded: 'To pay {{.Wording}} in the total amount of {{.Amount}} before tax, as follows:'
motion.grant_worded: 'To grant {{.Wording}}, {{.Amount}} in all, as follows:'
motion.resolved: 'On {{.Date}} the general meeting resolved {{.Verb}} {{.Wording}}.'
motion.not_ready: 'The proposal {{.Verb}} {{.Wording}} cannot be put to the vote yet.'
motion.needs_no_resolution: 'Under the regulation, with no resolution, the company is {{.Verb}} {{.Wording}}.'

signature.prepares: Prepared by
signature.agrees: Agreed by
signature.approves: Approved by
signature.scope: 'as to {{.Components}}'

terms.other_payee: 'Of this, {{.Amount}} goes to {{.Payee}}.'
terms.other_payees: 'Of this, {{.Amount}} goes to other payees.'
terms.vat: 'VAT of {{.Amount}} is paid on top.'
terms.pending: What goes to other payees, or is added as VAT, is not known yet.
terms.vesting: Vesting
terms.forfeiture: Forfeiture
terms.on_day: '{{.Amount}} on {{.Date}}'
terms.on_unknown_day: '{{.Amount}} when the condition in the regulation is met'

subject.term_from: 'term from {{.Date}}'
