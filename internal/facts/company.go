package facts

import (
	"cmp"
	"slices"
	"strings"

	"github.com/tantieme/tantieme/internal/formula"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/trace"
	"github.com/tantieme/tantieme/internal/wire"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/civil"
	"github.com/tantieme/tantieme/pkg/exact"
)

func (v *Vocabulary) companySymbols() []*formula.Symbol {
	return []*formula.Symbol{
		define("company", v.Company, func(c call) (formula.Value, error) { return company{c.Reader}, nil }),
		define("expenses", formula.ListOf(v.Expense), call.expenses),
	}
}

type company struct{ r *Reader }

func (c company) String() string { return c.r.Company.GetId() }

func (c company) Field(name string, _ civil.Window) (formula.Value, error) {
	record := c.r.Company
	switch name {
	case "id":
		return formula.Text(record.GetId()), nil
	case "name":
		return formula.Text(record.GetName()), nil
	}
	return c.r.fact(key("companies", record.GetId(), name), func(s *trace.Step) (formula.Value, error) {
		switch s.Subject = record.GetId(); name {
		case "has_parent":
			s.Title = phrase.New("fact.has_parent")
			return formula.Bool(record.GetParent() != ""), nil
		case "ticker":
			if s.Title = (phrase.New("fact.ticker")); record.GetTicker() == "" {
				return lacks(s)
			}
			return formula.Text(record.GetTicker()), nil
		}
		if s.Title = (phrase.New("fact.listed_on")); record.GetListedOn() == "" {
			return lacks(s)
		}
		return civil.Parse(record.GetListedOn())
	})
}

// expenses lists the period's claims as they were handed in, so that under a cap a later claim
// never takes from an earlier one.
func (c call) expenses() (formula.Value, error) {
	from, to := c.period.From.String(), c.period.To.String()
	claims := slices.DeleteFunc(slices.Clone(c.Records.GetExpenses()), func(e *payoutv1.Expense) bool { return e.GetDate() < from || e.GetDate() > to })
	slices.SortFunc(claims, func(a, b *payoutv1.Expense) int {
		return cmp.Or(cmp.Compare(a.GetSubmitted(), b.GetSubmitted()), cmp.Compare(a.GetDate(), b.GetDate()), cmp.Compare(a.GetId(), b.GetId()))
	})
	return listOf(claims, func(e *payoutv1.Expense) expense { return expense{e, c.Reader} }), c.run.Spend(len(c.Records.GetExpenses()))
}

type expense struct {
	*payoutv1.Expense
	r *Reader
}

func (e expense) String() string { return e.GetId() }

var expenseTitles = map[string]phrase.Text{
	"date":       phrase.New("fact.expense_date"),
	"submitted":  phrase.New("fact.expense_submitted"),
	"purpose":    phrase.New("fact.expense_purpose"),
	"kind":       phrase.New("fact.expense_kind"),
	"documented": phrase.New("fact.expense_documented"),
	"amount":     phrase.New("fact.expense_amount"),
	"limit":      phrase.New("fact.expense_limit"),
	"days":       phrase.New("fact.expense_nights"),
}

func (e expense) Field(name string, _ civil.Window) (formula.Value, error) {
	switch name {
	case "id":
		return formula.Text(e.GetId()), nil
	case "person":
		return Person{e.r.roster.Person(e.GetPerson()), e.r}, nil
	}
	return e.r.fact(key("expenses", e.r.Company.GetId(), e.GetId(), name), func(s *trace.Step) (formula.Value, error) {
		s.Title, s.Subject = expenseTitles[name], e.GetId()
		switch {
		case name == "date":
			return civil.Parse(e.GetDate())
		case name == "submitted":
			return civil.Parse(e.GetSubmitted())
		case name == "purpose":
			return formula.Text(wire.Word(e.GetPurpose())), nil
		case name == "kind":
			return formula.Text(wire.Word(e.GetKind())), nil
		case name == "documented":
			return formula.Bool(e.GetDocumented()), nil
		case name == "amount":
			return exact.Parse(e.GetAmount())
		case name == "limit" && e.GetLimit() != "":
			return exact.Parse(e.GetLimit())
		case name == "days" && e.Days != nil:
			return formula.Int(int(e.GetDays())), nil
		}
		return lacks(s)
	})
}

