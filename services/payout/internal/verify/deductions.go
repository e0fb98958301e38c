package verify

import (
	"context"
	"maps"
	"slices"

	"github.com/tantieme/tantieme/internal/engine"
	"github.com/tantieme/tantieme/internal/measure"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/policy"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/exact"
	"github.com/tantieme/tantieme/services/payout/internal/ledger"
	"github.com/tantieme/tantieme/services/payout/internal/posted"
	"github.com/tantieme/tantieme/services/payout/internal/queue"
	"github.com/tantieme/tantieme/services/payout/internal/revisions"
)

// A statement may deduct what another period over the same days has awarded, as a programme's final
// award deducts its interim award. If it was posted with too small a deduction, some pay is awarded twice.

// auditDeductions compares what a period deducts for another with what that one has awarded. The latest
// revision says whether there is a deduction, and how much the two may come to together.
func (v *verifier) auditDeductions(ctx context.Context, l *ledger.Ledger, period posted.Period) {
	isAnother := func(other policy.Period) bool { return other.ID != period.ID }
	if !slices.ContainsFunc(period.Policy.PeriodsOver(period.Window), isAnother) {
		return
	}
	head, err := queue.Find(ctx, v.db.Querier, v.key(period.ID))
	if err != nil || head.Stale() {
		return // the ledger may not reflect a stale statement yet
	}
	for _, deduction := range v.deductions(ctx, head.Latest()) {
		for _, component := range deduction.From {
			v.auditDeduction(ctx, l, head.Latest(), deduction, component)
		}
	}
}

// auditDeduction checks one deduction that the latest revision makes from one component. It reports each
// person who is awarded more in the two periods together than that revision gives them, and for whom the
// posted revision deducted too little.
func (v *verifier) auditDeduction(
	ctx context.Context, l *ledger.Ledger, latest revisions.Name, deduction engine.Deduction, component string,
) {
	postedRevision := l.PostedRevision(latest.Period, component)
	if postedRevision == 0 {
		return
	}
	asPosted := v.sameDeductionIn(ctx, v.name(latest.Period, postedRevision), deduction)
	asPosted.Amounts = underPresentIDs(asPosted.Amounts, l.IDsSince(latest.Period, postedRevision))
	statement, err := revisions.Statement(ctx, v.db.Querier, latest)
	if err != nil {
		return
	}
	stated := amountsByPerson(l, statement, component)
	awarded := l.Awarded(latest.Period, component)

	for _, person := range slices.Sorted(maps.Keys(awarded)) {
		// Each period may have awarded more than the latest revision allows for.
		excessHere := awarded[person].Sub(stated[person])
		excessThere := l.Undeducted(deduction, person)
		// No more can be awarded twice than this period awards, or than its posted revision left undeducted.
		limit := exact.Min(awarded[person], l.Undeducted(asPosted, person))
		twice := exact.Min(excessHere.Add(excessThere), limit)
		if twice.Sign() <= 0 {
			continue
		}

		toApprove := latest.Period
		if excessThere.Sign() > 0 {
			toApprove = deduction.Period
		}
		v.report(phrase.Verbatim(toApprove), phrase.FormatError("audit.deducts_too_little", phrase.Args{
			"Person":    person,
			"Amount":    unitOf(statement, component).Format(twice),
			"Deducted":  deduction.Period,
			"Period":    latest.Period,
			"ToApprove": toApprove,
		}))
	}
}

func unitOf(statement *payoutv1.Statement, component string) measure.Unit {
	for _, c := range statement.GetComponents() {
		if c.GetComponent() == component {
			return measure.In(statement, c)
		}
	}
	return measure.Unit(statement.GetCurrency())
}

// sameDeductionIn returns what a revision deducts for the same period and component as a given deduction.
// If it deducts nothing for them, the result has no amounts.
func (v *verifier) sameDeductionIn(ctx context.Context, name revisions.Name, like engine.Deduction) engine.Deduction {
	var found engine.Deduction
	found.Period = like.Period
	found.Component = like.Component
	for _, d := range v.deductions(ctx, name) {
		if d.Period == like.Period && d.Component == like.Component {
			found = d
		}
	}
	return found
}

func underPresentIDs(amounts map[string]exact.Number, presentID func(string) string) map[string]exact.Number {
	moved := map[string]exact.Number{}
	for person, amount := range amounts {
		id := presentID(person)
		moved[id] = moved[id].Add(amount)
	}
	return moved
}

// amountsByPerson adds up a statement's lines of one component, under each person's present id.
// Pending lines are left out.
func amountsByPerson(l *ledger.Ledger, statement *payoutv1.Statement, component string) map[string]exact.Number {
	amounts := map[string]exact.Number{}
	for _, line := range statement.GetLines() {
		amount, err := exact.ParseFraction(line.GetAmount())
		if err == nil && line.GetComponent() == component {
			person := l.CurrentID(line.GetPerson())
			amounts[person] = amounts[person].Add(amount)
		}
	}
	return amounts
}

// deductions replays a revision to find what it deducts. One that cannot be replayed has none.
func (v *verifier) deductions(ctx context.Context, name revisions.Name) []engine.Deduction {
	summary, err := revisions.Summary(ctx, v.db.Querier, name)
	if err != nil {
		return nil
	}
	p, answers, err := v.inputs(ctx, name, summary)
	if err != nil {
		return nil
	}
	result, err := engine.Calculate(ctx, p, answers, name.Company, name.Period)
	if err != nil {
		return nil
	}
	return engine.Deductions(ctx, p, answers, result)
}
