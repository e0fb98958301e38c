// Package justification arranges a statement and its explanation as the document that a board is
// given. It reads nothing else, so any policy gets one and a stored revision always gives the same.
package justification

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/report/wording"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/exact"
)

// Document is the justification of one statement. Amounts are decimal strings, empty while pending;
// every other string is ready for a reader.
type Document struct {
	Words       *wording.Steps
	Statement   *payoutv1.Statement
	Explanation *payoutv1.Explanation

	// Trial has what a what-if assumes. It is empty for a statement of the recorded facts.
	Trial []string

	Totals     Totals
	KeyFigures []Figure
	// Nothing and Less say why lines are zero, and why they were cut.
	Nothing, Less []Reason
	Resolution    Resolution
	Attendance    []Grid
	Scorecards    []Scorecard
	Levels        []Level
	Rankings      []Ranking
	Workings      Workings

	// stepOf has the position of each line's step, by the line's id.
	stepOf map[string]int32
	// why remembers Why, by the line's id.
	why map[string]string
	// people has each person's lines, in the alphabetical order of the names.
	people [][]*payoutv1.Line
}

// New arranges a statement. It fails if the explanation is not the statement's, or if the lines do
// not add up to the totals.
func New(statement *payoutv1.Statement, explanation *payoutv1.Explanation, language phrase.Language) (*Document, error) {
	d := &Document{
		Words: wording.NewSteps(wording.Locale(language), statement, explanation), Statement: statement, Explanation: explanation,
		stepOf: map[string]int32{}, why: map[string]string{}, people: groupBy(statement.GetLines(), (*payoutv1.Line).GetPerson),
	}
	for _, line := range explanation.GetLines() {
		d.stepOf[line.GetLine()] = line.GetStep()
	}
	if err := d.check(); err != nil {
		return nil, fmt.Errorf("%s, %s: %w", statement.GetCompany(), statement.GetPeriod(), err)
	}
	order := d.Words.Alphabetical()
	slices.SortStableFunc(d.people, func(a, b []*payoutv1.Line) int { return order(d.Words.Person(a[0]), d.Words.Person(b[0])) })
	d.Totals = d.totals()
	d.Resolution, d.Workings = d.resolution(), d.workings()
	d.Nothing, d.Less = d.reasons()
	d.KeyFigures, d.Attendance, d.Scorecards = d.keyFigures(), d.attendance(), d.scorecards()
	d.Levels, d.Rankings = d.charts()
	return d, nil
}

// Sound checks that an explanation refers only to steps that it has, and has no cycle.
func Sound(explanation *payoutv1.Explanation) error {
	steps := explanation.GetSteps()
	for i, step := range steps {
		if slices.ContainsFunc(step.GetInputs(), func(input int32) bool { return input < 0 || int(input) >= i }) {
			return fmt.Errorf("step %d of the explanation has an input that does not come before it", i)
		}
	}
	for _, line := range explanation.GetLines() {
		if line.GetStep() < 0 || int(line.GetStep()) >= len(steps) {
			return fmt.Errorf("the explanation lacks the step of line %s", line.GetLine())
		}
	}
	return nil
}

func (d *Document) check() error {
	for _, line := range d.Statement.GetLines() {
		if _, ok := d.stepOf[line.GetId()]; !ok {
			return fmt.Errorf("the explanation lacks line %s", line.GetId())
		}
		if _, err := exact.ParseFraction(cmp.Or(line.GetAmount(), "0")); err != nil {
			return fmt.Errorf("line %s: %w", line.GetId(), err)
		}
	}
	for _, component := range d.Statement.GetComponents() {
		if total := sum(of(component, d.Statement.GetLines())); total != component.GetTotal() {
			return fmt.Errorf("the lines of %s come to %q, not to its total %q", component.GetComponent(), total, component.GetTotal())
		}
	}
	if total := sum(d.Statement.GetLines()); total != d.Statement.GetTotal() {
		return fmt.Errorf("the lines come to %q, not to the total %q", total, d.Statement.GetTotal())
	}
	return Sound(d.Explanation)
}

// Company is the company's name.
func (d *Document) Company() string {
	return cmp.Or(d.Statement.GetCompanyName(), d.Statement.GetCompany())
}

// People returns each person's lines, in the alphabetical order of the names.
func (d *Document) People() [][]*payoutv1.Line { return d.people }

// Step returns the step at a position of the explanation.
func (d *Document) Step(place int32) *payoutv1.Step { return d.Explanation.GetSteps()[place] }

// StepOf returns the position of a line's step.
func (d *Document) StepOf(line *payoutv1.Line) int32 { return d.stepOf[line.GetId()] }

// Warnings has what a signer must know: that the revision is out of date, and the statement's warnings.
func (d *Document) Warnings() (warnings []string) {
	if failure := d.Statement.GetFailure(); failure != "" {
		warnings = append(warnings, d.Words.Format("justification.recalculation_failed", phrase.Args{
			"Reason": failure,
		}))
	} else if d.Statement.GetStale() {
		warnings = append(warnings, d.Words.Say("justification.stale"))
	}
	return append(warnings, d.notices(true)...)
}

// Readings has the statement's other notices: readings of the regulation, and sources.
func (d *Document) Readings() []string { return d.notices(false) }

func (d *Document) notices(warnings bool) (texts []string) {
	for _, notice := range d.Statement.GetNotices() {
		if (notice.GetKind() == payoutv1.NoticeKind_NOTICE_KIND_WARNING) == warnings {
			texts = append(texts, wording.Sentence(d.Words.Cited(d.Words.Prose(d.Words.Text(notice.GetText())), notice.GetClause())))
		}
	}
	return texts
}

// Missing describes the facts that pending lines wait for.
func (d *Document) Missing() (facts []string) {
	for _, fact := range d.Statement.GetMissing() {
		facts = append(facts, wording.Sentence(d.Words.Missing(fact.GetKey())))
	}
	return facts
}

// Final says that the statement can be signed: it is no what-if, no amount is pending, and no fact
// has changed since.
func (d *Document) Final() bool {
	return len(d.Trial) == 0 && d.Statement.GetTotal() != "" && !d.Statement.GetStale() && d.Statement.GetFailure() == ""
}
