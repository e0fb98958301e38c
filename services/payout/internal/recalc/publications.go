package recalc

import (
	"context"
	"errors"
	"maps"
	"slices"

	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/policy"
	"github.com/tantieme/tantieme/internal/records"
	"github.com/tantieme/tantieme/internal/store"
	"github.com/tantieme/tantieme/internal/wire"
	kpiv1 "github.com/tantieme/tantieme/pkg/api/kpi/v1"
	marketdatav1 "github.com/tantieme/tantieme/pkg/api/marketdata/v1"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/civil"
	"github.com/tantieme/tantieme/services/payout/internal/catalogue"
	"github.com/tantieme/tantieme/services/payout/internal/queue"
	"github.com/tantieme/tantieme/services/payout/internal/revisions"
	"github.com/tantieme/tantieme/services/payout/internal/tables"
)

// A publication, of a year's financials or of an average capitalisation, creates the statements that a
// company's policy ties to it. Each is also remembered, for companies that are registered afterwards.

// periodPicker returns the periods that a policy ties to some publication.
type periodPicker func(*policy.Policy) []string

// onFinancials picks the periods that are tied to a year's financials.
func onFinancials(year int) periodPicker {
	return func(p *policy.Policy) []string { return p.PeriodsOnFinancials(year) }
}

// average identifies a published average capitalisation.
type average struct {
	ticker string
	window civil.Window
}

// onAverage picks a company's periods that use an average.
func onAverage(a average, company *payoutv1.Company) periodPicker {
	isOwnTicker := a.ticker == company.GetTicker()
	return func(p *policy.Policy) []string { return p.PeriodsOnAverage(a.ticker, isOwnTicker, a.window) }
}

// noteFinancials remembers a publication of financials, and asks for its company's statements.
func (c *Calculator) noteFinancials(
	ctx context.Context, tx *store.Tx, e *kpiv1.FinancialsPublished, cause *payoutv1.Cause, changes *queue.Changes,
) error {
	err := tx.Exec(ctx, `INSERT INTO published_years VALUES (?, ?) ON CONFLICT DO NOTHING`, e.GetCompany(), e.GetYear())
	if err != nil {
		return err
	}
	company, exists, err := tables.Companies.Find(ctx, tx.Querier, e.GetCompany())
	if !exists {
		return err
	}
	return c.ensurePeriods(ctx, tx.Querier, company, onFinancials(int(e.GetYear())), cause, changes)
}

// noteAverage remembers a publication of an average, and asks for the statements that use it. They may
// be any company's, because a policy can name another company's ticker.
func (c *Calculator) noteAverage(
	ctx context.Context, tx *store.Tx, e *marketdatav1.AveragePublished, cause *payoutv1.Cause, changes *queue.Changes,
) error {
	window, err := civil.ParseWindow(e.GetFrom(), e.GetTo())
	if err != nil {
		return err
	}
	err = tx.Exec(ctx, `INSERT INTO published_averages VALUES (?, ?, ?) ON CONFLICT DO NOTHING`,
		e.GetTicker(), e.GetFrom(), e.GetTo())
	if err != nil {
		return err
	}

	companies, err := tables.Companies.Query(ctx, tx.Querier, "")
	if err != nil {
		return err
	}
	published := average{ticker: e.GetTicker(), window: window}
	for _, company := range companies {
		if err := c.ensurePeriods(ctx, tx.Querier, company, onAverage(published, company), cause, changes); err != nil {
			return err
		}
	}
	return nil
}

// ensurePeriods asks for the statements of a company's picked periods, to be calculated at once.
func (c *Calculator) ensurePeriods(
	ctx context.Context, q store.Querier, company *payoutv1.Company,
	pick periodPicker, cause *payoutv1.Cause, changes *queue.Changes,
) error {
	schedule, err := c.scheduleOrEmpty(ctx, q, company)
	if err != nil {
		return err
	}
	for _, key := range keysOf(company.GetId(), schedule.Periods(pick)) {
		changes.Ensure(key, queue.AtOnce, cause)
	}
	return nil
}

// scheduleOrEmpty returns a company's schedule of policies. It is empty if the company's policy does
// not exist, so that a publication creates no statement for that company, and does not fail either.
func (c *Calculator) scheduleOrEmpty(
	ctx context.Context, q store.Querier, company *payoutv1.Company,
) (catalogue.Schedule, error) {
	schedule, err := tables.ScheduleOf(ctx, q, c.policies, company)
	if errors.Is(err, catalogue.ErrUnknown) {
		return nil, nil
	}
	return schedule, err
}

