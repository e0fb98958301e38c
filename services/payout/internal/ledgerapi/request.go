package ledgerapi

import (
	"github.com/tantieme/tantieme/internal/check"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/store"
	"github.com/tantieme/tantieme/pkg/civil"
	"github.com/tantieme/tantieme/pkg/exact"
	"github.com/tantieme/tantieme/services/payout/internal/ledger"
	"github.com/tantieme/tantieme/services/payout/internal/tables"
)

// datedRequest is a request about a company's ledger on a day.
type datedRequest interface {
	GetCompany() string
	GetDate() string
}

// writeRequest is a request that adds entries.
type writeRequest interface {
	store.Request
	datedRequest
	GetAllowFuture() bool
}

// personRequest is a write about one person's lines.
type personRequest interface {
	writeRequest
	GetPerson() string
	GetPeriod() string
	GetComponent() string
}

// checkCompanyAndDate validates those two fields, and returns the date.
func checkCompanyAndDate(f *check.Fields, r datedRequest) civil.Date {
	f.ID("company", r.GetCompany())
	return f.Date("date", r.GetDate())
}

// parseAction validates the fields that all the writes about a person have.
func parseAction(f *check.Fields, r personRequest, reference string) ledger.Action {
	f.ID("person", r.GetPerson())
	f.OptionalID("period", r.GetPeriod())
	f.OptionalID("component", r.GetComponent())
	f.Text("reference", reference)
	date := checkCompanyAndDate(f, r)
	return ledger.Action{
		Scope:     ledger.Scope{Person: r.GetPerson(), Period: r.GetPeriod(), Component: r.GetComponent()},
		Date:      date,
		Reference: reference,
	}
}

// parseAmount validates the optional field "amount", which must be above zero. It returns nil if there is none.
func parseAmount(f *check.Fields, text string) *exact.Number {
	amount, given := f.Money("amount", &text)
	if !given {
		return nil
	}
	if amount.IsZero() {
		f.Fail("amount", phrase.New("paying.zero_amount"))
	}
	return &amount
}

// checkNotFarAhead refuses a date whose year is probably mistyped, unless the request allows it.
func (s *server) checkNotFarAhead(r writeRequest) error {
	if r.GetAllowFuture() {
		return nil
	}
	return tables.CheckNotFarAhead("date", civil.MustParse(r.GetDate()), s.today())
}
