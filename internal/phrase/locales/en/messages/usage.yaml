# Mistakes in a command line.

usage.about: '{{.Subject}}: {{.Cause}}'
usage.one_of: must be one of {{.Allowed}}

usage.amount_missing: '--approve {{.Approval}}: the amount is missing'
usage.not_a_service: '{{quote .Name}} is not one of {{.Services}}'
usage.empty_data: '--data cannot be empty'
usage.whatif_needs_company: '--set and --forecast need --company, because the dossier has several: {{.Companies}}'
usage.not_a_year: '{{quote .Text}} is not a year'
usage.server_has_no_company: the server has no company; load one with 'tantieme import'
usage.dossier_or_server: give either a dossier or --server
usage.token_form: '--token: give the key or token alone, on one line'
usage.token_in_plain_text: the token would go to {{.Address}} in plain text; add --tls or --tls-ca
usage.negative_depth: '--depth cannot be negative'
usage.whatif_with_revision: "--set and --forecast start from today's facts, and take no --revision"
usage.server_needs_company: '--server needs --company'
usage.revision_needs_server: '--revision needs --server: a dossier keeps no revisions'
usage.year: '--year must be a year such as 2023'
usage.key_command: give create or revoke
usage.server_has_own_tables: >-
  a server uses its own calendars and tax tables; store them with 'tantieme calendar import' and 'tantieme tax import'
usage.needs_person: '--period, --component, --amount and --heir need --person'
usage.unknown_policy: the policy {{quote .Name}} is neither a file nor one of {{.Shipped}}
usage.adopted_another: on {{.Date}}, {{.Company}} adopted {{.Policy}}
usage.version_needs_server: '--version needs --server'
usage.empty_flag: '--{{.Flag}} is empty'
usage.period_needs_company: '--period needs --company'
usage.set_form: '--set {{quote .Text}}: write NAME=VALUE, as in net_profit=250000000'
usage.missing_peers: payout needs --peer SERVICE=HOST:PORT for {{.Services}}
usage.stop_timeout: '--stop-timeout must be more than zero'
usage.tls_pair: '--tls-cert and --tls-key go together, and --tls-ca needs them'
usage.exposed: >-
  --listen {{.Address}} would expose directors' pay to the network; add --tls-cert, --tls-key and --access, or
  --insecure if something else guards it
usage.needs_mutual_tls: >-
  with --access, services that run apart know each other by mutual TLS; add --tls-cert, --tls-key and --tls-ca
usage.two_nats: give --nats or --nats-listen, not both
usage.nats_not_loopback: >-
  --nats-listen takes only a loopback HOST:PORT; for subscribers on other machines use an external NATS with --nats
usage.nats_not_external: the --nats-* replicas, credentials and certificates are for an external NATS; add --nats
usage.nats_pair: '--nats-cert and --nats-key go together'
usage.nats_replicas: '--nats-replicas must be from 1 to {{.Max}}'
usage.listen: '--listen: {{.Cause}}{{/* .Address */}}'
usage.address: 'the address of {{.Service}}: {{.Cause}}'
usage.set_unknown: '--set: {{.Policy}} has no figure or parameter {{quote .Name}}'
usage.no_access_file: give the access file with --access
usage.path_taken: '{{.Path}} already exists, and is left as it is'
usage.one_dossier: give one dossier, a workbook or a folder of CSV files; got {{.Count}} arguments
usage.peer_form: write SERVICE=HOST:PORT, where SERVICE is one of {{.Services}}
usage.not_both: give {{.First}} or {{.Second}}, not both
usage.empty_file: the file is empty
usage.workbook_on_terminal: a workbook cannot be shown on a terminal; give --output FILE.xlsx
usage.document_on_terminal: a Word document cannot be shown on a terminal; give --output FILE.docx
usage.dossier_has_no_company: names no company; add companies.csv with the columns id, name and policy
usage.unknown_company: the dossier has no company {{quote .Company}}; it has {{.Companies}}
usage.several_companies: 'is needed, because the dossier has several: {{.Companies}}'
usage.unknown_component: the statement has no component {{quote .Component}}; it has {{or .Components "none"}}
usage.unknown_person: no such line is for {{quote .Person}}; there are lines for {{or .People "none"}}
usage.unknown_tax_table: no tax table {{quote .ID}} comes with the product

usage.unknown_flag: 'unknown flag: --{{.Flag}}'
usage.unknown_shorthand: "unknown shorthand flag: '{{.Letter}}' in -{{.Letters}}"
usage.value_missing: 'flag needs an argument: --{{.Flag}}'
usage.invalid_value: 'invalid argument {{quote .Value}} for "--{{.Flag}}" flag: {{.Cause}}'
usage.flag_syntax: 'bad flag syntax: {{.Text}}'
usage.not_whole: must be a whole number
usage.too_large: the number is too large
usage.not_boolean: must be true or false
usage.not_duration: must be a duration such as 5s or 2m
usage.unknown_command: unknown command {{quote .Name}} for "{{.Parent}}"
usage.invalid_argument: invalid argument {{quote .Name}} for "{{.Command}}"; it takes {{.Allowed}}
usage.did_you_mean: Did you mean this?
usage.exact_arguments: accepts {{.Count}} arg(s), received {{.Given}}
usage.too_few_arguments: requires at least {{.Count}} arg(s), only received {{.Given}}
usage.too_many_arguments: accepts at most {{.Count}} arg(s), received {{.Given}}
usage.required_flags: required flag(s) {{.Flags}} not set
usage.exclusive_flags: the flags {{.Flags}} cannot be given together
usage.flags_together: the flags {{.Flags}} go together
usage.one_of_flags: give one of the flags {{.Flags}}
