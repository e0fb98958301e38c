package dossier

import (
	"strconv"
	"strings"
)

// Fault is something wrong or unlikely in a dossier. Its place is as exact as the cause allows.
type Fault struct {
	File string
	// Row counts as a spreadsheet does, with the header in row 1; 0 stands for the whole file.
	Row           int
	Column, Cause string
}

// String writes "terms.csv, row 7, column role: " and the cause.
func (f Fault) String() string {
	if place := f.place(); place != "" {
		return place + ": " + f.Cause
	}
	return f.Cause
}

func (f Fault) place() string {
	var parts []string
	if f.File != "" {
		parts = append(parts, f.File)
	}
	if f.Row > 0 {
		parts = append(parts, "row "+strconv.Itoa(f.Row))
	}
	if f.Column != "" {
		parts = append(parts, "column "+f.Column)
	}
	return strings.Join(parts, ", ")
}

// Faults is the error of a wrong dossier.
type Faults []Fault

// Error writes one fault a line.
func (f Faults) Error() string {
	lines := make([]string, len(f))
	for i, fault := range f {
		lines[i] = fault.String()
	}
	return strings.Join(lines, "\n")
}
