# The help of the flags.

flag.lang: язык вывода и справки; без флага его задаёт TANTIEME_LANG или язык системы

flag.help: справка по команде {{.Command}}
flag.version: версия программы
flag.no_descriptions: дополнять без описаний
flag.company: общество
flag.company_or_all: общество; без флага — все
flag.period: период по положению общества, например 2023 или 2018/19
flag.person: лицо
flag.only_person: только это лицо
flag.only_period: только этот период
flag.only_component: только этот вид выплаты
flag.allow_future: продолжить, даже если до указанной даты больше 90 дней
flag.format: формат вывода
flag.statement_format: формат расчёта; html, docx и xlsx дают обоснование
flag.output: записать в файл; без --format формат определяется по расширению
flag.policy: >-
  файл положения или код положения из поставки вместо указанного в досье; если их в досье несколько, повторите флаг
flag.set: подставить другой показатель, параметр или положение и показать разницу; можно повторять
flag.forecast: 'прогноз для бюджета: по черновым и плановым показателям, при полной посещаемости'

flag.decimal: десятичный разделитель (точка или запятая), если из файла не ясно, что значит 1,234
flag.dates: порядок дня, месяца и года, если из файла не ясно, что значит 03/04/2023
flag.encoding: кодировка файлов, если это не Юникод и не Windows-1251
flag.ticker: тикер для рыночных данных, в которых он не указан
flag.venue: биржа для рыночных данных, в которых она не указана, например micex
flag.index: в файле поставщика индекс биржи, а не акция, если из самого файла это не ясно

flag.server: адрес сервера
flag.peer: адрес сервиса, который находится не на --server
flag.wait: сколько ждать запуска сервера
flag.tls: подключаться по TLS, доверяя системным удостоверяющим центрам
flag.tls_ca: подключаться по TLS, доверяя удостоверяющим центрам из файла
flag.token: ключ API или токен OIDC
flag.secret_file: файл со значением для --{{.Flag}}
flag.actor: кого записать автором; по умолчанию ваше имя в системе
flag.request_id: любой уникальный код; повторная команда с ним ничего не изменит
flag.access: файл доступа
flag.data: папка для баз SQLite и потока встроенного сервера NATS
flag.postgres: адрес базы PostgreSQL вместо SQLite

flag.calc.company: общество; без флага — все общества из досье
flag.explain.company: общество; нужно с --server или если в досье их несколько
flag.explain.revision: 'с --server: объяснить эту редакцию, а не последнюю'
flag.explain.person: только строки этого лица
flag.explain.component: только строки этого вида выплаты
flag.explain.depth: сколько уровней показать под каждой строкой; 0 — все, до исходных данных
flag.explain.unfold: показать длинные списки целиком и раскрыть условия, которые не выполнились
flag.explain.format: формат объяснения
flag.init.policy: код положения из поставки или файл положения
flag.init.year: год, для показателей которого подготовить строки
flag.statement.revision: показать эту редакцию, а не последнюю
flag.revisions.revision: показать изменения в этой редакции, а не в последней
flag.merge.company: только в этом обществе; в остальных останется старый код
flag.merge.name: ФИО лица с новым кодом

flag.policy.strict: считать неудачей и то, что часть положения не охвачена примерами
flag.policy.version: 'с --server: версия, указанная в расчёте'
flag.upload.from: день, с которого версия действует; без флага — всегда
flag.upload.dry_run: показать, какие общества, периоды и суммы изменятся, ничего не сохраняя
flag.adopt.from: первый день действия положения
flag.adopt.undo: отменить этот переход

