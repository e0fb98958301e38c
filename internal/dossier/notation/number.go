package notation

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"github.com/tantieme/tantieme/pkg/exact"
)

// Number is a number as it was written.
type Number struct {
	// Value is not multiplied by the unit.
	Value exact.Number
	Unit  Unit
	// Bracketed says that it is negative because it stood in brackets.
	Bracketed bool
	// Caveat, if set, is something about the reading that its author should hear of.
	Caveat string
}

// numeral is a number's parts. With a doubt, that mark stands between whole and fraction.
type numeral struct {
	whole, fraction          string
	exponent                 int
	negative, bracketed      bool
	decimal, grouping, doubt byte
	unit                     Unit
}

var numberPattern = regexp.MustCompile(`^(\()? ?([-+])? ?([$€£₽])? ?(-)?(\d(?:[\d.,' ]*\d)?|[.,]\d+)(?:e([-+]?\d{1,2}))?(-)? ?(\))? ?([^\d()]*?)(\))?$`)

// Number reads a number with any grouping, decimal mark, sign and unit.
func (s *Style) Number(text string) (Number, error) {
	n, ok := scanNumber(text)
	if !ok {
		return Number{}, fmt.Errorf("%.40q is not a number; write it like 1234.50", text)
	}
	number := Number{Unit: n.unit, Bracketed: n.bracketed}
	if n.doubt != 0 {
		switch mark := s.decimalMark(n.doubt); {
		case mark == "":
			return number, fmt.Errorf("%q may be %s or %s, and the rest of the file does not settle it; pass --decimal point or --decimal comma",
				text, n.whole+n.fraction, exact.MustParse(n.whole+"."+n.fraction))
		case (mark == Point) != (n.doubt == '.'):
			n.whole, n.fraction = n.whole+n.fraction, ""
			if n.doubt == ',' && s.Decimal != Point && !s.seen().groupingComma {
				number.Caveat = fmt.Sprintf("%q is read as %s, because other numbers in the file have a decimal point", text, n.whole)
			}
		}
	}
	if n.exponent > len(n.fraction) && len(n.fraction) > 0 {
		number.Caveat = fmt.Sprintf("%q shows only its first digits; a spreadsheet may have rounded it", text)
	}
	decimal := n.whole
	if n.fraction != "" {
		decimal += "." + n.fraction
	}
	value, err := exact.Parse(decimal)
	if n.exponent != 0 {
		value = value.Mul(exact.Pow10(n.exponent))
	}
	if number.Value = value; n.negative {
		number.Value = value.Neg()
	}
	return number, err
}

// Plain returns what Number would read from digits with at most a decimal point, in its shortest
// form. It is false for any other text.
func (s *Style) Plain(text string) (string, bool) {
	whole, fraction, pointed := strings.Cut(text, ".")
	switch {
	case !digits(whole) || len(whole) > 1 && whole[0] == '0' || len(text) > exact.MaxDigits:
		return "", false
	case !pointed:
		return text, true
	}
	n := numeral{whole: whole, fraction: fraction}
	if n.markDecimal('.'); !digits(fraction) || n.doubt != 0 && s.decimalMark('.') != Point {
		return "", false
	}
	return strings.TrimSuffix(strings.TrimRight(text, "0"), "."), true
}

// IsNumber reports whether text has the form of a number, be it in doubt or not.
func IsNumber(text string) bool {
	_, ok := scanNumber(text)
	return ok
}

func containsMark(text string) bool { return strings.ContainsAny(text, ".,．，") }

func scanNumber(text string) (n numeral, ok bool) {
	if whole, fraction, pointed := strings.Cut(text, "."); digits(whole) && (!pointed || digits(fraction)) {
		n.whole, n.fraction = whole, fraction
		if pointed {
			n.markDecimal('.')
		}
		return n, true
	}
	parts := numberPattern.FindStringSubmatch(strings.ReplaceAll(plain(text), "’", "'"))
	if parts == nil {
		return n, false
	}
	opening, closing, signs := parts[1], parts[8]+parts[10], parts[1]+parts[2]+parts[4]+parts[7]
	if len(opening) != len(closing) || len(signs) > 1 {
		return n, false
	}
	n.negative, n.bracketed = signs != "" && signs != "+", opening != ""
	if n.unit, ok = ParseUnit(parts[3] + " " + parts[9]); !ok || !n.split(parts[5]) {
		return n, false
	}
	if parts[6] != "" {
		n.exponent, _ = strconv.Atoi(parts[6]) // the pattern has checked it
		if n.doubt != 0 {
			n.decimal, n.doubt = n.doubt, 0
		}
	}
	return n, true
}

// split finds the decimal mark and checks that the groups before it are of three digits.
func (n *numeral) split(body string) bool {
	var mark byte
	if i := strings.LastIndexAny(body, ".,"); i >= 0 && strings.Count(body, body[i:i+1]) == 1 {
		mark, n.fraction, body = body[i], body[i+1:], body[:i]
		if !digits(n.fraction) {
			return false
		}
	}
	n.whole = body
	if i := strings.IndexAny(body, ".,' "); i >= 0 {
		groups := strings.Split(body, body[i:i+1])
		for j, group := range groups {
			if !digits(group) || len(group) > 3 || j > 0 && len(group) < 3 {
				return false
			}
		}
		if n.grouping, n.whole = body[i], strings.Join(groups, ""); n.whole[0] == '0' {
			return false
		}
	}
	if n.whole == "" {
		n.whole = "0"
	}
	if mark != 0 {
		n.markDecimal(mark)
	}
	return true
}

func (n *numeral) markDecimal(mark byte) {
	if len(n.fraction) == 3 && len(n.whole) <= 3 && n.whole[0] != '0' {
		n.doubt = mark
	} else {
		n.decimal = mark
	}
}
