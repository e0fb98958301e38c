// Package justification arranges a statement and its explanation as the document that a board is
// given. It reads nothing else, so it works for any policy, and a stored revision always gives the
// same document. Packages page, docx and workbook write the result as HTML, DOCX and XLSX.
//
// Start with New, in document.go. Each part of the Document has a file of its own.
//
// An explanation is a list of steps, in which each step names its inputs by their index in that list.
// Throughout this package an int32 is such an index.
package justification

import (
	"cmp"
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/tantieme/tantieme/internal/lists"
	"github.com/tantieme/tantieme/internal/measure"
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

	// Assumptions are those of a what-if. They are empty for a statement of the recorded facts.
	Assumptions []string

	// Totals has a table for each currency and unit, and never fewer than one.
	Totals     []Totals
	KeyFigures []KeyFigure
	// Unpaid says why lines are zero, and Reduced why lines were reduced.
	Unpaid, Reduced []Reason
	Resolution      Resolution
	Attendance      []Grid
	Scorecards      []Scorecard
	Capitalisations []CapitalisationChart
	Rankings        []Ranking
	Workings        Workings

	// lineSteps has the index of each line's step, by the line's id.
	lineSteps map[string]int32
	// whyCache has the results of Why, by the line's id.
	whyCache map[string]string
	// people has each person's lines, in the alphabetical order of the names.
	people [][]*payoutv1.Line
}

// New arranges a statement. It fails if the explanation is not the statement's, or if the lines do
// not add up to the totals.
func New(statement *payoutv1.Statement, explanation *payoutv1.Explanation, language phrase.Language) (*Document, error) {
	words := wording.NewSteps(wording.Locale(language), statement, explanation)
	d := &Document{
		Words:       words,
		Statement:   statement,
		Explanation: explanation,
		lineSteps:   map[string]int32{},
		whyCache:    map[string]string{},
		people:      words.GroupByPerson(statement.GetLines()),
	}
	for _, line := range explanation.GetLines() {
		d.lineSteps[line.GetLine()] = line.GetStep()
	}
	if err := d.check(); err != nil {
		return nil, fmt.Errorf("%s, %s: %w", statement.GetCompany(), statement.GetPeriod(), err)
	}

	d.Totals = d.totals() // first, because the workings and the reasons read it
	d.Resolution = d.resolution()
	d.Workings = d.workings()
	d.Unpaid, d.Reduced = d.reasons()
	d.KeyFigures = d.keyFigures()
	d.Attendance = d.attendance()
	d.Scorecards = d.scorecards()
	d.Capitalisations, d.Rankings = d.charts()
	return d, nil
}

func (d *Document) check() error {
	lines := d.Statement.GetLines()
	for _, line := range lines {
		if _, ok := d.lineSteps[line.GetId()]; !ok {
			return fmt.Errorf("the explanation lacks line %s", line.GetId())
		}
		if _, err := exact.ParseFraction(cmp.Or(line.GetAmount(), "0")); err != nil {
			return fmt.Errorf("line %s: %w", line.GetId(), err)
		}
	}
	for _, c := range d.Statement.GetComponents() {
		total := sumLines(measure.In(d.Statement, c), LinesOf(c.GetComponent(), lines))
		if !measure.Equal(total, c.GetTotal()) {
			return fmt.Errorf("the lines of %s come to %q, not to its total %q", c.GetComponent(), total, c.GetTotal())
		}
	}
	counted := 0
	for _, stated := range measure.Totals(d.Statement) {
		unit := measure.Of(stated)
		own := d.linesIn(unit, lines)
		if total := sumLines(unit, own); !measure.Equal(total, stated.GetAmount()) {
			return fmt.Errorf("the lines come to %q, not to the total %q", total, stated.GetAmount())
		}
		counted += len(own)
	}
	if counted != len(lines) {
		return errors.New("some lines are in a unit that has no total")
	}
	return CheckExplanation(d.Explanation)
}

// Company is the company's name.
func (d *Document) Company() string {
	return cmp.Or(d.Statement.GetCompanyName(), d.Statement.GetCompany())
}

// People returns each person's lines, in the alphabetical order of the names.
func (d *Document) People() [][]*payoutv1.Line { return d.people }

// Warnings returns what a signer must know: that the revision is stale, and the statement's warnings.
func (d *Document) Warnings() []string {
	var warnings []string
	reason := d.Words.TextOr(d.Statement.GetFailureText(), d.Statement.GetFailure())
	switch {
	case d.Statement.GetPaused():
		warnings = append(warnings, d.Words.Format("load.justification_paused", phrase.Args{"Reason": reason}))
	case reason != "":
		warnings = append(warnings, d.Words.Format("justification.recalculation_failed", phrase.Args{"Reason": reason}))
	case d.Statement.GetStale():
		warnings = append(warnings, d.Words.Say("justification.stale"))
	}
	return append(warnings, d.notices(isWarning)...)
}

// Readings returns the statement's other notices: readings of the regulation, and sources.
func (d *Document) Readings() []string {
	return d.notices(func(notice *payoutv1.Notice) bool { return !isWarning(notice) })
}

func isWarning(notice *payoutv1.Notice) bool {
	return notice.GetKind() == payoutv1.NoticeKind_NOTICE_KIND_WARNING
}

func (d *Document) notices(keep func(*payoutv1.Notice) bool) []string {
	return lists.Map(lists.Filter(d.Statement.GetNotices(), keep), d.noticeText)
}

func (d *Document) noticeText(notice *payoutv1.Notice) string {
	text := d.Words.Prose(d.Words.Text(notice.GetText()))
	if notice.GetComponent() != "" { // it is a sentence of the draft resolution, so its full stop follows the clause
		return d.Words.WithClause(strings.TrimSuffix(text, "."), notice.GetClause()) + "."
	}
	return wording.Capitalise(d.Words.WithClause(text, notice.GetClause()))
}

// Missing describes the facts that pending lines wait for.
func (d *Document) Missing() []string {
	var facts []string
	for _, fact := range d.Statement.GetMissing() {
		facts = append(facts, wording.Capitalise(d.Words.Missing(fact.GetKey())))
	}
	return facts
}

// Final reports whether the statement can be signed: it is not a what-if, no amount is pending, and
// no fact has changed since it was calculated.
func (d *Document) Final() bool {
	s := d.Statement
	return len(d.Assumptions) == 0 && s.GetTotal() != "" && !s.GetStale() && s.GetFailure() == ""
}

// fold shortens a long list to its first items, followed by "and N more".
func (d *Document) fold(items []string) []string {
	shown, omitted := lists.Fold(items)
	if len(omitted) > 0 {
		shown = append(shown, d.andMore(len(omitted)))
	}
	return shown
}

func (d *Document) andMore(count int) string {
	return d.Words.Format("list.and_more", phrase.Args{"Count": strconv.Itoa(count)})
}
