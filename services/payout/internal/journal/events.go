package journal

import (
	"cmp"
	"context"
	"maps"
	"slices"

	"google.golang.org/protobuf/proto"

	"github.com/tantieme/tantieme/internal/store"
	commonv1 "github.com/tantieme/tantieme/pkg/api/common/v1"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// announce emits StatementApproved for each revision approved, then LedgerPosted for each kind of
// entry. The last event names the last entry.
func announce(ctx context.Context, tx *store.Tx, company string, entries []*payoutv1.Entry) error {
	var events []proto.Message
	var approved *payoutv1.StatementApproved
	posted := map[payoutv1.EntryKind]*payoutv1.LedgerPosted{}
	for _, e := range entries {
		if posted[e.GetKind()] == nil {
			posted[e.GetKind()] = &payoutv1.LedgerPosted{Company: company, Kind: e.GetKind(), FirstSequence: e.GetSequence()}
		}
		posted[e.GetKind()].LastSequence, posted[e.GetKind()].Hash = e.GetSequence(), e.GetHash()
		if e.GetResolution() == nil {
			continue
		}
		if approved.GetPeriod() != e.GetPeriod() || approved.GetRevision() != e.GetRevision() {
			approved = &payoutv1.StatementApproved{Company: company, Period: e.GetPeriod(), Revision: e.GetRevision()}
			events = append(events, approved)
		}
		approved.Components = append(approved.Components, e.GetComponent())
	}
	for _, event := range slices.SortedFunc(maps.Values(posted), func(a, b *payoutv1.LedgerPosted) int {
		return cmp.Compare(a.GetLastSequence(), b.GetLastSequence())
	}) {
		events = append(events, event)
	}
	for _, event := range events {
		if err := tx.Emit(ctx, store.Event{Subject: company, Company: company, Payload: event}); err != nil {
			return err
		}
	}
	return nil
}

// lastEvent is empty for a ledger that has announced nothing.
func lastEvent(ctx context.Context, q store.Querier, company string) (*payoutv1.LedgerPosted, error) {
	event := &payoutv1.LedgerPosted{}
	changes, err := store.Messages[*commonv1.Change](ctx, q,
		`SELECT body FROM changes WHERE company = ? AND type = ? ORDER BY sequence DESC LIMIT 1`, company, string(proto.MessageName(event)))
	if len(changes) == 0 {
		return event, err
	}
	return event, changes[0].GetEvent().UnmarshalTo(event)
}
