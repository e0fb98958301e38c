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

// answering adds to a rule an answer, which may change the request and call the handler many times.
func answering[Q, A proto.Message](r rule, answer func(who *caller.Identity, request Q, handle func() (A, error)) (A, error)) rule {
	r.answer = func(ctx context.Context, message proto.Message, handle grpc.UnaryHandler) (proto.Message, error) {
		request, _ := message.(Q)
		return answer(caller.Of(ctx), request, func() (A, error) {
			response, err := handle(ctx, request)
			typed, _ := response.(A)
			return typed, err
		})
	}
	return r
}

var ownCompanies = answering(anyGrant,
	func(who *caller.Identity, r *payoutv1.ListCompaniesRequest, handle func() (*payoutv1.ListCompaniesResponse, error)) (*payoutv1.ListCompaniesResponse, error) {
		if who.Is(caller.Viewer, caller.Everywhere) {
			return handle()
		}
		key := func(c *payoutv1.Company) []string { return []string{c.GetId()} }
		page, token, err := check.VisiblePage(r, key, func(size int32, token string) ([]*payoutv1.Company, string, error) {
			r.PageSize, r.PageToken = size, token
			all, err := handle()
			return visible(who, all.GetCompanies(), (*payoutv1.Company).GetId), all.GetNextPageToken(), err
		})
		return &payoutv1.ListCompaniesResponse{Companies: page, NextPageToken: token}, err
	})

var ownParked = answering(somewhere(caller.Viewer),
	func(who *caller.Identity, r *payoutv1.ListParkedStatementsRequest, handle func() (*payoutv1.ListParkedStatementsResponse, error)) (*payoutv1.ListParkedStatementsResponse, error) {
		key := func(s *payoutv1.Statement) []string { return []string{s.GetCompany(), s.GetPeriod()} }
		page, token, err := check.VisiblePage(r, key, func(size int32, token string) ([]*payoutv1.Statement, string, error) {
			r.PageSize, r.PageToken = size, token
			all, err := handle()
			return visible(who, all.GetStatements(), (*payoutv1.Statement).GetCompany), all.GetNextPageToken(), err
		})
		return &payoutv1.ListParkedStatementsResponse{Statements: page, NextPageToken: token}, err
	})

func visible[T any](who *caller.Identity, rows []T, company func(T) string) []T {
	return slices.DeleteFunc(rows, func(row T) bool { return !who.Is(caller.Viewer, company(row)) })
}

// ownChanges keeps the changes of the caller's companies, and if shared is set those of none. It
// reads on until the page is full, so that a short page still means the end of the log.
func ownChanges(shared bool) rule {
	return answering(somewhere(caller.Viewer),
		func(who *caller.Identity, r *commonv1.ListChangesRequest, handle func() (*commonv1.ListChangesResponse, error)) (*commonv1.ListChangesResponse, error) {
			var fields check.Fields
			size := fields.PageSize(r.GetPageSize())
			if who.Is(caller.Viewer, caller.Everywhere) || fields.Err() != nil {
				return handle()
			}
			var own []*commonv1.Change
			for r.PageSize = check.MaxPageSize; ; {
				page, err := handle()
				if err != nil {
					return nil, err
				}
				for _, change := range page.GetChanges() {
					if r.After = change.GetSequence(); shared && change.GetCompany() == "" || who.Is(caller.Viewer, change.GetCompany()) {
						own = append(own, change)
					}
				}
				if len(own) >= size || len(page.GetChanges()) == 0 || r.GetAfter() >= page.GetLastSequence() {
					page.Changes = own[:min(len(own), size)]
					return page, nil
				}
			}
		})
}

// marketBatch lets a company's editor load a dossier whose market data is already stored. Their
// batch is only ever rehearsed.
var marketBatch = answering(rule{allow: func(who *caller.Identity, request proto.Message) error {
	if who.IsSomewhere(caller.Editor) {
		return nil
	}
	return market.allow(who, request)
}}, func(who *caller.Identity, r *marketdatav1.BatchWriteRequest, handle func() (*commonv1.WriteReport, error)) (*commonv1.WriteReport, error) {
	refusal := market.allow(who, r)
	if refusal == nil {
		return handle()
	}
	r.ValidateOnly = true
	report, err := handle()
	if slices.ContainsFunc(report.GetTables(), func(t *commonv1.TableCount) bool { return t.GetAdded()+t.GetChanged()+t.GetRemoved() > 0 }) {
		return nil, refusal
	}
	return report, err
})
