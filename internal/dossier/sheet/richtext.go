package sheet

import (
	"regexp"
	"strconv"
	"strings"

	"github.com/tantieme/tantieme/internal/dossier/notation"
)

// richText is a cell's text, which is in runs if parts of it are formatted differently.
type richText struct {
	Text string `xml:"t"`
	Runs []struct {
		Text string `xml:"t"`
		// Font replaces the cell's own, whole.
		Font *font `xml:"rPr"`
	} `xml:"r"`
}

var escapedCharacter = regexp.MustCompile(`_x[0-9A-Fa-f]{4}_`)

func (t richText) String() string {
	if len(t.Runs) == 0 {
		return storedText(t.Text)
	}
	var whole strings.Builder
	whole.WriteString(t.Text)
	for _, run := range t.Runs {
		whole.WriteString(run.Text)
	}
	return storedText(whole.String())
}

// storedText undoes a workbook's escapes, and cleans the text.
func storedText(text string) string {
	if strings.Contains(text, "_x") {
		text = escapedCharacter.ReplaceAllStringFunc(text, func(escape string) string {
			code, _ := strconv.ParseUint(escape[2:6], 16, 16) // the pattern has checked it
			return string(rune(code))
		})
	}
	return notation.Clean(text)
}

// runFonts says which fonts the visible runs of a text are in. The zero value is a text with no runs.
type runFonts struct{ struck, plain, cells bool }

func (t richText) fonts() runFonts {
	fonts := runFonts{cells: len(t.Runs) > 0 && storedText(t.Text) != ""}
	for _, run := range t.Runs {
		switch {
		case storedText(run.Text) == "":
		case run.Font == nil:
			fonts.cells = true
		case run.Font.strikes():
			fonts.struck = true
		default:
			fonts.plain = true
		}
	}
	return fonts
}

// strike returns how much of the text is struck through, given whether its cell's font is.
func (f runFonts) strike(cellStruck bool) Strike {
	inCellFont := f.cells || f == runFonts{}
	struck := f.struck || inCellFont && cellStruck
	plain := f.plain || inCellFont && !cellStruck
	switch {
	case struck && plain:
		return Partly
	case struck:
		return Wholly
	}
	return NotStruck
}
