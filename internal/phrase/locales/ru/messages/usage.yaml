# Mistakes in a command line.

usage.about: '{{.Subject}}: {{.Cause}}'
usage.one_of: 'допустимые значения: {{.Allowed}}'

usage.amount_missing: '--approve {{.Approval}}: не указана сумма'
usage.not_a_service: сервиса {{quote .Name}} нет; есть {{.Services}}
usage.empty_data: флаг --data не может быть пустым
usage.whatif_needs_company: >-
  для --set и --forecast нужен флаг --company, так как в досье несколько обществ: {{.Companies}}
usage.not_a_year: '{{quote .Text}} — не год'
usage.server_has_no_company: на сервере нет ни одного общества; загрузите досье командой «tantieme import»
usage.dossier_or_server: укажите либо досье, либо --server
usage.token_form: '--token: укажите только сам ключ или токен, одной строкой'
usage.token_in_plain_text: токен был бы отправлен на {{.Address}} без шифрования; добавьте --tls или --tls-ca
usage.negative_depth: значение --depth не может быть отрицательным
usage.whatif_with_revision: '--set и --forecast исходят из нынешних данных, поэтому --revision с ними указать нельзя'
usage.server_needs_company: вместе с --server нужен флаг --company
usage.revision_needs_server: 'для --revision нужен флаг --server: в досье редакции не хранятся'
usage.year: в --year нужен год, например 2023
usage.key_command: укажите команду create или revoke
usage.server_has_own_tables: >-
  сервер пользуется своими календарями и налоговыми шкалами; загрузите их командами «tantieme calendar import» и
  «tantieme tax import»
usage.needs_person: для --period, --component, --amount и --heir нужен флаг --person
usage.unknown_policy: 'положение {{quote .Name}} не найдено: такого файла нет, а в поставку входят {{.Shipped}}'
usage.adopted_another: 'с {{date .Date}} общество {{.Company}} перешло на другое положение: {{.Policy}}'
usage.version_needs_server: для --version нужен флаг --server
usage.empty_flag: флаг --{{.Flag}} пуст
usage.period_needs_company: для --period нужен флаг --company
usage.set_form: '--set {{quote .Text}}: нужна запись вида ИМЯ=ЗНАЧЕНИЕ, например net_profit=250000000'
usage.missing_peers: сервису payout нужен флаг --peer СЕРВИС=УЗЕЛ:ПОРТ для {{.Services}}
usage.stop_timeout: значение --stop-timeout должно быть больше нуля
usage.tls_pair: '--tls-cert и --tls-key указываются вместе, а для --tls-ca нужны оба'
usage.exposed: >-
  с --listen {{.Address}} сведения о вознаграждениях будут открыты в сети; добавьте --tls-cert, --tls-key и --access
  либо --insecure, если доступ защищён иначе
usage.needs_mutual_tls: >-
  с --access сервисы, работающие раздельно, узнают друг друга по взаимному TLS; добавьте --tls-cert, --tls-key и
  --tls-ca
usage.two_nats: укажите либо --nats, либо --nats-listen
usage.nats_not_loopback: >-
  в --nats-listen допустим только локальный адрес; для подписчиков на других машинах нужен внешний NATS и флаг --nats
usage.nats_not_external: >-
  реплики, учётные данные и сертификаты во флагах --nats-* относятся к внешнему NATS; добавьте --nats
usage.nats_pair: '--nats-cert и --nats-key указываются вместе'
usage.nats_replicas: значение --nats-replicas должно быть от 1 до {{.Max}}
usage.listen: '--listen: адрес {{quote .Address}} нужно записать в виде УЗЕЛ:ПОРТ{{/* .Cause */}}'
usage.address: 'адрес сервиса {{.Service}}: {{.Cause}}'
usage.set_unknown: '--set: в положении {{.Policy}} нет показателя или параметра {{quote .Name}}'
usage.no_access_file: укажите файл доступа во флаге --access
usage.path_taken: путь {{.Path}} уже занят; ничего не перезаписано
usage.one_dossier: 'укажите одно досье: книгу или папку с файлами CSV; сейчас аргументов: {{.Count}}'
usage.peer_form: 'нужна запись вида СЕРВИС=УЗЕЛ:ПОРТ; сервисы: {{.Services}}'
usage.not_both: 'укажите что-то одно: {{.First}} или {{.Second}}'
usage.empty_file: файл пуст
usage.workbook_on_terminal: книгу нельзя вывести на экран; укажите --output ФАЙЛ.xlsx
usage.document_on_terminal: документ Word нельзя вывести на экран; укажите --output ФАЙЛ.docx
usage.dossier_has_no_company: >-
  не указано ни одного общества; заполните таблицу «Общества» со столбцами «Код», «Название» и «Положение»
usage.unknown_company: в досье нет общества {{quote .Company}}; есть {{.Companies}}
usage.several_companies: 'укажите общество, так как в досье их несколько: {{.Companies}}'
usage.unknown_component: в расчёте нет вида выплаты {{quote .Component}}{{if .Components}}; есть {{.Components}}{{end}}
usage.unknown_person: для лица {{quote .Person}} таких строк нет{{if .People}}; есть строки для {{.People}}{{end}}
usage.unknown_tax_table: в поставке нет налоговой шкалы {{quote .ID}}

usage.unknown_flag: неизвестный флаг --{{.Flag}}
usage.unknown_shorthand: >-
  неизвестный краткий флаг «{{.Letter}}» в -{{.Letters}}; перед полным именем флага ставятся два дефиса
usage.value_missing: для флага --{{.Flag}} не указано значение
usage.invalid_value: 'неверное значение {{quote .Value}} флага --{{.Flag}}: {{.Cause}}'
usage.flag_syntax: 'флаг записан неверно: {{.Text}}'
usage.not_whole: нужно целое число
usage.too_large: число слишком велико
usage.not_boolean: нужно true или false
usage.not_duration: нужна длительность, например 5s или 2m
usage.unknown_command: у «{{.Parent}}» нет команды {{quote .Name}}
usage.invalid_argument: неверный аргумент {{quote .Name}} команды «{{.Command}}»; допустимы {{.Allowed}}
usage.did_you_mean: 'Возможно, имелось в виду:'
usage.exact_arguments:
  one: нужен {{.Count}} аргумент, а указано {{.Given}}
  few: нужно {{.Count}} аргумента, а указано {{.Given}}
  many: нужно {{.Count}} аргументов, а указано {{.Given}}
  other: нужно {{.Count}} аргумента, а указано {{.Given}}
usage.too_few_arguments: 'не хватает аргументов: нужно не меньше {{.Count}}, а указано {{.Given}}'
usage.too_many_arguments: 'лишние аргументы: нужно не больше {{.Count}}, а указано {{.Given}}'
usage.required_flags: 'не указаны обязательные флаги: {{.Flags}}'
usage.exclusive_flags: флаги {{.Flags}} нельзя указывать вместе
usage.flags_together: флаги {{.Flags}} указываются только вместе
usage.one_of_flags: укажите один из флагов {{.Flags}}
