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

// emitEvents emits StatementApproved for each revision that new entries approve, and then LedgerPosted for
// each kind of entry. The last event names the last entry, which Read relies on.
func emitEvents(ctx context.Context, tx *store.Tx, company string, entries []*payoutv1.Entry) error {
	var events []proto.Message
	for _, event := range approvedEvents(company, entries) {
		events = append(events, event)
	}
	for _, event := range postedEvents(company, entries) {
		events = append(events, event)
	}
	for _, event := range events {
		if err := tx.Emit(ctx, store.Event{Subject: company, Company: company, Payload: event}); err != nil {
			return err
		}
	}
	return nil
}

// approvedEvents has one event for each run of approvals of the same revision.
func approvedEvents(company string, entries []*payoutv1.Entry) []*payoutv1.StatementApproved {
	var events []*payoutv1.StatementApproved
	var current *payoutv1.StatementApproved
	for _, e := range entries {
		if e.GetResolution() == nil {
			continue
		}
		if current.GetPeriod() != e.GetPeriod() || current.GetRevision() != e.GetRevision() {
			current = &payoutv1.StatementApproved{Company: company, Period: e.GetPeriod(), Revision: e.GetRevision()}
			events = append(events, current)
		}
		current.Components = append(current.Components, e.GetComponent())
	}
	return events
}

// postedEvents has one event for each kind of entry, in the order of their last entries.
func postedEvents(company string, entries []*payoutv1.Entry) []*payoutv1.LedgerPosted {
	byKind := map[payoutv1.EntryKind]*payoutv1.LedgerPosted{}
	for _, e := range entries {
		event := byKind[e.GetKind()]
		if event == nil {
			event = &payoutv1.LedgerPosted{Company: company, Kind: e.GetKind(), FirstSequence: e.GetSequence()}
			byKind[e.GetKind()] = event
		}
		event.LastSequence = e.GetSequence()
		event.Hash = e.GetHash()
	}
	return slices.SortedFunc(maps.Values(byKind), func(a, b *payoutv1.LedgerPosted) int {
		return cmp.Compare(a.GetLastSequence(), b.GetLastSequence())
	})
}

// lastEvent returns a company's last LedgerPosted event, which is empty if there has been none.
func lastEvent(ctx context.Context, q store.Querier, company string) (*payoutv1.LedgerPosted, error) {
	event := &payoutv1.LedgerPosted{}
	changes, err := store.Messages[*commonv1.Change](ctx, q,
		`SELECT body FROM changes WHERE company = ? AND type = ? ORDER BY sequence DESC LIMIT 1`,
		company, string(proto.MessageName(event)))
	if len(changes) == 0 {
		return event, err
	}
	return event, changes[0].GetEvent().UnmarshalTo(event)
}
