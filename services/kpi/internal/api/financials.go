package api

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strconv"

	"google.golang.org/protobuf/proto"

	"github.com/tantieme/tantieme/internal/check"
	"github.com/tantieme/tantieme/internal/fault"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/records"
	"github.com/tantieme/tantieme/internal/store"
	kpiv1 "github.com/tantieme/tantieme/pkg/api/kpi/v1"
	"github.com/tantieme/tantieme/pkg/civil"
	"github.com/tantieme/tantieme/services/kpi/internal/tables"
)

func (s *server) PublishFinancials(ctx context.Context, r *kpiv1.PublishFinancialsRequest) (*kpiv1.Financials, error) {
	var f check.Fields
	f.ID("company", r.GetCompany())
	year := f.Year("year", r.GetYear())
	if err := f.Err(); err != nil {
		return nil, err
	}
	return store.Once(ctx, s.db, r, func(tx *store.Tx) (*kpiv1.Financials, error) {
		if err := s.book.Apply(ctx, tx, figuresToPublish(r)); err != nil {
			return nil, err
		}
		return publish(ctx, tx, r.GetCompany(), year)
	})
}

// figuresToPublish returns a write of the request's figures, which must be of its company and year.
func figuresToPublish(r *kpiv1.PublishFinancialsRequest) *records.Batch {
	var batch records.Batch
	for i, figure := range r.GetFigures() {
		field := fmt.Sprintf("figures[%d]", i)
		figure.Company = cmp.Or(figure.GetCompany(), r.GetCompany())
		if figure.GetCompany() != r.GetCompany() {
			batch.Faults.Add(field+".company", phrase.Format("kpi.other_company", phrase.Args{"Company": r.GetCompany()}))
		}
		period, err := civil.ParsePeriod(figure.GetPeriod()) // the table's own check reports a malformed one
		if err == nil && period.From.Year() != int(r.GetYear()) {
			batch.Faults.Add(field+".period",
				phrase.Format("kpi.other_year", phrase.Args{"Period": figure.GetPeriod(), "Year": strconv.Itoa(int(r.GetYear()))}))
		}
		batch.Put(tables.Figures.Kind, field, figure)
	}
	return &batch
}

// publish makes a new revision of a year's drafts, unless the last revision has the same figures.
func publish(ctx context.Context, tx *store.Tx, company string, year int) (*kpiv1.Financials, error) {
	drafts, err := tables.Drafts(ctx, tx.Querier, company, year)
	if err != nil {
		return nil, err
	}
	last, err := tables.Published(ctx, tx.Querier, company, year, tables.Latest)
	switch {
	case err != nil:
		return nil, err
	case last.GetRevision() == 0 && len(drafts.GetFigures()) == 0:
		return nil, fault.Precondition(fault.MissingFacts,
			phrase.Format("kpi.nothing_to_publish", phrase.Args{"Company": company, "Year": strconv.Itoa(year)}))
	case sameFigures(last.GetFigures(), drafts.GetFigures()):
		return last, nil
	}
	published, err := tables.Publish(ctx, tx, company, year, last.GetRevision()+1)
	if err != nil {
		return nil, err
	}
	published.Figures = drafts.GetFigures()
	return published, nil
}

func sameFigures(a, b []*kpiv1.Figure) bool {
	return slices.EqualFunc(a, b, func(x, y *kpiv1.Figure) bool { return proto.Equal(x, y) })
}

func (s *server) GetFinancials(ctx context.Context, r *kpiv1.GetFinancialsRequest) (*kpiv1.Financials, error) {
	var f check.Fields
	f.ID("company", r.GetCompany())
	year := f.Year("year", r.GetYear())
	switch {
	case r.GetRevision() < 0:
		f.Fail("revision", phrase.New("field.negative"))
	case r.GetRevision() > 0 && r.GetDraft():
		f.Fail("revision", phrase.New("kpi.revision_of_draft"))
	}
	if err := f.Err(); err != nil {
		return nil, err
	}
	if r.GetDraft() {
		return tables.Drafts(ctx, s.db.Querier, r.GetCompany(), year)
	}
	published, err := tables.Published(ctx, s.db.Querier, r.GetCompany(), year, r.GetRevision())
	if err == nil && published.GetRevision() < r.GetRevision() {
		return nil, fault.NotFound(phrase.Format("kpi.no_revision", phrase.Args{
			"Company":  r.GetCompany(),
			"Year":     strconv.Itoa(year),
			"Revision": strconv.Itoa(int(r.GetRevision())),
		}))
	}
	return published, err
}

func (s *server) ListFinancials(
	ctx context.Context, r *kpiv1.ListFinancialsRequest,
) (*kpiv1.ListFinancialsResponse, error) {
	var f check.Fields
	f.ID("company", r.GetCompany())
	if r.GetYear() != 0 {
		f.Year("year", r.GetYear())
	}
	size := f.PageSize(r.GetPageSize())
	key := f.PageNumbers(r.GetPageToken(), 2)
	if err := f.Err(); err != nil {
		return nil, err
	}
	after := &kpiv1.Financials{Year: key[0], Revision: key[1]}
	found, err := tables.Revisions(ctx, s.db.Querier, r.GetCompany(), r.GetYear(), after, size+1)
	page, token := check.Page(found, size, func(last *kpiv1.Financials) []string {
		return []string{strconv.Itoa(int(last.GetYear())), strconv.Itoa(int(last.GetRevision()))}
	})
	return &kpiv1.ListFinancialsResponse{Financials: page, NextPageToken: token}, err
}
