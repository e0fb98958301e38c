package tables

import (
	"context"
	"slices"
	"strings"

	"github.com/tantieme/tantieme/internal/store"
	attendancev1 "github.com/tantieme/tantieme/pkg/api/attendance/v1"
)

// Deceased is the status of a person who has died.
const Deceased = "deceased"

// CompaniesPaying returns the companies whose ledger or claims name a person, in order.
func CompaniesPaying(ctx context.Context, q store.Querier, person string) ([]string, error) {
	return store.Column[string](ctx, q, `SELECT "company" FROM payees WHERE "person" = ? ORDER BY 1`, person)
}

// AddPayee notes that a company's ledger or claims name a person.
func AddPayee(ctx context.Context, tx *store.Tx, company, person string) error {
	return tx.Exec(ctx, `INSERT INTO payees VALUES (?, ?) ON CONFLICT DO NOTHING`, company, person)
}

// RemovePayee undoes AddPayee.
func RemovePayee(ctx context.Context, tx *store.Tx, company, person string) error {
	return tx.Exec(ctx, `DELETE FROM payees WHERE "company" = ? AND "person" = ?`, company, person)
}

// SaveFormerID notes that a company's person has given up an id for another, which may be a former one.
func SaveFormerID(ctx context.Context, tx *store.Tx, company, from, into string) error {
	if err := tx.Exec(ctx, `DELETE FROM former_ids WHERE "company" = ? AND "id" = ?`, company, into); err != nil {
		return err
	}
	if err := tx.Exec(ctx, `UPDATE former_ids SET "person" = ? WHERE "company" = ? AND "person" = ?`, into, company, from); err != nil {
		return err
	}
	return tx.Exec(ctx, `INSERT INTO former_ids VALUES (?, ?, ?) ON CONFLICT ("company", "id") DO UPDATE SET "person" = excluded."person"`,
		company, from, into)
}

// FormerIDs returns the ids that a company's people have given up, in order.
func FormerIDs(ctx context.Context, q store.Querier, company string) (ids []*attendancev1.FormerId, err error) {
	err = q.Each(ctx, func(row store.Scanner) error {
		former := &attendancev1.FormerId{}
		ids = append(ids, former)
		return row.Scan(&former.Id, &former.Person)
	}, `SELECT "id", "person" FROM former_ids WHERE "company" = ? ORDER BY "id"`, company)
	return ids, err
}

// payeesOf returns a company's payees in order. One who is not on record has only an id.
func payeesOf(ctx context.Context, q store.Querier, company string) (people []*attendancev1.Person, err error) {
	err = q.Each(ctx, func(row store.Scanner) error {
		person := &attendancev1.Person{}
		people = append(people, person)
		return row.Scan(&person.Id, &person.Name)
	}, `SELECT p."person", COALESCE(t."name", '') FROM payees p LEFT JOIN people t ON t."id" = p."person" WHERE p."company" = ? ORDER BY 1`, company)
	return people, err
}

// deathsElsewhere returns the deaths of a roster's people that it does not have itself. It does not say
// which company recorded them.
func deathsElsewhere(ctx context.Context, q store.Querier, r *attendancev1.Roster) (deaths []*attendancev1.Status, err error) {
	var people []string
	for _, person := range slices.Concat(r.GetRecords().GetPeople(), r.GetPayees()) {
		people = append(people, person.GetId())
	}
	for _, status := range r.GetRecords().GetStatuses() {
		if status.GetStatus() == Deceased {
			people = slices.DeleteFunc(people, func(id string) bool { return id == status.GetPerson() })
		}
	}
	slices.Sort(people)
	for chunk := range slices.Chunk(slices.Compact(people), peoplePerQuery) {
		query := `SELECT "person", MIN("from") FROM statuses WHERE "status" = '` + Deceased + `' AND "person" IN (?` +
			strings.Repeat(", ?", len(chunk)-1) + `) GROUP BY "person" ORDER BY 1`
		err := q.Each(ctx, func(row store.Scanner) error {
			death := &attendancev1.Status{Status: Deceased}
			deaths = append(deaths, death)
			return row.Scan(&death.Person, &death.From)
		}, query, store.Arguments(chunk)...)
		if err != nil {
			return nil, err
		}
	}
	return deaths, nil
}

// ReadRoster returns all that is kept about a company, without its warnings.
func ReadRoster(ctx context.Context, q store.Querier, company string) (r *attendancev1.Roster, err error) {
	r = &attendancev1.Roster{Company: company}
	if r.Records, err = ReadCompany(ctx, q, company); err != nil {
		return nil, err
	}
	if r.Payees, err = payeesOf(ctx, q, company); err != nil {
		return nil, err
	}
	if r.FormerIds, err = FormerIDs(ctx, q, company); err != nil {
		return nil, err
	}
	r.Deaths, err = deathsElsewhere(ctx, q, r)
	return r, err
}
