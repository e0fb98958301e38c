# Amounts in words, for a draft resolution. A language may do without this file, or without a currency.

# Count is the amount, and Words is the amount in words.
spelt.RUB.major:
  one: '{{.Words}} рубль'
  few: '{{.Words}} рубля'
  many: '{{.Words}} рублей'
  other: '{{.Words}} рубля'
spelt.RUB.minor:
  one: '{{.Count}} копейка'
  few: '{{.Count}} копейки'
  many: '{{.Count}} копеек'
  other: '{{.Count}} копейки'
spelt.USD.major:
  one: '{{.Words}} доллар США'
  few: '{{.Words}} доллара США'
  many: '{{.Words}} долларов США'
  other: '{{.Words}} доллара США'
spelt.USD.minor:
  one: '{{.Count}} цент'
  few: '{{.Count}} цента'
  many: '{{.Count}} центов'
  other: '{{.Count}} цента'
spelt.EUR.major: '{{.Words}} евро'
spelt.EUR.minor:
  one: '{{.Count}} цент'
  few: '{{.Count}} цента'
  many: '{{.Count}} центов'
  other: '{{.Count}} цента'

# Each group of three digits, with its name.
spelt.units: '{{.Words}}'
spelt.thousands:
  one: '{{.Words}} тысяча'
  few: '{{.Words}} тысячи'
  many: '{{.Words}} тысяч'
  other: '{{.Words}} тысячи'
spelt.millions:
  one: '{{.Words}} миллион'
  few: '{{.Words}} миллиона'
  many: '{{.Words}} миллионов'
  other: '{{.Words}} миллиона'
spelt.billions:
  one: '{{.Words}} миллиард'
  few: '{{.Words}} миллиарда'
  many: '{{.Words}} миллиардов'
  other: '{{.Words}} миллиарда'

# How the parts of a number are put together.
spelt.join_groups: '{{.Larger}} {{.Smaller}}'
spelt.join_hundreds: '{{.Larger}} {{.Smaller}}'
spelt.join_tens: '{{.Larger}} {{.Smaller}}'

# The forms that a group asks for in place of the usual ones.
spelt.thousands.1: одна
spelt.thousands.2: две

spelt.1: один
spelt.2: два
spelt.3: три
spelt.4: четыре
spelt.5: пять
spelt.6: шесть
spelt.7: семь
spelt.8: восемь
spelt.9: девять
spelt.10: десять
spelt.11: одиннадцать
spelt.12: двенадцать
spelt.13: тринадцать
spelt.14: четырнадцать
spelt.15: пятнадцать
spelt.16: шестнадцать
spelt.17: семнадцать
spelt.18: восемнадцать
spelt.19: девятнадцать
spelt.20: двадцать
spelt.30: тридцать
spelt.40: сорок
spelt.50: пятьдесят
spelt.60: шестьдесят
spelt.70: семьдесят
spelt.80: восемьдесят
spelt.90: девяносто
spelt.100: сто
spelt.200: двести
spelt.300: триста
spelt.400: четыреста
spelt.500: пятьсот
spelt.600: шестьсот
spelt.700: семьсот
spelt.800: восемьсот
spelt.900: девятьсот
