package recalc

import (
	"cmp"
	"context"
	"slices"
	"strconv"

	"google.golang.org/protobuf/proto"

	"github.com/tantieme/tantieme/internal/engine"
	"github.com/tantieme/tantieme/internal/fault"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/records"
	"github.com/tantieme/tantieme/internal/resolutions"
	"github.com/tantieme/tantieme/internal/store"
	"github.com/tantieme/tantieme/internal/wire"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/services/payout/internal/facts"
	"github.com/tantieme/tantieme/services/payout/internal/ledger"
	"github.com/tantieme/tantieme/services/payout/internal/queue"
	"github.com/tantieme/tantieme/services/payout/internal/revisions"
	"github.com/tantieme/tantieme/services/payout/internal/tables"
)

// An approval records a meeting's resolutions on one revision. The package comment gives its steps.

// The reasons for which a revision cannot be approved.
const (
	StaleRevision   fault.Reason = "STALE_REVISION"
	PendingRevision fault.Reason = "PENDING_REVISION"
)

// ErrFactsChanged says that facts changed while an approval was being prepared. The caller should
// prepare it again, which tells whether they changed the statement. For a client its reason is StaleRevision.
var ErrFactsChanged = phrase.NewError("recalc.facts_changing")

// ApprovalRequest names the revision to decide on.
type ApprovalRequest struct {
	revisions.Name
	// PolicyOnly lets the revision be pending, since no component is decided.
	PolicyOnly bool
	// ValidateOnly says that the caller will roll the commit back.
	ValidateOnly bool
}

// Decision is what an approver decides on a revision.
type Decision struct {
	// Resolutions are to be recorded.
	Resolutions []*payoutv1.Resolution
	// Replaced are the stored resolutions that those correct, and which are to be deleted.
	Replaced []*payoutv1.Resolution
	// Request is passed to the ledger. Its Components are filled in from the resolutions.
	Request ledger.Request
}

// DecideFunc returns the decision on a revision.
type DecideFunc func(*payoutv1.Statement) (Decision, error)

// Approval is a revision calculated again with a meeting's resolutions, ready to commit.
type Approval struct {
	// Seen is the revision that the meeting saw.
	Seen *payoutv1.Statement

	calculator *Calculator
	decision   Decision
	result     *result
}

// Resolutions returns the records that the approval makes.
func (a *Approval) Resolutions() []*payoutv1.Resolution { return a.decision.Resolutions }

// approvalInput is what an approval adds to a job.
type approvalInput struct {
	// seen is the revision that the meeting saw.
	seen *payoutv1.Statement
	// resolutions are added to the company's records, and replaced are left out of them.
	resolutions, replaced []*payoutv1.Resolution
}

// PrepareApproval refuses a revision that is stale or pending. Otherwise it calls decide, and calculates
// the statement with the resolutions of that decision.
func (c *Calculator) PrepareApproval(
	ctx context.Context, request ApprovalRequest, decide DecideFunc,
) (*Approval, error) {
	seen, err := c.revisionToApprove(ctx, request)
	if err != nil {
		return nil, err
	}
	decision, err := decide(seen)
	if err != nil {
		return nil, err
	}

	description := phrase.Format("cause.approval", phrase.Args{"Revision": strconv.Itoa(int(request.Revision))})
	r, err := c.calculate(ctx, job{
		key:          request.Key,
		cause:        c.requestCause(ctx, "ApproveStatement", description),
		approval:     &approvalInput{seen: seen, resolutions: decision.Resolutions, replaced: decision.Replaced},
		validateOnly: request.ValidateOnly,
	})
	if err != nil {
		return nil, err
	}
	if r.head.Latest() != request.Name {
		return nil, ErrFactsChanged
	}
	return &Approval{Seen: seen, calculator: c, decision: decision, result: r}, r.failure
}

// revisionToApprove brings the statement up to date, and returns the requested revision if that is
// still the latest and can be decided on.
func (c *Calculator) revisionToApprove(ctx context.Context, request ApprovalRequest) (*payoutv1.Statement, error) {
	key := request.Key
	revision := request.Revision
	statement, err := revisions.Statement(ctx, c.db.Querier, request.Name)
	if err != nil {
		return nil, err
	}
	pending := statement.GetState() != payoutv1.StatementState_STATEMENT_STATE_DETERMINED

	head, err := c.Calculate(ctx, key, "ApproveStatement")
	switch {
	case head.Paused():
		return nil, err
	case err != nil && head.Failure() != "":
		return nil, fault.Precondition(StaleRevision, phrase.Compose("recalc.stale_and_failing", phrase.Args{
			"Revision": strconv.Itoa(int(revision)),
			"Company":  key.Company,
			"Period":   key.Period,
		}, phrase.Parts{"Reason": head.FailureText()}))
	case err != nil:
		return nil, err
	case head.Revision() != revision:
		return nil, fault.Precondition(StaleRevision, phrase.Format("recalc.not_latest", phrase.Args{
			"Revision": strconv.Itoa(int(revision)),
			"Company":  key.Company,
			"Period":   key.Period,
			"Latest":   strconv.Itoa(int(head.Revision())),
		}))
	case pending && !request.PolicyOnly:
		return nil, fault.Precondition(PendingRevision, phrase.Compose("recalc.pending", phrase.Args{
			"Revision": strconv.Itoa(int(revision)),
			"Company":  key.Company,
			"Period":   key.Period,
		}, phrase.Parts{"Missing": describeMissing(statement)}))
	}
	return statement, nil
}

