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
