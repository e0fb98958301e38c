package ledger

import (
	"slices"

	"github.com/tantieme/tantieme/internal/lists"
	"github.com/tantieme/tantieme/internal/phrase"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// Pay that needs no resolution may be calculated from another period's pay that does. It must not carry out a
// correction that no approver has seen. It is owed on amounts that are only proposed, as an advance is, with a warning.

// Reliance says that a component which needs no resolution uses the total of one that does, in another period.
// Its JSON is stored: keep the names.
type Reliance struct {
	Component      string `json:"component"`
	OtherPeriod    string `json:"other_period"`
	OtherComponent string `json:"other_component"`
}

// waitsForCorrection reports whether a component relies on one whose correction awaits approval. If so it adds
// a wait, and the component must not rise.
func (p *posting) waitsForCorrection(component string) bool {
	for _, r := range p.plan.Reliances {
		other := p.plan.OtherStatements[r.OtherPeriod]
		if r.Component != component || other == nil || !slices.Contains(p.ledger.Unapproved(other), r.OtherComponent) {
			continue
		}
		p.review.addWait(phrase.Compose("reliance.rise_waits",
			phrase.Args{"Period": p.plan.period(), "OtherPeriod": r.OtherPeriod},
			phrase.Parts{"Component": ComponentsText(p.plan.Statement, component), "Other": ComponentsText(other, r.OtherComponent)}))
		return true
	}
	return false
}

// RelianceWarnings warns of a period's unpaid pay that relies on amounts which are only proposed. latest has the
// latest revisions by period, and may lack some.
func (l *Ledger) RelianceWarnings(period string, reliances []Reliance, latest map[string]*payoutv1.Statement) []phrase.Text {
	proposed := lists.Filter(reliances, func(r Reliance) bool {
		other := latest[r.OtherPeriod]
		isEmpty := other != nil && totalOf(l.targets(other, componentKey{r.OtherPeriod, r.OtherComponent})).IsZero()
		isOwed := slices.ContainsFunc(l.linesIn(Scope{Period: period, Component: r.Component}), func(ln *line) bool {
			return ln.isMoney() && ln.outstanding().Sign() > 0
		})
		return isOwed && !isEmpty && !l.Approved(r.OtherPeriod, r.OtherComponent)
	})

	var texts []phrase.Text
	for _, group := range lists.GroupBy(proposed, func(r Reliance) string { return r.Component }) {
		others := lists.Map(group, func(r Reliance) phrase.Text {
			return phrase.Compose("reliance.other_pay",
				phrase.Args{"Period": r.OtherPeriod},
				phrase.Parts{"Component": ComponentsText(latest[r.OtherPeriod], r.OtherComponent)})
		})
		texts = append(texts, phrase.Compose("reliance.only_proposed",
			phrase.Args{"Period": period},
			phrase.Parts{"Component": ComponentsText(latest[period], group[0].Component), "Others": phrase.Join(others, ", ")}))
	}
	return texts
}
