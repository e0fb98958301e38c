# Why a server does not start or stop.

node.no_address: 'не указан адрес, на котором принимать вызовы'
node.needs_peers: 'сервису payout нужны адреса сервисов {{.Services}}'
node.bad_peer: 'адрес сервиса {{.Service}}: {{.Cause}}'
node.folder_in_use: 'папка {{.Folder}} занята другим процессом'
node.bad_collector: 'для коллектора OpenTelemetry нужен адрес вида http://127.0.0.1:4317'
node.slow_stop: 'часть работы не завершилась за {{.Limit}} и прервана; всё, что сервер подтвердил, сохранено'

node.nats_needs_folder: 'встроенному серверу NATS нужна папка данных'
node.nats_cannot_listen: 'встроенный сервер NATS не может открыть порт'
node.nats_failed: 'встроенный сервер NATS не запустился: {{.Cause}}'
node.nats_slow: 'встроенный сервер NATS не запустился вовремя'
node.nats_not_loopback: >-
  встроенный сервер NATS работает только на локальном адресе вида УЗЕЛ:ПОРТ, а не на {{quote .Address}}
node.nats_connecting: 'подключение к NATS: {{.Cause}}'
node.nats_credentials: 'учётные данные для NATS: {{.Cause}}'
node.nats_bad_url: >-
  адрес NATS записан неверно; пишите nats://УЗЕЛ:ПОРТ или tls://ИМЯ:ПАРОЛЬ@УЗЕЛ:ПОРТ, а особые знаки в пароле
  кодируйте через %
