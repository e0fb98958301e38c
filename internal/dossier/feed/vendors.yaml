# The layouts of the files that exchanges and data vendors give out. A file has the first format that fits it.
# Headers are written in small letters, with no spaces or punctuation, and with е for ё.
#
#   vendor           the message vendor.NAME names it in faults and warnings
#   known_by         the headers that a file must have, all of them
#   prefix           how the first of those starts in the file
#   block            the name that stands in the row above the header
#   file_name        a pattern that the file's name must match, without its extension
#   stacked          the header is pandas' one of several rows, with the tickers in one of them
#   columns          the header of each field; the fields are listed in format.go
#   suffixed         a ticker may end in its market, as ACME.US does
#   decimal          the decimal mark, point or comma, where the file's numbers do not show it
#   dates            the order of a date with slashes, where the file's dates do not show it
#   currency         the currency whose sign stands beside the prices
#   iss              it is a reply of the Moscow Exchange's ISS, with its blocks and ungrouped numbers
#   daily            the vendor has only daily bars in this layout
#   intraday         the vendor has no daily bars in this layout
#   adjusted         whether shares' prices are adjusted for dividends: always, by_default or unknown; else never
formats:
  - vendor: moex
    known_by: [secid, tradedate]
    iss: true
    daily: true
    columns:
      ticker: secid
      date: tradedate
      close: close
      official_close: legalcloseprice
      vwap: waprice
      volume: volume
      turnover: value
      board: boardid
      session: tradingsession
      currency: currencyid

  - vendor: moex
    known_by: [begin, end, close, value]
    iss: true
    columns: {date: begin, close: close, volume: volume, turnover: value}

  # A layout with a nominal holds exchange rates. The first two are XML_daily and XML_dynamic.
  - vendor: bank_of_russia
    known_by: [charcode, date, nominal, value]
    block: valcurs
    decimal: comma
    dates: dmy
    columns: {currency: charcode, date: date, nominal: nominal, rate: value}

  - vendor: bank_of_russia
    known_by: [id, date, nominal, value]
    block: valcurs
    decimal: comma
    dates: dmy
    columns: {currency: id, date: date, nominal: nominal, rate: value}

  - vendor: bank_of_russia
    known_by: [nominal, data, curs, cdx]
    columns: {currency: cdx, date: data, nominal: nominal, rate: curs}

  - vendor: stooq
    known_by: [date, ticker, per, openint]
    prefix: "<"
    suffixed: true
    adjusted: by_default
    columns: &metastock {ticker: ticker, date: date, close: close, volume: vol, interval: per, time: time}

  - vendor: finam
    known_by: [date]
    prefix: "<"
    columns: *metastock

  - vendor: yahoo
    known_by: [datetime, close]
    intraday: true

  - vendor: yfinance
    known_by: [date, adjclose]
    stacked: true
    suffixed: true
    decimal: point
    columns: &yfinance {ticker: ticker, date: date, close: close, volume: volume}

  - vendor: yfinance
    known_by: [date, close]
    stacked: true
    suffixed: true
    decimal: point
    adjusted: always
    columns: *yfinance

  - vendor: yahoo
    known_by: [date, adjclose]
    columns: &plain {date: date, close: close, volume: volume}

  - vendor: yahoo
    known_by: [date, close, dividends, stocksplits]
    adjusted: always
    columns: *plain

  - vendor: nasdaq
    known_by: [date, closelast]
    decimal: point
    dates: mdy
    currency: USD
    columns: {date: date, close: closelast, volume: volume}

  - vendor: investing
    known_by: [date, price, change]
    decimal: point
    columns: {date: date, close: price, volume: vol}

  - vendor: investing
    known_by: [дата, цена, изм]
    decimal: comma
    columns: {date: дата, close: цена, volume: объем}

  - vendor: stooq
    known_by: [data, otwarcie, zamkniecie]
    adjusted: by_default
    columns: {date: data, close: zamkniecie, volume: wolumen, time: czas}

  - vendor: stooq
    known_by: [data, otwarcie, zamknięcie]
    adjusted: by_default
    columns: {date: data, close: zamknięcie, volume: wolumen, time: czas}

  # Stooq's English header is the commonest of all, so only a name such as acme_us_d.csv tells it.
  - vendor: stooq
    known_by: [date, open, high, low, close]
    file_name: '(?i)_[dwmqy]( ?\(\d+\))?$|\.(us|uk|de|jp|hk|hu)$|stooq'
    adjusted: by_default
    columns: &any
      ticker: ticker
      date: date
      close: close
      vwap: vwap
      volume: volume
      turnover: turnover
      interval: per
      time: time

  # Any other table of bars has to show by its dates that they are daily.
  - vendor: other
    known_by: [date, open, high, low, close]
    adjusted: unknown
    columns: *any

