# Who is who, when a dossier has people or companies under other ids than the server.
identity.move: '{{.Name}} changes id in {{.Company}} from {{quote .From}} to {{quote .To}}, and the ledger follows'
identity.move_guessed: >-
  {{.OldName}} ({{quote .From}}) and {{.NewName}} ({{quote .To}}) have the same terms in {{.Company}}, so they are
  taken for one person, and the ledger follows
