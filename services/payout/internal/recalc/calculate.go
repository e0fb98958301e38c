package recalc

import (
	"context"
	"fmt"
	"runtime/debug"

	"google.golang.org/grpc/codes"
	"google.golang.org/protobuf/types/known/timestamppb"

	"github.com/tantieme/tantieme/internal/engine"
	"github.com/tantieme/tantieme/internal/fault"
	"github.com/tantieme/tantieme/internal/store"
	"github.com/tantieme/tantieme/internal/telemetry"
	"github.com/tantieme/tantieme/internal/wire"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/services/payout/internal/facts"
	"github.com/tantieme/tantieme/services/payout/internal/loads"
	"github.com/tantieme/tantieme/services/payout/internal/queue"
	"github.com/tantieme/tantieme/services/payout/internal/revisions"
	"github.com/tantieme/tantieme/services/payout/internal/tables"
)

// calculation is a job in progress. It is also the engine's source of facts: see source.go.
type calculation struct {
	*Calculator
	job job
	// records are what this service itself keeps about the company: parameters, resolutions and so on.
	records *payoutv1.Records
	// result is filled in as the calculation goes.
	result *result
}

// calculate does all of a job that needs no write transaction, and returns a result to commit.
//
// If the statement cannot be calculated, the reason is in result.failure and the error is nil. An error
// means that there is nothing to commit: this service's database cannot be read, or the context ended.
func (c *Calculator) calculate(ctx context.Context, j job) (*result, error) {
	r := &result{cause: j.cause}
	calc := &calculation{Calculator: c, job: j, result: r}
	err := c.db.View(ctx, func(q store.Querier) error { return calc.load(ctx, q) })
	if err != nil || r.skipped {
		return r, err
	}

	ctx, endSpan := c.telemetry.Recalculate(ctx, j.key.Company, j.key.Period, traceOf(r.head.Causes()))
	defer func() {
		if r.waitsForLoad() {
			endSpan(nil) // or every import would raise the rate of failures
			return
		}
		endSpan(r.failure)
	}()
	r.traceParent = telemetry.TraceParent(ctx)

	// The statement depends on its company and policies even if they are missing, so that it is marked
	// when they come back.
	r.read.Add(logsTopic, wire.CompanyTopic(j.key.Company))
	// The commit looks for open loads in any case. This saves evaluating facts that are known to be mixed.
	r.failure = loads.Refuse(ctx, c.db.Querier, r.read.Topics()...)
	if r.failure != nil {
		return r, ctx.Err()
	}
	if len(calc.records.GetCompanies()) == 0 {
		r.failure = tables.UnknownCompany(j.key.Company)
		r.retired = true
		return r, nil
	}
	regulations := tables.RegulationsIn(calc.records)
	for _, id := range regulations.IDs() {
		r.read.Add(wire.PolicyTopic(id))
	}

	r.schedule, r.policy, r.failure = c.findPolicy(ctx, c.db.Querier, regulations, j.key.Period)
	if r.failure != nil {
		r.retired = fault.Status(r.failure).Code() == codes.InvalidArgument
		return r, ctx.Err()
	}
	r.failure = calc.evaluate(ctx)
	return r, ctx.Err()
}

// load reads, from one snapshot, the tick, the head and, unless the job can be skipped, the company's records.
func (c *calculation) load(ctx context.Context, q store.Querier) error {
	r := c.result
	start, err := queue.Now(ctx, q)
	if err != nil {
		return err
	}
	r.read = queue.NewReadSet(start)
	r.head, err = queue.Find(ctx, q, c.job.key)
	if err != nil {
		return err
	}

	r.skipped = !c.job.needsCalculation(r.head)
	if r.skipped {
		return nil
	}
	c.records, err = tables.Facts(ctx, q, c.job.key.Company)
	return err
}

// evaluate runs the policy over the facts, and fills in the result's plan and revision. Its error
// becomes the statement's failure.
func (c *calculation) evaluate(ctx context.Context) (err error) {
	defer func() {
		// A bug that one statement meets must not stop the others.
		if p := recover(); p != nil {
			err = fmt.Errorf("panic: %v\n%s", p, debug.Stack())
		}
	}()
	ctx, cancel := context.WithTimeout(ctx, timeout)
	defer cancel()
	r := c.result

	var source engine.Source = c
	if c.job.approval != nil {
		source, err = c.sourceForApproval(ctx)
		if err != nil {
			return err
		}
	}

	recorder := facts.Record(source)
	fresh, err := engine.Calculate(ctx, r.policy, recorder, c.job.key.Company, c.job.key.Period)
	// The revision keeps only these facts, and not those that the plan's comparisons go on to read.
	recordedFacts := recorder.Encoded()
	if err == nil {
		err = c.makePlan(ctx, recorder, fresh)
	}
	// The topics count after a failure too, so that correcting a fact marks the statement.
	r.read.Add(recorder.Topics()...)
	if err != nil || c.job.planOnly {
		return err
	}

	if !c.job.validateOnly {
		r.newPayees, err = c.addPayees(ctx, r.roster, payeesOf(r.plan))
		if err != nil {
			return err
		}
	}
	return c.makeRevision(ctx, fresh, recordedFacts)
}

// makeRevision makes a fresh statement the result's revision, unless it equals the latest one.
func (c *calculation) makeRevision(ctx context.Context, fresh *engine.Result, recordedFacts []byte) error {
	head := c.result.head
	statement := fresh.Statement
	if head.Revision() > 0 {
		latest, err := revisions.Statement(ctx, c.db.Querier, head.Latest())
		if err != nil {
			return err
		}
		if revisions.Unchanged(latest, statement) {
			return nil
		}
		explanation, err := revisions.Explanation(ctx, c.db.Querier, head.Latest())
		if err != nil {
			return err
		}
		before := &engine.Result{Statement: latest, Explanation: explanation}
		statement.Differences, statement.FactDifferences = revisions.Compare(before, fresh)
	}

	statement.Revision = head.Revision() + 1
	statement.CreateTime = timestamppb.New(c.db.Now())
	statement.Causes = head.Causes()
	if len(statement.GetCauses()) == 0 && c.job.cause != nil {
		statement.Causes = []*payoutv1.Cause{c.job.cause}
	}

	packed, err := revisions.Pack(statement, fresh.Explanation, recordedFacts)
	if err != nil {
		return err
	}
	c.result.revision = statement
	c.result.packed = packed
	return nil
}