// Resolution is the general meeting's decision on one component, or the lack of one.
type Resolution struct {
	// Record is nil while there is no decision.
	Record *payoutv1.Resolution

	period, component string
	r                 *Reader
}

// Resolution finds the decision that covers a component: its own latest row, or else, if the
// component needs a resolution, the latest row that names none.
func (r *Reader) Resolution(period, component string, needed bool) Resolution {
	found := Resolution{period: period, component: component, r: r}
	for _, row := range r.Records.GetResolutions() {
		if row.GetPeriod() != period || row.GetComponent() != component && (row.GetComponent() != "" || !needed) {
			continue
		}
		if cmp.Or(cmp.Compare(row.GetComponent(), found.Record.GetComponent()), cmp.Compare(row.GetDate(), found.Record.GetDate())) > 0 {
			found.Record = row
		}
	}
	return found
}

func (d Resolution) String() string {
	if d.Record == nil {
		return "none"
	}
	return strings.TrimSpace(wire.Word(d.Record.GetDecision()) + " " + d.Record.GetDate() + " " + d.Record.GetAmount())
}

// Cite makes the resolution an input of the current step.
func (d Resolution) Cite() error {
	_, err := d.r.fact(d.key(""), func(s *trace.Step) (formula.Value, error) {
		s.Title, s.Subject = phrase.New("fact.resolution"), about(d.component, d.period)
		return formula.Text(d.String()), nil
	})
	return err
}

func (d Resolution) key(field string) factKey {
	return key("resolutions", d.r.Company.GetId(), d.period, d.component, field)
}

var resolutionTitles = map[string]phrase.Text{
	"date":   phrase.New("fact.resolution_date"),
	"amount": phrase.New("fact.resolution_amount"),
	"due":    phrase.New("fact.resolution_due"),
}

// Field reads the decision, its day, its amount or its day of payment.
func (d Resolution) Field(name string, _ civil.Window) (formula.Value, error) {
	if err := d.Cite(); err != nil {
		return nil, err
	}
	switch row := d.Record; {
	case name == "approved":
		return formula.Bool(row.GetDecision() == payoutv1.Decision_DECISION_APPROVE), nil
	case name == "refused":
		return formula.Bool(row.GetDecision() == payoutv1.Decision_DECISION_REFUSE), nil
	case name == "date" && row != nil:
		return civil.Parse(row.GetDate())
	case name == "due" && row.GetDue() != "":
		return civil.Parse(row.GetDue())
	case name == "amount" && row.GetAmount() != "":
		return exact.Parse(row.GetAmount())
	}
	return lacks(&trace.Step{Name: d.key(name).String(), Title: resolutionTitles[name], Subject: about(d.component, d.period)})
}

// ParentTotal reads a component's total from the parent company's statement.
func (r *Reader) ParentTotal(period, component string) (formula.Value, error) {
	parent := r.Company.GetParent()
	if parent == "" {
		return nil, formula.Fail("%s has no parent; test company.has_parent first", r.Company.GetId())
	}
	return r.fact(key("statements", parent, period, component), func(s *trace.Step) (formula.Value, error) {
		s.Title, s.Subject = phrase.New("fact.parent_total"), about(parent, component, period)
		statement, err := ask[*payoutv1.Statement](r, &payoutv1.GetStatementRequest{Company: parent, Period: period})
		if err != nil {
			return nil, err
		}
		for _, c := range statement.GetComponents() {
			if c.GetComponent() == component && c.GetTotal() != "" {
				return exact.ParseFraction(c.GetTotal())
			} else if c.GetComponent() == component {
				return waitsFor(s, statement.GetMissing())
			}
		}
		return lacks(s)
	})
}
