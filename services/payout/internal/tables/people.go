package tables

import (
	"context"

	"google.golang.org/protobuf/proto"

	"github.com/tantieme/tantieme/internal/records"
	"github.com/tantieme/tantieme/internal/store"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/exact"
)

// PeopleNamed lists the people in a company's ledger, claims, waivers and incomes.
func PeopleNamed(ctx context.Context, q store.Querier, company string) ([]string, error) {
	return store.Column[string](ctx, q, `SELECT person FROM entries WHERE company = ? AND person <> ''
		UNION SELECT "person" FROM expenses WHERE "company" = ?
		UNION SELECT "person" FROM waivers WHERE "company" = ?
		UNION SELECT "person" FROM incomes WHERE "company" = ? ORDER BY 1`, company, company, company, company)
}

// Reassign returns the write that gives a person's claims, waivers and incomes to another id.
func Reassign(ctx context.Context, q store.Querier, company, from, into string) (*records.Batch, error) {
	const ofPerson = `"company" = ? AND "person" = ?`
	batch := &records.Batch{}
	claims, err := Expenses.Select(ctx, q, ofPerson, company, from)
	if err != nil {
		return nil, err
	}
	for _, claim := range claims {
		claim.Person = into
		batch.Put(Expenses.Kind, "expense", claim)
	}
	waivers, err := Waivers.Select(ctx, q, ofPerson, company, from)
	if err != nil {
		return nil, err
	}
	for _, w := range waivers {
		other, exists, err := Waivers.Find(ctx, q, company, w.GetPeriod(), into, w.GetComponent(), w.GetDate())
		if err != nil {
			return nil, err
		}
		batch.Delete(Waivers.Kind, "waiver", w)
		moved := &payoutv1.Waiver{Company: company, Period: w.GetPeriod(), Person: into, Component: w.GetComponent(), Date: w.GetDate(), Amount: w.GetAmount()}
		if exists {
			moved.Amount = joinAmounts(w.GetAmount(), other.GetAmount())
		}
		batch.Put(Waivers.Kind, "waiver", moved)
	}
	incomes, err := Incomes.Select(ctx, q, ofPerson, company, from)
	if err != nil {
		return nil, err
	}
	for _, income := range incomes {
		other, exists, err := Incomes.Find(ctx, q, company, into, income.GetDate())
		if err != nil {
			return nil, err
		}
		batch.Delete(Incomes.Kind, "income", income)
		moved := proto.CloneOf(income)
		moved.Person = into
		moved.Etag = ""
		if exists {
			moved.Amount = joinAmounts(income.GetAmount(), other.GetAmount())
		}
		batch.Put(Incomes.Kind, "income", moved)
	}
	return batch, nil
}

// joinAmounts makes one record of two with the same day. An empty amount means everything.
func joinAmounts(a, b string) string {
	if a == "" || b == "" {
		return ""
	}
	return exact.MustParse(a).Add(exact.MustParse(b)).Fixed(2)
}
