# A service's database.

store.opening: 'opening the {{.Service}} database: {{.Cause}}'
store.newer_schema: a newer release wrote it (schema {{.Stored}}, this release knows {{.Known}})
store.unavailable: the database is unavailable; try again, a write with the same request_id
store.id_reused: was already used for a different request
store.request_id_reused: 'request_id: {{quote .ID}} was already used for a different request'
