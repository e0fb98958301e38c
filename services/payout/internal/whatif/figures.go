package whatif

import (
	"cmp"
	"context"
	"slices"
	"strconv"
	"strings"

	"github.com/tantieme/tantieme/internal/fault"
	"github.com/tantieme/tantieme/internal/monthly"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/wire"
	kpiv1 "github.com/tantieme/tantieme/pkg/api/kpi/v1"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/exact"
)

// financials returns a company's figures for a year, with the changes applied. If metric is not empty,
// only the changes to that metric are. A forecast reads the drafts, and takes the plan for a missing actual value.
func (s *scenario) financials(ctx context.Context, company string, year int32, metric string) (*kpiv1.Financials, error) {
	request := &kpiv1.GetFinancialsRequest{Company: company, Year: year, Draft: s.Forecast}
	financials, err := s.Peers.KPI.GetFinancials(ctx, request)
	if err != nil {
		return nil, err
	}
	for _, change := range s.Figures {
		inYear := strings.HasPrefix(change.GetPeriod(), strconv.Itoa(int(year)))
		ofMetric := metric == "" || metric == change.GetMetric()
		if s.companyOf(change) == company && inYear && ofMetric {
			applyChange(financials, change)
			s.applied[change] = true
		}
	}
	if s.Forecast {
		for _, figure := range financials.GetFigures() {
			figure.Actual = cmp.Or(figure.GetActual(), figure.GetPlan())
		}
	}
	return financials, nil
}

// applyChange sets the values that a change gives. It adds the figure if it is not recorded.
func applyChange(financials *kpiv1.Financials, change *payoutv1.FigureChange) {
	figure := &kpiv1.Figure{Metric: change.GetMetric(), Period: change.GetPeriod()}
	i := slices.IndexFunc(financials.GetFigures(), func(f *kpiv1.Figure) bool {
		return f.GetMetric() == change.GetMetric() && f.GetPeriod() == change.GetPeriod()
	})
	if i >= 0 {
		figure = financials.GetFigures()[i]
	} else {
		financials.Figures = append(financials.Figures, figure)
	}
	figure.Actual = cmp.Or(change.GetActual(), figure.GetActual())
	figure.Plan = cmp.Or(change.GetPlan(), figure.GetPlan())
}

// checkManagedFiguresRead refuses a change to a managed company's figure that the calculation did not read.
func (s *scenario) checkManagedFiguresRead() error {
	for i, change := range s.Figures {
		if change.GetManaged() != "" && !s.applied[change] {
			return fault.Invalid(managedField(i), phrase.Format("whatif.unread_figure", phrase.Args{
				"Figure":  change.GetMetric(),
				"Company": change.GetManaged(),
				"Period":  change.GetPeriod(),
			}))
		}
	}
	return nil
}

// consolidate returns a figure for each company of the perimeter, as the scenario changes it. It drops
// the recorded total; the engine adds up the contributions itself.
func (s *scenario) consolidate(ctx context.Context, q *kpiv1.ConsolidateFigureRequest) (*kpiv1.Consolidation, error) {
	consolidation, err := s.Peers.KPI.ConsolidateFigure(ctx, q)
	if err != nil || q.GetMetric() == "" {
		return consolidation, err
	}
	consolidation.Total = nil
	for _, contribution := range consolidation.GetContributions() {
		if err := s.updateContribution(ctx, q, contribution); err != nil {
			return nil, err
		}
	}
	return consolidation, nil
}

func (s *scenario) updateContribution(
	ctx context.Context, q *kpiv1.ConsolidateFigureRequest, contribution *kpiv1.Contribution,
) error {
	company := contribution.GetCompany()
	allowed, err := s.mayApplyTo(ctx, company)
	if err != nil {
		return err
	}
	if !allowed {
		s.restricted = s.restricted || s.Forecast
		return nil
	}
	hasChange := slices.ContainsFunc(s.Figures, func(c *payoutv1.FigureChange) bool { return c.GetManaged() == company })
	if !s.Forecast && !hasChange {
		return nil
	}

	financials, err := s.financials(ctx, company, q.GetYear(), q.GetMetric())
	if err != nil {
		return err
	}
	if mean, ok := meanActual(financials, q.GetMetric(), q.GetMonthly()); ok {
		contribution.Actual = wire.Fraction(mean)
	}
	if q.GetMonthly() {
		contribution.MissingMonths = monthly.Gaps(financials.GetFigures(), q.GetMetric(), int(q.GetYear()))
	}
	return nil
}

// meanActual returns the mean of a metric's monthly actual values, or its one yearly value. It reports
// false if there is none.
func meanActual(financials *kpiv1.Financials, metric string, byMonth bool) (exact.Number, bool) {
	periodLength := len("2023")
	if byMonth {
		periodLength = len("2023-04")
	}
	var values []exact.Number
	for _, figure := range financials.GetFigures() {
		if figure.GetMetric() != metric || len(figure.GetPeriod()) != periodLength {
			continue
		}
		if value, err := exact.Parse(figure.GetActual()); err == nil {
			values = append(values, value)
		}
	}
	mean, err := exact.Sum(values...).Div(exact.Int(int64(len(values))))
	return mean, err == nil
}
