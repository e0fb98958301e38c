format.decimal_mark: "."
