package report

import (
	"cmp"
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/tantieme/tantieme/internal/lists"
	"github.com/tantieme/tantieme/internal/measure"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/report/justification"
	"github.com/tantieme/tantieme/internal/report/wording"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// Table writes statements for reading: each component by person, each person's total, and the notices.
func Table(w io.Writer, statements []*payoutv1.Statement, language phrase.Language) error {
	tables := make([]string, len(statements))
	for i, statement := range statements {
		table, err := localeOf(language).statementText(statement)
		if err != nil {
			return err
		}
		tables[i] = table
	}
	_, err := io.WriteString(w, strings.Join(tables, "\n\n"))
	return err
}

// statementTable lays out one statement.
type statementTable struct {
	locale
	*textTable
	statement *payoutv1.Statement
}

func (l locale) statementText(s *payoutv1.Statement) (string, error) {
	table := statementTable{
		locale:    l,
		textTable: newTextTable(alignLeft, alignRight, alignLeft, alignLeft), // name, amount, unit, remarks
		statement: s,
	}
	componentsWithLines := 0
	for _, component := range s.GetComponents() {
		lines := justification.LinesOf(component.GetComponent(), s.GetLines())
		if err := table.addComponent(component, lines); err != nil {
			return "", err
		}
		if len(lines) > 0 {
			componentsWithLines++
		}
	}
	if componentsWithLines > 1 && !justification.HasUnknownRecipients(s.GetLines()) {
		if err := table.addTotalsByPerson(); err != nil {
			return "", err
		}
	}
	table.addRow("")
	for _, total := range measure.Totals(s) {
		if err := table.addTotal(total); err != nil {
			return "", err
		}
	}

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
func (t statementTable) addComponent(component *payoutv1.ComponentTotal, lines []*payoutv1.Line) error {
	title := t.WithClause(t.componentTitle(component), component.GetClause())
	t.addRow("")
	if len(lines) == 0 {
		t.addRow(title + t.Say("statement.no_lines"))
		return nil
	}
	t.addRow(title + t.decision(component))

	unit := wording.UnitIn(t.statement, component)
	commonReason := t.commonReason(lines)
	for _, bodyLines := range lists.GroupBy(lines, (*payoutv1.Line).GetBody) {
		indent := "  "
		if bodyLines[0].GetBody() != "" {
			t.addRow(indent + wording.Body(bodyLines[0]))
			indent += "  "
		}
		for _, personLines := range t.GroupByPerson(bodyLines) {
			if err := t.addPerson(indent, personLines, unit, t.remarks(personLines, commonReason)); err != nil {
				return err
			}
		}
	}
	t.addAmount("  "+t.Say("statement.subtotal"), component.GetTotal(), unit, commonReason)
	return nil
}

// addAmount adds a row. It names the unit unless the whole statement is in its own currency.
func (t statementTable) addAmount(label, amount string, unit wording.Unit, remarks string) {
	name := ""
	if len(t.statement.GetTotals()) > 0 {
		name = t.UnitName(unit)
	}
	t.addRow(label, t.Amount(amount), name, remarks)
}

// addSum adds the sum of one person's lines in a unit.
func (t statementTable) addSum(indent string, lines []*payoutv1.Line, unit wording.Unit, remarks string) error {
	amount, err := unit.Sum(lists.Map(lines, (*payoutv1.Line).GetAmount)...)
	if err != nil {
		return fmt.Errorf("the lines of %s: %w", lines[0].GetPerson(), err)
	}
	t.addAmount(indent+t.Person(lines[0]), amount, unit, remarks)
	return nil
}

// addPerson adds that sum, and below it the lines' parts. A long schedule is cut short.
func (t statementTable) addPerson(indent string, lines []*payoutv1.Line, unit wording.Unit, remarks string) error {
	if err := t.addSum(indent, lines, unit, remarks); err != nil {
		return err
	}

	parts, err := t.partRows(lines, unit.Unit)
	for _, sameKind := range lists.GroupBy(parts, func(part partRow) payoutv1.PartKind { return part.kind }) {
		shown, omitted := fold(sameKind, sameKind[0].kind != payoutv1.PartKind_PART_KIND_VESTING)
		for _, part := range shown {
			t.addAmount(indent+"  "+part.label, part.amount, unit, part.remark)
		}
		if len(omitted) > 0 {
			t.addRow(indent + "  " + t.Format("list.and_more", phrase.Args{"Count": strconv.Itoa(len(omitted))}))
		}
	}
	return err
}

func (t statementTable) addTotalsByPerson() error {
	t.addRow("")
	t.addRow(t.Say("statement.by_person"))
	unitOf := func(line *payoutv1.Line) measure.Unit { return measure.In(t.statement, line) }
	for _, personLines := range t.GroupByPerson(t.statement.GetLines()) {
		for _, lines := range lists.GroupBy(personLines, unitOf) {
			add := t.addPerson
			if lines[0].GetUnit() != "" { // only some of the lines may have a schedule, so none would add up
				add = t.addSum
			}
			if err := add("  ", lines, wording.UnitIn(t.statement, lines[0]), ""); err != nil {
				return err
			}
		}
	}
	return nil
}

// addTotal adds the statement's total in one unit. If there is VAT, it goes on to what the company pays with it.
func (t statementTable) addTotal(total *payoutv1.Total) error {
	unit := wording.UnitOf(total)
	t.addRow(t.Format("statement.total", phrase.Args{"Currency": t.UnitName(unit)}), t.Amount(total.GetAmount()))

	var vat []string
	for _, line := range t.statement.GetLines() {
		hasVAT := line.GetVat() != "" || line.GetPartsPending()
		if hasVAT && measure.In(t.statement, line) == unit.Unit {
			vat = append(vat, line.GetVat())
		}
	}
	if cmp.Or(vat...) == "" {
		return nil
	}
	withVAT, err := unit.Sum(append(vat, total.GetAmount())...)
	t.addRow("  "+t.Say("parts.vat"), t.Amount(unit.Difference(total.GetAmount(), withVAT)))
	t.addRow("  "+t.Say("parts.total_with_vat"), t.Amount(withVAT))
	return err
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

// decision says what the general meeting has decided on a component, and what the board has recommended.
func (l locale) decision(component *payoutv1.ComponentTotal) string {
	if component.GetRecommendedAmount() == "" {
		return l.meetingDecision(component)
	}
	return l.meetingDecision(component) + l.Format("statement.recommended", phrase.Args{
		"Amount": l.Amount(component.GetRecommendedAmount()),
		"Date":   l.Date(component.GetRecommendationDate()),
	})
}

func (l locale) meetingDecision(component *payoutv1.ComponentTotal) string {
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
	switch late := lists.Filter(lines, (*payoutv1.Line).GetAfterResolution); {
	case len(late) == 0:
	case len(late) == len(lines):
		remarks = append(remarks, l.Say("grants.proposed"))
	default:
		remarks = append(remarks, l.Format("statement.some_items", phrase.Args{
			"Count":  strconv.Itoa(len(late)),
			"Reason": l.Say("grants.proposed"),
		}))
	}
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
