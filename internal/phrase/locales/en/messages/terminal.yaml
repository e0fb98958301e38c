# Statements, explanations and listings, as the commands print them.

statement.recalculation_failed: 'warning: this revision is out of date, and recalculating it failed: {{.Reason}}'
statement.stale: 'warning: facts have changed since this revision; a recalculation is due'
statement.missing_fact: 'missing: {{.Fact}} [{{.Key}}]'
statement.total: Total, {{.Currency}}
statement.heading: 'Remuneration for {{.Period}}: {{.From}} to {{.To}}'
statement.revision: ', revision {{.Revision}}'
statement.no_lines: ': none'
statement.subtotal: Subtotal
statement.by_person: By person
statement.approved: ': approved on {{.Date}}'
statement.refused: ': refused on {{.Date}}'
statement.proposed: ': proposed'
statement.items: '{{.Count}} items'
statement.some_items: '{{.Count}} of them: {{.Reason}}'

differences.title: What changes
differences.before: before, {{.Currency}}
differences.after: after, {{.Currency}}
differences.difference: difference
differences.total: Total

tree.note: 'note: {{.Note}}'
tree.missing: 'missing: {{.Fact}}'
tree.see_below: '  see below'
tree.see: '  see [{{.Number}}]'
tree.more: '… and {{.Count}} more (--unfold shows them)'

listing.changed_statements: Statements that would change
listing.changed_lines: Their lines
listing.entries: '{{.Company}}: ledger entries'
listing.balances: '{{.Company}}: balances'
listing.income_tax: Income tax
listing.deferred_pay: Deferred pay
listing.revisions: '{{.Company}}: revisions of {{.Period}}'
listing.revision_facts: Facts that revision {{.Revision}} changed
listing.revision_lines: Lines that revision {{.Revision}} changed
listing.empty: None.
listing.total_ready: Total ready to pay
listing.register: '{{.Company}}: payment register of {{.Date}}'
listing.deadlines: '{{.Company}}: deadlines on {{.Date}}'

listing.waits_for_approver: waits for an approver
