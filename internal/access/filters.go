package access

import (
	"context"
	"slices"

	"google.golang.org/grpc"
	"google.golang.org/protobuf/proto"

	"github.com/tantieme/tantieme/internal/caller"
	"github.com/tantieme/tantieme/internal/check"
	commonv1 "github.com/tantieme/tantieme/pkg/api/common/v1"
	marketdatav1 "github.com/tantieme/tantieme/pkg/api/marketdata/v1"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// filtering returns a rule that allows what r allows, and then runs filter in place of the handler. The filter
// may change the request, and may call the handler many times.
func filtering[Request, Response proto.Message](
	r rule, filter func(who *caller.Identity, request Request, handle func() (Response, error)) (Response, error),
) rule {
	r.filter = func(ctx context.Context, message proto.Message, handle grpc.UnaryHandler) (proto.Message, error) {
		request, _ := message.(Request)
		return filter(caller.Of(ctx), request, func() (Response, error) {
			response, err := handle(ctx, request)
			typed, _ := response.(Response)
			return typed, err
		})
	}
	return r
}

// ownCompanies lists only the companies that the caller may view.
func ownCompanies(
	who *caller.Identity, r *payoutv1.ListCompaniesRequest, handle func() (*payoutv1.ListCompaniesResponse, error),
) (*payoutv1.ListCompaniesResponse, error) {
	if who.Is(caller.Viewer, caller.Everywhere) {
		return handle()
	}
	key := func(c *payoutv1.Company) []string { return []string{c.GetId()} }
	fetch := func(size int32, token string) ([]*payoutv1.Company, string, error) {
		r.PageSize = size
		r.PageToken = token
		all, err := handle()
		return visible(who, all.GetCompanies(), (*payoutv1.Company).GetId), all.GetNextPageToken(), err
	}
	page, token, err := check.VisiblePage(r, key, fetch)
	return &payoutv1.ListCompaniesResponse{Companies: page, NextPageToken: token}, err
}

// ownParked lists only the parked statements of companies that the caller may view.
func ownParked(
	who *caller.Identity,
	r *payoutv1.ListParkedStatementsRequest,
	handle func() (*payoutv1.ListParkedStatementsResponse, error),
) (*payoutv1.ListParkedStatementsResponse, error) {
	key := func(s *payoutv1.Statement) []string { return []string{s.GetCompany(), s.GetPeriod()} }
	fetch := func(size int32, token string) ([]*payoutv1.Statement, string, error) {
		r.PageSize = size
		r.PageToken = token
		all, err := handle()
		return visible(who, all.GetStatements(), (*payoutv1.Statement).GetCompany), all.GetNextPageToken(), err
	}
	page, token, err := check.VisiblePage(r, key, fetch)
	return &payoutv1.ListParkedStatementsResponse{Statements: page, NextPageToken: token}, err
}

// visible drops the rows of companies that the caller may not view.
func visible[T any](who *caller.Identity, rows []T, company func(T) string) []T {
	return slices.DeleteFunc(rows, func(row T) bool { return !who.Is(caller.Viewer, company(row)) })
}

// ownChanges lists only the changes of companies that the caller may view.
type ownChanges struct {
	// withShared adds the changes that belong to no company.
	withShared bool
}

// filter reads on until the page is full, so that a short page still means the end of the log.
func (o ownChanges) filter(
	who *caller.Identity, r *commonv1.ListChangesRequest, handle func() (*commonv1.ListChangesResponse, error),
) (*commonv1.ListChangesResponse, error) {
	var fields check.Fields
	size := fields.PageSize(r.GetPageSize())
	if who.Is(caller.Viewer, caller.Everywhere) || fields.Err() != nil {
		return handle() // there is nothing to hide, or the handler will refuse the request
	}

	var own []*commonv1.Change
	r.PageSize = check.MaxPageSize
	for {
		page, err := handle()
		if err != nil {
			return nil, err
		}
		for _, change := range page.GetChanges() {
			r.After = change.GetSequence()
			shared := change.GetCompany() == ""
			if (shared && o.withShared) || who.Is(caller.Viewer, change.GetCompany()) {
				own = append(own, change)
			}
		}
		atEnd := len(page.GetChanges()) == 0 || r.GetAfter() >= page.GetLastSequence()
		if len(own) >= size || atEnd {
			page.Changes = own[:min(len(own), size)]
			return page, nil
		}
	}
}

// unchangedMarketData lets a company's editor load a dossier whose market data is already stored. The batch
// of a caller who may not change market data is only validated, and is refused if it would change anything.
func unchangedMarketData(
	who *caller.Identity, r *marketdatav1.BatchWriteRequest, handle func() (*commonv1.WriteReport, error),
) (*commonv1.WriteReport, error) {
	refusal := market.allow(who, r)
	if refusal == nil {
		return handle()
	}
	r.ValidateOnly = true
	report, err := handle()
	for _, table := range report.GetTables() {
		if table.GetAdded()+table.GetChanged()+table.GetRemoved() > 0 {
			return nil, refusal
		}
	}
	return report, err
}
