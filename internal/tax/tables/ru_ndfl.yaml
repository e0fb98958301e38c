# Russian personal income tax (NDFL), by the year of payment.
id: ru_ndfl
currency: RUB
places: 0
limit_percent: 50 # Tax Code, art. 226(4)
schedules:
  - from_year: 2001
    resident:
      - {above: 0, percent: 13}
    non_resident:
      - {above: 0, percent: 30}
  - from_year: 2021
    resident:
      - {above: 0, percent: 13}
      - {above: 5000000, percent: 15}
    non_resident:
      - {above: 0, percent: 30}
  - from_year: 2025
    resident:
      - {above: 0, percent: 13}
      - {above: 2400000, percent: 15}
      - {above: 5000000, percent: 18}
      - {above: 20000000, percent: 20}
      - {above: 50000000, percent: 22}
    non_resident:
      - {above: 0, percent: 30}
