package tables

import (
	"context"

	"google.golang.org/protobuf/proto"

	"github.com/tantieme/tantieme/internal/store"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/exact"
)

// PeopleNamed lists the people who appear in a company's ledger and its own records.
func PeopleNamed(ctx context.Context, q store.Querier, company string) ([]string, error) {
	return store.Column[string](ctx, q, `SELECT person FROM entries WHERE company = ? AND person <> ''
		UNION SELECT "person" FROM expenses WHERE "company" = ?
		UNION SELECT "person" FROM waivers WHERE "company" = ?
		UNION SELECT "person" FROM incomes WHERE "company" = ?
		UNION SELECT "person" FROM elections WHERE "company" = ?
		UNION SELECT "person" FROM grants WHERE "company" = ? ORDER BY 1`,
		company, company, company, company, company, company)
}

// ofPerson is the SQL condition that selects one person's records in a company.
const ofPerson = `"company" = ? AND "person" = ?`

// Reassign returns the batch that gives a person's records to another id.
func Reassign(ctx context.Context, q store.Querier, company, from, into string) (*Moves, error) {
	r := reassignment{q: q, batch: &Moves{}, company: company, from: from, into: into}
	if err := r.moveClaims(ctx); err != nil {
		return nil, err
	}
	if err := r.moveWaivers(ctx); err != nil {
		return nil, err
	}
	if err := r.moveIncomes(ctx); err != nil {
		return nil, err
	}
	if err := r.moveElections(ctx); err != nil {
		return nil, err
	}
	if err := r.moveGrants(ctx); err != nil {
		return nil, err
	}
	return r.batch, nil
}

// reassignment fills a batch. The person is part of the key of a waiver and of an income, so those are
// deleted and written anew, and merged with any record that already has the new key.
type reassignment struct {
	q                   store.Querier
	batch               *Moves
	company, from, into string
}

func (r reassignment) moveClaims(ctx context.Context) error {
	claims, err := Expenses.Select(ctx, r.q, ofPerson, r.company, r.from)
	if err != nil {
		return err
	}
	for _, claim := range claims {
		claim.Person = r.into
		r.batch.Put(Expenses.Kind, "expense", claim)
	}
	return nil
}

func (r reassignment) moveWaivers(ctx context.Context) error {
	waivers, err := Waivers.Select(ctx, r.q, ofPerson, r.company, r.from)
	if err != nil {
		return err
	}
	for _, w := range waivers {
		other, exists, err := Waivers.Find(ctx, r.q, r.company, w.GetPeriod(), r.into, w.GetComponent(), w.GetDate())
		if err != nil {
			return err
		}
		moved := &payoutv1.Waiver{
			Company:   r.company,
			Period:    w.GetPeriod(),
			Person:    r.into,
			Component: w.GetComponent(),
			Date:      w.GetDate(),
			Amount:    w.GetAmount(),
		}
		if exists {
			moved.Amount = addAmounts(w.GetAmount(), other.GetAmount())
		}
		r.batch.MoveWaiver(w, moved)
	}
	return nil
}

func (r reassignment) moveIncomes(ctx context.Context) error {
	incomes, err := Incomes.Select(ctx, r.q, ofPerson, r.company, r.from)
	if err != nil {
		return err
	}
	for _, income := range incomes {
		other, exists, err := Incomes.Find(ctx, r.q, r.company, r.into, income.GetDate())
		if err != nil {
			return err
		}
		moved := proto.CloneOf(income)
		moved.Person = r.into
		moved.Etag = ""
		if exists {
			moved.Amount = addAmounts(income.GetAmount(), other.GetAmount())
		}
		r.batch.Delete(Incomes.Kind, "income", income)
		r.batch.Put(Incomes.Kind, "income", moved)
	}
	return nil
}

// moveElections leaves under the former id an election that differs from one of the same day under the new id.
// Neither may be dropped unasked, so the statements wait until somebody removes one.
func (r reassignment) moveElections(ctx context.Context) error {
	elections, err := Elections.Select(ctx, r.q, ofPerson, r.company, r.from)
	if err != nil {
		return err
	}
	for _, e := range elections {
		other, exists, err := Elections.Find(ctx, r.q, r.company, r.into, e.GetName(), e.GetDate(), e.GetPeriod())
		if err != nil {
			return err
		}
		if exists && other.GetValue() != e.GetValue() {
			continue
		}
		moved := proto.CloneOf(e)
		moved.Person = r.into
		moved.Etag = ""
		r.batch.Delete(Elections.Kind, "election", e)
		r.batch.Put(Elections.Kind, "election", moved)
	}
	return nil
}

func (r reassignment) moveGrants(ctx context.Context) error {
	grants, err := Grants.Select(ctx, r.q, ofPerson, r.company, r.from)
	if err != nil {
		return err
	}
	for _, grant := range grants {
		grant.Person = r.into
		r.batch.Put(Grants.Kind, "grant", grant)
	}
	return nil
}

// addAmounts adds the amounts of two records that become one. A waiver with an empty amount waives
// everything, and so does the merged one.
func addAmounts(a, b string) string {
	if a == "" || b == "" {
		return ""
	}
	return exact.MustParse(a).Add(exact.MustParse(b)).String()
}
