package dossier

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/tantieme/tantieme/internal/phrase"
)

const (
	// maxInFile bounds the faults, and the warnings, that are kept for one file.
	maxInFile = 1000
	// minFolded is the fewest rows with one fault that are reported as one.
	minFolded = 3
	// maxRowsNamed is how many of the further rows such a report names.
	maxRowsNamed = 8
)

// faultList is faults without repeats, since a row may be read and sent more than once.
type faultList struct {
	items []listed
	seen  map[Fault]bool
	// inFile counts the items by file.
	inFile map[string]int
}

// listed is a fault, and what decides its place in the report.
type listed struct {
	Fault
	// isRoot says that it may be the cause of others.
	isRoot bool
	// reason, if set, is shared by the faults that are to be folded together.
	reason string
}

func tooManyFaults() phrase.Text {
	return phrase.Format("read.too_many_faults", phrase.Args{"Most": strconv.Itoa(maxInFile)})
}

func tooManyWarnings() phrase.Text {
	return phrase.Format("read.too_many_warnings", phrase.Args{"Most": strconv.Itoa(maxInFile)})
}

// add reports whether the list grew. Once a file has too many items, one last item says so.
func (l *faultList) add(item listed, tooMany func() phrase.Text) bool {
	if l.seen == nil {
		l.seen = map[Fault]bool{}
		l.inFile = map[string]int{}
	}
	if l.seen[item.Fault] || l.inFile[item.File] > maxInFile {
		return false
	}
	if l.inFile[item.File] == maxInFile {
		item = listed{Fault: Fault{File: item.File, Cause: tooMany()}}
	}
	l.items = append(l.items, item)
	l.seen[item.Fault] = true
	l.inFile[item.File]++
	return true
}

// sorted returns the root causes in the order in which they were found, and then the rest by file and row.
// A fault that many rows of a column share comes once.
func (l *faultList) sorted() []Fault {
	var roots, others []listed
	for _, item := range l.items {
		if item.isRoot {
			roots = append(roots, item)
		} else {
			others = append(others, item)
		}
	}
	slices.SortStableFunc(others, func(a, b listed) int {
		return cmp.Or(cmp.Compare(a.File, b.File), cmp.Compare(a.Row, b.Row))
	})
	return fold(slices.Concat(roots, others))
}

// withoutRow returns what the faults that are folded together share.
func (item listed) withoutRow() listed {
	item.Row = 0
	if item.reason != "" {
		item.Cause = phrase.Text{}
	}
	return item
}

// fold reports a fault that many rows share at the first of them.
func fold(items []listed) []Fault {
	rows := map[listed][]int{}
	for _, item := range items {
		shared := item.withoutRow()
		if item.Row > 0 && !slices.Contains(rows[shared], item.Row) {
			rows[shared] = append(rows[shared], item.Row)
		}
	}
	var faults []Fault
	for _, item := range items {
		alike := rows[item.withoutRow()]
		switch {
		case len(alike) < minFolded || item.Row == 0:
			faults = append(faults, item.Fault)
		case item.Row == alike[0]:
			item.Cause = item.Cause.Plus(" ", moreRows(alike[1:]))
			faults = append(faults, item.Fault)
		}
	}
	return faults
}

func moreRows(rows []int) phrase.Text {
	var numbers []string
	for _, row := range rows[:min(len(rows), maxRowsNamed)] {
		numbers = append(numbers, strconv.Itoa(row))
	}
	if len(rows) > maxRowsNamed {
		numbers = append(numbers, "…")
	}
	return phrase.Format("read.more_rows", phrase.Args{
		"Count": strconv.Itoa(len(rows)),
		"Rows":  strings.Join(numbers, ", "),
	})
}
