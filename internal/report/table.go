package report

import (
	"cmp"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/tantieme/tantieme/internal/phrase"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// Table writes statements for reading: each component by person, each person's total, and the notices.
func Table(w io.Writer, statements []*payoutv1.Statement, language phrase.Language) error {
	tables := make([]string, len(statements))
	for i, statement := range statements {
		var err error
		if tables[i], err = localeOf(language).table(statement); err != nil {
			return err
		}
	}
	_, err := io.WriteString(w, strings.Join(tables, "\n\n"))
	return err
}

func (l locale) table(s *payoutv1.Statement) (string, error) {
	g := &grid{right: []bool{false, true, false}}
	paying := 0
	for _, component := range s.GetComponents() {
		lines := slices.DeleteFunc(slices.Clone(s.GetLines()), func(line *payoutv1.Line) bool { return line.GetComponent() != component.GetComponent() })
		if err := l.component(g, component, lines); err != nil {
			return "", err
		}
		paying += min(len(lines), 1)
	}
	if paying > 1 {
		if err := l.byPerson(g, s.GetLines()); err != nil {
			return "", err
		}
	}
	g.row("")
	g.row(l.Format("statement.total", phrase.Args{"Currency": s.GetCurrency()}), l.Amount(s.GetTotal()))
	if len(s.GetNotices()) > 0 {
		g.row("")
	}
	for _, notice := range s.GetNotices() {
		for _, line := range wrap(l.notice(notice), "  ") {
			g.row(line)
		}
	}
	return l.heading(s) + g.String(), nil
}

func (l locale) heading(s *payoutv1.Statement) string {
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

func (l locale) component(g *grid, component *payoutv1.ComponentTotal, lines []*payoutv1.Line) error {
	title := l.Cited(cmp.Or(l.Text(component.GetTitle()), component.GetComponent()), component.GetClause())
	g.row("")
	if len(lines) == 0 {
		g.row(title + l.Say("statement.no_lines"))
		return nil
	}
	g.row(title + l.decision(component))
	// A reason that every line has, such as a loss or a ceiling, is said once.
	shared := l.Reason(lines[0])
	if len(lines) == 1 || slices.ContainsFunc(lines, func(line *payoutv1.Line) bool { return l.Reason(line) != shared }) {
		shared = ""
	}
	for _, body := range groupBy(lines, (*payoutv1.Line).GetBody) {
		indent := "  "
		if body[0].GetBody() != "" {
			g.row(indent + cmp.Or(body[0].GetBodyName(), body[0].GetBody()))
			indent += "  "
		}
		for _, own := range l.people(body) {
			amount, err := sum(own)
			if err != nil {
				return err
			}
			g.row(indent+l.Person(own[0]), l.Amount(amount), l.remarks(own, shared))
		}
	}
	g.row("  "+l.Say("statement.subtotal"), l.Amount(component.GetTotal()), shared)
	return nil
}

func (l locale) byPerson(g *grid, lines []*payoutv1.Line) error {
	// While a component's recipients are unknown, nobody's total is.
	if slices.ContainsFunc(lines, func(line *payoutv1.Line) bool { return line.GetPerson() == "" }) {
		return nil
	}
	g.row("")
	g.row(l.Say("statement.by_person"))
	for _, own := range l.people(lines) {
		amount, err := sum(own)
		if err != nil {
			return err
		}
		g.row("  "+l.Person(own[0]), l.Amount(amount))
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

// remarks says how many lines a row stands for, and why they were cut.
func (l locale) remarks(lines []*payoutv1.Line, except string) string {
	var remarks []string
	if len(lines) > 1 {
		remarks = append(remarks, l.Format("statement.items", phrase.Args{"Count": strconv.Itoa(len(lines))}))
	}
	remarks = append(remarks, l.Shown(lines...)...)
	for _, same := range groupBy(lines, l.Reason) {
		switch reason := l.Reason(same[0]); {
		case reason == "" || reason == except:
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
