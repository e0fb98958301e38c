format.decimal_mark: ","
