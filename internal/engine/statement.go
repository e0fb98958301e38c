package engine

import (
	"slices"
	"strconv"

	"github.com/tantieme/tantieme/internal/formula"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/policy"
	"github.com/tantieme/tantieme/internal/trace"
	commonv1 "github.com/tantieme/tantieme/pkg/api/common/v1"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/exact"
)

// result works out the final lines of every component of the period, and writes the statement and its
// explanation.
func (c *calculation) result() (*Result, error) {
	statement := c.newStatement()

	var allLines []*line
	for _, component := range c.policy.ComponentsOf(c.period) {
		lines, err := c.lines(linesKey{component, c.period, policy.Total})
		if err != nil {
			return nil, err
		}
		allLines = append(allLines, lines...)
		statement.Components = append(statement.Components, c.componentTotal(component, lines))
	}
	writeTotal(statement, allLines)

	writer := &trace.Writer{}
	writeLines(statement, writer, allLines)
	if writer.Size > trace.MaxSize {
		return nil, formula.OverBudget{Limit: phrase.Format("rule.limit.explanation", phrase.Args{
			"Most": strconv.Itoa(trace.MaxSize >> 20),
		})}
	}
	c.writeNotices(statement, writer)

	return &Result{
		Statement:   statement,
		Explanation: &writer.Explanation,
		RestsOn:     c.restsOn,
		overlapping: c.overlappingTotals(),
	}, nil
}

func (c *calculation) newStatement() *payoutv1.Statement {
	return &payoutv1.Statement{
		Company:       c.facts.Company.GetId(),
		CompanyName:   c.facts.Company.GetName(),
		Period:        c.period.ID,
		From:          c.period.Window.From.String(),
		To:            c.period.Window.To.String(),
		Policy:        c.policy.ID,
		PolicyVersion: c.policy.Version,
		PolicyTitle:   c.policy.Title.Proto(),
		Currency:      c.policy.Currency,
		State:         payoutv1.StatementState_STATEMENT_STATE_DETERMINED,
	}
}

func (c *calculation) componentTotal(component *policy.Component, lines []*line) *payoutv1.ComponentTotal {
	resolution := c.resolution(component, c.period).Record
	total, _ := sumOf(lines) // the statement lists the missing facts of all components together
	return &payoutv1.ComponentTotal{
		Component:       component.Name,
		Title:           component.Title.Proto(),
		Clause:          component.Clause,
		Total:           total,
		NeedsResolution: component.NeedsResolution,
		Decision:        resolution.GetDecision(),
		ResolutionDate:  resolution.GetDate(),
	}
}

// writeTotal sets the statement's total, or else marks it pending and lists the missing facts.
func writeTotal(statement *payoutv1.Statement, lines []*line) {
	total, missing := sumOf(lines)
	statement.Total = total
	if missing != nil {
		statement.State = payoutv1.StatementState_STATEMENT_STATE_PENDING
	}
	for _, fact := range missing {
		statement.Missing = append(statement.Missing, &commonv1.MissingFact{
			Key:         fact.Key,
			Description: fact.Description.Proto(),
		})
	}
}

// writeLines adds the lines to the statement, and their steps to the explanation.
func writeLines(statement *payoutv1.Statement, writer *trace.Writer, lines []*line) {
	for _, l := range lines {
		if l.isPlaceholder() && l.step.Err == nil {
			continue // the recipients are not known, but it is known that they get nothing
		}
		out := l.proto()
		for _, s := range l.shown {
			out.Values = append(out.Values, writer.Shown(s))
		}
		statement.Lines = append(statement.Lines, out)
		writer.Line(out.GetId(), l.step)
	}
}

// writeNotices gives the statement the notices of its steps, which the writer has collected, and then
// the warnings about the company's records.
func (c *calculation) writeNotices(statement *payoutv1.Statement, writer *trace.Writer) {
	for _, notice := range slices.Concat(c.facts.Warnings(c.period.Window), c.unknownParameterWarnings()) {
		writer.Notice(notice)
	}
	for _, notice := range writer.Notices {
		statement.Notices = append(statement.Notices, notice.Proto())
	}
}

// sumOf returns the lines' total. If any is pending, it returns the missing facts instead.
func sumOf(lines []*line) (total string, missing formula.Missing) {
	var sum exact.Number
	seen := map[string]bool{}
	for _, l := range lines {
		amount, err := l.amount()
		sum = sum.Add(amount)
		for _, fact := range formula.MissingOf(err) {
			if !seen[fact.Key] {
				seen[fact.Key] = true
				missing = append(missing, fact)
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
		out.Person = l.person.ID
		out.PersonName = l.person.Name
	}
	if l.body != nil {
		out.Body = l.body.GetId()
		out.BodyName = l.body.GetName()
	}

	amount, err := l.amount()
	if err != nil {
		out.Missing = formula.MissingOf(err).Keys()
		return out
	}

	out.Amount = amount.Fixed(places)
	switch {
	case l.reason != nil:
		out.ReasonClause = l.reason.Clause
		out.Reason = l.reason.Title.Proto()
	case amount.IsZero():
		out.ReasonClause = l.component.Clause
		out.Reason = phrase.New("step.formula_gives_zero").Proto()
	}
	return out
}
