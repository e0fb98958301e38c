package engine

import (
	"fmt"
	"slices"

	"github.com/tantieme/tantieme/internal/formula"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/policy"
	"github.com/tantieme/tantieme/internal/trace"
	commonv1 "github.com/tantieme/tantieme/pkg/api/common/v1"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/exact"
)

func (c *calculation) result() (*Result, error) {
	p, company := c.policy, c.facts.Company
	statement := &payoutv1.Statement{
		Company: company.GetId(), CompanyName: company.GetName(), Period: c.period.ID, From: c.period.Window.From.String(), To: c.period.Window.To.String(),
		Policy: p.ID, PolicyVersion: p.Version, PolicyTitle: p.Title.Proto(), Currency: p.Currency, State: payoutv1.StatementState_STATEMENT_STATE_DETERMINED,
	}
	var all []*line
	for _, component := range p.ComponentsOf(c.period) {
		sheet, err := c.sheet(sheetKey{component, c.period, policy.Total})
		if err != nil {
			return nil, err
		}
		resolution := c.resolution(component, c.period).Record
		total, _ := sumOf(sheet.lines)
		all = append(all, sheet.lines...)
		statement.Components = append(statement.Components, &payoutv1.ComponentTotal{
			Component: component.Name, Title: component.Title.Proto(), Clause: component.Clause, Total: total,
			NeedsResolution: component.NeedsResolution, Decision: resolution.GetDecision(), ResolutionDate: resolution.GetDate(),
		})
	}
	var missing formula.Missing
	if statement.Total, missing = sumOf(all); missing != nil {
		statement.State = payoutv1.StatementState_STATEMENT_STATE_PENDING
	}
	for _, fact := range missing {
		statement.Missing = append(statement.Missing, &commonv1.MissingFact{Key: fact.Key, Description: fact.Description.Proto()})
	}
	writer := &trace.Writer{}
	for _, l := range all {
		if l.person == nil && l.step.Err == nil {
			continue // whoever they are, they get nothing
		}
		out := l.proto()
		for _, s := range l.shown {
			out.Values = append(out.Values, writer.Shown(s))
		}
		statement.Lines = append(statement.Lines, out)
		writer.Line(out.GetId(), l.step)
	}
	if writer.Size > trace.MaxSize {
		return nil, formula.OverBudget{Limit: fmt.Sprintf("%d MiB of explanation", trace.MaxSize>>20)}
	}
	for _, notice := range slices.Concat(c.facts.Warnings(c.period.Window), c.strayOverrides()) {
		writer.Notice(notice)
	}
	for _, notice := range writer.Notices {
		statement.Notices = append(statement.Notices, notice.Proto())
	}
	return &Result{Statement: statement, Explanation: &writer.Explanation, RestsOn: c.restsOn, overlapping: c.overlappingTotals()}, nil
}

// sumOf returns the lines' total, or else what it waits for.
func sumOf(lines []*line) (total string, missing formula.Missing) {
	var sum exact.Number
	seen := map[string]bool{}
	for _, l := range lines {
		amount, err := l.amount()
		sum = sum.Add(amount)
		for _, fact := range formula.MissingOf(err) {
			if !seen[fact.Key] {
				seen[fact.Key], missing = true, append(missing, fact)
			}
		}
	}
	if missing != nil {
		return "", missing
	}
	return sum.Fixed(places), nil
}

func (l *line) proto() *payoutv1.Line {
	out := &payoutv1.Line{Id: l.id(), Component: l.component.Name, Item: l.item}
	if l.person != nil {
		out.Person, out.PersonName = l.person.ID, l.person.Name
	}
	if l.body != nil {
		out.Body, out.BodyName = l.body.GetId(), l.body.GetName()
	}
	amount, err := l.amount()
	if err != nil {
		out.Missing = formula.MissingOf(err).Keys()
		return out
	}
	switch out.Amount = amount.Fixed(places); {
	case l.reason != nil:
		out.ReasonClause, out.Reason = l.reason.Clause, l.reason.Title.Proto()
	case amount.IsZero():
		out.ReasonClause, out.Reason = l.component.Clause, phrase.New("step.formula_gives_zero").Proto()
	}
	return out
}
