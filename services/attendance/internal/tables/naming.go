package tables

import (
	"context"
	"slices"
	"strings"

	"github.com/tantieme/tantieme/internal/store"
)

const peoplePerQuery = 250

// Naming is CompaniesNaming for many people at once, in no order.
func Naming(ctx context.Context, q store.Querier, people []string) (map[string][]string, error) {
	naming := map[string][]string{}
	for chunk := range slices.Chunk(people, peoplePerQuery) {
		among := ` WHERE "person" IN (?` + strings.Repeat(", ?", len(chunk)-1) + `)`
		err := q.Each(ctx, func(row store.Scanner) error {
			var person, company string
			err := row.Scan(&person, &company)
			naming[person] = append(naming[person], company)
			return err
		}, `SELECT "person", "company" FROM terms`+among+
			` UNION SELECT "person", "company" FROM statuses`+among+
			` UNION SELECT "person", "company" FROM attendance`+among+
			` UNION SELECT "person", "company" FROM payees`+among, store.Arguments(slices.Concat(chunk, chunk, chunk, chunk))...)
		if err != nil {
			return nil, err
		}
	}
	return naming, nil
}
