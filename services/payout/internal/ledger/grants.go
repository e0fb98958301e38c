package ledger

import (
	"slices"
	"strings"

	"github.com/tantieme/tantieme/internal/phrase"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// When a grant's date or kind is corrected, it moves to another line. If the old line needs a resolution, it
// keeps its award until the correction is approved, and the grant is awarded twice meanwhile. So the new
// line is suspended until then, when what was paid is set off against it.

// IsFor reports whether a line pays for the record with an id, or for a part of it such as an instalment.
func IsFor(lineID, record string) bool {
	item := ItemOf(lineID)
	return item == record || strings.HasPrefix(item, record+"/")
}

// PaidFor lists the components in which some of a grant has been paid.
func (l *Ledger) PaidFor(grant *payoutv1.Grant) (paid []Scope) {
	for _, ln := range l.linesFor(grant) {
		if ln.settled().Sign() > 0 {
			paid = append(paid, Scope{Person: ln.person, Period: ln.period, Component: ln.component})
		}
	}
	return paid
}

func (l *Ledger) linesFor(grant *payoutv1.Grant) []*line {
	lines := l.linesIn(Scope{Person: l.CurrentID(grant.GetPerson())})
	return slices.DeleteFunc(lines, func(ln *line) bool { return !IsFor(ln.id, grant.GetId()) })
}

// movedGrant is a grant with the awarded lines that their statements no longer have.
type movedGrant struct {
	id   string
	left []lineKey
}

// SuspendMovedGrants keeps back the lines of each grant that is still awarded on a line that it has left.
// hasLeft reports whether a line is a grant's, and its period's latest revision lacks it.
func (l *Ledger) SuspendMovedGrants(grants []*payoutv1.Grant, hasLeft func(in Scope, lineID string) (bool, error)) error {
	l.movedGrants = nil
	for _, grant := range grants {
		moved := movedGrant{id: grant.GetId()}
		for _, ln := range l.linesFor(grant) {
			if ln.awarded.Sign() <= 0 {
				continue
			}
			left, err := hasLeft(Scope{Person: ln.person, Period: ln.period, Component: ln.component}, ln.id)
			if err != nil {
				return err
			}
			if left {
				moved.left = append(moved.left, ln.lineKey)
			}
		}
		if len(moved.left) > 0 {
			l.movedGrants = append(l.movedGrants, moved)
		}
	}
	return nil
}

// grantHasMoved says why a line is suspended, if it is for a grant that has moved.
func (l *Ledger) grantHasMoved(ln *line) (why phrase.Text, found bool) {
	for _, moved := range l.movedGrants {
		old := moved.left[0]
		if ln.person == old.person && IsFor(ln.id, moved.id) && !slices.Contains(moved.left, ln.lineKey) {
			return phrase.Format("grants.awarded_elsewhere", phrase.Args{
				"Grant":     moved.id,
				"Component": old.component,
				"Period":    old.period,
			}), true
		}
	}
	return phrase.Text{}, false
}
