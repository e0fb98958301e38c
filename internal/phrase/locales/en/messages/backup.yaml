# Why a backup cannot be taken or restored. Some follow the path of a file or a folder.

backup.taking: 'backing up {{.Service}}: {{.Cause}}'
backup.restoring: 'restoring {{.Service}}: {{.Cause}}'
backup.in_table: 'table {{.Table}}: {{.Cause}}'
backup.reading_version: 'reading the schema''s version: {{.Cause}}'
backup.folder_exists: 'exists already; a backup needs a new folder'
backup.no_database: 'there is no database {{.Path}}'
backup.no_tables: 'the database has none of its tables; name the services that it holds'
backup.not_empty: 'its database already holds data; restore into a new folder or database'
backup.other_release: 'its schema is {{.Stored}} and this release''s is {{.Known}}; use the release that serves it'
backup.no_sums: 'is not a backup: it has no {{.File}}'
backup.damaged: 'is damaged'
backup.changed: 'has changed since the backup was taken'
