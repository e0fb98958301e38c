package sheet

import "maps"

// font is the font of a cell style or of a run of text.
type font struct {
	Strike *struct {
		Value flag `xml:"val,attr"`
	} `xml:"strike"`
}

func (f font) strikes() bool { return f.Strike != nil && !f.Strike.Value.isOff() }

func (b *workbook) readStyles(parts archive, name string) error {
	var styles struct {
		Formats []struct {
			ID   int    `xml:"numFmtId,attr"`
			Code string `xml:"formatCode,attr"`
		} `xml:"numFmts>numFmt"`
		Fonts []font `xml:"fonts>font"`
		Cells []struct {
			Format int `xml:"numFmtId,attr"`
			Font   int `xml:"fontId,attr"`
		} `xml:"cellXfs>xf"`
		Rules []struct {
			Font font `xml:"font"`
		} `xml:"dxfs>dxf"`
	}
	err := parts.decode(name, &styles)
	formats := maps.Clone(builtInFormats)
	for _, f := range styles.Formats {
		formats[f.ID] = parseFormat(f.Code)
	}
	b.styles = make([]Cell, len(styles.Cells))
	for i, style := range styles.Cells {
		b.styles[i] = formats[style.Format]
		if at(styles.Fonts, style.Font).strikes() {
			b.styles[i].Struck = Wholly
		}
	}
	for _, rule := range styles.Rules {
		b.ruleStrikes = append(b.ruleStrikes, rule.Font.strikes())
	}
	return err
}

// strikes reports whether a cell style's font is struck through.
func (b *workbook) strikes(style int) bool { return at(b.styles, style).Struck == Wholly }

// at returns the zero value for an index outside the list.
func at[T any](list []T, i int) (item T) {
	if i < 0 || i >= len(list) {
		return item
	}
	return list[i]
}