# The power of ten of each letter that may follow a rounded volume, as in 15.27M. The last two are Cyrillic.
volume_suffixes: {K: 3, M: 6, B: 9, К: 3, М: 6}

# What vendors write for a number that they do not have.
no_value: ["null", N/A, n/a, NaN, nan]

# What the Bank of Russia calls each currency where it gives no ISO code: its own id, and its names over the years.
currencies:
  AED: [R01230, Дирхам ОАЭ, UAE Dirham]
  AMD: [R01060, Армянский драм, Armenia Dram, Armenian Dram]
  AUD: [R01010, Австралийский доллар, Australian Dollar]
  AZN: [R01020A, Азербайджанский манат, Azerbaijan Manat]
  BGN: [R01100, Болгарский лев, Bulgarian Lev]
  BRL: [R01115, Бразильский реал, Brazil Real, Brazilian Real]
  BYN: [R01090B, Белорусский рубль, Belarussian Ruble, Belarusian Ruble]
  CAD: [R01350, Канадский доллар, Canadian Dollar]
  CHF: [R01775, Швейцарский франк, Swiss Franc]
  CNY: [R01375, Китайский юань, Юань, China Yuan, Yuan]
  CZK: [R01760, Чешская крона, Czech Koruna]
  DKK: [R01215, Датская крона, Danish Krone]
  EUR: [R01239, Евро, Euro]
  GBP: [R01035, Фунт стерлингов Соединенного королевства, Фунт стерлингов, British Pound Sterling, Pound Sterling]
  GEL: [R01210, Грузинский лари, Лари, Georgia Lari, Lari]
  HKD: [R01200, Гонконгский доллар, Hong Kong Dollar]
  HUF: [R01135, Венгерский форинт, Форинт, Hungarian Forint, Forint]
  INR: [R01270, Индийская рупия, Indian Rupee]
  JPY: [R01820, Японская иена, Иена, Japanese Yen, Yen]
  KGS: [R01370, Киргизский сом, Сом, Kyrgyzstan Som, Som]
  KRW: [R01815, Вон Республики Корея, Вона, South Korean Won, Won]
  KZT: [R01335, Казахстанский тенге, Тенге, Kazakhstan Tenge, Tenge]
  MDL: [R01500, Молдавский лей, Moldova Lei, Moldovan Leu]
  NOK: [R01535, Норвежская крона, Norwegian Krone]
  PLN: [R01565, Польский злотый, Злотый, Polish Zloty, Zloty]
  RON: [R01585F, Румынский лей, Romanian Leu]
  SEK: [R01770, Шведская крона, Swedish Krona]
  SGD: [R01625, Сингапурский доллар, Singapore Dollar]
  THB: [R01675, Таиландский бат, Бат, Thai Baht, Baht]
  TJS: [R01670, Таджикский сомони, Сомони, Tajikistan Ruble, Somoni]
  TMT: [R01710A, Новый туркменский манат, New Turkmenistan Manat]
  TRY: [R01700J, Турецкая лира, Turkish Lira]
  UAH: [R01720, Украинская гривна, Гривна, Ukrainian Hryvnia, Hryvnia]
  USD: [R01235, Доллар США, US Dollar]
  UZS: [R01717, Узбекский сум, Uzbekistan Sum]
  VND: [R01150, Вьетнамский донг, Донг, Vietnam Dong, Dong]
  XDR: [R01589, СДР (специальные права заимствования), SDR]
  ZAR: [R01810, Южноафриканский рэнд, Рэнд, S.African Rand, Rand]
