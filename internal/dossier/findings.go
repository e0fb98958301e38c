package dossier

import (
	"slices"
	"strings"

	"google.golang.org/protobuf/reflect/protoreflect"

	"github.com/tantieme/tantieme/internal/phrase"
)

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
	// absent has a fault for each table of which a company has no rows, in the dossier or on the server. It is
	// reported in place of the faults in the rows that refer to that table.
	absent map[companyTable]Fault
	typed  typedNames
	// suggestions has, for a name that no record goes by, the words to add to its fault.
	suggestions map[skippedValue]phrase.Text
}

// companyTable is one company's part of a table.
type companyTable struct {
	table   protoreflect.Name
	company string
}

// skippedValue is a value in a row that was left out. An empty value stands for any value in the table.
type skippedValue struct {
	table protoreflect.Name
	value string
}

func (f *findings) fail(fault Fault) { f.add(listed{Fault: fault}) }

// failFirst is fail for a fault that keeps a whole table from being read or referred to. It is listed first.
func (f *findings) failFirst(fault Fault) { f.add(listed{Fault: fault, isRoot: true}) }

// failAlike is fail for one of several faults that have one reason, though their words differ.
func (f *findings) failAlike(fault Fault, reason string) { f.add(listed{Fault: fault, reason: reason}) }

func (f *findings) add(fault listed) {
	if f.faulty == nil {
		f.faulty = map[Fault]bool{}
	}
	if f.faults.add(fault, tooManyFaults) {
		f.faulty[Fault{File: fault.File, Row: fault.Row}] = true
		f.faulty[Fault{File: fault.File, Row: fault.Row, Column: fault.Column}] = true
	}
}

func (f *findings) warn(warning Fault) { f.warnings.add(listed{Fault: warning}, tooManyWarnings) }

func (f *findings) failed() bool { return len(f.faults.items) > 0 }

// failUnlessExplained is fail for a fault that may only follow from another. The fault is dropped if its
// cell has one already, or if the cell is checked against a row that was skipped.
func (f *findings) failUnlessExplained(r record, field string, cause phrase.Text) {
	fault := r.fault(field, f.typed.restore(r, cause))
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
		if field != "" && c.refersTo() != "" {
			f.failReference(r, c, fault)
			return
		}
	}
	f.fail(fault)
}

// failReference notes the fault of a cell that names a record of another table.
func (f *findings) failReference(r record, c column, fault Fault) {
	for _, other := range c.checkedAgainst {
		if root, isAbsent := f.absent[companyTable{other, r.company()}]; isAbsent {
			f.failFirst(root)
			return
		}
	}
	suggestion := f.suggestions[skippedValue{c.refersTo(), r.text(c)}]
	if !strings.HasSuffix(fault.Cause.En, "?") { // it has a suggestion already
		fault.Cause = fault.Cause.Plus("", suggestion)
	}
	if r.table == terms { // without this term, its holder is refused at every meeting
		f.failFirst(fault)
		return
	}
	// Somebody who has no term is refused at each meeting, in words that name the meeting.
	if slices.Contains(c.checkedAgainst, terms.name) {
		f.failAlike(fault, r.company()+" "+r.text(c))
		return
	}
	f.fail(fault)
}

// suggest keeps a suggestion for the fault that a name will get from its service.
func (f *findings) suggest(t *table, name string, suggestion phrase.Text) {
	if f.suggestions == nil {
		f.suggestions = map[skippedValue]phrase.Text{}
	}
	f.suggestions[skippedValue{t.name, name}] = suggestion
}

// noteAbsent keeps the fault that explains why a company's references to a table fail, if any do.
func (f *findings) noteAbsent(t *table, company string, fault Fault) {
	if f.absent == nil {
		f.absent = map[companyTable]Fault{}
	}
	f.absent[companyTable{t.name, company}] = fault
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
