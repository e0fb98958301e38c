package recalc

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"google.golang.org/protobuf/proto"
	"google.golang.org/protobuf/types/known/timestamppb"

	"github.com/tantieme/tantieme/internal/caller"
	"github.com/tantieme/tantieme/internal/service"
	"github.com/tantieme/tantieme/internal/store"
	"github.com/tantieme/tantieme/internal/telemetry"
	commonv1 "github.com/tantieme/tantieme/pkg/api/common/v1"
	kpiv1 "github.com/tantieme/tantieme/pkg/api/kpi/v1"
	marketdatav1 "github.com/tantieme/tantieme/pkg/api/marketdata/v1"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// maxRecordsInCause bounds the records that a cause's description names.
const maxRecordsInCause = 3

// peerEventCause returns the cause for a change in another service's log. The event is the change's
// payload, or nil if its type is unknown.
func peerEventCause(from service.Name, change *commonv1.Change, event proto.Message) *payoutv1.Cause {
	return &payoutv1.Cause{
		Service:     string(from),
		Sequence:    change.GetSequence(),
		Type:        string(change.GetEvent().MessageName()),
		Description: describeEvent(event),
		Actor:       change.GetActor(),
		Time:        change.GetTime(),
		TraceParent: change.GetTraceParent(),
	}
}

// ownEventCause returns the cause for an event that a transaction of this service emits.
func ownEventCause(ctx context.Context, tx *store.Tx, sequence int64, event proto.Message) *payoutv1.Cause {
	return &payoutv1.Cause{
		Service:     string(service.Payout),
		Sequence:    sequence,
		Type:        string(proto.MessageName(event)),
		Description: describeEvent(event),
		Actor:       tx.Actor,
		Time:        timestamppb.New(tx.Time),
		TraceParent: telemetry.TraceParent(ctx),
	}
}

// requestCause returns a cause that no event stands behind. Its kind is usually the name of an RPC.
func (c *Calculator) requestCause(ctx context.Context, kind, description string) *payoutv1.Cause {
	return &payoutv1.Cause{
		Service:     string(service.Payout),
		Type:        kind,
		Description: description,
		Actor:       caller.Actor(ctx),
		Time:        timestamppb.New(c.db.Now()),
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

func describeEvent(event proto.Message) string {
	switch e := event.(type) {
	case *kpiv1.FinancialsPublished:
		return fmt.Sprintf("%s's financials of %d published, revision %d", e.GetCompany(), e.GetYear(), e.GetRevision())
	case *marketdatav1.AveragePublished:
		return fmt.Sprintf("%s's average capitalisation of %s..%s published, revision %d",
			e.GetTicker(), e.GetFrom(), e.GetTo(), e.GetRevision())
	case *payoutv1.StatementCalculated:
		return fmt.Sprintf("%s's statement of %s calculated, revision %d",
			e.GetCompany(), e.GetPeriod(), e.GetRevision())
	case *payoutv1.PolicyVersionCreated:
		return describeNewVersion(e.GetId(), e.GetVersion())
	case *commonv1.RecordsChanged:
		return describeEdit(e)
	}
	return "facts changed"
}

func describeNewVersion(policy, version string) string {
	return fmt.Sprintf("the policy %s has the new version %s", policy, version)
}

func describeEdit(e *commonv1.RecordsChanged) string {
	named := e.GetRecords()
	named = named[:min(len(named), maxRecordsInCause)]
	description := "changed " + strings.Join(named, ", ")
	if rest := int(e.GetCount()) - len(named); rest > 0 {
		description += fmt.Sprintf(" and %d more", rest)
	}
	return description
}
