package dossier

import (
	"cmp"
	"fmt"
	"slices"

	"google.golang.org/protobuf/reflect/protoreflect"

	"github.com/tantieme/tantieme/internal/phrase"
)

// maxInFile bounds the faults, and the warnings, that are kept for one file.
const maxInFile = 1000

// findings gathers a load's faults and warnings. The zero value is empty.
//
// One mistake should give one fault. If a person's row cannot be read, the services never see that person,
// and would refuse every row that names them. So findings also remembers what was skipped, and
// failUnlessExplained drops the faults that only follow from it.
type findings struct {
	faults, warnings faultList
	// faulty has the rows and the cells that have a fault, each as a Fault with no cause.
	faulty map[Fault]bool
	// skipped has what the dossier holds and the services do not get to see.
	skipped map[skippedValue]bool
}

// skippedValue is a value in a row that was left out. An empty value stands for any value in the table.
type skippedValue struct {
	table protoreflect.Name
	value string
}

func (f *findings) fail(fault Fault) {
	if f.faulty == nil {
		f.faulty = map[Fault]bool{}
	}
	if f.faults.add(fault, "faults") {
		f.faulty[Fault{File: fault.File, Row: fault.Row}] = true
		f.faulty[Fault{File: fault.File, Row: fault.Row, Column: fault.Column}] = true
	}
}

func (f *findings) warn(warning Fault) { f.warnings.add(warning, "warnings") }

func (f *findings) failed() bool { return len(f.faults.items) > 0 }

// failUnlessExplained is fail for a fault that may only follow from another. The fault is dropped if its
// cell has one already, or if the cell is checked against a row that was skipped.
func (f *findings) failUnlessExplained(r record, field string, cause phrase.Text) {
	fault := r.fault(field, cause)
	if r.row > 0 && f.faulty[Fault{File: fault.File, Row: fault.Row, Column: fault.Column}] {
		return
	}
	for _, c := range r.table.columns {
		if field != "" && field != string(c.name) {
			continue
		}
		for _, other := range c.checkedAgainst {
			if f.mayBeSkipped(other, r.text(c)) {
				return
			}
		}
	}
	f.fail(fault)
}

func (f *findings) failUnlessExplainedOld(r record, field, format string, args ...any) {
	f.failUnlessExplained(r, field, old(fmt.Sprintf(format, args...)))
}

// mayBeSkipped reports whether a skipped row of a table may have had a value.
func (f *findings) mayBeSkipped(table protoreflect.Name, value string) bool {
	return f.isTableSkipped(table) || f.skipped[skippedValue{table, value}]
}

func (f *findings) isTableSkipped(table protoreflect.Name) bool {
	return f.skipped[skippedValue{table: table}]
}

// skipTable notes that a table may have rows of which nothing is known.
func (f *findings) skipTable(t *table) { f.skip(skippedValue{table: t.name}) }

// skipRow notes a row that is left out. Its cells may be out of place, so any of them may be an id.
func (f *findings) skipRow(t *table, cells []string) {
	if t.service == marketDataService { // nothing refers to it, and it may be huge
		return
	}
	for _, cell := range cells {
		if cell != "" {
			f.skip(skippedValue{t.name, cell})
		}
	}
}

func (f *findings) skipRecord(r record) {
	var cells []string
	for _, c := range r.table.columns {
		cells = append(cells, r.text(c))
	}
	f.skipRow(r.table, cells)
}

func (f *findings) skip(value skippedValue) {
	if f.skipped == nil {
		f.skipped = map[skippedValue]bool{}
	}
	f.skipped[value] = true
}

// faultList is faults without repeats, since a row may be read and sent more than once.
type faultList struct {
	items []Fault
	seen  map[Fault]bool
	// inFile counts the items by file.
	inFile map[string]int
}

// add reports whether the list grew. Once a file has too many items, one last item says so, and calls them
// by the plural noun.
func (l *faultList) add(fault Fault, noun string) bool {
	if l.seen == nil {
		l.seen = map[Fault]bool{}
		l.inFile = map[string]int{}
	}
	if l.inFile[fault.File] >= maxInFile {
		cause := fmt.Sprintf("has more than %d %s; the rest are not listed", maxInFile, noun)
		fault = Fault{File: fault.File, Cause: old(cause)}
	}
	if l.seen[fault] {
		return false
	}
	l.items = append(l.items, fault)
	l.seen[fault] = true
	l.inFile[fault.File]++
	return true
}

// sorted returns the faults by file and row.
func (l *faultList) sorted() []Fault {
	return slices.SortedStableFunc(slices.Values(l.items), func(a, b Fault) int {
		return cmp.Or(cmp.Compare(a.File, b.File), cmp.Compare(a.Row, b.Row))
	})
}
