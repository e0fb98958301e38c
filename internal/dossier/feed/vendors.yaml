# The layouts of the files that exchanges and data vendors give out. A file has the first format that fits it.
# Headers are written in small letters, with no spaces or punctuation, and with е for ё.
#
#   name             how faults and warnings name the vendor
#   known_by         the headers that a file must have, all of them
#   prefix           how the first of those starts in the file
#   columns          the header of each field; the fields are listed in format.go
#   decimal          the decimal mark, point or comma, where the file's numbers do not show it
#   iss              it is a reply of the Moscow Exchange's ISS, with its blocks and ungrouped numbers
#   daily            the vendor has only daily bars in this layout
#   refusal          why such a file is never read
formats:
  - name: the Moscow Exchange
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

  - name: the Moscow Exchange
    known_by: [begin, end, close, value]
    iss: true
    columns: {date: begin, close: close, volume: volume, turnover: value}

  - name: Finam
    known_by: [date]
    prefix: "<"
    columns: {ticker: ticker, date: date, close: close, volume: vol, interval: per, time: time}

  - name: Yahoo Finance
    known_by: [date, adjclose]
    columns: {date: date, close: close, volume: volume}

  - name: Yahoo Finance
    known_by: [datetime, close]
    refusal: has intraday bars, as its column Datetime shows; download daily ones

  - name: Yahoo Finance
    known_by: [date, close, dividends, stocksplits]
    refusal: >-
      has prices adjusted for dividends, since it has no column Adj Close beside Close;
      download it without adjustment

  - name: Investing.com
    known_by: [date, price, change]
    decimal: point
    columns: {date: date, close: price, volume: vol}

  - name: Investing.com
    known_by: [дата, цена, изм]
    decimal: comma
    columns: {date: дата, close: цена, volume: объем}

  # Any other table of bars has to show by its dates that they are daily.
  - name: a vendor
    known_by: [date, open, high, low, close]
    columns:
      ticker: ticker
      date: date
      close: close
      vwap: vwap
      volume: volume
      turnover: turnover
      interval: per
      time: time

# The power of ten of each letter that may follow a rounded volume, as in 15.27M. The last two are Cyrillic.
volume_suffixes: {K: 3, M: 6, B: 9, К: 3, М: 6}
