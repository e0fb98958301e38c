# What the commands say as they run.

cli.error: 'error: {{.Text}}'
cli.warning: 'warning: {{.Text}}'
cli.note: 'note: {{.Text}}'
cli.see_help: See '{{.Command}} --help'.
cli.dry_run: a dry run; nothing was stored

settle.failed: '{{.Stored}}, but waiting for its statements failed: {{.Cause}}'
settle.dossier_stored: the dossier is stored
settle.merge_stored: the merge is stored
settle.change_stored: the change is stored
settle.version_stored: the version is stored
settle.not_recalculated: "statements on the server that cannot be recalculated: {{.Count}}; 'tantieme statement' gives the reason"
settle.waiting: "statements on the server whose amounts wait for an approver: {{.Count}}; 'tantieme register' gives the reason"

connection.no_tls: 'no TLS with {{.Address}}: {{.Detail}}'
connection.not_grpc: what answers at {{.Address}} is not plain gRPC; check the address, or add --tls or --tls-ca
connection.no_answer: no server answers at {{.Address}}; is 'tantieme serve' running?

cli.backed_up: backed up to {{.Folder}}
cli.restored: restored {{or .Services "none"}}
cli.wrote: 'wrote {{.Path}}: {{.Tables}}'
cli.unshipped_policy: >-
  the dossier needs the server's policy {{.Policy}}, version {{.Version}}, which this program does not ship
cli.left_out: left out {{.Cause}}
cli.merged: '{{.From}} is now {{.Into}}{{if .Companies}} in {{.Companies}}{{end}}'
cli.adopted: '{{.Company}} is under {{.Policy}} from {{.From}}'
cli.adoption_removed: '{{.Company}} is no longer under {{.Policy}} from {{.From}}'
cli.no_faults: '{{.File}}: no faults ({{.Policy}}, version {{.Version}})'
cli.no_change: No amount would change.
cli.tax_table_stored: stored the tax table {{.ID}}

policies.header: "ID\tVERSION\tFROM\tCURRENCY\tTITLE"
policies.from: '{{or .Date "always"}}'

calendar_year.summary: |-
  {{.ID}} {{.Year}} ({{.Source}}): {{.Count}} working days
  weekdays off: {{or .DaysOff "none"}}
  working weekends: {{or .Working "none"}}
calendar_year.day: '{{.Month}}-{{.Day}}'

cli.verified: >-
  {{.Company}}: ok; revisions replayed: {{.Revisions}}; ledger entries: {{.Entries}}{{if .Hash}}; last hash:
  {{.Hash}}{{end}}
cli.discrepancies: 'discrepancies found: {{.Count}}'

policy_test.ok: 'ok  '
policy_test.fail: FAIL
policy_test.unreached: 'Not reached by any example:'
policy_test.summary: >-
  {{.File}}: {{.Passed}} of {{.Examples}} examples pass; they reach {{.Reached}} of {{.Parts}} parts
policy_test.failed: the test of {{.Files}} failed
