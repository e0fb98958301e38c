package dossier

import (
	"cmp"
	"context"
	"slices"
	"strconv"

	"github.com/tantieme/tantieme/internal/phrase"
	kpiv1 "github.com/tantieme/tantieme/pkg/api/kpi/v1"
	"github.com/tantieme/tantieme/pkg/civil"
)

// Publication is the current revision of a year whose figures the dossier has; 0 in a dry run.
type Publication struct {
	Company        string
	Year, Revision int
}

// publishOnce publishes the averages and the figures, unless this load has done so already.
func (l *loader) publishOnce(ctx context.Context, report *Report) error {
	if l.published {
		return ctx.Err()
	}
	l.published = true
	for _, r := range l.records[averages] {
		if err := l.publishAverage(ctx, r, report); err != nil {
			return err
		}
	}
	var err error
	report.Published, err = l.publishFigures(ctx)
	return err
}

// publishFigures publishes every year that the figures touch, changed or not: an earlier load may have
// stopped between writing and publishing, and an unchanged year makes no new revision.
func (l *loader) publishFigures(ctx context.Context) ([]Publication, error) {
	years, err := l.yearsOfFigures(ctx)
	if err != nil || l.options.DryRun {
		return years, err
	}
	for i, p := range years {
		request := &kpiv1.PublishFinancialsRequest{Company: p.Company, Year: int32(p.Year)}
		financials, err := l.clients.KPI.PublishFinancials(ctx, request)
		if err != nil {
			return nil, phrase.Wrap(err, "import.publishing_figures", phrase.Args{"Year": strconv.Itoa(p.Year), "Company": p.Company})
		}
		years[i].Revision = int(financials.GetRevision())
	}
	return years, nil
}

// yearsOfFigures lists each company and year that has a figure, in order and with no revision.
func (l *loader) yearsOfFigures(ctx context.Context) ([]Publication, error) {
	years, err := l.yearsPublished(ctx)
	if err != nil {
		return nil, err
	}
	for _, r := range l.records[figures] {
		period, err := civil.ParsePeriod(r.message.(*kpiv1.Figure).GetPeriod())
		if err != nil {
			return nil, err
		}
		years = append(years, Publication{Company: r.company(), Year: period.From.Year()})
	}
	slices.SortFunc(years, func(a, b Publication) int {
		return cmp.Or(cmp.Compare(a.Company, b.Company), cmp.Compare(a.Year, b.Year))
	})
	return slices.Compact(years), nil
}

// yearsPublished lists, for a sync, the years that have published figures, since the dossier may have none left
// of one. What this load removes would not tell: an interrupted one may have removed the drafts already.
func (l *loader) yearsPublished(ctx context.Context) ([]Publication, error) {
	if !l.replaces(figures) {
		return nil, nil
	}
	var years []Publication
	for _, company := range l.ownCompanies() {
		if !l.speaksFor(company) {
			continue
		}
		published, err := PublishedFigures(ctx, l.clients, company)
		if err != nil {
			return nil, err
		}
		for _, latest := range published {
			if len(latest.GetFigures()) > 0 {
				years = append(years, Publication{Company: company, Year: int(latest.GetYear())})
			}
		}
	}
	return years, nil
}
