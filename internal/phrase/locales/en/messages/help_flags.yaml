# The help of the flags.

flag.lang: language of the output and the help; TANTIEME_LANG or the locale when left out

flag.help: help for {{.Command}}
flag.version: version for tantieme
flag.no_descriptions: disable completion descriptions
flag.company: '`ID` of the company'
flag.company_or_all: '`ID` of the company; all when left out'
flag.period: a `PERIOD` of the company's policy, such as 2023 or 2018/19
flag.person: '`ID` of the person'
flag.only_person: only the person with this `ID`
flag.only_period: only this `PERIOD`
flag.only_component: only the component with this `NAME`
flag.allow_future: go on although a date is more than 90 days ahead
flag.format: form of the output
flag.statement_format: form of the statement; html, docx and xlsx give its justification
flag.output: write to `FILE`, whose extension gives the format unless --format does
flag.policy: >-
  a policy `FILE`, or a shipped policy's id, in place of the dossier's; repeat it to give each of several that the
  dossier names
flag.set: try `NAME=VALUE` for a figure, a parameter or the policy, and show the difference; may be repeated
flag.forecast: 'budget ahead: take draft and planned figures, and assume full attendance'

flag.decimal: decimal mark of a file that does not show what 1,234 means
flag.dates: order of dates in a file that does not show what 03/04/2023 means
flag.encoding: code page of files that are neither Unicode nor Windows-1251
flag.ticker: '`TICKER` of market data that names none'
flag.venue: '`VENUE` of market data that names none, such as micex'
flag.index: a vendor's file that does not tell holds the venue's index, not a share

flag.server: '`HOST:PORT` of the server'
flag.peer: address of a service that is not at --server
flag.wait: how long to wait for the server to come up
flag.tls: connect over TLS, trusting the system's authorities
flag.tls_ca: connect over TLS, trusting the authorities in `FILE`
flag.token: API `KEY` or OIDC token
flag.secret_file: '`FILE` that holds the value of --{{.Flag}}'
flag.actor: '`NAME` to record as the author; your login by default'
flag.request_id: any unique `ID`; running the command again with it has no second effect
flag.access: the access `FILE`
flag.data: "`DIR` for the SQLite databases and the embedded NATS server's stream"
flag.postgres: '`URL` of a PostgreSQL database, in place of SQLite'

flag.calc.company: '`ID` of the company; all in the dossier when left out'
flag.explain.company: '`ID` of the company; needed with --server, or when the dossier has several'
flag.explain.revision: with --server, explain revision `N`, not the latest
flag.explain.person: only the lines of the person with this `ID`
flag.explain.component: only the lines of the component with this `NAME`
flag.explain.depth: show `N` levels below each line; 0 goes down to the facts
flag.explain.unfold: show long lists in full, and work out the conditions that did not apply
flag.explain.format: form of the explanation
flag.init.policy: a shipped policy's `ID`, or a policy file
flag.init.year: the `YEAR` whose figures get rows
flag.statement.revision: print revision `N`, not the latest
flag.revisions.revision: show the changes of revision `N`, not of the latest
flag.merge.company: only in the company with this `ID`; the others keep the old id
flag.merge.name: the `NAME` of the person under a new id

flag.policy.strict: also fail if some part of the policy is not reached
flag.policy.version: with --server, the `VERSION` that a statement names
flag.upload.from: the `DATE` from which it is in force; always when left out
flag.upload.dry_run: list the companies, periods and amounts that would change, and store nothing
flag.adopt.from: the first day under it
flag.adopt.undo: remove that move

flag.approve.revision: the revision `N` that the meeting saw
flag.approve.on: the day of the meeting
flag.approve.approve: approve a `COMPONENT[=AMOUNT]`, up to that amount; may be repeated
flag.approve.refuse: refuse a `COMPONENT`; may be repeated
flag.approve.refuse_all: refuse the components that are not named
flag.approve.only: leave the components that are not named undecided
flag.approve.due: the day of payment, if the meeting set one
flag.approve.accept_changes: go on despite the refusal UNSEEN_CHANGES
flag.approve.policy_only: accept the revision's policy for the period, and decide no component
flag.approve.dry_run: print the entries, but store nothing

