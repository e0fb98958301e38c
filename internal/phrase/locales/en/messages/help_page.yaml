# The frame of a help page, and under placeholder.* the words that stand for what the user types.

help_page.usage: Usage
help_page.examples: Examples
help_page.commands: Available Commands
help_page.other_commands: Additional Commands
help_page.flags: Flags
help_page.global_flags: Global Flags
help_page.more: Use "{{.Command}} [command] --help" for more information about a command.
help_page.required: '{{.Usage}} (required)'
help_page.default: '{{.Usage}} (default {{.Value}})'

placeholder.command: command
placeholder.flags: flags
placeholder.string: string
placeholder.duration: duration
placeholder.AMOUNT: AMOUNT
placeholder.COMPONENT: COMPONENT
placeholder.DATE: DATE
placeholder.DAY: DAY
placeholder.DIR: DIR
placeholder.DOSSIER: DOSSIER
placeholder.ETAG: ETAG
placeholder.FILE: FILE
placeholder.FROM: FROM
placeholder.GRANT: GRANT
placeholder.HOST: HOST
placeholder.ID: ID
placeholder.INTO: INTO
placeholder.KEY: KEY
placeholder.LEVEL: LEVEL
placeholder.NAME: NAME
placeholder.PATH: PATH
placeholder.PERIOD: PERIOD
placeholder.POLICY: POLICY
placeholder.PORT: PORT
placeholder.SERVICE: SERVICE
placeholder.TEXT: TEXT
placeholder.TICKER: TICKER
placeholder.VALUE: VALUE
placeholder.VENUE: VENUE
placeholder.VERSION: VERSION
placeholder.YEAR: YEAR
