package preview

import (
	"context"
	"slices"

	"google.golang.org/protobuf/proto"

	"github.com/tantieme/tantieme/internal/dossier"
	"github.com/tantieme/tantieme/internal/rpc"
	kpiv1 "github.com/tantieme/tantieme/pkg/api/kpi/v1"
)

// copyFigures copies a company's perimeter, its published figures and its drafts. The drafts matter because a
// load that publishes their year publishes them too.
func (r *replica) copyFigures(ctx context.Context, company string) error {
	records, err := dossier.CompanyRecords[*kpiv1.Records](ctx, r.server, company)
	if err != nil {
		return err
	}
	years, err := dossier.PublishedFigures(ctx, r.server, company)
	if err != nil {
		return err
	}

	// Publishing writes drafts, of which those that the server no longer has must go.
	type key struct{ metric, period string }
	isDraft := map[key]bool{}
	for _, draft := range records.GetFigures() {
		isDraft[key{draft.GetMetric(), draft.GetPeriod()}] = true
	}
	deleted := &kpiv1.Records{}
	for _, year := range years {
		if len(year.GetFigures()) == 0 {
			continue
		}
		request := &kpiv1.PublishFinancialsRequest{Company: company, Year: year.GetYear(), Figures: year.GetFigures()}
		if _, err := r.KPI.PublishFinancials(ctx, request); err != nil {
			return err
		}
		for _, figure := range year.GetFigures() {
			if !isDraft[key{figure.GetMetric(), figure.GetPeriod()}] {
				deleted.Figures = append(deleted.Figures, figure)
			}
		}
	}
	if proto.Size(records)+proto.Size(deleted) == 0 {
		return nil
	}
	_, err = r.KPI.BatchWrite(ctx, &kpiv1.BatchWriteRequest{Put: records, Delete: deleted})
	return notCopied(err)
}

// hasSameFigures reports whether the replica has the published figures of a company that the server has.
func (r *replica) hasSameFigures(ctx context.Context, company string) (bool, error) {
	before, err := allPublished(ctx, r.server, company)
	if err != nil {
		return false, err
	}
	after, err := allPublished(ctx, r.Clients, company)
	if err != nil {
		return false, err
	}
	return slices.EqualFunc(before, after, func(a, b *kpiv1.Figure) bool { return proto.Equal(a, b) }), nil
}

func allPublished(ctx context.Context, clients rpc.Clients, company string) ([]*kpiv1.Figure, error) {
	years, err := dossier.PublishedFigures(ctx, clients, company)
	var all []*kpiv1.Figure
	for _, year := range years {
		all = append(all, year.GetFigures()...)
	}
	return all, err
}
