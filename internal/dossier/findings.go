package dossier

import (
	"cmp"
	"fmt"
	"slices"

	"google.golang.org/protobuf/reflect/protoreflect"
)

// maxInFile bounds the faults, and the warnings, that are kept for one file.
const maxInFile = 1000

// findings gathers a load's faults and warnings. The zero value is empty.
type findings struct {
	faults, warnings list
	// places holds the faults without their causes.
	places map[Fault]bool
	// lost holds what the services do not get to see, although the dossier has it.
	lost map[loss]bool
}

// loss is a value in a row that was left out. With no value, anything in the table may be.
type loss struct {
	table protoreflect.Name
	value string
}

func (f *findings) fail(fault Fault) {
	if f.places == nil {
		f.places = map[Fault]bool{}
	}
	if f.faults.add(fault, "faults") {
		f.places[Fault{File: fault.File, Row: fault.Row}] = true
		f.places[Fault{File: fault.File, Row: fault.Row, Column: fault.Column}] = true
	}
}

func (f *findings) warn(warning Fault) { f.warnings.add(warning, "warnings") }

func (f *findings) failed() bool { return len(f.faults.items) > 0 }

// blame is fail for a fault that may only follow from another: it is dropped if its cell has a
// fault already, or if the cell is checked against a row that was left out.
func (f *findings) blame(r record, field, format string, args ...any) {
	fault := r.fault(field, format, args...)
	if r.number > 0 && f.places[Fault{File: fault.File, Row: fault.Row, Column: fault.Column}] {
		return
	}
	for _, c := range r.table.columns {
		if (field == "" || field == string(c.name)) && slices.ContainsFunc(c.needs, func(t protoreflect.Name) bool { return f.isLost(t, r.text(c)) }) {
			return
		}
	}
	f.fail(fault)
}

func (f *findings) isLost(table protoreflect.Name, value string) bool {
	return f.lost[loss{table, ""}] || f.lost[loss{table, value}]
}

// lose notes that a table may have rows of which nothing is known.
func (f *findings) lose(t *table) { f.note(loss{table: t.name}) }

// loseRow notes a row that is left out. Its cells may be out of place, so any of them may be an id.
func (f *findings) loseRow(t *table, cells []string) {
	if t.service == marketData { // nothing refers to it, and it may be huge
		return
	}
	for _, cell := range cells {
		if cell != "" {
			f.note(loss{t.name, cell})
		}
	}
}

func (f *findings) loseRecord(r record) {
	var cells []string
	for _, c := range r.table.columns {
		cells = append(cells, r.text(c))
	}
	f.loseRow(r.table, cells)
}

func (f *findings) note(l loss) {
	if f.lost == nil {
		f.lost = map[loss]bool{}
	}
	f.lost[l] = true
}

// list is faults without repeats, since a row may be read and sent more than once.
type list struct {
	items  []Fault
	seen   map[Fault]bool
	inFile map[string]int
}

func (l *list) add(fault Fault, noun string) (kept bool) {
	if l.seen == nil {
		l.seen, l.inFile = map[Fault]bool{}, map[string]int{}
	}
	if l.inFile[fault.File] >= maxInFile {
		fault = Fault{File: fault.File, Cause: fmt.Sprintf("has more than %d %s; the rest are not listed", maxInFile, noun)}
	}
	if l.seen[fault] {
		return false
	}
	l.items, l.seen[fault] = append(l.items, fault), true
	l.inFile[fault.File]++
	return true
}

// sorted returns the faults by file and row.
func (l *list) sorted() []Fault {
	return slices.SortedStableFunc(slices.Values(l.items), func(a, b Fault) int {
		return cmp.Or(cmp.Compare(a.File, b.File), cmp.Compare(a.Row, b.Row))
	})
}
