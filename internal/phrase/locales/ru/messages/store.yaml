# A service's database.

store.opening: 'не удалось открыть базу данных службы {{.Service}}: {{.Cause}}'
store.newer_schema: её записал более новый выпуск программы (схема {{.Stored}}, а этот выпуск знает {{.Known}})
store.unavailable: база данных недоступна; повторите запрос, а если это запись, то с тем же request_id
store.id_reused: уже использован в другом запросе
store.request_id_reused: 'request_id: {{quote .ID}} уже использован в другом запросе'
