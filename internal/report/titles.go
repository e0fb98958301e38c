package report

import (
	"cmp"
	"regexp"
	"slices"

	"github.com/tantieme/tantieme/internal/lists"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/report/wording"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/exact"
)

// StatementSource returns a period's latest statement, or nil if there is none to be had.
type StatementSource func(company, period string) *payoutv1.Statement

// WithTitles lets a table show the titles of components and the names of bodies, which only statements have.
func (s *Listing) WithTitles(statements StatementSource) *Listing {
	s.statements = statements
	return s
}

// readsIDs reports whether a policy's ids, which are English words, mean something to the reader.
func (l locale) readsIDs() bool { return phrase.Language(l.Locale) == phrase.English }

// cellOf returns a row's cell in a column, or "" if the listing has no such column.
func (s *Listing) cellOf(row []string, name string) string {
	if i := slices.IndexFunc(s.columns, func(c column) bool { return c.name == name }); i >= 0 {
		return row[i]
	}
	return ""
}

// titledRow returns a row with titles in place of the ids that its period's statement knows.
func (s *Listing) titledRow(l locale, row []string) []string {
	component := s.cellOf(row, componentColumn.name)
	if l.readsIDs() || s.statements == nil || component == "" {
		return row
	}

	statement := s.statements(s.cellOf(row, "company"), s.cellOf(row, periodColumn.name))
	titled := slices.Clone(row)
	for i, c := range s.columns {
		switch c.title {
		case componentColumn.title:
			titled[i] = l.componentName(statement, component)
		case paidForColumn.title:
			titled[i] = l.paidForName(statement, component, row[i])
		}
	}
	return titled
}

// componentName returns a component's title, or its id if that reads as well or the statement has lost the component.
func (l locale) componentName(statement *payoutv1.Statement, id string) string {
	components := statement.GetComponents()
	i := slices.IndexFunc(components, func(c *payoutv1.ComponentTotal) bool { return c.GetComponent() == id })
	if l.readsIDs() {
		return id
	}
	if i < 0 {
		return l.proposalName(statement, id)
	}
	title := l.componentTitle(components[i])
	namesakes := lists.Filter(components, func(c *payoutv1.ComponentTotal) bool { return l.componentTitle(c) == title })
	if len(namesakes) > 1 {
		return title + " (" + id + ")"
	}
	return title
}

// proposalName titles the milestone of a component's proposal. The id stays, since it is what a company records.
func (l locale) proposalName(statement *payoutv1.Statement, id string) string {
	for _, c := range statement.GetComponents() {
		if id == c.GetComponent()+"_proposal" {
			return l.componentTitle(c) + " (" + id + ")"
		}
	}
	return id
}

// paidForName rewrites what paidFor returned, with the body's name for its id.
func (l locale) paidForName(statement *payoutv1.Statement, component, ids string) string {
	for _, line := range statement.GetLines() {
		if line.GetComponent() == component && paidFor(line.GetId()) == ids {
			return lists.JoinNonEmpty(", ", wording.Body(line), l.Item(line))
		}
	}
	return l.Prose(ids)
}

// lineName names the line of a difference by its recipient, its component and what it pays for.
func (l locale) lineName(statement *payoutv1.Statement, d *payoutv1.LineDifference) string {
	if l.readsIDs() {
		return d.GetLine()
	}
	person := d.GetPerson()
	for _, line := range statement.GetLines() {
		if line.GetPerson() == d.GetPerson() {
			person = l.Person(line)
		}
	}
	component := d.GetComponent()
	what := l.paidForName(statement, component, paidFor(d.GetLine()))
	return lists.JoinNonEmpty(" · ", person, l.componentName(statement, component), what)
}

// factName returns the title of a fact that a revision changed, or its key.
func (l locale) factName(statement *payoutv1.Statement, key string) string {
	for _, d := range statement.GetFactDifferences() {
		if d.GetKey() == key && !l.readsIDs() {
			return cmp.Or(l.Text(d.GetTitle()), key)
		}
	}
	return key
}

var valueWord = regexp.MustCompile(`[^ ,]+`)

// factValue rewrites a fact's value, which a revision keeps as plain text: a number, or dates and words such as in_person.
func (l locale) factValue(text string) string {
	if l.readsIDs() {
		return text
	}
	if _, err := exact.Parse(text); err == nil {
		return l.Number(text)
	}
	return l.Prose(valueWord.ReplaceAllStringFunc(text, l.Word))
}
