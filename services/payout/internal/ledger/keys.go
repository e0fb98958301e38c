package ledger

import (
	"strings"

	"github.com/tantieme/tantieme/internal/measure"
	"github.com/tantieme/tantieme/internal/phrase"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// personUnit identifies one person's amounts in one currency or unit. Running balances and tax are kept by it.
type personUnit struct {
	person string
	unit   measure.Unit
}

// componentKey identifies one component of one period.
type componentKey struct{ period, component string }

// accountKey identifies one person's lines of one component of a period.
type accountKey struct {
	personUnit
	componentKey
}

// lineKey identifies a line.
type lineKey struct {
	accountKey
	// id is the line's id in the statement.
	id string
}

// keyOf returns the key of the line that an entry is about. Fields that the entry lacks are empty.
func keyOf(e *payoutv1.Entry) lineKey {
	var key lineKey
	key.person = e.GetPerson()
	key.unit = measure.Of(e)
	key.period = e.GetPeriod()
	key.component = e.GetComponent()
	key.id = e.GetLine()
	return key
}

// A line's id is its component, person, body and item, with slashes between them.
const (
	personInID = 1
	itemInID   = 3
)

var idEscapes = strings.NewReplacer("%", "%25", "/", "%2F")

// ItemOf returns the meeting, claim or term in a line's id, or "".
func ItemOf(lineID string) string {
	parts := strings.SplitN(lineID, "/", itemInID+1)
	if len(parts) <= itemInID {
		return ""
	}
	return parts[itemInID]
}

// item returns the meeting, claim or term that the line pays for, or "".
func (k lineKey) item() string { return ItemOf(k.id) }

// withPerson returns the key that the line has under another id of its person.
func (k lineKey) withPerson(person string) lineKey {
	parts := strings.Split(k.id, "/")
	if len(parts) > personInID {
		parts[personInID] = idEscapes.Replace(person)
	}
	k.person = person
	k.id = strings.Join(parts, "/")
	return k
}

// Scope selects lines. An empty field matches every line.
type Scope struct{ Person, Period, Component string }

func (s Scope) contains(key lineKey) bool {
	return (s.Person == "" || s.Person == key.person) &&
		(s.Period == "" || s.Period == key.period) &&
		(s.Component == "" || s.Component == key.component)
}

// ScopeText describes a person's scope for an error message.
func (s Scope) ScopeText() phrase.Text {
	switch {
	case s.Period != "" && s.Component != "":
		return phrase.Format("pay_scope.component_of_period", phrase.Args{
			"Person":    s.Person,
			"Component": s.Component,
			"Period":    s.Period,
		})
	case s.Period != "":
		return phrase.Format("pay_scope.period", phrase.Args{"Person": s.Person, "Period": s.Period})
	case s.Component != "":
		return phrase.Format("pay_scope.component", phrase.Args{"Person": s.Person, "Component": s.Component})
	}
	return phrase.Verbatim(s.Person)
}

// linesIn returns a new slice of the lines in a scope, in the order of their first awards.
func (l *Ledger) linesIn(scope Scope) []*line {
	candidates := l.lines
	if scope.Period != "" {
		candidates = l.period(scope.Period).lines
	}
	var lines []*line
	for _, ln := range candidates {
		if scope.contains(ln.lineKey) {
			lines = append(lines, ln)
		}
	}
	return lines
}
