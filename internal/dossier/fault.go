package dossier

import (
	"strconv"

	"github.com/tantieme/tantieme/internal/dossier/sheet"
	"github.com/tantieme/tantieme/internal/phrase"
)

// Fault is something wrong or unlikely in a dossier. Its place is as exact as the cause allows.
type Fault struct {
	File string
	// Row counts as a spreadsheet does, with the header in row 1; 0 stands for the whole file.
	Row    int
	Column string
	Cause  phrase.Text
}

// Text writes "terms.csv, row 7, column role: " and the cause.
func (f Fault) Text() phrase.Text {
	if place := f.place(); place != (phrase.Text{}) {
		return place.Plus(": ", f.Cause)
	}
	return f.Cause
}

func (f Fault) String() string { return f.Text().In(phrase.English) }

func (f Fault) place() phrase.Text {
	var parts []phrase.Text
	if f.File != "" {
		parts = append(parts, sheet.Place(f.File))
	}
	if f.Row > 0 {
		parts = append(parts, phrase.Format("place.row", phrase.Args{"Row": strconv.Itoa(f.Row)}))
	}
	if f.Column != "" {
		parts = append(parts, phrase.Format("place.column", phrase.Args{"Column": f.Column}))
	}
	return phrase.Join(parts, ", ")
}

// Faults is the error of a wrong dossier.
type Faults []Fault

// Error writes one fault a line.
func (f Faults) Error() string { return f.Text().In(phrase.English) }

// Text writes one fault a line.
func (f Faults) Text() phrase.Text {
	lines := make([]phrase.Text, len(f))
	for i, fault := range f {
		lines[i] = fault.Text()
	}
	return phrase.Join(lines, "\n")
}
