package tables

import (
	"context"
	"slices"
	"strings"

	"github.com/tantieme/tantieme/internal/store"
)

const peoplePerQuery = 250

// CompaniesNamingEach is CompaniesNaming for many people at once. It returns the companies by person, in no order.
func CompaniesNamingEach(ctx context.Context, q store.Querier, people []string) (map[string][]string, error) {
	companies := map[string][]string{}
	scan := func(row store.Scanner) error {
		var person, company string
		err := row.Scan(&person, &company)
		companies[person] = append(companies[person], company)
		return err
	}
	for chunk := range slices.Chunk(people, peoplePerQuery) {
		where := ` WHERE ` + personAmong(len(chunk))
		query := `SELECT "person", "company" FROM terms` + where +
			` UNION SELECT "person", "company" FROM statuses` + where +
			` UNION SELECT "person", "company" FROM attendance` + where +
			` UNION SELECT "person", "company" FROM payees` + where
		args := store.Arguments(slices.Repeat(chunk, 4)) // once for each table
		if err := q.Each(ctx, scan, query, args...); err != nil {
			return nil, err
		}
	}
	return companies, nil
}

// personAmong returns the SQL condition that the person is one of so many arguments.
func personAmong(count int) string { return `"person" IN (?` + strings.Repeat(", ?", count-1) + `)` }

// CompaniesNaming returns the companies whose records or ledger name a person, in order. Meetings need no
// search, because whoever presides has a term.
func CompaniesNaming(ctx context.Context, q store.Querier, person string) ([]string, error) {
	return store.Column[string](ctx, q, `SELECT "company" FROM terms WHERE "person" = ?
		UNION SELECT "company" FROM statuses WHERE "person" = ?
		UNION SELECT "company" FROM attendance WHERE "person" = ?
		UNION SELECT "company" FROM payees WHERE "person" = ? ORDER BY 1`, person, person, person, person)
}
