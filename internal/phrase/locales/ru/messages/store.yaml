# A service's database.

store.opening: 'не удалось открыть базу данных сервиса {{.Service}}: {{.Cause}}'
store.newer_schema: её записала более новая версия программы (схема {{.Stored}}, а эта версия знает {{.Known}})
store.unavailable: база данных недоступна; повторите запрос, а если это запись, то с тем же request_id
store.id_reused: уже использован в другом запросе
store.request_id_reused: 'request_id: {{quote .ID}} уже использован в другом запросе'
