package recalc

import (
	"context"
	"slices"
	"strconv"
	"strings"

	"google.golang.org/protobuf/proto"
	"google.golang.org/protobuf/types/known/timestamppb"

	"github.com/tantieme/tantieme/internal/caller"
	"github.com/tantieme/tantieme/internal/phrase"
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
	description := describeEvent(event)
	return &payoutv1.Cause{
		Service:         string(from),
		Sequence:        change.GetSequence(),
		Type:            string(change.GetEvent().MessageName()),
		Description:     description.En,
		DescriptionText: description.Proto(),
		Actor:           change.GetActor(),
		Time:            change.GetTime(),
		TraceParent:     change.GetTraceParent(),
	}
}

// ownEventCause returns the cause for an event that a transaction of this service emits.
func ownEventCause(ctx context.Context, tx *store.Tx, sequence int64, event proto.Message) *payoutv1.Cause {
	description := describeEvent(event)
	return &payoutv1.Cause{
		Service:         string(service.Payout),
		Sequence:        sequence,
		Type:            string(proto.MessageName(event)),
		Description:     description.En,
		DescriptionText: description.Proto(),
		Actor:           tx.Actor,
		Time:            timestamppb.New(tx.Time),
		TraceParent:     telemetry.TraceParent(ctx),
	}
}

// requestCause returns a cause that no event stands behind. Its kind is usually the name of an RPC.
func (c *Calculator) requestCause(ctx context.Context, kind string, description phrase.Text) *payoutv1.Cause {
	return &payoutv1.Cause{
		Service:         string(service.Payout),
		Type:            kind,
		Description:     description.En,
		DescriptionText: description.Proto(),
		Actor:           caller.Actor(ctx),
		Time:            timestamppb.New(c.db.Now()),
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

func describeEvent(event proto.Message) phrase.Text {
	switch e := event.(type) {
	case *kpiv1.FinancialsPublished:
		return phrase.Format("cause.financials", phrase.Args{
			"Company":  e.GetCompany(),
			"Year":     strconv.Itoa(int(e.GetYear())),
			"Revision": strconv.Itoa(int(e.GetRevision())),
		})
	case *marketdatav1.AveragePublished:
		return phrase.Format("cause.average", phrase.Args{
			"Ticker":   e.GetTicker(),
			"From":     e.GetFrom(),
			"To":       e.GetTo(),
			"Revision": strconv.Itoa(int(e.GetRevision())),
		})
	case *payoutv1.StatementCalculated:
		return phrase.Format("cause.statement", phrase.Args{
			"Company":  e.GetCompany(),
			"Period":   e.GetPeriod(),
			"Revision": strconv.Itoa(int(e.GetRevision())),
		})
	case *payoutv1.PolicyVersionCreated:
		return describeNewVersion(e.GetId(), e.GetVersion())
	case *commonv1.RecordsChanged:
		return describeEdit(e)
	}
	return phrase.New("cause.facts")
}

func describeNewVersion(policy, version string) phrase.Text {
	return phrase.Format("cause.policy", phrase.Args{"Policy": policy, "Version": version})
}

func describeEdit(e *commonv1.RecordsChanged) phrase.Text {
	named := e.GetRecords()
	named = named[:min(len(named), maxRecordsInCause)]
	list := strings.Join(named, ", ")
	if rest := int(e.GetCount()) - len(named); rest > 0 {
		return phrase.Format("cause.many_edits", phrase.Args{"Records": list, "Count": strconv.Itoa(rest)})
	}
	return phrase.Format("cause.edits", phrase.Args{"Records": list})
}
