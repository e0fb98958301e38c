package recalc

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"google.golang.org/protobuf/proto"

	"github.com/tantieme/tantieme/internal/engine"
	"github.com/tantieme/tantieme/internal/fault"
	"github.com/tantieme/tantieme/internal/records"
	"github.com/tantieme/tantieme/internal/store"
	"github.com/tantieme/tantieme/internal/wire"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/services/payout/internal/facts"
	"github.com/tantieme/tantieme/services/payout/internal/ledger"
	"github.com/tantieme/tantieme/services/payout/internal/queue"
	"github.com/tantieme/tantieme/services/payout/internal/revisions"
	"github.com/tantieme/tantieme/services/payout/internal/tables"
)

// The reasons for which a revision cannot be approved.
const (
	StaleRevision   fault.Reason = "STALE_REVISION"
	PendingRevision fault.Reason = "PENDING_REVISION"
)

// ErrOvertaken says that facts changed while an approval was being prepared. Preparing it again
// tells whether they changed the statement.
var ErrOvertaken = fault.Precondition(StaleRevision, "the statement's facts are changing; look at its latest revision and approve that")

// Approval is a revision calculated again with a meeting's resolutions, ready to commit.
type Approval struct {
	// Seen is the revision that the meeting saw.
	Seen *payoutv1.Statement

	calculator *Calculator
	decision   Decision
	result     *result
}

// Decision is what an approver makes of a revision.
type Decision struct {
	// Resolutions are to be recorded, and Replaced are the stored ones that they correct.
	Resolutions, Replaced []*payoutv1.Resolution
	// Request gets its components from the resolutions.
	Request ledger.Request
}

// Decide returns the decision on a revision.
type Decide func(*payoutv1.Statement) (Decision, error)

// Approving names the revision to decide on.
type Approving struct {
	revisions.Name
	// PolicyOnly lets the revision be pending, since no component is decided.
	PolicyOnly bool
	// Trial says that the approval will not be kept.
	Trial bool
}

// PrepareApproval refuses a revision that is stale or pending, and otherwise works out what a
// meeting's resolutions make of it.
func (c *Calculator) PrepareApproval(ctx context.Context, approving Approving, decide Decide) (*Approval, error) {
	name := approving.Name
	statement, err := revisions.Statement(ctx, c.db.Querier, name)
	if err != nil {
		return nil, err
	}
	head, err := c.Calculate(ctx, name.Key, "ApproveStatement")
	switch {
	case err != nil && head.Failure != "":
		return nil, fault.Precondition(StaleRevision, "revision %d of %s is stale, and its recalculation fails: %s", name.Revision, name.Key, head.Failure)
	case err != nil:
		return nil, err
	case head.Revision != name.Revision:
		return nil, fault.Precondition(StaleRevision, "revision %d of %s is stale: the latest is revision %d", name.Revision, name.Key, head.Revision)
	case statement.GetState() != payoutv1.StatementState_STATEMENT_STATE_DETERMINED && !approving.PolicyOnly:
		return nil, fault.Precondition(PendingRevision, "revision %d of %s is pending: it lacks %s; policy_only (--policy-only) accepts a new policy meanwhile",
			name.Revision, name.Key, describeMissing(statement))
	}
	a := &Approval{Seen: statement, calculator: c}
	if a.decision, err = decide(statement); err != nil {
		return nil, err
	}
	cause := c.requested(ctx, "ApproveStatement", fmt.Sprintf("a resolution on revision %d", name.Revision))
	j := job{key: name.Key, cause: cause, approving: statement, resolutions: a.decision.Resolutions, replaced: a.decision.Replaced, dryRun: approving.Trial}
	a.result, err = c.calculate(ctx, j)
	if err != nil {
		return nil, err
	}
	if a.result.head.Name != name {
		return nil, ErrOvertaken
	}
	return a, a.result.failure
}

// Outcome returns the plan that the resolutions make.
func (a *Approval) Outcome() ledger.Plan { return a.result.plan }

