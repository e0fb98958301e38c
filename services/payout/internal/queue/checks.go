package queue

import (
	"context"
	"time"

	"github.com/tantieme/tantieme/internal/store"
	"github.com/tantieme/tantieme/pkg/civil"
)

// checkDelay lets a load finish first, so that a statement's first revision has all its facts.
const checkDelay = 2 * time.Second

// Check is a request to look at a company for pay that has arisen, and for changes of people's ids.
type Check struct {
	Company string
	// requests tells whether another has come since this one was read.
	requests int64
}

// RequestCheck puts a company up for a check.
func RequestCheck(ctx context.Context, tx *store.Tx, company string) error {
	return requestCheck(ctx, tx, company, time.Now().Add(checkDelay))
}

func requestCheck(ctx context.Context, tx *store.Tx, company string, due time.Time) error {
	return tx.Exec(ctx, `INSERT INTO company_checks VALUES (?, ?, 1) ON CONFLICT (company) DO UPDATE SET requests = company_checks.requests + 1`,
		company, due.UnixMilli())
}

// Checks returns the requests that the rest of a SELECT picks.
func Checks(ctx context.Context, q store.Querier, rest string, args ...any) (checks []Check, err error) {
	err = q.Each(ctx, func(row store.Scanner) error {
		var check Check
		err := row.Scan(&check.Company, &check.requests)
		checks = append(checks, check)
		return err
	}, `SELECT company, requests FROM company_checks `+rest, args...)
	return checks, err
}

// Done removes a request, unless it has been made again since it was read.
func (c Check) Done(ctx context.Context, tx *store.Tx) error {
	return tx.Exec(ctx, `DELETE FROM company_checks WHERE company = ? AND requests = ?`, c.Company, c.requests)
}

// DayChecked reports whether every company has been put up for a check on a day.
func DayChecked(ctx context.Context, q store.Querier, day civil.Date) (bool, error) {
	var last string
	err := q.Row(ctx, `SELECT day FROM checked_day`).Scan(&last)
	return last == day.String(), err
}

// CheckDay puts every company up for a check at once, because a period may have begun.
func CheckDay(ctx context.Context, tx *store.Tx, day civil.Date) error {
	companies, err := store.Column[string](ctx, tx.Querier, `SELECT "id" FROM companies`)
	if err != nil {
		return err
	}
	for _, company := range companies {
		if err := requestCheck(ctx, tx, company, time.Now()); err != nil {
			return err
		}
	}
	return tx.Exec(ctx, `UPDATE checked_day SET day = ?`, day.String())
}
