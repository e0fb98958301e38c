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
