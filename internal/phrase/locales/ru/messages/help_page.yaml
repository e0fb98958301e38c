# The frame of a help page, and under placeholder.* the words that stand for what the user types.

help_page.usage: Вызов
help_page.examples: Примеры
help_page.commands: Команды
help_page.other_commands: Прочие команды
help_page.flags: Флаги
help_page.global_flags: Общие флаги
help_page.more: 'Подробнее о команде: {{.Command}} [команда] --help'
help_page.required: '{{.Usage}} (обязательно)'
help_page.default: '{{.Usage}} (по умолчанию {{.Value}})'

placeholder.command: команда
placeholder.flags: флаги
placeholder.string: ТЕКСТ
placeholder.duration: ВРЕМЯ
placeholder.AMOUNT: СУММА
placeholder.COMPONENT: ВИД
placeholder.DATE: ДАТА
placeholder.DAY: ДЕНЬ
placeholder.DIR: ПАПКА
placeholder.DOSSIER: ДОСЬЕ
placeholder.ETAG: МЕТКА
placeholder.FILE: ФАЙЛ
placeholder.FROM: СТАРЫЙ
placeholder.GRANT: ПРАВО
placeholder.HOST: УЗЕЛ
placeholder.ID: КОД
placeholder.INTO: НОВЫЙ
placeholder.KEY: КЛЮЧ
placeholder.LEVEL: УРОВЕНЬ
placeholder.NAME: ИМЯ
placeholder.PATH: ПУТЬ
placeholder.PERIOD: ПЕРИОД
placeholder.POLICY: ПОЛОЖЕНИЕ
placeholder.PORT: ПОРТ
placeholder.SERVICE: СЕРВИС
placeholder.TEXT: ТЕКСТ
placeholder.TICKER: ТИКЕР
placeholder.VALUE: ЗНАЧЕНИЕ
placeholder.VENUE: БИРЖА
placeholder.VERSION: ВЕРСИЯ
placeholder.YEAR: ГОД
