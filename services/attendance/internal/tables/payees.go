package tables

import (
	"context"

	"github.com/tantieme/tantieme/internal/store"
	attendancev1 "github.com/tantieme/tantieme/pkg/api/attendance/v1"
)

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

// SaveFormerID notes that a company's person has given up an id for another, which may be one that they had before.
func SaveFormerID(ctx context.Context, tx *store.Tx, company, from, into string) error {
	// The new id is in use, so it is a former id no longer.
	const forget = `DELETE FROM former_ids WHERE "company" = ? AND "id" = ?`
	if err := tx.Exec(ctx, forget, company, into); err != nil {
		return err
	}
	// The person's earlier ids lead straight to the new one.
	const redirect = `UPDATE former_ids SET "person" = ? WHERE "company" = ? AND "person" = ?`
	if err := tx.Exec(ctx, redirect, into, company, from); err != nil {
		return err
	}
	const add = `INSERT INTO former_ids VALUES (?, ?, ?)
		ON CONFLICT ("company", "id") DO UPDATE SET "person" = excluded."person"`
	return tx.Exec(ctx, add, company, from, into)
}

// FormerIDs returns the ids that a company's people have given up, in order.
func FormerIDs(ctx context.Context, q store.Querier, company string) (ids []*attendancev1.FormerId, err error) {
	const query = `SELECT "id", "person" FROM former_ids WHERE "company" = ? ORDER BY "id"`
	err = q.Each(ctx, func(row store.Scanner) error {
		former := &attendancev1.FormerId{}
		ids = append(ids, former)
		return row.Scan(&former.Id, &former.Person)
	}, query, company)
	return ids, err
}

// payeesOf returns a company's payees in order. One who is not on record has only an id.
func payeesOf(ctx context.Context, q store.Querier, company string) (people []*attendancev1.Person, err error) {
	const query = `SELECT p."person", COALESCE(t."name", '') FROM payees p LEFT JOIN people t ON t."id" = p."person"
		WHERE p."company" = ? ORDER BY 1`
	err = q.Each(ctx, func(row store.Scanner) error {
		person := &attendancev1.Person{}
		people = append(people, person)
		return row.Scan(&person.Id, &person.Name)
	}, query, company)
	return people, err
}
