# Who is who, when a dossier has people or companies under other ids than the server.
identity.move: '{{.Name}} changes id in {{.Company}} from {{quote .From}} to {{quote .To}}, and the ledger follows'
identity.move_guessed: >-
  {{.OldName}} ({{quote .From}}) and {{.NewName}} ({{quote .To}}) are taken for one person by their terms in
  {{.Company}}, and the ledger follows; if they are two, keep both in the table of people
identity.move_aside: >-
  the id {{quote .From}} passes to {{.Successor}} in {{.Company}}; {{.Name}} is taken for another person, and keeps
  the ledger under the id {{quote .To}}

identity.id_has_ledger: >-
  the ledger has the pay of {{.OldName}} under the id {{quote .ID}}, and it would count as that of {{.NewName}}; import
  with --sync, which keeps each person's pay with them, or leave the ids as they were; if it is the same person,
  renamed, import with {{.Flag}}
identity.paid_twice: >-
  {{.NewName}} ({{quote .To}}) seems to be {{.OldName}}, whom the ledger has as {{quote .From}}, and would be paid
  twice; import with --sync, which moves the ledger to the new id; if they are two people, keep both in this table
identity.new_name: >-
  what the ledger has for {{.OldName}} ({{quote .ID}}) now counts for {{.NewName}}; if that is another person, put the
  name back and add them under an id of their own
identity.renamed_or_replaced: >-
  {{.OldName}} has been paid under the id {{quote .ID}}, which now has the same terms and the name {{.NewName}}; if it
  is the same person, renamed, import with {{.Flag}}; if not, put the name back in this row and add the other person
  under an id of their own
identity.ambiguous: >-
  {{.Name}} ({{quote .ID}}) has been paid and is no longer here, and may be one of the new people ({{.Candidates}}); if
  so, change one person's name or id at a time, and sync after each; if not, keep {{.Name}} in this table, with no
  terms, for this sync
identity.taken_for_new: >-
  {{.NewName}} ({{quote .To}}) is taken for a new person, although {{.OldName}} ({{quote .From}}), who was paid for some
  of the same days, is no longer here; if they are one person, join them with 'tantieme person merge' before paying
identity.taken_elsewhere: >-
  {{.Name}} cannot take the id {{quote .ID}}, because another company has somebody else under it; give them another id,
  or import with --own-people
identity.company_namesake: >-
  {{quote .To}} is new to the server, which has {{.Name}} as {{quote .From}}; if it is the same company, put that id
  back, or its directors will be paid under both
identity.company_has_ledger: >-
  {{quote .To}} is new to the server, which has a ledger for {{.Name}} as {{quote .From}}, so its directors would be paid
  twice; a company's id cannot change, so put that one back; if it is another company, give it another name

identity.may_not_move: >-
  nothing is stored, because a person's id would change from {{quote .From}} to {{quote .To}}: {{.Cause}}; have somebody
  with that role run this sync, or leave the ids as they were
identity.not_moved: >-
  the dossier is stored, and each person has their own pay, but not all have their new ids yet: {{.Cause}}; import with
  --sync again to finish
identity.not_free: the ledger of {{.Company}} has not yet left the id {{quote .ID}}
identity.own_people_of_one: --own-people needs a dossier of one company; name it with --company
identity.reading_people: 'reading the people of {{.Company}}: {{.Cause}}'
identity.reading_ledger: 'reading the ledger of {{.Company}}: {{.Cause}}'