// NoteCompanies gives a batch's new companies, and those with a new policy or ticker, the statements
// that earlier publications would have created.
func (c *Calculator) NoteCompanies(ctx context.Context, tx *store.Tx, batch *records.Batch) error {
	companies, err := withNewPolicyOrTicker(ctx, tx.Querier, batch)
	if err != nil || len(companies) == 0 {
		return err
	}
	averages, err := publishedAverages(ctx, tx.Querier)
	if err != nil {
		return err
	}

	var changes queue.Changes
	cause := c.requestCause(ctx, "PutCompany", phrase.New("cause.registered"))
	for _, company := range companies {
		if err := c.ensurePublished(ctx, tx.Querier, company, averages, cause, &changes); err != nil {
			return err
		}
	}
	return changes.Apply(ctx, tx)
}

// withNewPolicyOrTicker lists the companies to which a batch gives a policy, an adoption or a ticker, or
// dates, which may begin periods.
func withNewPolicyOrTicker(ctx context.Context, q store.Querier, batch *records.Batch) ([]*payoutv1.Company, error) {
	var companies []*payoutv1.Company
	for _, edit := range tables.Companies.Edits(batch) {
		company := edit.Record
		if company.GetPolicy() != edit.Old.GetPolicy() || company.GetTicker() != edit.Old.GetTicker() {
			companies = append(companies, company)
		}
	}
	ids := slices.Concat(changedCompanies(tables.Adoptions.Edits(batch)), changedCompanies(tables.Dates.Edits(batch)))
	slices.Sort(ids)
	for _, id := range slices.Compact(ids) {
		company, exists, err := tables.Companies.Find(ctx, q, id)
		if err != nil {
			return nil, err
		}
		if exists {
			companies = append(companies, company)
		}
	}
	return companies, nil
}

// ensurePublished asks for a company's statements on all that has been published. They name the
// publication as a cause too, so that it does not matter whether it or the company came first.
func (c *Calculator) ensurePublished(
	ctx context.Context, q store.Querier, company *payoutv1.Company,
	averages []average, registration *payoutv1.Cause, changes *queue.Changes,
) error {
	periods, err := c.publishedPeriods(ctx, q, company, averages)
	if err != nil {
		return err
	}
	for _, topic := range slices.Sorted(maps.Keys(periods)) {
		causes, err := queue.LastCauses(ctx, q, topic)
		if err != nil {
			return err
		}
		causes = slices.DeleteFunc(causes, queue.IsEdit)
		causes = append(causes, registration)
		for _, period := range periods[topic] {
			changes.Ensure(revisions.Key{Company: company.GetId(), Period: period}, queue.Debounced, causes...)
		}
	}
	return nil
}

// publishedPeriods returns a company's periods that are tied to a publication, by the publication's topic.
func (c *Calculator) publishedPeriods(
	ctx context.Context, q store.Querier, company *payoutv1.Company, averages []average,
) (map[wire.Topic][]string, error) {
	schedule, err := c.scheduleOrEmpty(ctx, q, company)
	if err != nil {
		return nil, err
	}
	years, err := store.Column[int64](ctx, q, `SELECT year FROM published_years WHERE company = ?`, company.GetId())
	if err != nil {
		return nil, err
	}

	periods := map[wire.Topic][]string{}
	for _, year := range years {
		topic := wire.FinancialsTopic(company.GetId(), int(year))
		periods[topic] = schedule.Periods(onFinancials(int(year)))
	}
	for _, a := range averages {
		picked := schedule.Periods(onAverage(a, company))
		if len(picked) > 0 {
			topic := wire.TickerTopic(a.ticker)
			periods[topic] = append(periods[topic], picked...)
		}
	}
	return periods, nil
}

func publishedAverages(ctx context.Context, q store.Querier) ([]average, error) {
	var averages []average
	err := q.Each(ctx, func(row store.Scanner) error {
		var ticker, from, to string
		if err := row.Scan(&ticker, &from, &to); err != nil {
			return err
		}
		window, err := civil.ParseWindow(from, to)
		averages = append(averages, average{ticker: ticker, window: window})
		return err
	}, `SELECT ticker, first_day, last_day FROM published_averages`)
	return averages, err
}
