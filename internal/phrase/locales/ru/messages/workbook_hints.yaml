# The hints in the empty workbook that `tantieme init` writes. Its sheets and columns are named in ../dossier.yaml.

# The first lines of the sheet that explains the others.
workbook.how_to_fill: >-
  Заполняйте листы слева направо. Столбцы с жирным заголовком обязательны; подсказка видна при выборе ячейки.
workbook.how_to_run: >-
  Затем запустите: tantieme calc ФАЙЛ --period ПЕРИОД. О каждой ошибке будет сказано: лист, строка, столбец.

# What each sheet is for: workbook.sheet.TABLE.
workbook.sheet.companies: Общество, а также управляемые им и головное
workbook.sheet.people: Все, кто входит или входил в органы общества
workbook.sheet.bodies: Совет директоров, его комитеты и ревизионная комиссия
workbook.sheet.terms: Каждый срок полномочий и каждая должность в течение срока
workbook.sheet.statuses: Что исключает выплату или влияет на неё, например госслужба
workbook.sheet.meetings: Все заседания всех органов
workbook.sheet.attendance: >-
  Кто и как участвовал; нет строки — отсутствовал. Читается и таблица: люди по строкам, заседания по столбцам
workbook.sheet.figures: Факт и план; незаполненная строка означает «нет данных», а не ноль
workbook.sheet.perimeter: Управляемые общества; если их нет, лист остаётся пустым
workbook.sheet.quotes: Строка на акцию, биржу и торговый день; можно взять и выгрузку биржи или поставщика данных
workbook.sheet.shares: Количество размещённых обыкновенных акций
workbook.sheet.indices: Индекс каждой биржи по дням
workbook.sheet.rates: Справочные величины с датами начала действия
workbook.sheet.parameters: Только если общество отступает от значений положения
workbook.sheet.resolutions: Решения общего собрания; без них суммы считаются предложением
workbook.sheet.expenses: Заявления о компенсации расходов
workbook.sheet.waivers: Письменные отказы от вознаграждения

# The hint of a column in any table: workbook.column.COLUMN. A spreadsheet shows the first 255 characters.
workbook.column.id: Краткий код на ваш выбор, свой в каждой строке
workbook.column.name: Полное наименование
workbook.column.company: Оставьте пустым, если в книге одно общество
workbook.column.person: ФИО или код с листа «Люди»
workbook.column.body: Название или код с листа «Органы»
workbook.column.date: Дата, например 31.12.2023
workbook.column.from: Первый день
workbook.column.to: Последний день включительно; пусто, пока продолжается
workbook.column.period: Период по положению, например 2023 или 2018/19
workbook.column.component: Пусто, если речь обо всём вознаграждении за период
workbook.column.ticker: Тикер обыкновенных акций
workbook.column.venue: Биржа, как она названа в положении, например micex
workbook.column.turnover: Оборот за день в рублях

# The hint of one table's column, which is preferred: workbook.column.TABLE.COLUMN.
workbook.column.companies.policy: Код положения
workbook.column.companies.parent: Код головного общества холдинга
workbook.column.companies.listed_on: День допуска акций к торгам
workbook.column.people.name: Сначала фамилия, тогда распознаются и инициалы
workbook.column.bodies.seats: Число мест по уставу
workbook.column.terms.role: Строка председателя — должность в течение срока, а без строки члена — сам срок
workbook.column.meetings.chair: Кто вёл заседание и, значит, участвовал в нём
workbook.column.attendance.meeting: Код или дата с листа «Заседания»
workbook.column.figures.metric: Имя показателя или код строки отчётности, например 2400
workbook.column.figures.period: 'Год, месяц или день: 2023, 2023-04, 2023-06-30'
workbook.column.figures.actual: Убыток пишется с минусом или в скобках
workbook.column.figures.plan: Пусто, если плана нет
workbook.column.figures.unit: Множитель для факта и плана; пусто — без множителя
workbook.column.perimeter.managed: Код с листа «Общества»
workbook.column.quotes.close: Цена закрытия без корректировки на дивиденды
workbook.column.quotes.vwap: Если пусто, берётся оборот ÷ объём
workbook.column.quotes.volume: В акциях, а не в лотах
workbook.column.rates.name: Ставка, как она названа в положении
workbook.column.parameters.name: Параметр положения
workbook.column.parameters.from: Пусто, если действует всегда
workbook.column.parameters.value: Например 6000000, 2%, да или [ceo, executive]
workbook.column.resolutions.amount: Предельная сумма выплаты, если собрание её установило
workbook.column.resolutions.due: День выплаты, если собрание его установило
workbook.column.expenses.submitted: День подачи документов
workbook.column.expenses.days: Число суток проживания
workbook.column.expenses.limit: Тариф высшего допустимого класса или норма общества; пусто — без предела
workbook.column.waivers.amount: Пусто — отказ от всей суммы
