# Даты общества, заявления о выборе и разовые выплаты.

policy.declares_none: 'в положении {{.Policy}} нет {{quote .Name}}: в разделе «{{.Key}}» ничего не объявлено'
policy.not_declared: 'в разделе «{{.Key}}» положения {{.Policy}} нет {{quote .Name}}{{.Hint}}'

payout.kind.companydate: дата общества
payout.kind.election: заявление о выборе
payout.kind.grant: разовое вознаграждение

type.declared_date: объявленная дата
type.grant: разовое вознаграждение
type.kind_of_grant: вид разового вознаграждения

dates.last_step: '{{.Title}}, последняя дата на указанный день'
dates.next_step: '{{.Title}}, ближайшая дата после указанного дня'
dates.last: '{{.Title}}: последняя дата не позднее {{date .Date}}'
dates.next: '{{.Title}}: ближайшая дата после {{date .Date}}'
dates.read_with: 'дата читается как last_date("{{.Name}}", день), next_date("{{.Name}}", день) или dates("{{.Name}}")'
dates.unknown: Общество указывает дату {{.Name}}, которой нет в этом положении; она не учтена

elections.name_taken: 'именем {{quote .Name}} уже назван параметр или правило'
elections.deadline: '{{.Title}}: срок подачи заявления'
elections.made_on: по заявлению от {{date .Date}}
elections.default_applies: заявление в срок не подано; действует значение по умолчанию из положения
elections.missing: '{{.Title}} ({{.Person}}: поданное в срок заявление на {{.Period}})'
elections.stored_misfit: >-
  заявление от {{date .Date}} не соответствует этому положению: {{.Cause}}; исправьте его или внесите более позднее
elections.contradict: >-
  {{.Title}} (заявления от {{date .Date}} под кодами {{.First}} и {{.Second}} расходятся; удалите ошибочное)
elections.late: >-
  {{.Person}}: заявление {{quote .Title}} от {{date .Date}} ({{.Value}}) подано позже срока, который для периода
  {{.Period}} истёк {{date .Deadline}}
elections.counts_from: оно действует с периода {{.Period}}
elections.counts_later: оно действует с первого периода, для которого срок соблюдён
elections.never_counts: оно не учитывается
elections.replaced: до начала действия оно заменено более поздним
elections.partial: >-
  {{.Person}}: заявление {{quote .Title}} от {{date .Date}} подано только на {{.Own}} и для всего периода {{.Period}}
  не учитывается
elections.stranger: '{{.Person}}: внесено заявление {{.Name}}, но полномочий в обществе у этого лица нет; оно не учтено'
elections.unknown: '{{.Person}}: внесено заявление {{.Name}}, которого нет в этом положении; оно не учтено'
elections.unknown_period: >-
  {{.Person}}: заявление {{.Name}} подано на период {{.Period}}, которого нет в этом положении; оно не учтено

grants.declare_first: сначала объявите виды разовых вознаграждений в разделе «grants» положения
grants.read_with: 'разовые вознаграждения одного вида перечисляет grants("{{.Name}}")'
grants.subject: '{{.Kind}} {{.Code}} от {{.Date}}'
grants.kind: Вид разового вознаграждения
grants.date: Дата разового вознаграждения
grants.amount: Размер разового вознаграждения
grants.unpaid: >-
  Разовое вознаграждение {{.Grant}} ({{.Person}}, {{.Kind}}, {{date .Date}}) в своём периоде не вошло ни в один вид выплаты
grants.paid_to_another: >-
  Получатель разового вознаграждения {{.Grant}} — {{.Person}}, но вид выплаты {{.Component}} начисляет его другому лицу;
  укажите в «for» person: grant.person
grants.no_period: >-
  в положении нет вида выплаты для разового вознаграждения {{.Kind}} на {{date .Date}}, поэтому оно не начисляется
grants.other_unit: 'сумма указана в {{.Currency}}, а разовое вознаграждение вида {{.Kind}} исчисляется в {{.Unit}}'
grants.repeated: >-
  разовые вознаграждения {{.First}} и {{.Second}} ({{.Person}}, {{number .Amount}}, {{date .Date}}) различаются только
  кодом; если это одна запись, удалите повтор
grants.moved_and_renamed: >-
  похоже на разовое вознаграждение {{.Grant}}, уже выплаченное за {{.Period}}; с новым кодом и в другом периоде оно было
  бы выплачено повторно; исправьте дату, сохранив код {{.Grant}}, а код смените после того, как исправление за
  {{.Period}} попадёт в журнал; если это другое вознаграждение, добавьте его и удалите {{.Grant}} в два приёма

payout.check_year: 'дата {{date .Date}} наступит ещё не скоро; проверьте год'
file.undeclared_table: 'в разделе «{{.Key}}» положения ничего не объявлено, данные не читаются'

workbook.sheet.dates: Даты общества, например годовых собраний; по строке на каждую дату
workbook.sheet.elections: Заявления о выборе порядка выплаты; на каждое изменение добавляйте строку, прежние не удаляйте
workbook.sheet.grants: Разовые вознаграждения, назначенные отдельным лицам
workbook.column.dates.name: Одно из событий, названных в положении
workbook.column.elections.name: Одно из заявлений, предусмотренных положением
workbook.column.elections.date: День подачи заявления; он сравнивается со сроком
workbook.column.elections.value: Что выбрано; долю пишите со знаком процента, например 50%
workbook.column.elections.period: Только если выбор сделан на один период, например 2025; иначе он действует до изменения
workbook.column.grants.kind: Один из видов разовых вознаграждений по положению
workbook.column.grants.date: День, которым назначено вознаграждение; он определяет период
workbook.column.grants.amount: Сумма либо число акций или иных единиц — как этот вид выплачивается по положению
