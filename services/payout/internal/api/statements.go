package api

import (
	"cmp"
	"context"
	"strconv"

	"github.com/tantieme/tantieme/internal/caller"
	"github.com/tantieme/tantieme/internal/check"
	"github.com/tantieme/tantieme/internal/fault"
	"github.com/tantieme/tantieme/internal/phrase"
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

// checkKey returns the statement that a request names, and records any fault of those fields.
func checkKey(f *check.Fields, r statementRequest) revisions.Key {
	f.ID("company", r.GetCompany())
	f.ID("period", r.GetPeriod())
	return revisions.Key{Company: r.GetCompany(), Period: r.GetPeriod()}
}

// checkPeriodExists refuses a key whose company does not exist, or whose period is not one of its policy's.
func (s *server) checkPeriodExists(ctx context.Context, key revisions.Key) error {
	company, err := tables.Company(ctx, s.db.Querier, key.Company)
	if err != nil {
		return err
	}
	_, err = s.calculator.PolicyFor(ctx, s.db.Querier, company, key.Period)
	return err
}

// findHead returns the head of the statement that a request names. If that has no revision, it returns
// NOT_FOUND with the reason. It first refuses a request with faults, including those already in f.
func (s *server) findHead(ctx context.Context, f *check.Fields, r statementRequest) (queue.Head, error) {
	key := checkKey(f, r)
	if err := f.Err(); err != nil {
		return queue.Head{}, err
	}
	head, err := queue.Find(ctx, s.db.Querier, key)
	if err != nil || head.Revision() > 0 {
		return head, err
	}
	if head.Paused() {
		return head, fault.NotFound(phrase.Compose("payout.no_revision_yet",
			phrase.Args{"Company": key.Company, "Period": key.Period}, phrase.Parts{"Reason": head.FailureText()}))
	}
	if head.Failure() != "" {
		return head, fault.NotFound(phrase.Compose("payout.calculation_failed",
			phrase.Args{"Company": key.Company, "Period": key.Period}, phrase.Parts{"Reason": head.FailureText()}))
	}
	violations := fault.Violations(s.checkPeriodExists(ctx, key))
	if len(violations) > 0 {
		return head, fault.NotFound(violations[0].Description)
	}
	return head, fault.NotFound(phrase.Format("payout.not_calculated", phrase.Args{"Company": key.Company, "Period": key.Period}))
}

// findRevision returns a statement's head and the name of one of its revisions. Revision 0 means the latest.
func (s *server) findRevision(
	ctx context.Context, r statementRequest, revision int32,
) (queue.Head, revisions.Name, error) {
	var f check.Fields
	if revision < 0 {
		f.Fail("revision", phrase.New("field.negative"))
	}
	head, err := s.findHead(ctx, &f, r)
	name := revisions.Name{Key: head.Key, Revision: cmp.Or(revision, head.Revision())}
	return head, name, err
}

// setStaleness copies to a statement's latest revision whether it is stale, failing, paused or parked. An
// earlier revision is left as it is.
func setStaleness(statement *payoutv1.Statement, head queue.Head) {
	if statement.GetRevision() != head.Revision() {
		return
	}
	statement.Stale = head.Stale()
	statement.Failure = head.Failure()
	statement.FailureText = head.FailureText().Proto()
	statement.Paused = head.Paused()
	statement.Parked = head.Parked()
}

// readRevision returns a revision with its lines and its staleness.
func (s *server) readRevision(ctx context.Context, name revisions.Name, head queue.Head) (*payoutv1.Statement, error) {
	statement, err := revisions.Statement(ctx, s.db.Querier, name)
	if err != nil {
		return nil, err
	}
	setStaleness(statement, head)
	return statement, nil
}

func (s *server) CalculateStatement(
	ctx context.Context, r *payoutv1.CalculateStatementRequest,
) (*payoutv1.Statement, error) {
	var f check.Fields
	key := checkKey(&f, r)
	if err := f.Err(); err != nil {
		return nil, err
	}
	if err := s.checkPeriodExists(ctx, key); err != nil {
		return nil, err
	}
	head, err := s.calculator.Calculate(ctx, key, "CalculateStatement")
	if err != nil {
		return nil, err
	}
	return s.readRevision(ctx, head.Latest(), head)
}

func (s *server) GetStatement(ctx context.Context, r *payoutv1.GetStatementRequest) (*payoutv1.Statement, error) {
	head, name, err := s.findRevision(ctx, r, r.GetRevision())
	if err != nil {
		return nil, err
	}
	return s.readRevision(ctx, name, head)
}

func (s *server) ListStatements(
	ctx context.Context, r *payoutv1.ListStatementsRequest,
) (*payoutv1.ListStatementsResponse, error) {
	var f check.Fields
	f.ID("company", r.GetCompany())
	size := f.PageSize(r.GetPageSize())
	after := f.PageToken(r.GetPageToken(), 1)[0]
	if err := f.Err(); err != nil {
		return nil, err
	}
	heads, err := queue.HeadsAfter(ctx, s.db.Querier, r.GetCompany(), after, size+1)
	if err != nil {
		return nil, err
	}

	page, nextToken := check.Page(heads, size, func(h queue.Head) []string { return []string{h.Period} })
	response := &payoutv1.ListStatementsResponse{NextPageToken: nextToken}
	for _, head := range page {
		statement := &payoutv1.Statement{Company: head.Company, Period: head.Period}
		if head.Revision() > 0 {
			statement, err = revisions.Summary(ctx, s.db.Querier, head.Latest())
			if err != nil {
				return nil, err
			}
		}
		setStaleness(statement, head)
		response.Statements = append(response.Statements, statement)
	}
	return response, nil
}

func (s *server) ListStatementRevisions(
	ctx context.Context, r *payoutv1.ListStatementRevisionsRequest,
) (*payoutv1.ListStatementRevisionsResponse, error) {
	var f check.Fields
	size := f.PageSize(r.GetPageSize())
	after := f.PageNumbers(r.GetPageToken(), 1)[0]
	head, err := s.findHead(ctx, &f, r)
	if err != nil {
		return nil, err
	}
	summaries, err := revisions.Summaries(ctx, s.db.Querier, revisions.Name{Key: head.Key, Revision: after}, size+1)
	if err != nil {
		return nil, err
	}

	page, nextToken := check.Page(summaries, size, func(last *payoutv1.Statement) []string {
		return []string{strconv.Itoa(int(last.GetRevision()))}
	})
	for _, statement := range page {
		setStaleness(statement, head)
	}
	return &payoutv1.ListStatementRevisionsResponse{Statements: page, NextPageToken: nextToken}, nil
}

func (s *server) Settle(ctx context.Context, _ *payoutv1.SettleRequest) (*payoutv1.SettleResponse, error) {
	failed, err := s.calculator.Settle(ctx)
	if err != nil {
		return nil, err
	}
	waiting, err := journal.Waiting(ctx, s.db.Querier)
	if err != nil {
		return nil, err
	}
	paused, err := queue.PausedCompanies(ctx, s.db.Querier)
	if err != nil {
		return nil, err
	}
	return &payoutv1.SettleResponse{
		Failed:  int32(failed),
		Waiting: countVisible(ctx, waiting),
		Paused:  countVisible(ctx, paused),
	}, nil
}

// countVisible counts the statements that the caller may view, given the company of each.
func countVisible(ctx context.Context, companies []string) int32 {
	var count int32
	for _, company := range companies {
		if caller.Of(ctx).Is(caller.Viewer, company) {
			count++
		}
	}
	return count
}
