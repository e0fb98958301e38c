package sheet

import (
	"encoding/xml"
	"regexp"
	"strings"

	"github.com/tantieme/tantieme/internal/dossier/notation"
)

func (b *workbook) readStyles(d *xml.Decoder) error {
	type format struct {
		ID   int    `xml:"numFmtId,attr"`
		Code string `xml:"formatCode,attr"`
	}
	var styles struct {
		Formats []format `xml:"numFmts>numFmt"`
		Cells   []format `xml:"cellXfs>xf"`
	}
	err := d.Decode(&styles)
	looks := map[int]Cell{9: {Kind: Percent}, 10: {Kind: Percent}, 14: {Kind: Date}, 15: {Kind: Date}, 16: {Kind: Date}, 17: {Kind: Month}, 22: {Kind: Date}}
	for _, f := range styles.Formats {
		looks[f.ID] = shown(f.Code)
	}
	b.styles = make([]Cell, len(styles.Cells))
	for i, style := range styles.Cells {
		b.styles[i] = looks[style.ID]
	}
	return err
}

var (
	literals = regexp.MustCompile(`"[^"]*"|\[[^\]]*\]|[\\_*].|general|standard|red`)
	// dividing matches the commas that show a number divided by a thousand.
	dividing = regexp.MustCompile(`[0#],+(?:[^0#,]|$)`)
)

// shown returns what a number format makes a number look like.
func shown(code string) Cell {
	switch bare := literals.ReplaceAllString(strings.ToLower(code), ""); {
	case strings.Contains(bare, "%"):
		return Cell{Kind: Percent}
	case strings.Contains(bare, "d"):
		return Cell{Kind: Date}
	case strings.Contains(bare, "m") && !strings.ContainsAny(bare, "hs0#"):
		return Cell{Kind: Month}
	case strings.Contains(bare, "y"):
		return Cell{Kind: Date}
	case dividing.MatchString(bare):
		return Cell{Kind: Number}
	}
	words := strings.NewReplacer(`\`, "", "0", " ").Replace(code)
	return Cell{Kind: Number, Power: int8(notation.UnitIn(words).Power)}
}
