# What is wrong with a file from an exchange, a bank or a data vendor. Each message follows its place.

# Vendor is one of these.
vendor.moex: the Moscow Exchange
vendor.bank_of_russia: the Bank of Russia
vendor.finam: Finam
vendor.stooq: Stooq
vendor.yahoo: Yahoo Finance
vendor.yfinance: Yahoo Finance (yfinance)
vendor.nasdaq: Nasdaq.com
vendor.investing: Investing.com
vendor.other: a vendor

feed.no_close: is from {{.Vendor}} and has no closing price; download it with that column
feed.no_volume: is from {{.Vendor}} and has no volume; download it with that column, or pass --index if it is an index
feed.no_rows: is from {{.Vendor}} and has no rows
feed.no_share: >-
  is from {{.Vendor}} and does not say its share; pass --ticker and --venue, or name the file like quotes_ACME_nyse.csv
feed.no_venue: >-
  is from {{.Vendor}} and does not say its venue; pass --venue, or name the file like quotes_{{.Ticker}}_micex.csv
feed.index_without_venue: >-
  is an index from {{.Vendor}} and does not say its venue; pass --venue, or name the file like indices_micex.csv
feed.index_among_shares: '{{.Ticker}} is an index, and the rows above are of shares; keep them in separate files'
feed.own_ticker: names its own share, so --ticker is not used
feed.ragged_row:
  one: the header has {{.Count}} cell, and this row has {{.Cells}}
  other: the header has {{.Count}} cells, and this row has {{.Cells}}
feed.unit: '{{quote .Text}} has a unit, which {{.Vendor}} does not write'
feed.rounded_volumes: has only rounded volumes, so averages weighted by volume are approximate; the exchange has the exact ones
feed.foreign_prices: the prices are in {{.Currency}}, and the venue's quotes are kept in roubles
feed.foreign_turnover: is in {{.Currency}}, and is left out so as not to be added to roubles
feed.unnamed_turnover: is in a currency that the file does not name, and is left out so as not to be added to roubles
# It follows a warning that holds for two rows or more.
feed.rows_in_all: ({{.Count}} rows in all)

feed.adjusted: >-
  has prices adjusted for dividends, since it has no column Adj Close beside Close; download it without adjustment
  (in yfinance, with auto_adjust=False)
feed.fractional_volume: >-
  the volume {{.Volume}} is not a whole number of shares, so the prices are adjusted for dividends or splits, as Stooq's
  are by default; download them without adjustment, or from the exchange
feed.adjusted_by_default: >-
  looks like a file from {{.Vendor}}, whose prices are adjusted for dividends unless it is asked otherwise; compare the earliest
  price with the exchange's, and if they differ, download the prices without adjustment
feed.between_cents: >-
  most prices are not in whole cents, so they may be adjusted for dividends, as Stooq's are by default; compare the
  earliest price with the exchange's, and if they differ, download the prices without adjustment

feed.monthly: has monthly bars; download daily ones
feed.weekly: has weekly bars; download daily ones
feed.trades: has single trades, not daily bars; download daily ones
feed.minutes: has intraday bars of {{.Minutes}} minutes; download daily ones
feed.intraday: has intraday bars, as the time of day shows; download daily ones
feed.intraday_column: has intraday bars, as its column Datetime shows; download daily ones
feed.unknown_interval: '{{quote .Text}} is not D, which marks daily bars'
feed.one_day: has one day, which does not show whether its bars are daily
feed.monthly_gaps: >-
  has monthly bars, as its rows are some {{.Days}} days apart; download daily ones, or if the share trades that seldom,
  put the rows in the table quotes
feed.weekly_gaps: >-
  has weekly bars, as its rows are some {{.Days}} days apart; download daily ones, or if the share trades that seldom,
  put the rows in the table quotes

feed.ambiguous_date: >-
  {{.Text}} may start with the year or with the day, and the rest of the file does not settle it;
  pass --dates ymd or --dates dmy
feed.odd_date: '{{.Text}} is not a date in the order of the others'
feed.mixed_dates: >-
  {{quote .Text}} is written otherwise than {{quote .First}} above, so a spreadsheet may have swapped days and months;
  load the file as it was downloaded
feed.day_without_value: has no value, so it is a non-trading day, and is left out
feed.day_without_volume: has no volume, so it is a non-trading day, and is left out
feed.weekend: is a Saturday or Sunday, as a rule a non-trading day; it is counted, so remove it unless the exchange was open
feed.holiday: is a public holiday, as a rule a non-trading day; it is counted, so remove it unless the exchange was open

feed.other_board: is not the main trading board, and is left out
feed.one_session: is one session, not the whole day, and is left out
feed.one_page: 'is one page of a longer reply: rows {{.First}} to {{.Last}} of {{.Total}}; load the other pages too'
feed.full_page: has exactly the 100 rows that the exchange sends at once, so it may be one page of a longer reply

feed.unknown_currency: '{{quote .Text}} is not a known currency; replace it throughout the file with its ISO code, such as USD'
feed.not_positive: must be a number above zero
feed.odd_nominal: '{{.Value}} is not 1, 10, 100 or another power of ten'
