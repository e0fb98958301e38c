// Package tables stores the records of the payout service: companies and what they decide and owe.
//
// Start with tables.go, which defines each kind of record and checks its fields. Most of the other
// files are the steps that a write of a batch of records goes through, which package payout puts in
// order: who may make it (permissions.go), whether it fits the companies and their policies
// (verify.go), and what is stored or warned of along with it. facts.go reads the records for a calculation.
package tables

import (
	"embed"

	"github.com/tantieme/tantieme/internal/check"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/records"
	"github.com/tantieme/tantieme/internal/wire"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// Migrations holds the schema.
//
//go:embed migrations
var Migrations embed.FS

// Kinds lists the tables, each after those that it refers to.
func Kinds() []*records.Kind {
	return []*records.Kind{
		Companies.Kind,
		Adoptions.Kind,
		Parameters.Kind,
		Dates.Kind,
		Resolutions.Kind,
		Expenses.Kind,
		Waivers.Kind,
		Incomes.Kind,
		Milestones.Kind,
		Elections.Kind,
		Grants.Kind,
	}
}

// Companies holds the companies.
var Companies = records.Define(records.Spec[*payoutv1.Company]{
	Name: "companies",
	Key:  []string{"id"},
	Check: func(c *payoutv1.Company, f *check.Fields) {
		f.ID("id", c.GetId())
		f.Required("name", c.GetName())
		f.Text("name", c.GetName())
		f.ID("policy", c.GetPolicy())
		f.OptionalID("parent", c.GetParent())
		f.OptionalID("ticker", c.GetTicker())
		f.OptionalDate("listed_on", c.GetListedOn())
	},
	Scope: func(c *payoutv1.Company) records.Scope { return readByStatements(c.GetId()) },
})

// Adoptions holds the days on which companies moved to other regulations.
var Adoptions = records.Define(records.Spec[*payoutv1.Adoption]{
	Name: "adoptions",
	Key:  []string{"company", "from"},
	Check: func(a *payoutv1.Adoption, f *check.Fields) {
		f.ID("company", a.GetCompany())
		f.Date("from", a.GetFrom())
		f.ID("policy", a.GetPolicy())
	},
	Scope: func(a *payoutv1.Adoption) records.Scope { return readByStatements(a.GetCompany()) },
})

// Parameters holds the companies' own values for their policies' parameters.
var Parameters = records.Define(records.Spec[*payoutv1.Parameter]{
	Name: "parameters",
	Key:  []string{"company", "name", "from"},
	Check: func(p *payoutv1.Parameter, f *check.Fields) {
		f.ID("company", p.GetCompany())
		f.Name("name", p.GetName())
		f.OptionalDate("from", p.GetFrom())
		f.Required("value", p.GetValue())
		f.Text("value", p.GetValue())
	},
	Scope: func(p *payoutv1.Parameter) records.Scope { return readByStatements(p.GetCompany()) },
})

// Resolutions holds the general meetings' decisions, and the boards' recommendations.
var Resolutions = records.Define(records.Spec[*payoutv1.Resolution]{
	Name:  "resolutions",
	Key:   []string{"company", "period", "component", "date"},
	Check: checkResolution,
	Scope: func(r *payoutv1.Resolution) records.Scope { return readByStatements(r.GetCompany()) },
})

// Expenses holds the claims for expenses.
var Expenses = records.Define(records.Spec[*payoutv1.Expense]{
	Name:     "expenses",
	Key:      []string{"company", "id"},
	Check:    checkExpense,
	Complete: keepOwnKind,
	Scope:    func(e *payoutv1.Expense) records.Scope { return readByStatements(e.GetCompany()) },
})

// Waivers holds the refusals of pay. A statement does not read them: it shows the amounts before waivers.
var Waivers = records.Define(records.Spec[*payoutv1.Waiver]{
	Name: "waivers",
	Key:  []string{"company", "period", "person", "component", "date"},
	Check: func(w *payoutv1.Waiver, f *check.Fields) {
		f.ID("company", w.GetCompany())
		f.ID("person", w.GetPerson())
		f.ID("period", w.GetPeriod())
		f.OptionalID("component", w.GetComponent())
		f.Date("date", w.GetDate())
		f.Money("amount", &w.Amount)
	},
	Scope: notReadByStatements[*payoutv1.Waiver],
})

// Incomes holds what companies paid their people outside the ledger.
var Incomes = records.Define(records.Spec[*payoutv1.Income]{
	Name: "incomes",
	Key:  []string{"company", "person", "date"},
	Check: func(i *payoutv1.Income, f *check.Fields) {
		f.ID("company", i.GetCompany())
		f.ID("person", i.GetPerson())
		f.Date("date", i.GetDate())
		f.Required("amount", i.GetAmount())
		f.Money("amount", &i.Amount)
	},
	Scope: notReadByStatements[*payoutv1.Income],
})

// Milestones holds the days that the deadlines for proposals start and end on.
var Milestones = records.Define(records.Spec[*payoutv1.Milestone]{
	Name: "milestones",
	Key:  []string{"company", "period", "name"},
	Check: func(m *payoutv1.Milestone, f *check.Fields) {
		f.ID("company", m.GetCompany())
		f.ID("period", m.GetPeriod())
		f.Name("name", m.GetName())
		f.Date("date", m.GetDate())
	},
	Scope: notReadByStatements[*payoutv1.Milestone],
})

// Dates holds the companies' own days, such as those of their annual meetings.
var Dates = records.Define(records.Spec[*payoutv1.CompanyDate]{
	Name: "dates",
	Key:  []string{"company", "name", "date"},
	Check: func(d *payoutv1.CompanyDate, f *check.Fields) {
		f.ID("company", d.GetCompany())
		f.Name("name", d.GetName())
		f.Date("date", d.GetDate())
	},
	Scope: func(d *payoutv1.CompanyDate) records.Scope { return readByStatements(d.GetCompany()) },
})

// Elections holds people's choices about their pay.
var Elections = records.Define(records.Spec[*payoutv1.Election]{
	Name: "elections",
	Key:  []string{"company", "person", "name", "date", "period"},
	Check: func(e *payoutv1.Election, f *check.Fields) {
		f.ID("company", e.GetCompany())
		f.ID("person", e.GetPerson())
		f.Name("name", e.GetName())
		f.Date("date", e.GetDate())
		f.OptionalID("period", e.GetPeriod())
		f.Required("value", e.GetValue())
		f.Text("value", e.GetValue())
	},
	Scope: func(e *payoutv1.Election) records.Scope { return readByStatements(e.GetCompany()) },
})

// Grants holds the one-off amounts that were decided for people.
var Grants = records.Define(records.Spec[*payoutv1.Grant]{
	Name: "grants",
	Key:  []string{"company", "id"},
	Check: func(g *payoutv1.Grant, f *check.Fields) {
		f.ID("company", g.GetCompany())
		f.ID("id", g.GetId())
		f.ID("person", g.GetPerson())
		f.Name("kind", g.GetKind())
		f.Date("date", g.GetDate())
		f.Number("amount", &g.Amount, check.NotNegative) // it may be a count of units, with any decimals
	},
	Scope: func(g *payoutv1.Grant) records.Scope { return readByStatements(g.GetCompany()) },
})

// companyRecord is a record that belongs to a company.
type companyRecord interface {
	records.Record
	GetCompany() string
}

// readByStatements is the scope of a record whose change makes the company's statements stale.
func readByStatements(company string) records.Scope {
	return records.Scope{Subject: company, Company: company, Topic: wire.CompanyTopic(company)}
}

// notReadByStatements is a scope with no topic, so a change of the record makes no statement stale.
func notReadByStatements[M companyRecord](record M) records.Scope {
	return records.Scope{Subject: record.GetCompany(), Company: record.GetCompany()}
}

func checkResolution(r *payoutv1.Resolution, f *check.Fields) {
	f.ID("company", r.GetCompany())
	f.ID("period", r.GetPeriod())
	f.OptionalID("component", r.GetComponent())
	date := f.Date("date", r.GetDate())
	f.Enum("decision", r.GetDecision())
	_, hasAmount := f.Money("amount", &r.Amount)
	isRecommendation := r.GetDecision() == payoutv1.Decision_DECISION_RECOMMEND
	if isRecommendation && r.GetDue() != "" {
		f.Fail("due", phrase.New("decision.due_with_recommendation"))
	}
	switch {
	case isRecommendation && r.GetAmount() == "":
		f.Fail("amount", phrase.New("decision.needs_amount"))
	case hasAmount && r.GetComponent() == "":
		f.Fail("amount", phrase.New("payout.amount_needs_component"))
	case hasAmount && r.GetDecision() == payoutv1.Decision_DECISION_REFUSE:
		f.Fail("amount", phrase.New("payout.amount_with_refusal"))
	}
	if due := f.OptionalDate("due", r.GetDue()); due != 0 && due < date {
		f.Fail("due", phrase.Format("payout.due_too_early", phrase.Args{"Due": due.String(), "Date": date.String()}))
	}
}

func checkExpense(e *payoutv1.Expense, f *check.Fields) {
	f.ID("company", e.GetCompany())
	f.ID("id", e.GetId())
	f.ID("person", e.GetPerson())
	f.Date("date", e.GetDate())
	f.Date("submitted", e.GetSubmitted())
	f.Enum("purpose", e.GetPurpose())
	checkExpenseKind(e, f)
	f.Required("amount", e.GetAmount())
	f.Money("amount", &e.Amount)
	f.Money("limit", &e.Limit)
	if e.GetDays() < 0 {
		f.Fail("days", phrase.New("field.negative"))
	}
}
