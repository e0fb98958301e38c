# The help of the commands.

help.tantieme: Work out what a company owes its directors under its own regulation
help.tantieme.long: |-
  Tantieme works out what a company owes its directors under its own regulation,
  and explains every amount clause by clause.

  Exit status: 0 done; 1 failure; 2 the call or the dossier is wrong; 3 some amounts are pending.
help.section.files: From files
help.section.server: With a server
help.section.money: From statement to money
help.section.operations: Running a server

help.calc: Print a period's statement from a dossier, storing nothing
help.explain: Show how each amount follows from the regulation and the facts
help.init: Write a workbook to fill in, with just what a policy needs
help.init.long: |-
  Write a workbook with just the sheets, columns and figures that a policy needs, with drop-down
  lists and hints. PATH is dossier.xlsx when left out; one with no extension becomes a folder of CSV
  files. Nothing is ever overwritten.

help.policy: Check, test, show and upload regulations written as files
help.policy.long: |-
  Check, test, show and upload regulations written as files.

  POLICY is a YAML file, or one of {{.Shipped}}.
help.policy.check: Report every fault in policy files, with line and column
help.policy.test: Run the examples in policy files, and list what none of them reaches
help.policy.test.long: >-
  Run the examples in policy files, and list what none of them reaches. The exit status is 1 if one fails.
help.policy.list: List the shipped policies, or a server's with all their versions
help.policy.show: Print a policy's file, to read or to start your own from
help.policy.upload: Store a version of a policy on a server
help.policy.upload.long: |-
  Store a version of a policy on a server. A period is calculated by the version in force on its
  last day, and stored statements are recalculated. A version whose periods do not fit those in a
  company's ledger is refused.
help.policy.adopt: Move a company to another regulation from a day
help.policy.adopt.long: |-
  Move a company to another regulation from a day. Periods that end before it stay under the old
  one. POLICY is the id of a shipped or an uploaded policy.
help.policy.schema: Print the JSON Schema of a policy file, for editors

help.export: Write a server's company back to a dossier
help.export.long: |-
  Write a server's company to a dossier that gives the same statements: with its parents, the
  companies that they manage, and the market data that they read. A PATH that ends in .xlsx becomes a
  workbook, and one with no extension a folder of CSV files. Nothing is ever overwritten.
help.statement: Print a statement that a server has stored
help.statement.long: |-
  Print the latest stored revision of a statement. It is calculated only if it has no revision yet.
  With --set or --forecast the server evaluates a trial instead, and stores nothing.
help.revisions: List a statement's revisions, and show what the latest changed and why
help.person: Change a person's id, or join two records
help.person.merge: Change a person's id, or join two records of one person
help.person.merge.long: |-
  Give the person FROM the id INTO. If somebody has that id, the two records become one. Terms,
  statuses, attendance, claims, grants, elections, waivers, ledger entries and the tax year all go along.
  Change the id in your files too: the old one is refused from then on.

help.approve: Record a general meeting's resolution on a revision, and post its awards
help.approve.long: |-
  Record a general meeting's resolution on the latest revision of a statement. It posts the awards to
  the ledger, or after an earlier approval only their difference. Components that are not named are
  approved as the revision shows them.
help.register: 'Print what would be paid on a day: gross, waived, tax, net and due day'
help.register.long: |-
  Print every amount that is approved by a day, or needs no resolution, and is neither paid nor held.
  A row whose status is not "ready" still awaits a notice, consent or heirs, and 'tantieme pay' skips it.
help.pay: Record a day's register as paid, or one transfer
help.pay.long: Record every ready row of a day's register as paid, with its tax; or with --person, one transfer.
help.ledger: Read a company's ledger, and record waivers, holds, consents and reversals
help.ledger.entries: List the entries, oldest first
help.ledger.balances: Show what each person was awarded and what became of it, the tax, and deferred pay
help.ledger.waive: Record a person's refusal of pay that is owed
help.ledger.recover: Record the return of an overpayment
help.ledger.reverse: Undo a payment or a recovery, with its tax
help.ledger.redate: Correct the date of an approval, payment, waiver, hold, notice or the like
help.ledger.hold: Suspend what is owed to a person, where the policy allows it
help.ledger.release: End a hold
help.ledger.notice: Record the notice of amounts that need consent
help.ledger.consent: Record a person's written consent to be paid after a waiver
help.deadlines: List the payments, notices and proposals that are due or overdue
help.calendar: Show or replace a server's working days
help.calendar.show: Print a year's days off and working weekends
help.calendar.reset: Remove a stored year, so that the shipped one counts again
help.calendar.import: Store a year from an XML file in the xmlcalendar format
help.tax: Show or replace the rates of income tax
help.tax.show: 'Print a tax table as a file: the shipped one, or with --server the one in use'
help.tax.import: Store a tax table, in place of any with its id
help.tax.reset: Remove a stored tax table, so that the shipped one counts again
help.verify: Replay stored revisions, and check each ledger's hash chain and balances
help.verify.long: |-
  Calculate stored revisions again from their recorded policy and facts alone, check the ledger's
  hash chain and balances, and name what differs. The exit status is 1 if anything does.

help.serve: Run the services over gRPC and NATS
help.serve.long: |-
  Run the named services, or all four, until interrupted.

  Every flag may be given as a variable instead: --nats-replicas is TANTIEME_NATS_REPLICAS.
help.key: Make and revoke API keys
help.key.create: Make an API key, print it once, and store its hash
help.key.revoke: Remove an API key; servers that read the file refuse it from their next call
help.backup: Copy the databases into a new folder, while the servers run
help.restore: Fill empty databases from a backup
help.restore.long: Fill empty SQLite or PostgreSQL databases from a backup of either. Start the servers afterwards.
help.version: Print the version

help.help: Help about any command
help.completion: Print a shell's completion script
help.completion.shell: Print the completion script for {{.Shell}}
help.completion.shell.long: |-
  Print the script that lets {{.Shell}} complete commands and flags. The example loads it into the
  current session; put that line in the shell's start-up file to have it in every session.
