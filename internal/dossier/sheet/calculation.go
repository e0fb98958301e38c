package sheet

import (
	"regexp"
	"strings"

	"github.com/tantieme/tantieme/pkg/exact"
)

// calculation is how far the stored values of a workbook's formulas can be trusted. No value is ever taken
// from a formula itself, since only a spreadsheet gives the very one that its user sees.
type calculation uint8

const (
	// calculated is the state in which Excel saves a workbook.
	calculated calculation = iota
	// unproven says that a library's placeholders may be left. Some libraries write no settings of calculation,
	// and LibreOffice as a rule saves the values that it found, without the request to calculate them.
	unproven
	// manual says that the workbook may have been saved without calculating.
	manual
	// pending says that the workbook asks to be calculated when it is next opened.
	pending
)

type calculationSettings struct {
	OnLoad    flag   `xml:"fullCalcOnLoad,attr"`
	Completed flag   `xml:"calcCompleted,attr"`
	OnSave    flag   `xml:"calcOnSave,attr"`
	Mode      string `xml:"calcMode,attr"`
}

func (index workbookIndex) calculation() calculation {
	const libreOffice = "Calc"
	switch s := index.Calculation; {
	case s == nil:
		return unproven
	case s.OnLoad.isOn(), s.Completed.isOff():
		return pending
	case s.Mode == "manual" && s.OnSave.isOff():
		return manual
	case index.Version.Program == libreOffice:
		return unproven
	}
	return calculated
}

// isUncalculated reports whether a formula has no value of its own.
func (c calculation) isUncalculated(formula storedCell) bool {
	switch {
	case formula.lacksValue():
		return true
	case !formula.hasPlaceholder():
		return false
	}
	sum, isConstant := constantSum(*formula.Formula)
	if isConstant && formula.value() != "" {
		return !sum.IsZero()
	}
	return c == pending
}

// isStale reports whether a formula's value may not be the one that calculating it would give. hasResults says
// that some formula of the sheet has a value that is no placeholder.
func (c calculation) isStale(formula storedCell, hasResults bool) bool {
	mayBePlaceholder := c == unproven && !hasResults && formula.value() != "" && formula.hasPlaceholder()
	if c != pending && c != manual && !mayBePlaceholder {
		return false
	}
	sum, isConstant := constantSum(*formula.Formula)
	stored, isNumber := parseStored(formula.value())
	return !isConstant || !isNumber || sum.Cmp(withoutFloatError(stored)) != 0
}

// lacksValue tells a formula with no value from one whose value is an empty text.
func (c storedCell) lacksValue() bool {
	return c.Type != "inlineStr" && (c.Value == nil || c.value() == "" && c.Type != "str")
}

// hasPlaceholder reports whether a formula's value is what libraries store in place of calculating it.
func (c storedCell) hasPlaceholder() bool {
	switch c.Type {
	case "inlineStr":
		return c.Inline.String() == ""
	case "s": // its value is an index
		return false
	}
	return isPlaceholder(c.value())
}

func isPlaceholder(value string) bool { return strings.Trim(value, "0.") == "" }

var (
	constantFormula = regexp.MustCompile(`^[-+]?[\d.]+(?:[-+*/][\d.]+){0,50}$`)
	operation       = regexp.MustCompile(`([-+*/]?)([\d.]+)`)
)

// constantSum works out a formula of numbers alone, such as 225000-45000, to check its stored value. It reports
// false for any other formula.
func constantSum(formula string) (sum exact.Number, ok bool) {
	formula = strings.TrimPrefix(strings.ReplaceAll(formula, " ", ""), "=")
	if !constantFormula.MatchString(formula) {
		return sum, false
	}
	var term exact.Number
	for _, step := range operation.FindAllStringSubmatch(formula, -1) {
		number, err := exact.Parse(step[2])
		switch {
		case err != nil:
		case step[1] == "*":
			term = term.Mul(number)
		case step[1] == "/":
			term, err = term.Div(number)
		case step[1] == "-":
			sum = sum.Add(term)
			term = number.Neg()
		default:
			sum = sum.Add(term)
			term = number
		}
		if err != nil {
			return sum, false
		}
	}
	return sum.Add(term), true
}
