# Loading a dossier into a server: its faults, its warnings, its report and its help.

import.differs: 'differs from {{.Place}}, which has the same {{.Key}}'
import.repeats: 'repeats row {{.Row}}, and counts once'
import.sum_incomes: 'for two payments of income on one day, give their sum in one row'
import.namesakes: 'is also in row {{.Row}}; give the table a column of ids to tell the two apart'
import.computed_source: '{{quote .Source}} is kept for averages that the server computes'
import.more_faults: >-
  the {{.Service}} service may have found more faults than it can list; correct these and try again
import.cannot_remove: 'the stored row {{quote .Row}} is no longer here, but cannot be removed: {{.Cause}}'
import.listing: 'listing the {{.Table}}: {{.Cause}}'
import.reading: 'reading {{.Record}}: {{.Cause}}'
import.reading_policy: 'reading the policy {{.Policy}}: {{.Cause}}'
import.reading_spool: 'reading back a temporary file: {{.Cause}}'
import.writing: 'writing to the {{.Service}} service: {{.Cause}}'
import.publishing: 'publishing {{.Record}}: {{.Cause}}'
import.publishing_figures: 'publishing the {{.Year}} figures of {{.Company}}: {{.Cause}}'

import.leftovers:
  one: 'the server has a row of {{.Company}} that is no longer here: {{.Rows}}'
  other: 'the server has {{.Count}} rows of {{.Company}} that are no longer here: {{.Rows}}'
import.use_sync: >-
  those rows still count, because import removes nothing by itself; to make the server equal to the dossier, import
  it with --sync (add --dry-run to see the effect first)
import.use_sync_on_part: >-
  those rows still count, which is right if they are kept in another file; if this one has the whole of its tables,
  import it with --sync to remove them (add --dry-run to see the effect first)
import.lacking_table: >-
  the dossier has no table {{.Table}}, so the stored rows of {{.Company}} in it still count ({{.Count}}): {{.Rows}}.
  To remove them, add the table with no rows and import with --sync
import.shared_leftovers: >-
  the server has rows that are not here, and they count ({{.Count}}): {{.Rows}}. Market data is shared by all
  companies, so --sync leaves it; if a row is a mistake, an operator can delete it over gRPC
import.kept_column: >-
  has no column {{.Column}}, so the stored values in it still count; to clear them, add the column and leave it
  empty
import.kept_turnover: >-
  changes the close or the volume of days whose stored turnover or weighted price it does not give; those are kept,
  and may no longer fit

import.removes_most: '{{.Count}} of the {{.Stored}} rows of {{.Company}} in {{.Table}} would be removed'
import.removes_adoption: >-
  a move of {{.Company}} to another policy would be removed, so an earlier policy would govern that time
import.removes_decision: >-
  {{.Company}}, {{.Period}}: money has been paid, and this row of {{.Table}} would be removed: {{.Row}}
import.confirm: 'Go on? [y/N]'
import.unconfirmed: >-
  nothing is stored, because this needs a confirmation; if it is what you mean, import again with --yes
import.declined: 'nothing is stored'
import.will_ask: 'the sync will need a confirmation, or --yes'

import.checking: 'checking'
import.storing: 'storing'
import.progress: '{{.Stage}}: {{.Done}} records'
import.progress_of: '{{.Stage}}: {{.Done}} of {{.Total}} records, {{.Percent}}%'

import.table: 'table'
import.added: 'added'
import.changed: 'changed'
import.removed: 'removed'
import.unchanged: 'unchanged'
import.add: 'add'
import.change: 'change'
import.remove: 'remove'
import.empty: '(empty)'
import.date: '{{.Date}}'
import.number: '{{.Number}}'
import.unlisted: 'and {{.Count}} more, past the first {{.Most}} of a table'
import.published: 'financials of {{.Company}} for {{.Year}} are at revision {{.Revision}}'
import.would_publish: 'financials of {{.Company}} for {{.Year}} would be published'
import.dry_run: 'dry run: nothing is stored'

import.help: 'Load a dossier into a server and publish its figures'
import.help_long: |-
  Load a dossier, whole or in part, into a server and publish its figures. It returns once the
  stored statements reflect it. A wrong dossier stores nothing, and a second load changes nothing.
  DOSSIER is a workbook, a folder, one table's file, or an exchange's or a vendor's export.

  By itself it removes nothing. With --sync it also removes the rows of the dossier's companies
  that its tables no longer have, so that the server gives the same statements as the dossier.
import.flag_company: '`ID` of the company that owns rows which name none; --sync then removes only its rows'
import.flag_actor: '`NAME` to record as the author of the changes'
import.flag_sync: 'also remove the stored rows that the dossier''s tables no longer have'
import.flag_yes: 'confirm a sync that removes most of a table, or something that paid money rests on'
import.flag_dry_run: 'list the changes and their effect on the stored statements, and store nothing'
import.flag_own_people: 'its people are not those whom the server has under the same ids; they become COMPANY:ID'
import.flag_renamed: 'the person with this `ID`, whom other companies share, has a new name; may be repeated'
