package recalc

import (
	"context"
	"fmt"
	"slices"

	"google.golang.org/grpc/codes"
	"google.golang.org/protobuf/proto"

	"github.com/tantieme/tantieme/internal/engine"
	"github.com/tantieme/tantieme/internal/fault"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/store"
	"github.com/tantieme/tantieme/internal/wire"
	attendancev1 "github.com/tantieme/tantieme/pkg/api/attendance/v1"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/services/payout/internal/facts"
	"github.com/tantieme/tantieme/services/payout/internal/ledger"
	"github.com/tantieme/tantieme/services/payout/internal/loads"
	"github.com/tantieme/tantieme/services/payout/internal/queue"
	"github.com/tantieme/tantieme/services/payout/internal/revisions"
)

// Ask makes a calculation an [engine.Source]. It answers the questions about the company's own records
// and about other statements from this service's database, and puts the rest to the other services.
func (c *calculation) Ask(ctx context.Context, question, answer proto.Message) error {
	switch q := question.(type) {
	case *payoutv1.GetCompanyRequest:
		return answerWithRecords(c.job.key, c.records, q, answer)
	case *payoutv1.GetStatementRequest:
		return c.askStatement(ctx, revisions.Key{Company: q.GetCompany(), Period: q.GetPeriod()}, answer)
	}

	err := facts.Peers(c.peers).Ask(ctx, question, answer)
	// The ledger needs the roster too, and should have the one that the amounts were calculated from.
	if roster, ok := answer.(*attendancev1.Roster); ok && roster.GetCompany() == c.job.key.Company {
		c.result.roster = roster
		c.result.people = ledger.PeopleOf(roster)
	}
	return err
}

// answerWithRecords answers a statement's question about its own company, and refuses one about another.
func answerWithRecords(
	key revisions.Key, records *payoutv1.Records, question *payoutv1.GetCompanyRequest, answer proto.Message,
) error {
	if question.GetId() != key.Company {
		return fmt.Errorf("%s may not read the records of %s", key, question.GetId())
	}
	proto.Merge(answer, records)
	return nil
}

// askStatement answers with the totals of another statement, a parent company's, after bringing that
// one up to date. If that one is failing, this calculation fails too: with a strike if that one has
// strikes, and otherwise as in an outage. If it is paused, so is this one. If there is no such statement,
// the answer is left empty.
func (c *calculation) askStatement(ctx context.Context, key revisions.Key, answer proto.Message) error {
	dependants := append(slices.Clone(c.job.dependants), c.job.key)
	if slices.Contains(dependants, key) {
		return fault.Precondition(fault.RuleFailed,
			phrase.Format("recalc.cycle", phrase.Args{"Company": key.Company, "Period": key.Period}))
	}
	_, failure := c.runJob(ctx, job{
		key:        key,
		tick:       c.result.read.Start(),
		retry:      c.job.retry,
		cause:      c.requestCause(ctx, "GetStatement", phrase.New("cause.subsidiary")),
		dependants: dependants,
	})
	head, err := c.readOtherHead(ctx, key)
	if err != nil {
		return err
	}

	switch {
	case head.Paused():
		c.result.read.Add(head.PausedBy()) // so that the same load pauses this statement
		return loads.Refusal(head.FailureText())
	case head.Failing() && !head.HasStrikes():
		return fault.New(codes.Unavailable, "",
			phrase.Format("recalc.other_waits", phrase.Args{"Company": key.Company, "Period": key.Period}))
	case head.Failing():
		return fault.Precondition(fault.RuleFailed,
			phrase.Format("recalc.other_fails", phrase.Args{"Company": key.Company, "Period": key.Period}))
	case head.Failure() != "" || fault.Status(failure).Code() == codes.InvalidArgument:
		return nil // it is retired, or never existed
	case failure != nil:
		return failure
	}

	summary, err := revisions.Summary(ctx, c.db.Querier, head.Latest())
	if err != nil {
		return err
	}
	proto.Merge(answer, &payoutv1.Statement{
		Company:    summary.GetCompany(),
		Period:     summary.GetPeriod(),
		State:      summary.GetState(),
		Components: summary.GetComponents(),
		Missing:    summary.GetMissing(),
	})
	return nil
}

// readOtherHead returns the head of a statement that this calculation is about to read.
//
// That statement may have got a revision since this calculation began, perhaps at its own request.
// Unless it is already marked again, that revision is the one that will be read. It is then noted as a
// cause of this calculation, and not as a change that it missed, which would make it run again.
func (c *calculation) readOtherHead(ctx context.Context, key revisions.Key) (queue.Head, error) {
	var head queue.Head
	err := c.db.View(ctx, func(q store.Querier) (err error) {
		head, err = queue.Find(ctx, q, key)
		if err != nil || head.Marked() {
			return err
		}
		topic := wire.StatementTopic(key.Company, key.Period)
		return c.result.read.SeenNow(ctx, q, topic, &c.result.head)
	})
	return head, err
}

// recordsOverride is a source that answers like another, except that it gives the statement's company
// other records. It is how a statement is calculated with more resolutions, or with fewer.
type recordsOverride struct {
	source  engine.Source
	key     revisions.Key
	records *payoutv1.Records
}

func (o recordsOverride) Ask(ctx context.Context, question, answer proto.Message) error {
	if q, ok := question.(*payoutv1.GetCompanyRequest); ok {
		return answerWithRecords(o.key, o.records, q, answer)
	}
	return o.source.Ask(ctx, question, answer)
}
