package recalc

import (
	"context"
	"errors"

	"github.com/tantieme/tantieme/internal/policy"
	"github.com/tantieme/tantieme/internal/records"
	"github.com/tantieme/tantieme/internal/store"
	kpiv1 "github.com/tantieme/tantieme/pkg/api/kpi/v1"
	marketdatav1 "github.com/tantieme/tantieme/pkg/api/marketdata/v1"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/civil"
	"github.com/tantieme/tantieme/services/payout/internal/catalogue"
	"github.com/tantieme/tantieme/services/payout/internal/queue"
	"github.com/tantieme/tantieme/services/payout/internal/revisions"
	"github.com/tantieme/tantieme/services/payout/internal/tables"
)

// average is a published average, as far as policies care.
type average struct {
	ticker string
	window civil.Window
}

func (a average) periods(p *policy.Policy, company *payoutv1.Company) []string {
	return p.PeriodsOnAverage(a.ticker, a.ticker == company.GetTicker(), a.window)
}

// want asks for the statements that a company's policy picks.
func (c *Calculator) want(ctx context.Context, q store.Querier, company *payoutv1.Company, changes *queue.Changes,
	pace queue.Pace, cause *payoutv1.Cause, pick func(*policy.Policy) []string,
) error {
	schedule, err := tables.ScheduleOf(ctx, q, c.policies, company)
	if errors.Is(err, catalogue.ErrUnknown) {
		return nil
	} else if err != nil {
		return err
	}
	for _, period := range schedule.Periods(pick) {
		changes.Want(revisions.Key{Company: company.GetId(), Period: period}, pace, cause)
	}
	return nil
}

func (c *Calculator) yearPublished(ctx context.Context, tx *store.Tx, e *kpiv1.FinancialsPublished, cause *payoutv1.Cause, changes *queue.Changes) error {
	if err := tx.Exec(ctx, `INSERT INTO published_years VALUES (?, ?) ON CONFLICT DO NOTHING`, e.GetCompany(), e.GetYear()); err != nil {
		return err
	}
	company, ok, err := tables.Companies.Find(ctx, tx.Querier, e.GetCompany())
	if !ok {
		return err
	}
	return c.want(ctx, tx.Querier, company, changes, queue.AtOnce, cause, func(p *policy.Policy) []string {
		return p.PeriodsOnFinancials(int(e.GetYear()))
	})
}

func (c *Calculator) averagePublished(ctx context.Context, tx *store.Tx, e *marketdatav1.AveragePublished, cause *payoutv1.Cause, changes *queue.Changes) error {
	window, err := civil.ParseWindow(e.GetFrom(), e.GetTo())
	if err != nil {
		return err
	}
	if err := tx.Exec(ctx, `INSERT INTO published_averages VALUES (?, ?, ?) ON CONFLICT DO NOTHING`, e.GetTicker(), e.GetFrom(), e.GetTo()); err != nil {
		return err
	}
	companies, err := tables.Companies.Query(ctx, tx.Querier, "")
	for _, company := range companies {
		if err == nil {
			err = c.want(ctx, tx.Querier, company, changes, queue.AtOnce, cause, func(p *policy.Policy) []string {
				return average{e.GetTicker(), window}.periods(p, company)
			})
		}
	}
	return err
}

// Registered gives a batch's new companies, and those with a new policy or ticker, the statements
// that earlier publications would have made.
func (c *Calculator) Registered(ctx context.Context, tx *store.Tx, batch *records.Batch) error {
	var companies []*payoutv1.Company
	for _, edit := range tables.Companies.Edits(batch) {
		if company := edit.Record; company.GetPolicy() != edit.Old.GetPolicy() || company.GetTicker() != edit.Old.GetTicker() {
			companies = append(companies, company)
		}
	}
	for _, id := range owners(tables.Adoptions.Edits(batch)) {
		company, exists, err := tables.Companies.Find(ctx, tx.Querier, id)
		if err != nil {
			return err
		}
		if exists {
			companies = append(companies, company)
		}
	}
	if len(companies) == 0 {
		return nil
	}
	averages, err := publishedAverages(ctx, tx.Querier)
	if err != nil {
		return err
	}
	var changes queue.Changes
	cause := c.requested(ctx, "PutCompany", "the company was registered after a publication")
	for _, company := range companies {
		years, err := store.Column[int64](ctx, tx.Querier, `SELECT year FROM published_years WHERE company = ?`, company.GetId())
		if err != nil {
			return err
		}
		if err := c.want(ctx, tx.Querier, company, &changes, queue.AfterBurst, cause, func(p *policy.Policy) (periods []string) {
			for _, year := range years {
				periods = append(periods, p.PeriodsOnFinancials(int(year))...)
			}
			for _, a := range averages {
				periods = append(periods, a.periods(p, company)...)
			}
			return periods
		}); err != nil {
			return err
		}
	}
	return changes.Apply(ctx, tx)
}

func publishedAverages(ctx context.Context, q store.Querier) (averages []average, err error) {
	err = q.Each(ctx, func(row store.Scanner) error {
		var ticker, from, to string
		if err := row.Scan(&ticker, &from, &to); err != nil {
			return err
		}
		window, err := civil.ParseWindow(from, to)
		averages = append(averages, average{ticker, window})
		return err
	}, `SELECT ticker, first_day, last_day FROM published_averages`)
	return averages, err
}