flag.approve.revision: редакция, которую рассматривало собрание
flag.approve.on: день собрания
flag.approve.approve: утвердить вид выплаты, не больше указанной суммы; можно повторять
flag.approve.refuse: отклонить вид выплаты; можно повторять
flag.approve.refuse_all: отклонить виды выплат, которые не названы
flag.approve.only: оставить без решения виды выплат, которые не названы
flag.approve.due: срок выплаты, если собрание его установило
flag.approve.accept_changes: продолжить, даже если изменятся суммы, которых собрание не видело (UNSEEN_CHANGES)
flag.approve.policy_only: принять для периода положение из этой редакции, не решая по видам выплат
flag.approve.dry_run: показать записи, ничего не сохраняя

flag.payment_day: день выплаты
flag.calendar: 'с досье: файл XML с производственным календарём на год; можно повторять'
flag.tax_table: 'с досье: файл с налоговой шкалой; можно повторять'
flag.register.ready: только строки, которые можно оплатить в этот день
flag.deadlines.on: на какой день показать сроки
flag.deadlines.overdue: только просроченное
flag.calendar.id: название календаря
flag.balances.detailed: отдельная строка на каждый период и вид выплаты
flag.verify.period: повторить только этот период
flag.verify.revision: повторить только эту редакцию

flag.pay.amount: сумма до удержания налога и без НДС, в валюте начисления; без флага — всё, что готово к выплате
flag.pay.heir: наследник, которому производится выплата
flag.pay.etag: не вносить выплату, если метка реестра уже другая
flag.pay.reference: реквизиты платёжного поручения
flag.waive.on: день отказа
flag.waive.amount: сумма отказа; без флага — всё вознаграждение за период, включая будущие начисления
flag.waive.period: период, к которому относится отказ
flag.recover.on: день возврата
flag.recover.amount: сумма переплаты до удержания налога и без НДС, в валюте начисления; без флага — вся
flag.recover.reference: реквизиты банковского документа
flag.reverse.on: день сторно
flag.reverse.payment: номер из столбца «Платёж» в записях журнала
flag.redate.on: верная дата
flag.redate.entry: номер из первого столбца в записях журнала
flag.hold.reference: номер судебного дела
flag.release.reference: реквизиты судебного акта
flag.notice.on: день отправки
flag.consent.on: день получения
flag.decision_day: день решения
flag.reason: причина
flag.letter: реквизиты письма

flag.key.grant: 'право ключа: РОЛЬ@ОБЩЕСТВО, РОЛЬ@* или market'
flag.key.expires: последний день действия ключа в виде ГГГГ-ММ-ДД

flag.serve.listen: адрес для gRPC
flag.serve.insecure: разрешить внешний адрес в --listen без TLS и проверки подлинности
flag.serve.peer: адрес сервиса, работающего отдельно, по одному на реплику; сервису payout нужны остальные три
flag.serve.access: файл с теми, кому разрешён доступ, и их ролями
flag.serve.tls_cert: сертификат, предъявляемый клиентам и другим сервисам
flag.serve.tls_key: ключ к --tls-cert
flag.serve.tls_ca: удостоверяющие центры, подписывающие сертификаты сервисов, для взаимного TLS
flag.serve.nats: адреса внешнего NATS с JetStream вместо встроенного
flag.serve.nats_replicas: на скольких серверах кластера хранить поток; действует при его создании
flag.serve.nats_creds: файл с JWT и закрытым ключом пользователя NATS
flag.serve.nats_ca: удостоверяющие центры, подписывающие сертификаты серверов NATS
flag.serve.nats_cert: сертификат, предъявляемый NATS
flag.serve.nats_key: ключ к --nats-cert
flag.serve.nats_listen: >-
  локальный адрес встроенного сервера NATS (по умолчанию {{.Default}}, а если он занят — свободный порт)
flag.serve.ops_listen: адрес для /healthz, /readyz и /metrics, по HTTP без шифрования
flag.serve.otlp: адрес коллектора OpenTelemetry, принимающего трассировки по gRPC
flag.serve.log_format: формат лога
flag.serve.log_level: 'с какого уровня писать в лог: debug, info, warn или error'
flag.serve.stop_timeout: наибольшее время остановки; половина его отводится начатым вызовам
