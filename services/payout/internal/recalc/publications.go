package recalc

import (
	"context"
	"errors"
	"maps"
	"slices"

	"google.golang.org/protobuf/proto"

	"github.com/tantieme/tantieme/internal/policy"
	"github.com/tantieme/tantieme/internal/records"
	"github.com/tantieme/tantieme/internal/store"
	"github.com/tantieme/tantieme/internal/wire"
	commonv1 "github.com/tantieme/tantieme/pkg/api/common/v1"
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

// knownSchedule is empty for a company whose policy does not exist, so a publication asks nothing of it.
func (c *Calculator) knownSchedule(ctx context.Context, q store.Querier, company *payoutv1.Company) (catalogue.Schedule, error) {
	schedule, err := tables.ScheduleOf(ctx, q, c.policies, company)
	if errors.Is(err, catalogue.ErrUnknown) {
		return nil, nil
	}
	return schedule, err
}

// want asks at once for the statements that a company's policy picks.
func (c *Calculator) want(ctx context.Context, q store.Querier, company *payoutv1.Company, changes *queue.Changes,
	cause *payoutv1.Cause, pick func(*policy.Policy) []string,
) error {
	schedule, err := c.knownSchedule(ctx, q, company)
	if err != nil {
		return err
	}
	for _, period := range schedule.Periods(pick) {
		changes.Want(revisions.Key{Company: company.GetId(), Period: period}, queue.AtOnce, cause)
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
	return c.want(ctx, tx.Querier, company, changes, cause, func(p *policy.Policy) []string {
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
			err = c.want(ctx, tx.Querier, company, changes, cause, func(p *policy.Policy) []string {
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
		if err := c.wantPublished(ctx, tx.Querier, company, averages, &changes, cause); err != nil {
			return err
		}
	}
	return changes.Apply(ctx, tx)
}

// wantPublished asks for a company's statements on what has been published. They name the publication
// as a cause too, so that it does not matter whether the company or the publication came first.
func (c *Calculator) wantPublished(ctx context.Context, q store.Querier, company *payoutv1.Company, averages []average,
	changes *queue.Changes, registration *payoutv1.Cause,
) error {
	schedule, err := c.knownSchedule(ctx, q, company)
	if err != nil {
		return err
	}
	years, err := store.Column[int64](ctx, q, `SELECT year FROM published_years WHERE company = ?`, company.GetId())
	if err != nil {
		return err
	}
	periods := map[wire.Topic][]string{}
	for _, year := range years {
		topic := wire.FinancialsTopic(company.GetId(), int(year))
		periods[topic] = schedule.Periods(func(p *policy.Policy) []string { return p.PeriodsOnFinancials(int(year)) })
	}
	for _, a := range averages {
		if picked := schedule.Periods(func(p *policy.Policy) []string { return a.periods(p, company) }); len(picked) > 0 {
			topic := wire.TickerTopic(a.ticker)
			periods[topic] = append(periods[topic], picked...)
		}
	}
	for _, topic := range slices.Sorted(maps.Keys(periods)) {
		causes, err := queue.LastCauses(ctx, q, topic)
		if err != nil {
			return err
		}
		causes = append(slices.DeleteFunc(causes, isEdit), registration)
		for _, period := range periods[topic] {
			changes.Want(revisions.Key{Company: company.GetId(), Period: period}, queue.AfterBurst, causes...)
		}
	}
	return nil
}

func isEdit(cause *payoutv1.Cause) bool {
	return cause.GetType() == string(proto.MessageName(&commonv1.RecordsChanged{}))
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