func describeMissing(s *payoutv1.Statement) string {
	switch missing := s.GetMissing(); len(missing) {
	case 0:
		return "a fact"
	case 1:
		return missing[0].GetKey()
	default:
		return fmt.Sprintf("%s and %d more", missing[0].GetKey(), len(missing)-1)
	}
}

// amend returns a source with the job's resolutions added. It first checks that without them the
// very same answers give the revision that the meeting saw.
func (a *asker) amend(ctx context.Context, r *result) (engine.Source, error) {
	seen := facts.Record(a)
	plain, err := engine.Calculate(ctx, r.policy, seen, a.job.key.Company, a.job.key.Period)
	if err != nil {
		return nil, err
	}
	if !proto.Equal(revisions.Calculated(a.job.approving), plain.Statement) {
		return nil, ErrOvertaken
	}
	order := func(x, y *payoutv1.Resolution) int {
		return cmp.Or(cmp.Compare(x.GetPeriod(), y.GetPeriod()), cmp.Compare(x.GetComponent(), y.GetComponent()), cmp.Compare(x.GetDate(), y.GetDate()))
	}
	kept := slices.DeleteFunc(a.own.GetResolutions(), func(stored *payoutv1.Resolution) bool {
		return slices.ContainsFunc(a.job.replaced, func(replaced *payoutv1.Resolution) bool { return order(stored, replaced) == 0 })
	})
	all := slices.SortedStableFunc(slices.Values(slices.Concat(a.job.resolutions, kept)), order)
	a.own.Resolutions = slices.CompactFunc(all, func(x, y *payoutv1.Resolution) bool { return order(x, y) == 0 })
	return amended{seen, a}, nil
}

type amended struct{ seen, own engine.Source }

func (s amended) Ask(ctx context.Context, question, answer proto.Message) error {
	if _, ok := question.(*payoutv1.GetCompanyRequest); ok {
		return s.own.Ask(ctx, question, answer)
	}
	return s.seen.Ask(ctx, question, answer)
}

// Commit stores the resolutions, the revision that they make and its entries, or returns ErrOvertaken.
func (a *Approval) Commit(ctx context.Context, tx *store.Tx, book *records.Book) (*payoutv1.ApproveStatementResponse, error) {
	r := a.result
	head, err := queue.Find(ctx, tx.Querier, r.head.Key)
	if err != nil {
		return nil, err
	}
	if head.Generation != r.head.Generation || head.Stale() {
		return nil, ErrOvertaken
	}
	var batch records.Batch
	r.plan.Request = &a.decision.Request
	for _, resolution := range a.decision.Replaced {
		batch.Delete(tables.Resolutions.Kind, "resolution", resolution)
	}
	for _, resolution := range a.decision.Resolutions {
		batch.Put(tables.Resolutions.Kind, "resolution", proto.CloneOf(resolution))
		r.plan.Request.Components = append(r.plan.Request.Components, resolution.GetComponent())
	}
	// The request's own date has been checked.
	if err := book.Apply(tables.AllowFuture(ctx, true), tx, &batch); err != nil {
		return nil, err
	}
	// The calculation has seen the resolutions, so writing them is no change to it.
	if r.read.Later[wire.CompanyTopic(head.Company)], err = queue.Now(ctx, tx.Querier); err != nil {
		return nil, err
	}
	var changes queue.Changes
	if err := a.calculator.store(ctx, tx, r, &changes); err != nil {
		return nil, err
	}
	if r.head.Stale() {
		return nil, cmp.Or(r.failure, ErrOvertaken)
	}
	if len(r.posted)+len(a.decision.Resolutions) == 0 {
		return nil, fault.Precondition(ledger.NothingToDo, "every amount of revision %d is approved already, or needs no resolution", head.Revision)
	}
	return &payoutv1.ApproveStatementResponse{Revision: r.head.Revision, Entries: r.posted}, changes.Apply(ctx, tx)
}