func describeMissing(s *payoutv1.Statement) phrase.Text {
	missing := s.GetMissing()
	switch len(missing) {
	case 0:
		return phrase.New("recalc.some_fact")
	case 1:
		return phrase.Verbatim(missing[0].GetKey())
	default:
		return phrase.Format("recalc.several_facts", phrase.Args{
			"First": missing[0].GetKey(),
			"Count": strconv.Itoa(len(missing) - 1),
		})
	}
}

// sourceForApproval adds the approval's resolutions to the calculation's records, and returns a source
// that has them. It first checks that without them the facts still give the revision that the meeting
// saw. The source repeats those very answers, so nothing but the resolutions can change an amount.
func (c *calculation) sourceForApproval(ctx context.Context) (engine.Source, error) {
	approval := c.job.approval
	recorder := facts.Record(c)
	unapproved, err := engine.Calculate(ctx, c.result.policy, recorder, c.job.key.Company, c.job.key.Period)
	if err != nil {
		return nil, err
	}
	if !revisions.Unchanged(approval.seen, unapproved.Statement) {
		return nil, ErrFactsChanged
	}

	c.records.Resolutions = approval.applyTo(c.records.GetResolutions())
	return recordsOverride{source: recorder, key: c.job.key, records: c.records}, nil
}

// applyTo returns a company's resolutions as they will be stored after the approval, in key order.
func (a *approvalInput) applyTo(stored []*payoutv1.Resolution) []*payoutv1.Resolution {
	kept := slices.DeleteFunc(stored, func(old *payoutv1.Resolution) bool {
		return slices.ContainsFunc(a.replaced, func(r *payoutv1.Resolution) bool { return sameResolutionKey(old, r) })
	})
	// The new ones come first and the sort is stable, so they win over stored ones with the same key.
	all := slices.Concat(a.resolutions, kept)
	slices.SortStableFunc(all, compareResolutionKeys)
	return slices.CompactFunc(all, sameResolutionKey)
}

func compareResolutionKeys(x, y *payoutv1.Resolution) int {
	return cmp.Or(
		cmp.Compare(x.GetPeriod(), y.GetPeriod()),
		cmp.Compare(x.GetComponent(), y.GetComponent()),
		cmp.Compare(x.GetDate(), y.GetDate()),
	)
}

func sameResolutionKey(x, y *payoutv1.Resolution) bool { return compareResolutionKeys(x, y) == 0 }

// Plan returns what the ledger will be given to post.
func (a *Approval) Plan() ledger.Plan { return a.result.plan }

// Commit stores the resolutions, the revision that they make and its entries. It returns ErrFactsChanged
// if the statement has been marked or calculated since the approval was prepared.
func (a *Approval) Commit(
	ctx context.Context, tx *store.Tx, book *records.Book,
) (*payoutv1.ApproveStatementResponse, error) {
	r := a.result
	head, err := queue.Find(ctx, tx.Querier, r.head.Key)
	if err != nil {
		return nil, err
	}
	if head.CommittedSince(r.head) || head.Stale() {
		return nil, ErrFactsChanged
	}

	if err := a.storeResolutions(ctx, tx, book); err != nil {
		return nil, err
	}
	// That write has touched the company's topic. The calculation already had the resolutions, so it
	// must not count as a change that the calculation missed.
	now, err := queue.Now(ctx, tx.Querier)
	if err != nil {
		return nil, err
	}
	r.read.SeenAt(wire.CompanyTopic(head.Company), now)

	// The board's recommendation approves no amount and accepts no policy, so the ledger is asked for nothing.
	if !slices.ContainsFunc(a.decision.Resolutions, resolutions.Recommends) {
		r.plan.Request = &a.decision.Request
		for _, resolution := range a.decision.Resolutions {
			r.plan.Request.Components = append(r.plan.Request.Components, resolution.GetComponent())
		}
	}
	var changes queue.Changes
	if err := a.calculator.storeResult(ctx, tx, r, &changes); err != nil {
		return nil, err
	}
	if !r.committed || r.head.Stale() { // so nothing was posted
		return nil, cmp.Or(r.failure, ErrFactsChanged)
	}
	if len(r.posted) == 0 && len(a.decision.Resolutions) == 0 {
		return nil, fault.Precondition(ledger.NothingToDo,
			phrase.Format("recalc.approved_already", phrase.Args{"Revision": strconv.Itoa(int(head.Revision()))}))
	}

	response := &payoutv1.ApproveStatementResponse{Revision: r.head.Revision(), Entries: r.posted}
	return response, changes.Apply(ctx, tx)
}

func (a *Approval) storeResolutions(ctx context.Context, tx *store.Tx, book *records.Book) error {
	var batch records.Batch
	for _, resolution := range a.decision.Replaced {
		batch.Delete(tables.Resolutions.Kind, "resolution", resolution)
	}
	for _, resolution := range a.decision.Resolutions {
		batch.Put(tables.Resolutions.Kind, "resolution", proto.CloneOf(resolution))
	}
	ctx = tables.WithOrigin(ctx, tables.FromLedger)
	// The caller has already checked that the request's date is not too far ahead.
	return book.Apply(tables.AllowFuture(ctx, true), tx, &batch)
}