flag.payment_day: the day of payment
flag.calendar: with a dossier, an XML `FILE` with a year of working days; may be repeated
flag.tax_table: with a dossier, a `FILE` with a tax table; may be repeated
flag.register.ready: only the rows that can be paid on that day
flag.deadlines.on: the day to judge by
flag.deadlines.overdue: only what is overdue
flag.calendar.id: '`NAME` of the calendar'
flag.balances.detailed: a row for each period and component
flag.verify.period: replay only this `PERIOD`
flag.verify.revision: replay only revision `N`

flag.pay.amount: the `AMOUNT` before tax and VAT, in the currency in which the pay is fixed; all that is ready when left out
flag.pay.heir: '`NAME` of the heir who is paid'
flag.pay.etag: refuse if the register no longer has this `ETAG`
flag.pay.reference: '`TEXT` that names the payment order'
flag.waive.on: the day of the refusal
flag.waive.amount: the `AMOUNT` waived; when left out, all of the period's pay, later awards too
flag.waive.period: the `PERIOD` whose pay is waived
flag.recover.on: the day it came back
flag.recover.amount: the overpayment's `AMOUNT` before tax and VAT, in the currency in which the pay is fixed; all when left out
flag.recover.reference: '`TEXT` that names the bank document'
flag.reverse.on: the day of the reversal
flag.reverse.payment: the number `N` in the entries' Payment column
flag.redate.on: the right day
flag.redate.entry: the number `N` in the entries' first column
flag.hold.reference: '`TEXT` that names the court case'
flag.release.reference: "`TEXT` that names the court's ruling"
flag.notice.on: the day it was sent
flag.consent.on: the day it was received
flag.decision_day: the day of the decision
flag.reason: '`TEXT` that names the reason'
flag.letter: '`TEXT` that names the letter'

flag.key.grant: '`GRANT` of the key: ROLE@COMPANY, ROLE@* or market'
flag.key.expires: the last `DAY` on which the key works, as YYYY-MM-DD

flag.serve.listen: '`HOST:PORT` for gRPC'
flag.serve.insecure: allow --listen beyond loopback without TLS and authentication
flag.serve.peer: address of a service that runs elsewhere, once for each replica; payout needs the other three
flag.serve.access: '`FILE` that says who may call, and their roles'
flag.serve.tls_cert: '`FILE` with the certificate to show to callers and peers'
flag.serve.tls_key: '`FILE` with the key of --tls-cert'
flag.serve.tls_ca: "`FILE` with the authorities that sign the services' certificates, for mutual TLS"
flag.serve.nats: '`URL,...` of an external NATS with JetStream, in place of the embedded one'
flag.serve.nats_replicas: keep the stream on `N` servers of the cluster, when it is made
flag.serve.nats_creds: "`FILE` with a NATS user's JWT and seed"
flag.serve.nats_ca: "`FILE` with the authorities that sign the NATS servers' certificates"
flag.serve.nats_cert: '`FILE` with the certificate to show to NATS'
flag.serve.nats_key: '`FILE` with the key of --nats-cert'
flag.serve.nats_listen: >-
  loopback `HOST:PORT` for the embedded NATS server (default {{.Default}}, or a free port if that is taken)
flag.serve.ops_listen: '`HOST:PORT` for /healthz, /readyz and /metrics, over plain HTTP'
flag.serve.otlp: '`URL` of an OpenTelemetry collector that takes traces over gRPC'
flag.serve.log_format: form of the log
flag.serve.log_level: 'least `LEVEL` to log: debug, info, warn or error'
flag.serve.stop_timeout: the longest that a stop may take; calls in progress get half of it
