package queue

import (
	"context"
	"time"

	"github.com/tantieme/tantieme/internal/store"
	"github.com/tantieme/tantieme/pkg/civil"
)

// checkDelay lets an import finish before the check, so that a statement's first revision has all its facts.
const checkDelay = 2 * time.Second

// Check is a request to look at a company for pay that has arisen, and for changes of people's ids.
// A company has at most one.
type Check struct {
	Company string
	// requests is how often the check had been requested when it was read.
	requests int64
}

// RequestCheck schedules a check of a company. If one is scheduled already, it keeps its time.
func RequestCheck(ctx context.Context, tx *store.Tx, company string) error {
	return requestCheckAt(ctx, tx, company, time.Now().Add(checkDelay))
}

func requestCheckAt(ctx context.Context, tx *store.Tx, company string, due time.Time) error {
	return tx.Exec(ctx, `INSERT INTO company_checks VALUES (?, ?, 1)
		ON CONFLICT (company) DO UPDATE SET requests = company_checks.requests + 1`,
		company, due.UnixMilli())
}

// CheckFilter selects among the scheduled checks.
type CheckFilter struct {
	where string
	args  []any
}

// AllChecks selects every check, whether due yet or not.
func AllChecks() CheckFilter { return CheckFilter{} }

// ChecksDueBy selects the checks whose time has come.
func ChecksDueBy(now time.Time) CheckFilter {
	return CheckFilter{where: `WHERE due_at <= ?`, args: []any{now.UnixMilli()}}
}

// CheckOf selects one company's check, whether due yet or not.
func CheckOf(company string) CheckFilter {
	return CheckFilter{where: `WHERE company = ?`, args: []any{company}}
}

// Checks returns the scheduled checks that a filter selects.
func Checks(ctx context.Context, q store.Querier, filter CheckFilter) ([]Check, error) {
	var checks []Check
	err := q.Each(ctx, func(row store.Scanner) error {
		var check Check
		err := row.Scan(&check.Company, &check.requests)
		checks = append(checks, check)
		return err
	}, `SELECT company, requests FROM company_checks `+filter.where, filter.args...)
	return checks, err
}

// Done removes a check, unless it has been requested again since it was read.
func (c Check) Done(ctx context.Context, tx *store.Tx) error {
	return tx.Exec(ctx, `DELETE FROM company_checks WHERE company = ? AND requests = ?`, c.Company, c.requests)
}

// DailyChecksRequested reports whether [RequestDailyChecks] was last called for a given day.
func DailyChecksRequested(ctx context.Context, q store.Querier, day civil.Date) (bool, error) {
	var last string
	err := q.Row(ctx, `SELECT day FROM checked_day`).Scan(&last)
	return last == day.String(), err
}

// RequestDailyChecks schedules a check of every company with no delay, because a period may have begun
// on a new day.
func RequestDailyChecks(ctx context.Context, tx *store.Tx, day civil.Date) error {
	companies, err := store.Column[string](ctx, tx.Querier, `SELECT "id" FROM companies`)
	if err != nil {
		return err
	}
	for _, company := range companies {
		if err := requestCheckAt(ctx, tx, company, time.Now()); err != nil {
			return err
		}
	}
	return tx.Exec(ctx, `UPDATE checked_day SET day = ?`, day.String())
}
