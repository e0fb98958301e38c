package report

import (
	"cmp"
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/tantieme/tantieme/internal/lists"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/report/justification"
	"github.com/tantieme/tantieme/internal/report/wording"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/exact"
)

const amountPlaces = 2

// Table writes statements for reading: each component by person, each person's total, and the notices.
func Table(w io.Writer, statements []*payoutv1.Statement, language phrase.Language) error {
	tables := make([]string, len(statements))
	for i, statement := range statements {
		table, err := localeOf(language).statementTable(statement)
		if err != nil {
			return err
		}
		tables[i] = table
	}
	_, err := io.WriteString(w, strings.Join(tables, "\n\n"))
	return err
}

func (l locale) statementTable(s *payoutv1.Statement) (string, error) {
	table := newTextTable(alignLeft, alignRight, alignLeft) // name, amount, remarks
	componentsWithLines := 0
	for _, component := range s.GetComponents() {
		lines := justification.LinesOf(component.GetComponent(), s.GetLines())
		if err := l.addComponent(table, component, lines); err != nil {
			return "", err
		}
		if len(lines) > 0 {
			componentsWithLines++
		}
	}
	if componentsWithLines > 1 && !justification.HasUnknownRecipients(s.GetLines()) {
		if err := l.addTotalsByPerson(table, s.GetLines()); err != nil {
			return "", err
		}
	}
	table.addRow("")
	table.addRow(l.Format("statement.total", phrase.Args{"Currency": s.GetCurrency()}), l.Amount(s.GetTotal()))

	if len(s.GetNotices()) > 0 {
		table.addRow("")
	}
	for _, notice := range s.GetNotices() {
		for _, line := range wrap(l.notice(notice), "  ") {
			table.addRow(line)
		}
	}
	return l.statementHeading(s) + table.String(), nil
}

func (l locale) statementHeading(s *payoutv1.Statement) string {
	period := l.Format("statement.heading", phrase.Args{
		"Period": s.GetPeriod(),
		"From":   l.Date(s.GetFrom()),
		"To":     l.Date(s.GetTo()),
	})
	if s.GetRevision() > 1 {
		period += l.Format("statement.revision", phrase.Args{"Revision": strconv.Itoa(int(s.GetRevision()))})
	}
	policy := wrap(l.Text(s.GetPolicyTitle())+" ("+s.GetPolicy()+")", "")
	return cmp.Or(s.GetCompanyName(), s.GetCompany()) + "\n" + period + "\n" + strings.Join(policy, "\n") + "\n"
}

func (l locale) componentTitle(component *payoutv1.ComponentTotal) string {
	return cmp.Or(l.Text(component.GetTitle()), component.GetComponent())
}

// addComponent adds a component's title, a row for each person of each body, and the subtotal.
func (l locale) addComponent(table *textTable, component *payoutv1.ComponentTotal, lines []*payoutv1.Line) error {
	title := l.WithClause(l.componentTitle(component), component.GetClause())
	table.addRow("")
	if len(lines) == 0 {
		table.addRow(title + l.Say("statement.no_lines"))
		return nil
	}
	table.addRow(title + l.decision(component))

	commonReason := l.commonReason(lines)
	for _, bodyLines := range lists.GroupBy(lines, (*payoutv1.Line).GetBody) {
		indent := "  "
		if bodyLines[0].GetBody() != "" {
			table.addRow(indent + wording.Body(bodyLines[0]))
			indent += "  "
		}
		for _, personLines := range l.GroupByPerson(bodyLines) {
			amount, err := sumLines(personLines)
			if err != nil {
				return err
			}
			table.addRow(indent+l.Person(personLines[0]), l.Amount(amount), l.remarks(personLines, commonReason))
		}
	}
	table.addRow("  "+l.Say("statement.subtotal"), l.Amount(component.GetTotal()), commonReason)
	return nil
}

// commonReason returns the reason that several lines all have, such as a loss or a ceiling. It is
// printed once, beside the subtotal.
func (l locale) commonReason(lines []*payoutv1.Line) string {
	reasons := lists.Distinct(lists.Map(lines, l.Reason))
	if len(lines) > 1 && len(reasons) == 1 {
		return reasons[0]
	}
	return ""
}

func (l locale) addTotalsByPerson(table *textTable, lines []*payoutv1.Line) error {
	table.addRow("")
	table.addRow(l.Say("statement.by_person"))
	for _, personLines := range l.GroupByPerson(lines) {
		amount, err := sumLines(personLines)
		if err != nil {
			return err
		}
		table.addRow("  "+l.Person(personLines[0]), l.Amount(amount))
	}
	return nil
}

func (l locale) decision(component *payoutv1.ComponentTotal) string {
	switch day := l.Date(component.GetResolutionDate()); {
	case component.GetDecision() == payoutv1.Decision_DECISION_APPROVE:
		return l.Format("statement.approved", phrase.Args{"Date": day})
	case component.GetDecision() == payoutv1.Decision_DECISION_REFUSE:
		return l.Format("statement.refused", phrase.Args{"Date": day})
	case component.GetNeedsResolution():
		return l.Say("statement.proposed")
	default:
		return ""
	}
}

// remarks says how many lines a row stands for, and why they are zero or reduced.
func (l locale) remarks(lines []*payoutv1.Line, commonReason string) string {
	var remarks []string
	if len(lines) > 1 {
		remarks = append(remarks, l.Format("statement.items", phrase.Args{"Count": strconv.Itoa(len(lines))}))
	}
	remarks = append(remarks, l.ShownValues(lines...)...)
	for _, same := range lists.GroupBy(lines, l.Reason) {
		switch reason := l.Reason(same[0]); {
		case reason == "" || reason == commonReason:
		case len(same) < len(lines):
			remarks = append(remarks, l.Format("statement.some_items", phrase.Args{
				"Count":  strconv.Itoa(len(same)),
				"Reason": reason,
			}))
		default:
			remarks = append(remarks, reason)
		}
	}
	return strings.Join(remarks, "; ")
}

// sumLines adds up lines. The sum is empty if one of them is pending.
func sumLines(lines []*payoutv1.Line) (string, error) {
	var total exact.Number
	for _, line := range lines {
		if line.GetAmount() == "" {
			return "", nil
		}
		amount, err := exact.ParseFraction(line.GetAmount())
		if err != nil {
			return "", fmt.Errorf("line %s: %w", line.GetId(), err)
		}
		total = total.Add(amount)
	}
	return total.Fixed(amountPlaces), nil
}
