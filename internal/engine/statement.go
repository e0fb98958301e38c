package engine

import (
	"slices"
	"strconv"

	"github.com/tantieme/tantieme/internal/facts"
	"github.com/tantieme/tantieme/internal/formula"
	"github.com/tantieme/tantieme/internal/measure"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/policy"
	"github.com/tantieme/tantieme/internal/resolutions"
	"github.com/tantieme/tantieme/internal/trace"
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
	for _, l := range allLines {
		if err := c.arrange(l); err != nil {
			return nil, err
		}
		if err := c.addSchedule(l); err != nil {
			return nil, err
		}
	}
	c.writeTotals(statement, allLines)

	writer := &trace.Writer{}
	if err := c.writePolicyWarnings(writer); err != nil {
		return nil, err
	}
	c.writeLines(statement, writer, allLines)
	if writer.Size > trace.MaxSize {
		return nil, formula.OverBudget{Limit: phrase.Format("rule.limit.explanation", phrase.Args{
			"Most": strconv.Itoa(trace.MaxSize >> 20),
		})}
	}
	c.noteConversions(writer, allLines)
	if err := c.noteUnusedRecords(writer, allLines); err != nil {
		return nil, err
	}
	c.writeNotices(statement, writer)
	if err := c.writeSignatures(statement, allLines); err != nil {
		return nil, err
	}

	return &Result{
		Statement:   statement,
		Explanation: &writer.Explanation,
		RestsOn:     c.restsOn,
		overlapping: c.overlappingTotals(),
	}, nil
}

func (c *calculation) newStatement() *payoutv1.Statement {
	statement := &payoutv1.Statement{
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
	if decimals := c.scaleOf(c.policy.Money).unit.Decimals(); decimals != measure.UsualDecimals {
		statement.Decimals = new(int32(decimals))
	}
	return statement
}

func (c *calculation) componentTotal(component *policy.Component, lines []*line) *payoutv1.ComponentTotal {
	resolution := c.resolution(component, c.period)
	return &payoutv1.ComponentTotal{
		Component:          component.Name,
		Title:              component.Title.Proto(),
		Wording:            component.Wording.Proto(),
		Clause:             component.Clause,
		Total:              c.sumIn(component.Unit, lines),
		Currency:           c.otherCurrency(component.Unit),
		Unit:               component.Unit.Code.Counted(),
		UnitTitle:          titleOfCount(component.Unit),
		NeedsResolution:    component.NeedsResolution,
		Decision:           resolution.Record.GetDecision(),
		ResolutionDate:     resolution.Record.GetDate(),
		RecommendedAmount:  c.recommendedAmount(component, resolution),
		RecommendationDate: resolution.Recommendation.GetDate(),
	}
}

// recommendedAmount writes the board's amount as the ceiling that it is, or returns "" if there is none.
func (c *calculation) recommendedAmount(component *policy.Component, resolution facts.Resolution) string {
	amount, err := exact.Parse(resolution.Recommendation.GetAmount())
	if err != nil {
		return ""
	}
	scale := c.scaleOf(component.Unit)
	return scale.money(scale.floor(amount)).String()
}

// writeLines adds the lines to the statement, and their steps to the explanation.
func (c *calculation) writeLines(statement *payoutv1.Statement, writer *trace.Writer, lines []*line) {
	for _, l := range lines {
		if l.isPlaceholder() && l.step.Err == nil {
			continue // the recipients are not known, but it is known that they get nothing
		}
		out := l.proto()
		out.Currency = c.otherCurrency(l.component.Unit)
		out.AfterResolution = c.isLate(l)
		for _, s := range l.shown {
			out.Values = append(out.Values, writer.Shown(s))
		}
		statement.Lines = append(statement.Lines, out)
		writer.Line(out.GetId(), l.step)
	}
}

// noteUnusedRecords warns of the company's grants, elections and dates that have no effect.
func (c *calculation) noteUnusedRecords(writer *trace.Writer, lines []*line) error {
	grants, err := c.grantWarnings(lines)
	grants = append(grants, c.lateGrantWarnings(lines)...)
	for _, notice := range slices.Concat(grants, c.unusedElectionWarnings(lines), c.facts.UnknownDateWarnings(c.period.Window)) {
		writer.Notice(notice)
	}
	return err
}

// writeNotices gives the statement the notices of its steps, which the writer has collected, and then
// the warnings about the company's records.
func (c *calculation) writeNotices(statement *payoutv1.Statement, writer *trace.Writer) {
	if doubt := c.policy.Doubt(c.period); doubt != (phrase.Text{}) {
		writer.Notice(warning("", doubt))
	}
	for _, notice := range slices.Concat(c.facts.Warnings(c.period.Window), c.unknownParameterWarnings()) {
		writer.Notice(notice)
	}
	for _, doubt := range resolutions.Doubts(c.policy.Subjects(c.period), c.facts.Records.GetResolutions()) {
		writer.Notice(warning(doubt.Clause, doubt.Text))
	}
	for _, notice := range writer.Notices {
		statement.Notices = append(statement.Notices, notice.Proto())
	}
}

func (l *line) proto() *payoutv1.Line {
	out := &payoutv1.Line{Id: l.id(), Component: l.component.Name, Item: l.item, Unit: l.scale.unit.Counted()}
	out.ForTerm = slices.ContainsFunc(l.scope.vars, func(v formula.Value) bool {
		return facts.IsTerm(v) && facts.Item(v) == l.item
	})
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

	out.Amount = l.scale.money(amount).String()
	l.writeArrangements(out, amount)
	l.writeSchedule(out, amount)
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
