# What verify finds, and what a damaged ledger is refused with. A finding follows its subject.

audit.damaged: '{{.Company}}''s ledger is damaged at entry {{.Entry}}: {{.Cause}}; ''tantieme verify'' lists the faults'
audit.bad_revision: counts from 1, and needs a period
audit.no_revision: '{{.Company}}''s statement of {{.Period}} has no revision {{.Revision}}'

audit.subject_revision: '{{.Period}} revision {{.Revision}}'
audit.subject_entry: entry {{.Entry}}
audit.subject_ledger: ledger

audit.orphan_revisions: it has revisions that its statement's row does not know of
audit.entry_unreadable: 'it cannot be read: {{.Cause}}'
audit.entry_missing: it is missing; the ledger goes on at entry {{.Next}}
audit.wrong_hash: its hash does not follow from its content and the entry before it
audit.wrong_columns: its columns differ from its content
audit.cut_short: the ledger ends here, but its last event announced entry {{.Last}}
audit.hash_not_announced: its hash is not the one that its event announced
audit.no_award: nothing was awarded on its line, {{.Line}}
audit.unknown_kind: its kind, {{.Kind}}, is unknown
audit.not_held: it releases a line that is not held
audit.unknown_hold: it carries a hold that the ledger does not have, {{.Hold}}
audit.wrong_balance: >-
  it carries an outstanding balance of {{.Stated}} for {{.Person}}, but the entries add up to {{.Sum}}
audit.overpays: it pays {{.Amount}} more than was owed on the line {{.Line}}
audit.wrong_award: >-
  it brings the line {{.Line}} to {{.Awarded}}, but revision {{.Revision}} of {{.Period}} has {{.Stated}}
audit.no_amount: no amount yet
audit.unbalanced: >-
  the line {{.Line}} of {{.Period}} does not balance: awarded {{.Awarded}}, paid {{.Paid}}, withheld {{.Withheld}},
  waived {{.Waived}}, held {{.Held}}
audit.award_without_line: >-
  {{.Amount}} is awarded on the line {{.Line}}, which revision {{.Revision}} does not have; approve the latest
  revision to take it back
audit.paid_twice: it pays for {{.Days}}, as {{.Other}} does; approve its latest revision to take the double back
audit.deducts_too_little: >-
  {{.Person}} is awarded {{.Amount}} under both {{.Deducted}} and {{.Period}}, which deducted too little; approve the
  latest revision of {{.ToApprove}} to take the double back

replay.misplaced: it holds revision {{.Revision}} of {{.Company}}'s statement of {{.Period}}
replay.unreadable: 'it cannot be read: {{.Cause}}'
replay.explanation_unreadable: 'its explanation cannot be read: {{.Cause}}'
replay.fails: 'it cannot be calculated again: {{.Cause}}'
replay.facts_unreadable: 'its facts cannot be read: {{.Cause}}'
replay.policy_unusable: 'its policy cannot be used: {{.Cause}}'
replay.policy_edited: the stored source of {{.Policy}} {{.Version}} has been changed
replay.differs: '{{.Value}} is stored as {{.Stored}}, but its policy and facts give {{.Replayed}}'
replay.nothing: nothing
replay.pending: pending
replay.decision: '{{.Decision}} of {{.Date}}'
replay.total: the total
replay.currency: the currency
replay.state: the state
replay.period: the period
replay.component_total: the total of {{.Name}}
replay.resolution: the resolution on {{.Name}}
replay.line: the line {{.Name}}
replay.payee: the payee of the line {{.Name}}
replay.explained: the explained amount of the line {{.Name}}
