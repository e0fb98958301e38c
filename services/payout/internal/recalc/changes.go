package recalc

import (
	"context"
	"errors"

	"google.golang.org/protobuf/reflect/protoregistry"

	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/policy"
	"github.com/tantieme/tantieme/internal/records"
	"github.com/tantieme/tantieme/internal/service"
	"github.com/tantieme/tantieme/internal/store"
	"github.com/tantieme/tantieme/internal/wire"
	commonv1 "github.com/tantieme/tantieme/pkg/api/common/v1"
	kpiv1 "github.com/tantieme/tantieme/pkg/api/kpi/v1"
	marketdatav1 "github.com/tantieme/tantieme/pkg/api/marketdata/v1"
	"github.com/tantieme/tantieme/services/payout/internal/queue"
	"github.com/tantieme/tantieme/services/payout/internal/revisions"
	"github.com/tantieme/tantieme/services/payout/internal/tables"
)

// noteChange adds one change of another service to changes: the topics that it touched and, for a
// publication, the statements that should now exist. A change to a roster also requests a check.
func (c *Calculator) noteChange(
	ctx context.Context, tx *store.Tx, from service.Name, change *commonv1.Change, changes *queue.Changes,
) error {
	// An event of a type that only a newer release knows still touches its topics.
	event, err := change.GetEvent().UnmarshalNew()
	if err != nil && !errors.Is(err, protoregistry.NotFound) {
		return err
	}

	cause := peerEventCause(from, change, event)
	pace := queue.AtOnce
	if queue.IsEdit(cause) {
		pace = queue.Debounced
	}
	for _, topic := range change.GetTopics() {
		changes.Touch(wire.Topic(topic), pace, cause)
	}

	if from == service.Attendance && change.GetCompany() != "" {
		return queue.RequestCheck(ctx, tx, change.GetCompany())
	}
	switch e := event.(type) {
	case *kpiv1.FinancialsPublished:
		return c.noteFinancials(ctx, tx, e, cause, changes)
	case *marketdatav1.AveragePublished:
		return c.noteAverage(ctx, tx, e, cause, changes)
	}
	return nil
}

// NoteWrite marks the statements that a write to this service's own records affects. Call it in the
// write's transaction, with the events that it has just emitted.
func NoteWrite(ctx context.Context, tx *store.Tx, events []store.Event) error {
	var changes queue.Changes
	firstSequence := tx.NextSequence() - int64(len(events))
	for i, event := range events {
		cause := ownEventCause(ctx, tx, firstSequence+int64(i), event.Payload)
		for _, topic := range event.Topics {
			changes.Touch(topic, queue.Debounced, cause)
		}
	}
	return changes.Apply(ctx, tx)
}

// NoteResolutions asks for the statements that a batch's resolutions are about. Each resolution is then
// posted on the facts as they are now, and not as they will be when somebody first asks for the statement.
func (c *Calculator) NoteResolutions(ctx context.Context, tx *store.Tx, batch *records.Batch) error {
	var changes queue.Changes
	cause := c.requestCause(ctx, "PutResolution", phrase.New("cause.resolution"))
	for _, edit := range tables.Resolutions.Edits(batch) {
		if edit.Changed && !edit.Removed {
			key := revisions.Key{Company: edit.Record.GetCompany(), Period: edit.Record.GetPeriod()}
			changes.Ensure(key, queue.Debounced, cause)
		}
	}
	return changes.Apply(ctx, tx)
}

// NoteShippedPolicies marks the statements that were calculated under another version of a shipped
// policy than this release has. Call it at start-up.
func (c *Calculator) NoteShippedPolicies(ctx context.Context) error {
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
			outdated, err := queue.UsesOtherShippedVersion(ctx, tx.Querier, id, p.Version)
			if err != nil {
				return err
			}
			if outdated {
				cause := c.requestCause(ctx, "GetPolicy", describeNewVersion(id, p.Version))
				changes.Touch(wire.PolicyTopic(id), queue.AtOnce, cause)
			}
		}
		return changes.Apply(ctx, tx)
	})
}
