package api

import (
	"context"

	"github.com/tantieme/tantieme/internal/check"
	"github.com/tantieme/tantieme/internal/store"
	kpiv1 "github.com/tantieme/tantieme/pkg/api/kpi/v1"
	"github.com/tantieme/tantieme/services/kpi/internal/metrics"
	"github.com/tantieme/tantieme/services/kpi/internal/scoring"
	"github.com/tantieme/tantieme/services/kpi/internal/tables"
)

func (s *server) EvaluateScorecard(
	ctx context.Context, r *kpiv1.EvaluateScorecardRequest,
) (answer *kpiv1.Scorecard, err error) {
	var f check.Fields
	f.ID("company", r.GetCompany())
	card := scoring.Parse(&f, r)
	if err := f.Err(); err != nil {
		return nil, err
	}
	err = s.db.View(ctx, func(q store.Querier) (err error) {
		answer, err = card.Evaluate(figureSource{ctx: ctx, q: q, company: r.GetCompany(), draft: r.GetDraft()})
		return err
	})
	return answer, err
}

// figureSource is the scoring.Source of one request: a company's drafts, or its published figures.
type figureSource struct {
	ctx     context.Context
	q       store.Querier
	company string
	draft   bool
}

func (f figureSource) Own(year int) (_ metrics.Year, err error) {
	var financials *kpiv1.Financials
	if f.draft {
		financials, err = tables.Drafts(f.ctx, f.q, f.company, year)
	} else {
		financials, err = tables.Published(f.ctx, f.q, f.company, year, tables.Latest)
	}
	return metrics.Year{Company: f.company, Year: year, Figures: financials.GetFigures()}, err
}

func (f figureSource) Managed(year int, metric string) ([]metrics.Year, error) {
	return managedYears(f.ctx, f.q, f.company, year, metric, f.draft)
}
