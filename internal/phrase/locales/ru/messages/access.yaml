# Who may do what: refusals for lack of a role, unknown callers, and faults of the access file.

access.needs_role: '{{.Caller}}: нужна роль {{.Role}} в обществе {{quote .Company}}'
access.needs_role_everywhere: '{{.Caller}}: нужна роль {{.Role}} во всех обществах'
access.needs_role_somewhere: '{{.Caller}}: нужна роль {{.Role}} хотя бы в одном обществе'
access.no_role: '{{.Caller}}: нет роли ни в одном обществе'
access.needs_market: >-
  {{.Caller}}: рыночные данные общие для всех обществ; чтобы их менять, нужно право {{.Grant}} или editor@*
access.not_for_stream: '{{.Caller}}: вызов {{.Method}} закрыт, его правило доступа не годится для потока'
access.no_rule: '{{.Caller}}: вызов {{.Method}} закрыт, для него нет правила доступа'
access.only_facts: '{{.Caller}}: доступны только исходные данные, но не вознаграждения'
access.foreign_merge: >-
  {{.Caller}}: лицо {{quote .Person}} есть в записях другого общества, менять его нельзя; укажите своё общество
access.foreign_merge_target: >-
  {{.Caller}}: лицо {{quote .Person}} есть в записях другого общества, ссылаться на него нельзя
access.foreign_change: >-
  {{.Caller}}: лицо {{quote .Person}} есть в записях другого общества, менять его нельзя; если это другой человек,
  дайте ему другой код
access.foreign_name: >-
  {{.Caller}}: лицо {{quote .Person}} есть в записях другого общества; сослаться на него можно, только передав
  вместе с этим его запись в том виде, как она хранится

access.bad_header: 'нужен ровно один заголовок вида authorization: Bearer ТОКЕН'
access.no_credentials: 'нужен ключ API или токен в заголовке authorization: Bearer ТОКЕН'
access.unknown_key: 'ключ неизвестен или отозван'
access.expired_key: 'срок действия ключа истёк'
access.foreign_certificate: 'сертификат клиента принимается, только если он действует и содержит DNS-имя {{.Name}}'
access.issuer_down: 'нет связи с сервером, выдающим токены'
access.bad_claims: 'поля токена повреждены'
access.unverified_email: 'адрес почты в токене не подтверждён'
access.expired_token: 'срок действия токена истёк'
access.bad_token: 'токен повреждён, ещё не действует, не подписан издателем или выдан для другого приложения'
access.nameless_token: 'в поле токена {{quote .Claim}} нет имени'

access.in_file: 'файл доступа {{.Path}}: {{.Cause}}'
access.bad_yaml: 'ошибка в разметке или в названиях полей: {{.Cause}}'
access.insecure_issuer: 'oidc.issuer: нужен адрес https; http допустим только для локального адреса'
access.no_audience: 'oidc.audience: нужно заполнить, иначе подойдёт токен, выданный для другого приложения'
access.empty_file: 'он пуст'
access.no_oidc: 'для разделов users и groups нужен раздел oidc'
access.bad_key_name: 'в имени ключа может быть до 64 знаков: латинские буквы, цифры, точки, дефисы и подчёркивания'
access.bad_hash: 'в sha256 должно быть 64 шестнадцатеричных знака'
access.bad_grant: >-
  {{quote .Text}} не годится как право доступа; пишите РОЛЬ@ОБЩЕСТВО, РОЛЬ@* или {{.Market}}, где РОЛЬ — одна из
  {{.Roles}}
access.repeated_key: 'совпадает с ключом {{.Other}}'
access.key_exists: 'такой ключ уже есть; отзовите его или выберите другое имя'
access.no_key: 'в файле {{.Path}} нет ключа {{quote .Name}}'
access.writing: 'не удалось записать {{.Path}}: {{.Cause}}'
access.in_certificate: 'сертификат {{.Path}} и его ключ: {{.Cause}}'
access.no_certificate: 'в файле {{.Path}} нет сертификата в формате PEM'
