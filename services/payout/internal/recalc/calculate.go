package recalc

import (
	"context"
	"fmt"
	"runtime/debug"
	"time"

	"google.golang.org/grpc/codes"
	"google.golang.org/protobuf/proto"
	"google.golang.org/protobuf/types/known/timestamppb"

	"github.com/tantieme/tantieme/internal/engine"
	"github.com/tantieme/tantieme/internal/fault"
	"github.com/tantieme/tantieme/internal/policy"
	"github.com/tantieme/tantieme/internal/store"
	"github.com/tantieme/tantieme/internal/telemetry"
	"github.com/tantieme/tantieme/internal/wire"
	attendancev1 "github.com/tantieme/tantieme/pkg/api/attendance/v1"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/civil"
	"github.com/tantieme/tantieme/services/payout/internal/catalogue"
	"github.com/tantieme/tantieme/services/payout/internal/facts"
	"github.com/tantieme/tantieme/services/payout/internal/ledger"
	"github.com/tantieme/tantieme/services/payout/internal/queue"
	"github.com/tantieme/tantieme/services/payout/internal/revisions"
	"github.com/tantieme/tantieme/services/payout/internal/tables"
)

// timeLimit keeps a service that hangs from holding a worker for ever.
const timeLimit = 30 * time.Second

// job asks for a statement that reflects the changes up to a tick.
type job struct {
	key  revisions.Key
	tick queue.Tick
	// retry calculates even if the last attempt failed and nothing has changed since.
	retry bool
	// cause is the first revision's, if no change asked for it. Without one, no statement is made.
	cause *payoutv1.Cause
	// waiting are the statements that need this one.
	waiting []revisions.Key
	// approving is a revision to calculate again with further resolutions.
	approving   *payoutv1.Statement
	resolutions []*payoutv1.Resolution
	// replaced are the stored resolutions that those take the place of.
	replaced []*payoutv1.Resolution
	// through is a later day than today, by which the period is taken to have begun.
	through civil.Date
	// trial says that the result will not be committed.
	trial bool
	// dryRun says that it will be committed and rolled back.
	dryRun bool
}

// result is a calculation that is ready to commit.
type result struct {
	// head is as the calculation found it, and after the commit as it left it.
	head queue.Head
	read queue.Reading
	// traceParent is the calculation's span, from which its events follow.
	traceParent string
	// needless says that the statement was up to date, so nothing was calculated.
	needless bool
	// retired says that the company or the period no longer exists; failure has the reason.
	retired bool
	failure error
	// revision is nil if nothing changed.
	revision  *payoutv1.Statement
	packed    *revisions.Packed
	policy    *policy.Policy
	schedule  catalogue.Schedule
	committed bool

	// newPayees says that the attendance service was told of people who are about to enter the ledger.
	newPayees bool

	// What the ledger needs, and what it made of it.
	plan   ledger.Plan
	roster *attendancev1.Roster
	people *ledger.People
	posted []*payoutv1.Entry
}

// calculate does all that needs no write transaction. A statement's own failure is in the result.
func (c *Calculator) calculate(ctx context.Context, j job) (*result, error) {
	r := &result{read: queue.Reading{Later: map[wire.Topic]queue.Tick{}}}
	asker := &asker{Calculator: c, job: j, result: r}
	err := c.db.View(ctx, func(q store.Querier) (err error) {
		if r.read.Start, err = queue.Now(ctx, q); err != nil {
			return err
		}
		if r.head, err = queue.Find(ctx, q, j.key); err != nil {
			return err
		}
		if r.needless = !j.needed(r.head); !r.needless {
			asker.own, err = tables.Facts(ctx, q, j.key.Company)
		}
		return err
	})
	if err != nil || r.needless {
		return r, err
	}
	ctx, end := c.telemetry.Recalculate(ctx, j.key.Company, j.key.Period, traceOf(r.head.Causes))
	defer func() { end(r.failure) }()
	r.traceParent = telemetry.TraceParent(ctx)
	r.read.Topics = []wire.Topic{logsTopic, wire.CompanyTopic(j.key.Company)}
	if len(asker.own.GetCompanies()) == 0 {
		r.retired, r.failure = true, tables.UnknownCompany(j.key.Company)
		return r, nil
	}
	regulations := tables.RegulationsIn(asker.own)
	for _, id := range regulations.IDs() {
		r.read.Topics = append(r.read.Topics, wire.PolicyTopic(id))
	}
	r.schedule, r.policy, r.failure = c.govern(ctx, c.db.Querier, regulations, j.key.Period)
	if r.failure == nil {
		r.failure = c.revise(ctx, asker, r)
	} else {
		r.retired = fault.Status(r.failure).Code() == codes.InvalidArgument
	}
	return r, ctx.Err()
}

