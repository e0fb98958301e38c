package measure

// UsualDecimals is how many decimals most currencies have.
const UsualDecimals = 2

// MostDecimals is how many an amount of any unit may have.
const MostDecimals = 8

// Decimals returns a currency's minor unit in ISO 4217, and none for a count.
func (u Unit) Decimals() int {
	switch u {
	case "BIF", "CLP", "DJF", "GNF", "ISK", "JPY", "KMF", "KRW", "PYG", "RWF", "UGX", "UYI", "VND", "VUV",
		"XAF", "XOF", "XPF":
		return 0
	case "BHD", "IQD", "JOD", "KWD", "LYD", "OMR", "TND":
		return 3
	case "CLF", "UYW":
		return 4
	}
	if u.Counted() != "" {
		return 0
	}
	return UsualDecimals
}
