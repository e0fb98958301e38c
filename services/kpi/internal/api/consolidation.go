package api

import (
	"context"

	"github.com/tantieme/tantieme/internal/caller"
	"github.com/tantieme/tantieme/internal/check"
	"github.com/tantieme/tantieme/internal/store"
	"github.com/tantieme/tantieme/internal/wire"
	commonv1 "github.com/tantieme/tantieme/pkg/api/common/v1"
	kpiv1 "github.com/tantieme/tantieme/pkg/api/kpi/v1"
	"github.com/tantieme/tantieme/services/kpi/internal/metrics"
	"github.com/tantieme/tantieme/services/kpi/internal/tables"
)

func (s *server) ConsolidateFigure(
	ctx context.Context, r *kpiv1.ConsolidateFigureRequest,
) (*kpiv1.Consolidation, error) {
	var f check.Fields
	f.ID("company", r.GetCompany())
	year := f.Year("year", r.GetYear())
	if r.GetMetric() != "" {
		f.Name("metric", r.GetMetric())
	}
	if err := f.Err(); err != nil {
		return nil, err
	}
	var managed []metrics.Year
	err := s.db.View(ctx, func(q store.Querier) (err error) {
		managed, err = managedYears(ctx, q, r.GetCompany(), year, r.GetMetric(), r.GetDraft())
		return err
	})
	if err != nil {
		return nil, err
	}
	read := metrics.Year.Actual
	if r.GetMonthly() {
		read = metrics.Year.MonthlyMean
	}
	total, parts, err := metrics.Consolidate(managed, r.GetMetric(), read)
	if err != nil {
		return nil, err
	}
	consolidation := &kpiv1.Consolidation{}
	if r.GetMetric() != "" {
		consolidation.Total = fraction(total)
	}
	for i, company := range managed {
		consolidation.Contributions = append(consolidation.Contributions, &kpiv1.Contribution{
			Company:       company.Company,
			Actual:        fraction(parts[i]),
			MissingMonths: parts[i].MissingMonths,
		})
	}
	return consolidation, nil
}

// managedYears returns each managed company's year, with the figures of one metric. With no metric,
// the years have no figures.
func managedYears(
	ctx context.Context, q store.Querier, company string, year int, metric string, draft bool,
) ([]metrics.Year, error) {
	ids, err := tables.Managed(ctx, q, company, year)
	if err != nil {
		return nil, err
	}
	var figures map[string][]*kpiv1.Figure
	if len(ids) > 0 && metric != "" {
		// The caller can ask for any metric, and so must be allowed to view each managed company.
		for _, id := range ids {
			if err := caller.Of(ctx).Need("", caller.Viewer, id); err != nil {
				return nil, err
			}
		}
		figures, err = tables.ManagedFigures(ctx, q, company, year, metric, draft)
		if err != nil {
			return nil, err
		}
	}
	years := make([]metrics.Year, len(ids))
	for i, id := range ids {
		years[i] = metrics.Year{Company: id, Year: year, Figures: figures[id]}
	}
	return years, nil
}

func fraction(v metrics.Value) *commonv1.Fraction {
	if !v.Known {
		return nil
	}
	return wire.Fraction(v.Number)
}