func (j job) needed(head queue.Head) bool {
	if j.approving != nil || j.through != 0 {
		return true
	}
	if head.Failure != "" {
		return j.retry || head.Behind(j.tick)
	}
	return head.Behind(j.tick) || head.Revision == 0 && j.cause != nil
}

// PolicyFor returns the policy that governs a company's period, or INVALID_ARGUMENT.
func (c *Calculator) PolicyFor(ctx context.Context, q store.Querier, company *payoutv1.Company, period string) (*policy.Policy, error) {
	regulations, err := tables.RegulationsOf(ctx, q, company)
	if err != nil {
		return nil, err
	}
	_, p, err := c.govern(ctx, q, regulations, period)
	return p, err
}

// govern is PolicyFor that also returns the company's schedule, if it has one.
func (c *Calculator) govern(ctx context.Context, q store.Querier, r catalogue.Regulations, period string) (catalogue.Schedule, *policy.Policy, error) {
	schedule, err := c.policies.CompanySchedule(ctx, q, r)
	if err != nil {
		return nil, nil, catalogue.Blame("company", err)
	}
	found, err := schedule.Find(period)
	return schedule, found.Policy, err
}

// revise evaluates the policy, and packs a revision if the result differs from the latest.
func (c *Calculator) revise(ctx context.Context, a *asker, r *result) (err error) {
	defer func() {
		// One statement's bug must not stop the others.
		if p := recover(); p != nil {
			err = fmt.Errorf("panic: %v\n%s", p, debug.Stack())
		}
	}()
	ctx, cancel := context.WithTimeout(ctx, timeLimit)
	defer cancel()
	j, source := a.job, engine.Source(a)
	if j.approving != nil {
		if source, err = a.amend(ctx, r); err != nil {
			return err
		}
	}
	recorder := facts.Record(source)
	fresh, err := engine.Calculate(ctx, r.policy, recorder, j.key.Company, j.key.Period)
	read := recorder.Encoded() // the plan's comparisons are no part of the revision
	if err == nil {
		err = a.makePlan(ctx, recorder, fresh)
	}
	r.read.Topics = append(r.read.Topics, recorder.Topics()...)
	if err != nil || j.trial {
		return err
	}
	if !j.dryRun {
		r.newPayees, err = c.registerPayees(ctx, r.roster, payeesOf(r.plan), false)
		if err != nil {
			return err
		}
	}
	statement := fresh.Statement
	if r.head.Revision > 0 {
		last := &engine.Result{}
		if last.Statement, err = revisions.Statement(ctx, c.db.Querier, r.head.Name); err != nil {
			return err
		}
		if proto.Equal(revisions.Calculated(last.Statement), statement) {
			return nil
		}
		if last.Explanation, err = revisions.Explanation(ctx, c.db.Querier, r.head.Name); err != nil {
			return err
		}
		statement.Differences, statement.FactDifferences = revisions.Compare(last, fresh)
	}
	statement.Revision, statement.CreateTime, statement.Causes = r.head.Revision+1, timestamppb.New(c.db.Now()), r.head.Causes
	if len(statement.GetCauses()) == 0 && j.cause != nil {
		statement.Causes = []*payoutv1.Cause{j.cause}
	}
	if r.packed, err = revisions.Pack(statement, fresh.Explanation, read); err == nil {
		r.revision = statement
	}
	return err
}

// payeesOf lists the people whom a plan may bring into the ledger.
func payeesOf(plan ledger.Plan) (people []string) {
	for _, line := range plan.Statement.GetLines() {
		if plan.Payment.Terms[line.GetId()] != nil && (!plan.Future || len(plan.Payment.TermsUnder) > 0) {
			people = append(people, line.GetPerson())
		}
	}
	return people
}
