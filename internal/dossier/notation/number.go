package notation

import (
	"regexp"
	"strings"

	"github.com/tantieme/tantieme/internal/parse"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/pkg/exact"
)

// Number is a number as it was written.
type Number struct {
	// Value is not multiplied by the unit.
	Value exact.Number
	Unit  Unit
	// Bracketed says that it is negative because it stood in brackets.
	Bracketed bool
	// Warning, if set, is something about the reading that the file's author should check.
	Warning phrase.Text
}

// numberParts is a number taken apart.
type numberParts struct {
	whole, fraction     string
	exponent            int
	negative, bracketed bool
	unit                Unit
	// decimal is the mark that is known to start the fraction, and grouping the one known to set off
	// thousands. Each is 0 if the number has none.
	decimal, grouping byte
	// ambiguous is the mark in a number such as 1,234, where it may be either. The digits after it are in
	// fraction.
	ambiguous byte
}

var numberPattern = regexp.MustCompile(`^` +
	`(\()? ?` + // 1: an opening bracket
	`([-+])? ?` + // 2: a sign
	`([$€£₽])? ?` + // 3: a currency sign
	`(-)?` + // 4: a minus after the currency sign
	`(\d(?:[\d.,' ]*\d)?|[.,]\d+)` + // 5: the digits, with their marks
	`(?:e([-+]?\d{1,2}))?` + // 6: an exponent
	`(-)? ?` + // 7: a trailing minus
	`(\))? ?` + // 8: a closing bracket before the unit
	`([^\d()]*?)` + // 9: the unit
	`(\))?$`) // 10: a closing bracket after the unit

// Number reads a number with any grouping, decimal mark, sign and unit.
func (s *Style) Number(text string) (Number, error) {
	parts, ok := scanNumber(text)
	if !ok {
		return Number{}, phrase.FormatError("parse.number", phrase.Args{"Text": text})
	}
	number := Number{Unit: parts.unit, Bracketed: parts.bracketed}

	if parts.ambiguous != 0 {
		mark := s.decimalMark(parts.ambiguous)
		if mark == "" {
			return number, phrase.FormatError("read.ambiguous_number", phrase.Args{
				"Text":     text,
				"Whole":    parts.whole + parts.fraction,
				"Fraction": exact.MustParse(parts.whole + "." + parts.fraction).String(),
			})
		}
		setsOffThousands := (mark == Point) != (parts.ambiguous == '.')
		if setsOffThousands {
			parts.whole += parts.fraction
			parts.fraction = ""
		}
		if setsOffThousands && parts.ambiguous == ',' && s.Decimal != Point && !s.fileEvidence().groupingComma {
			number.Warning = phrase.Format("read.grouping_comma", phrase.Args{"Text": text, "Number": parts.whole})
		}
	}
	if parts.exponent > len(parts.fraction) && len(parts.fraction) > 0 {
		number.Warning = phrase.Format("read.rounded", phrase.Args{"Text": text})
	}

	var err error
	number.Value, err = parts.value()
	return number, err
}

// Plain returns what Number would read from digits with at most a decimal point, in its shortest
// form. It reports false for any other text. It is much quicker than Number.
func (s *Style) Plain(text string) (string, bool) {
	whole, fraction, hasPoint := strings.Cut(text, ".")
	if !isDigits(whole) || len(whole) > 1 && whole[0] == '0' || len(text) > exact.MaxDigits {
		return "", false
	}
	if !hasPoint {
		return text, true
	}
	parts := numberParts{whole: whole, fraction: fraction}
	parts.setMark('.')
	if !isDigits(fraction) || parts.ambiguous != 0 && s.decimalMark('.') != Point {
		return "", false
	}
	return strings.TrimSuffix(strings.TrimRight(text, "0"), "."), true
}

// IsNumber reports whether text has the form of a number, ambiguous or not.
func IsNumber(text string) bool {
	_, ok := scanNumber(text)
	return ok
}

// scanNumber takes a number apart, and reports whether text has the form of one.
func scanNumber(text string) (parts numberParts, ok bool) {
	// Most numbers are plain decimals, which need no pattern.
	whole, fraction, hasPoint := strings.Cut(text, ".")
	if isDigits(whole) && (!hasPoint || isDigits(fraction)) {
		parts = numberParts{whole: whole, fraction: fraction}
		if hasPoint {
			parts.setMark('.')
		}
		return parts, true
	}

	match := numberPattern.FindStringSubmatch(strings.ReplaceAll(normalise(text), "’", "'"))
	if match == nil {
		return parts, false
	}
	opening, closing := match[1], match[8]+match[10]
	signs := opening + match[2] + match[4] + match[7]
	if len(opening) != len(closing) || len(signs) > 1 {
		return parts, false
	}
	parts.negative = signs != "" && signs != "+"
	parts.bracketed = opening != ""

	parts.unit, ok = ParseUnit(match[3] + " " + match[9])
	if !ok || !parts.splitDigits(match[5]) {
		return parts, false
	}
	if exponent := match[6]; exponent != "" {
		parts.exponent = atoi(exponent)
		if parts.ambiguous != 0 { // a number with an exponent has no groups of thousands
			parts.decimal = parts.ambiguous
			parts.ambiguous = 0
		}
	}
	return parts, true
}

// splitDigits finds the mark before the fraction, and reports whether the groups before that are of three digits.
func (p *numberParts) splitDigits(digits string) bool {
	var mark byte
	last := strings.LastIndexAny(digits, ".,")
	if last >= 0 && strings.Count(digits, digits[last:last+1]) == 1 {
		mark = digits[last]
		p.fraction = digits[last+1:]
		digits = digits[:last]
		if !isDigits(p.fraction) {
			return false
		}
	}

	p.whole = digits
	if first := strings.IndexAny(digits, ".,' "); first >= 0 {
		groups := strings.Split(digits, digits[first:first+1])
		if !areThousands(groups) {
			return false
		}
		p.grouping = digits[first]
		p.whole = strings.Join(groups, "")
	}
	if p.whole == "" {
		p.whole = "0"
	}
	if mark != 0 {
		p.setMark(mark)
	}
	return true
}

// areThousands reports whether groups of digits are those of a whole number such as 1,234,567.
func areThousands(groups []string) bool {
	for i, group := range groups {
		if !isDigits(group) || len(group) > 3 || i > 0 && len(group) < 3 {
			return false
		}
	}
	return groups[0][0] != '0'
}

// setMark records the mark between whole and fraction, as ambiguous if it could also set off thousands.
func (p *numberParts) setMark(mark byte) {
	if len(p.fraction) == 3 && len(p.whole) <= 3 && p.whole[0] != '0' {
		p.ambiguous = mark
	} else {
		p.decimal = mark
	}
}

func (p *numberParts) value() (exact.Number, error) {
	decimal := p.whole
	if p.fraction != "" {
		decimal += "." + p.fraction
	}
	value, err := parse.Number(decimal)
	if p.exponent != 0 {
		value = value.Mul(exact.Pow10(p.exponent))
	}
	if p.negative {
		value = value.Neg()
	}
	return value, err
}
