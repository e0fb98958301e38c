package recalc

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"google.golang.org/protobuf/proto"
	"google.golang.org/protobuf/reflect/protoregistry"
	"google.golang.org/protobuf/types/known/timestamppb"

	"github.com/tantieme/tantieme/internal/policy"
	"github.com/tantieme/tantieme/internal/service"
	"github.com/tantieme/tantieme/internal/store"
	"github.com/tantieme/tantieme/internal/telemetry"
	"github.com/tantieme/tantieme/internal/wire"
	commonv1 "github.com/tantieme/tantieme/pkg/api/common/v1"
	kpiv1 "github.com/tantieme/tantieme/pkg/api/kpi/v1"
	marketdatav1 "github.com/tantieme/tantieme/pkg/api/marketdata/v1"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/services/payout/internal/queue"
)

// recordsInCause bounds the records that a cause's description names.
const recordsInCause = 3

// note takes in one change of another service.
func (c *Calculator) note(ctx context.Context, tx *store.Tx, from service.Name, change *commonv1.Change, changes *queue.Changes) error {
	// A newer release's event is still a change of its topics.
	event, err := change.GetEvent().UnmarshalNew()
	if err != nil && !errors.Is(err, protoregistry.NotFound) {
		return err
	}
	cause := &payoutv1.Cause{
		Service: string(from), Sequence: change.GetSequence(), Type: string(change.GetEvent().MessageName()),
		Description: describe(event), Actor: change.GetActor(), Time: change.GetTime(), TraceParent: change.GetTraceParent(),
	}
	_, edit := event.(*commonv1.RecordsChanged)
	for _, topic := range change.GetTopics() {
		changes.Touch(wire.Topic(topic), queue.Pace(!edit), cause)
	}
	if from == service.Attendance && change.GetCompany() != "" {
		return queue.RequestCheck(ctx, tx, change.GetCompany())
	}
	switch e := event.(type) {
	case *kpiv1.FinancialsPublished:
		return c.yearPublished(ctx, tx, e, cause, changes)
	case *marketdatav1.AveragePublished:
		return c.averagePublished(ctx, tx, e, cause, changes)
	}
	return nil
}

// Written takes in the events of a write to the service's own records, in its transaction.
func (c *Calculator) Written(ctx context.Context, tx *store.Tx, events []store.Event) error {
	var changes queue.Changes
	for i, event := range events {
		cause := ownCause(ctx, tx, tx.NextSequence()-int64(len(events)-i), event.Payload)
		for _, topic := range event.Topics {
			changes.Touch(topic, queue.AfterBurst, cause)
		}
	}
	return changes.Apply(ctx, tx)
}

// NotePolicies makes stale the statements whose policy this release ships in another version.
func (c *Calculator) NotePolicies(ctx context.Context) error {
	ids, err := store.Column[string](ctx, c.db.Querier, `SELECT DISTINCT policy FROM policy_sources`)
	if err != nil || len(ids) == 0 {
		return err
	}
	return c.db.Write(ctx, func(tx *store.Tx) error {
		var changes queue.Changes
		for _, id := range ids {
			p, shipped := policy.Shipped(id)
			if !shipped {
				continue
			}
			behind, err := queue.Keys(ctx, tx.Querier, `WHERE policy = ? AND policy_version <> ? AND failure = ''
				AND policy_version NOT IN (SELECT version FROM policy_versions WHERE policy = ?) LIMIT 1`, id, p.Version, id)
			if err != nil {
				return err
			}
			if len(behind) > 0 {
				changes.Touch(wire.PolicyTopic(id), queue.AtOnce, c.requested(ctx, "GetPolicy", fmt.Sprintf("the policy %s has the new version %s", id, p.Version)))
			}
		}
		return changes.Apply(ctx, tx)
	})
}

func ownCause(ctx context.Context, tx *store.Tx, sequence int64, event proto.Message) *payoutv1.Cause {
	return &payoutv1.Cause{
		Service: string(service.Payout), Sequence: sequence, Type: string(proto.MessageName(event)),
		Description: describe(event), Actor: tx.Actor, Time: timestamppb.New(tx.Time), TraceParent: telemetry.TraceParent(ctx),
	}
}

// traceOf returns the trace of the newest cause that has one.
func traceOf(causes []*payoutv1.Cause) string {
	for _, cause := range slices.Backward(causes) {
		if cause.GetTraceParent() != "" {
			return cause.GetTraceParent()
		}
	}
	return ""
}

func describe(event proto.Message) string {
	switch e := event.(type) {
	case *kpiv1.FinancialsPublished:
		return fmt.Sprintf("%s's financials of %d published, revision %d", e.GetCompany(), e.GetYear(), e.GetRevision())
	case *marketdatav1.AveragePublished:
		return fmt.Sprintf("%s's average capitalisation of %s..%s published, revision %d", e.GetTicker(), e.GetFrom(), e.GetTo(), e.GetRevision())
	case *payoutv1.StatementCalculated:
		return fmt.Sprintf("%s's statement of %s calculated, revision %d", e.GetCompany(), e.GetPeriod(), e.GetRevision())
	case *payoutv1.PolicyVersionCreated:
		return fmt.Sprintf("the policy %s has the new version %s", e.GetId(), e.GetVersion())
	case *commonv1.RecordsChanged:
		named := e.GetRecords()[:min(len(e.GetRecords()), recordsInCause)]
		if rest := int(e.GetCount()) - len(named); rest > 0 {
			return fmt.Sprintf("changed %s and %d more", strings.Join(named, ", "), rest)
		}
		return "changed " + strings.Join(named, ", ")
	}
	return "facts changed"
}
