package ledger

import (
	"slices"

	"github.com/tantieme/tantieme/internal/lists"
	"github.com/tantieme/tantieme/pkg/civil"
)

// Selection narrows a register or a list of deadlines. The zero value leaves nothing out.
type Selection struct {
	// Period is the only period to show, unless it is empty.
	Period string
	// From leaves out what became payable before that day.
	From civil.Date
}

// HasPeriod reports whether the selection leaves a period in.
func (s Selection) HasPeriod(period string) bool { return s.Period == "" || s.Period == period }

func (s Selection) hasTranche(ln *line, t *tranche) bool {
	return s.HasPeriod(ln.period) && t.payableFrom() >= s.From
}

func (s Selection) hasLine(ln *line) bool {
	if s.From == 0 { // even a line whose award was taken back, and so has no tranche
		return s.HasPeriod(ln.period)
	}
	return slices.ContainsFunc(ln.tranches, func(t *tranche) bool { return s.hasTranche(ln, t) })
}

// selectedLines lists the lines that the selection leaves in, wholly or in part.
func (l *Ledger) selectedLines() []*line { return lists.Filter(l.lines, l.Selection.hasLine) }

// Selects reports whether a warning about a period and a day concerns the selection. A day before the selection's
// first does so only if some of that period's pay is selected.
func (l *Ledger) Selects(period string, day civil.Date) bool {
	s := l.Selection
	return s.HasPeriod(period) && (day >= s.From || slices.ContainsFunc(l.period(period).lines, s.hasLine))
}

// LeavesOutTaxedPay reports whether the selection leaves out unpaid pay of some people that is taxed by the year, and became
// payable in a day's year and by that day. If it has in fact been paid, their tax on that day may be higher.
func (l *Ledger) LeavesOutTaxedPay(people []string, on civil.Date) bool {
	thisYear := civil.Window{From: civil.Year(on.Year()).From, To: on}
	for _, ln := range l.lines {
		if !slices.Contains(people, ln.person) || ln.outstanding().Sign() <= 0 {
			continue
		}
		for _, t := range ln.tranches {
			table := t.terms.GetTaxTable()
			if !l.Selection.hasTranche(ln, t) && table != "" && thisYear.Contains(t.payableFrom()) && !l.taxesByPayment(table) {
				return true
			}
		}
	}
	return false
}
