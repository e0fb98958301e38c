// Package tables stores the records of the payout service: companies and what they decide and owe.
package tables

import (
	"context"
	"embed"

	"github.com/tantieme/tantieme/internal/check"
	"github.com/tantieme/tantieme/internal/fault"
	"github.com/tantieme/tantieme/internal/records"
	"github.com/tantieme/tantieme/internal/store"
	"github.com/tantieme/tantieme/internal/wire"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// Migrations holds the schema.
//
//go:embed migrations
var Migrations embed.FS

// Kinds lists the tables, each after those that it refers to.
func Kinds() []*records.Kind {
	return []*records.Kind{Companies.Kind, Adoptions.Kind, Parameters.Kind, Resolutions.Kind, Expenses.Kind, Waivers.Kind, Incomes.Kind, Milestones.Kind}
}

// Companies holds the companies.
var Companies = records.Define(records.Spec[*payoutv1.Company]{
	Name: "companies", Key: []string{"id"},
	Check: func(c *payoutv1.Company, f *check.Fields) {
		f.ID("id", c.GetId())
		f.Required("name", c.GetName())
		f.Text("name", c.GetName())
		f.ID("policy", c.GetPolicy())
		f.OptionalID("parent", c.GetParent())
		f.OptionalID("ticker", c.GetTicker())
		f.OptionalDate("listed_on", c.GetListedOn())
	},
	Scope: func(c *payoutv1.Company) records.Scope { return scope(c.GetId()) },
})

// Parameters holds the companies' own values for their policies' parameters.
var Parameters = records.Define(records.Spec[*payoutv1.Parameter]{
	Name: "parameters", Key: []string{"company", "name", "from"},
	Check: func(p *payoutv1.Parameter, f *check.Fields) {
		f.ID("company", p.GetCompany())
		f.Name("name", p.GetName())
		f.OptionalDate("from", p.GetFrom())
		f.Required("value", p.GetValue())
		f.Text("value", p.GetValue())
	},
	Scope: func(p *payoutv1.Parameter) records.Scope { return scope(p.GetCompany()) },
})

// Resolutions holds the general meetings' decisions.
var Resolutions = records.Define(records.Spec[*payoutv1.Resolution]{
	Name: "resolutions", Key: []string{"company", "period", "component", "date"},
	Check: checkResolution,
	Scope: func(r *payoutv1.Resolution) records.Scope { return scope(r.GetCompany()) },
})

// Expenses holds the claims.
var Expenses = records.Define(records.Spec[*payoutv1.Expense]{
	Name: "expenses", Key: []string{"company", "id"},
	Check: checkExpense,
	Scope: func(e *payoutv1.Expense) records.Scope { return scope(e.GetCompany()) },
})

// Waivers holds the refusals of pay. They have no topic, because statements show amounts before them.
var Waivers = records.Define(records.Spec[*payoutv1.Waiver]{
	Name: "waivers", Key: []string{"company", "period", "person", "component", "date"},
	Check: func(w *payoutv1.Waiver, f *check.Fields) {
		f.ID("company", w.GetCompany())
		f.ID("person", w.GetPerson())
		f.ID("period", w.GetPeriod())
		f.OptionalID("component", w.GetComponent())
		f.Date("date", w.GetDate())
		f.Money("amount", &w.Amount)
	},
	Scope: unread[*payoutv1.Waiver],
})

func scope(company string) records.Scope {
	return records.Scope{Subject: company, Company: company, Topic: wire.CompanyTopic(company)}
}

func checkResolution(r *payoutv1.Resolution, f *check.Fields) {
	f.ID("company", r.GetCompany())
	f.ID("period", r.GetPeriod())
	f.OptionalID("component", r.GetComponent())
	date := f.Date("date", r.GetDate())
	f.Enum("decision", r.GetDecision())
	switch _, given := f.Money("amount", &r.Amount); {
	case given && r.GetComponent() == "":
		f.Fail("amount", "needs a component: an amount limits one kind of pay")
	case given && r.GetDecision() == payoutv1.Decision_DECISION_REFUSE:
		f.Fail("amount", "cannot go with a refusal")
	}
	if due := f.OptionalDate("due", r.GetDue()); due != 0 && due < date {
		f.Fail("due", "%s is before the resolution, %s", due, date)
	}
}

func checkExpense(e *payoutv1.Expense, f *check.Fields) {
	f.ID("company", e.GetCompany())
	f.ID("id", e.GetId())
	f.ID("person", e.GetPerson())
	f.Date("date", e.GetDate())
	f.Date("submitted", e.GetSubmitted())
	f.Enum("purpose", e.GetPurpose())
	f.Enum("kind", e.GetKind())
	f.Required("amount", e.GetAmount())
	f.Money("amount", &e.Amount)
	f.Money("limit", &e.Limit)
	if e.GetDays() < 0 {
		f.Fail("days", "must not be negative")
	}
}

// UnknownCompany refuses a request whose field "company" names none.
func UnknownCompany(id string) error {
	return fault.Invalid("company", "there is no company %q", id)
}

// Company returns the company that a request's field "company" names.
func Company(ctx context.Context, q store.Querier, id string) (*payoutv1.Company, error) {
	company, ok, err := Companies.Find(ctx, q, id)
	if err == nil && !ok {
		err = UnknownCompany(id)
	}
	return company, err
}

// Facts returns what a policy may read about a company: no records at all for an unknown one.
func Facts(ctx context.Context, q store.Querier, company string) (facts *payoutv1.Records, err error) {
	facts = &payoutv1.Records{}
	if facts.Companies, err = withoutEtags(ctx, q, Companies, `"id" = ?`, company); err != nil {
		return nil, err
	}
	if facts.Adoptions, err = withoutEtags(ctx, q, Adoptions, ofCompany, company); err != nil {
		return nil, err
	}
	if facts.Parameters, err = withoutEtags(ctx, q, Parameters, ofCompany, company); err != nil {
		return nil, err
	}
	if facts.Resolutions, err = withoutEtags(ctx, q, Resolutions, ofCompany, company); err != nil {
		return nil, err
	}
	facts.Expenses, err = withoutEtags(ctx, q, Expenses, ofCompany, company)
	return facts, err
}

const ofCompany = `"company" = ?`

func withoutEtags[M records.Record](ctx context.Context, q store.Querier, table records.Table[M], where, company string) ([]M, error) {
	found, err := table.Select(ctx, q, where, company)
	for _, record := range found {
		m := record.ProtoReflect()
		m.Clear(m.Descriptor().Fields().ByName("etag"))
	}
	return found, err
}
