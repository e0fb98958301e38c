package sheet

import (
	"regexp"
	"strings"

	"github.com/tantieme/tantieme/internal/dossier/notation"
)

// builtInFormats has the number formats that a workbook uses by id alone. Any other such id is a plain number.
var builtInFormats = map[int]Cell{
	9:  {Kind: Percent},
	10: {Kind: Percent},
	14: {Kind: Date},
	15: {Kind: Date},
	16: {Kind: Date},
	17: {Kind: Month},
	22: {Kind: Date},
}

var (
	// literals matches the parts of a format that are shown as they stand or name a colour, and the default
	// format's names. Their letters say nothing of the number.
	literals = regexp.MustCompile(`"[^"]*"|\[[^\]]*\]|[\\_*].|general|standard|red`)
	// dividing matches the commas that show a number divided by a thousand.
	dividing = regexp.MustCompile(`[0#],+(?:[^0#,]|$)`)
)

// parseFormat returns the Kind and the Power that a number format gives to a number.
func parseFormat(code string) Cell {
	bare := literals.ReplaceAllString(strings.ToLower(code), "")
	switch {
	case strings.Contains(bare, "%"):
		return Cell{Kind: Percent}
	case strings.Contains(bare, "d"):
		return Cell{Kind: Date}
	case strings.Contains(bare, "m") && !strings.ContainsAny(bare, "hs0#"):
		return Cell{Kind: Month}
	case strings.Contains(bare, "y"):
		return Cell{Kind: Date}
	case dividing.MatchString(bare): // the stored number is in plain units, whatever scale the format names
		return Cell{Kind: Number}
	}
	words := strings.NewReplacer(`\`, "", "0", " ").Replace(code)
	return Cell{Kind: Number, Power: int8(notation.UnitIn(words).Power)}
}
