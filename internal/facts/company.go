package facts

import (
	"github.com/tantieme/tantieme/internal/formula"
	"github.com/tantieme/tantieme/internal/measure"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/trace"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/civil"
	"github.com/tantieme/tantieme/pkg/exact"
)

// companySymbols declares the functions that read the payout service's own records.
func (v *Vocabulary) companySymbols() []*formula.Symbol {
	return []*formula.Symbol{
		define("company", v.Company, call.company),
		define("expenses", formula.ListOf(v.Expense), call.expenses),
	}
}

func (c call) company() (formula.Value, error) { return company{c.Reader}, nil }

// company is the statement's company in a formula.
type company struct{ reader *Reader }

func (c company) String() string { return c.reader.Company.GetId() }

func (c company) Field(name string, _ civil.Window) (formula.Value, error) {
	record := c.reader.Company
	switch name {
	case "id":
		return formula.Text(record.GetId()), nil
	case "name":
		return formula.Text(record.GetName()), nil
	}

	return c.reader.fact(keyOf("companies", record.GetId(), name), func(s *trace.Step) (formula.Value, error) {
		s.Subject = subject(companyPart(record.GetId()))
		switch name {
		case "has_parent":
			s.Title = phrase.New("fact.has_parent")
			return formula.Bool(record.GetParent() != ""), nil
		case "ticker":
			s.Title = phrase.New("fact.ticker")
			if record.GetTicker() != "" {
				return formula.Text(record.GetTicker()), nil
			}
		case "listed_on":
			s.Title = phrase.New("fact.listed_on")
			if record.GetListedOn() != "" {
				return civil.Parse(record.GetListedOn())
			}
		}
		return notRecorded(s)
	})
}

// ParentTotal reads a component's total from the parent company's statement. If that total is pending,
// it waits for the same facts as the parent's statement. One that is not in the component's own unit gets a
// warning and is no failure, because the formula may convert it.
func (r *Reader) ParentTotal(period, component string, own measure.Unit) (formula.Value, error) {
	parent := r.Company.GetParent()
	if parent == "" {
		return nil, formula.Fail(phrase.Format("rule.no_parent", phrase.Args{"Company": r.Company.GetId()}))
	}

	return r.fact(keyOf("statements", parent, period, component), func(s *trace.Step) (formula.Value, error) {
		s.Title = phrase.New("fact.parent_total")
		s.Subject = subject(companyPart(parent), componentPart(component), trace.Plain(period))
		statement, err := ask[*payoutv1.Statement](r, &payoutv1.GetStatementRequest{Company: parent, Period: period})
		if err != nil {
			return nil, err
		}

		for _, total := range statement.GetComponents() {
			if total.GetComponent() != component {
				continue
			}
			if total.GetTotal() == "" {
				return reportedMissing(s, statement.GetMissing())
			}
			if unit := measure.In(statement, total); unit != own {
				s.Notices = append(s.Notices, newWarning(phrase.Format("unit.parent_in_other", phrase.Args{
					"Parent":    parent,
					"Component": component,
					"Unit":      string(unit),
					"Own":       string(own),
				})))
			}
			return exact.ParseFraction(total.GetTotal())
		}
		return notRecorded(s)
	})
}
