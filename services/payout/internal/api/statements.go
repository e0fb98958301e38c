package api

import (
	"cmp"
	"context"
	"slices"
	"strconv"

	"github.com/tantieme/tantieme/internal/caller"
	"github.com/tantieme/tantieme/internal/check"
	"github.com/tantieme/tantieme/internal/fault"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/services/payout/internal/journal"
	"github.com/tantieme/tantieme/services/payout/internal/queue"
	"github.com/tantieme/tantieme/services/payout/internal/revisions"
	"github.com/tantieme/tantieme/services/payout/internal/tables"
)

type statementRequest interface {
	GetCompany() string
	GetPeriod() string
}

func keyOf(f *check.Fields, r statementRequest) revisions.Key {
	f.ID("company", r.GetCompany())
	f.ID("period", r.GetPeriod())
	return revisions.Key{Company: r.GetCompany(), Period: r.GetPeriod()}
}

// allow refuses a key that names no company, or no period of its policy.
func (s *server) allow(ctx context.Context, key revisions.Key) error {
	company, err := tables.Company(ctx, s.db.Querier, key.Company)
	if err == nil {
		_, err = s.calculator.PolicyFor(ctx, s.db.Querier, company, key.Period)
	}
	return err
}

// find returns the head of a statement that has a revision.
func (s *server) find(ctx context.Context, f *check.Fields, r statementRequest) (queue.Head, error) {
	key := keyOf(f, r)
	if err := f.Err(); err != nil {
		return queue.Head{}, err
	}
	head, err := queue.Find(ctx, s.db.Querier, key)
	if err != nil || head.Revision() > 0 {
		return head, err
	}
	if head.Failure() != "" {
		return head, fault.NotFound("%s has no revision, because its calculation failed: %s", key, head.Failure())
	}
	if err := s.allow(ctx, key); len(fault.Violations(err)) > 0 {
		return head, fault.NotFound("%s", fault.Violations(err)[0].Description)
	}
	return head, fault.NotFound("%s has not been calculated", key)
}

// named returns a statement's head and the revision that a request means.
func (s *server) named(ctx context.Context, r statementRequest, revision int32) (queue.Head, revisions.Name, error) {
	var f check.Fields
	if revision < 0 {
		f.Fail("revision", "must not be negative")
	}
	head, err := s.find(ctx, &f, r)
	return head, revisions.Name{Key: head.Key, Revision: cmp.Or(revision, head.Revision())}, err
}

// withStanding says on the latest revision whether it is stale.
func withStanding(statement *payoutv1.Statement, head queue.Head) *payoutv1.Statement {
	if statement != nil && statement.GetRevision() == head.Revision() {
		statement.Stale, statement.Failure, statement.Parked = head.Stale(), head.Failure(), head.Parked()
	}
	return statement
}

func (s *server) CalculateStatement(ctx context.Context, r *payoutv1.CalculateStatementRequest) (*payoutv1.Statement, error) {
	var f check.Fields
	key := keyOf(&f, r)
	if err := f.Err(); err != nil {
		return nil, err
	}
	if err := s.allow(ctx, key); err != nil {
		return nil, err
	}
	head, err := s.calculator.Calculate(ctx, key, "CalculateStatement")
	if err != nil {
		return nil, err
	}
	statement, err := revisions.Statement(ctx, s.db.Querier, head.Latest())
	return withStanding(statement, head), err
}

func (s *server) GetStatement(ctx context.Context, r *payoutv1.GetStatementRequest) (*payoutv1.Statement, error) {
	head, name, err := s.named(ctx, r, r.GetRevision())
	if err != nil {
		return nil, err
	}
	statement, err := revisions.Statement(ctx, s.db.Querier, name)
	return withStanding(statement, head), err
}

func (s *server) ListStatements(ctx context.Context, r *payoutv1.ListStatementsRequest) (*payoutv1.ListStatementsResponse, error) {
	var f check.Fields
	f.ID("company", r.GetCompany())
	size, after := f.PageSize(r.GetPageSize()), f.PageToken(r.GetPageToken(), 1)
	if err := f.Err(); err != nil {
		return nil, err
	}
	heads, err := queue.HeadsAfter(ctx, s.db.Querier, r.GetCompany(), after[0], size+1)
	if err != nil {
		return nil, err
	}
	response := &payoutv1.ListStatementsResponse{}
	heads, response.NextPageToken = check.Page(heads, size, func(h queue.Head) []string { return []string{h.Period} })
	for _, head := range heads {
		statement := &payoutv1.Statement{Company: head.Company, Period: head.Period}
		if head.Revision() > 0 {
			if statement, err = revisions.Summary(ctx, s.db.Querier, head.Latest()); err != nil {
				return nil, err
			}
		}
		response.Statements = append(response.Statements, withStanding(statement, head))
	}
	return response, nil
}

func (s *server) ListStatementRevisions(ctx context.Context, r *payoutv1.ListStatementRevisionsRequest) (*payoutv1.ListStatementRevisionsResponse, error) {
	var f check.Fields
	size, after := f.PageSize(r.GetPageSize()), f.PageNumbers(r.GetPageToken(), 1)
	head, err := s.find(ctx, &f, r)
	if err != nil {
		return nil, err
	}
	found, err := revisions.Summaries(ctx, s.db.Querier, revisions.Name{Key: head.Key, Revision: after[0]}, size+1)
	for _, statement := range found {
		withStanding(statement, head)
	}
	page, token := check.Page(found, size, func(last *payoutv1.Statement) []string { return []string{strconv.Itoa(int(last.GetRevision()))} })
	return &payoutv1.ListStatementRevisionsResponse{Statements: page, NextPageToken: token}, err
}

func (s *server) Settle(ctx context.Context, _ *payoutv1.SettleRequest) (*payoutv1.SettleResponse, error) {
	failed, err := s.calculator.Settle(ctx)
	if err != nil {
		return nil, err
	}
	waiting, err := journal.Waiting(ctx, s.db.Querier)
	waiting = slices.DeleteFunc(waiting, func(company string) bool { return !caller.Of(ctx).Is(caller.Viewer, company) })
	return &payoutv1.SettleResponse{Failed: int32(failed), Waiting: int32(len(waiting))}, err
}
