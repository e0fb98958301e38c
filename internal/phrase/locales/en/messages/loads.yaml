# Loads: the imports that are under way or were interrupted.

load.company: company {{.Name}}
load.ticker: ticker {{.Name}}
load.index: the index of {{.Name}}
load.rate: rate {{.Name}}
load.unfinished: >-
  an import of {{.Subject}}, begun by {{.Actor}} at {{.Time}} UTC, has not finished, so nothing is posted, approved or
  paid from its facts; if it was interrupted, run the import again ('tantieme loads' lists it)
load.suspends: an import has not finished

load.unknown: there is no load {{quote .Load}}
load.repeated_subject: is listed twice
load.has_changed: facts have changed since the load {{.Load}} began
load.taken_over: >-
  the load {{.Load}} was taken over at {{.Time}} UTC by another import of the same tables, begun by {{.Actor}}; when that
  has finished, run this import again if its file is the right one
load.abandoned: the load {{.Load}} was abandoned by {{.Actor}} at {{.Time}} UTC; run the import again
load.finished: the load {{.Load}} was finished by {{.Actor}} at {{.Time}} UTC

load.older_server: >-
  --sync needs a newer server: this one would post awards from a sync that is only half done; nothing was stored
load.cannot_begin: 'nothing was stored, because the import could not begin: {{.Cause}}'
load.cannot_finish: >-
  the dossier is stored, but the import could not be finished: {{.Cause}}; run it again, or nothing will be posted or
  paid from its facts
load.stays_open: >-
  the import has not finished, and a part of the dossier may be stored; nothing is posted, approved or paid from its
  facts until you run it again
load.collided: >-
  this import was taken over or abandoned while it was writing, so the server may have a mix of two files; nothing is
  posted, approved or paid from their facts until you import the right one again
load.cannot_begin_again: >-
  this import was taken over or abandoned while it was writing, so the server may have a mix of two files, and its
  statements could not be paused: {{.Cause}}; import the right one again at once
load.still_open: >-
  the load {{.Load}}, begun by {{.Actor}} at {{.Time}} UTC, is still unfinished: it has tables or days that this import
  has not. Nothing is posted, approved or paid from its facts; if it was interrupted, run that import again
  ('tantieme loads' lists it)
load.sync_still_open: >-
  the sync {{.Load}}, begun by {{.Actor}} at {{.Time}} UTC, is still unfinished: only --sync with all its tables completes
  it. Nothing is posted, approved or paid from its facts; if it was interrupted, run it again ('tantieme loads' lists it)

load.help: List the imports that are under way or were interrupted
load.help_long: |-
  List the imports that are under way or were interrupted. Until one has finished, the statements that
  read its facts are not revised, and nothing is posted, approved or paid from them.
  To finish an interrupted import, run it again.
load.help_abandon: Give up an interrupted import that cannot be run again
load.help_abandon_long: |-
  Give up an interrupted import that cannot be run again. What it has stored stays, so the facts may be
  a mix of old and new, and awards and corrections are posted from them at once.
  Check them first with 'tantieme export'. If you still have the file, run the import again instead.
load.none_open: no import is unfinished
load.now_abandoned: the load {{.Load}} is abandoned; what it had stored stays
load.listing: Unfinished imports
load.column_id: Load
load.column_begun: Begun (UTC)
load.column_actor: By
load.column_command: Command
load.column_subject: Writes
load.column_tables: Tables
load.tables_and_days: '{{.Tables}}, {{.From}} to {{.To}}'
load.statements_paused: "statements on the server that wait for an unfinished import: {{.Count}}; 'tantieme loads' lists it"
load.justification_paused: 'This revision may be out of date: {{.Reason}}'
load.statement_paused: 'warning: this revision may be out of date: {{.Reason}}'
