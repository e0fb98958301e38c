# What the commands say as they run.

cli.error: 'ошибка: {{.Text}}'
cli.warning: 'внимание: {{.Text}}'
cli.note: 'примечание: {{.Text}}'
cli.see_help: 'Справка: {{.Command}} --help'
cli.dry_run: это пробный запуск; ничего не сохранено

settle.failed: '{{.Stored}}, но дождаться пересчёта не удалось: {{.Cause}}'
settle.dossier_stored: досье сохранено
settle.merge_stored: записи объединены
settle.change_stored: изменение сохранено
settle.version_stored: версия сохранена
settle.not_recalculated: 'на сервере есть расчёты, которые не удаётся пересчитать: {{.Count}}; причину покажет «tantieme statement»'
settle.waiting: 'на сервере есть расчёты, суммы которых ждут утверждения: {{.Count}}; причину покажет «tantieme register»'

connection.no_tls: не удалось установить соединение TLS с {{.Address}}; проверьте адрес, --tls и --tls-ca ({{.Detail}})
connection.not_grpc: >-
  по адресу {{.Address}} отвечает не сервер gRPC без шифрования; проверьте адрес либо добавьте --tls или --tls-ca
connection.no_answer: сервер по адресу {{.Address}} не отвечает; запущен ли «tantieme serve»?

cli.backed_up: резервная копия сохранена в {{.Folder}}
cli.restored: 'восстановлены данные сервисов: {{or .Services "нет"}}'
# Released scripts read this line after 'init --lang ru', so it stays as it is.
cli.wrote: 'wrote {{.Path}}: {{.Tables}}'
cli.unshipped_policy: >-
  для расчёта по досье нужно положение {{.Policy}} версии {{.Version}} с сервера: в поставку оно не входит
cli.left_out: пропущено общество {{.Cause}}
cli.merged: 'код {{.From}} заменён на {{.Into}}{{if .Companies}}; общества: {{.Companies}}{{end}}'
cli.adopted: '{{.Company}}: с {{date .From}} действует положение {{.Policy}}'
cli.adoption_removed: '{{.Company}}: переход на положение {{.Policy}} с {{date .From}} отменён'
cli.no_faults: '{{.File}}: ошибок нет ({{.Policy}}, версия {{.Version}})'
cli.no_change: Ни одна сумма не изменится.
cli.tax_table_stored: налоговая шкала {{.ID}} сохранена

policies.header: "КОД\tВЕРСИЯ\tДЕЙСТВУЕТ С\tВАЛЮТА\tНАЗВАНИЕ"
policies.from: '{{or (date .Date) "всегда"}}'

calendar_year.summary: |-
  {{.ID}} {{.Year}} ({{.Source}}), рабочих дней: {{.Count}}
  нерабочие будни: {{or .DaysOff "нет"}}
  рабочие выходные: {{or .Working "нет"}}
calendar_year.day: '{{.Day}}.{{.Month}}'

cli.verified: >-
  {{.Company}}: расхождений нет; проверено редакций: {{.Revisions}}; записей журнала: {{.Entries}}{{if .Hash}};
  последний хеш: {{.Hash}}{{end}}
cli.discrepancies: 'найдено расхождений: {{.Count}}'

policy_test.ok: 'верно '
policy_test.fail: ОШИБКА
policy_test.unreached: 'Не охвачено ни одним примером:'
policy_test.summary: >-
  {{.File}}: пройдено примеров: {{.Passed}} из {{.Examples}}; охвачено частей положения: {{.Reached}} из {{.Parts}}
policy_test.failed: 'проверка на примерах не пройдена: {{.Files}}'
