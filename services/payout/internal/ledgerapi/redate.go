package ledgerapi

import (
	"context"

	"google.golang.org/protobuf/proto"

	"github.com/tantieme/tantieme/internal/caller"
	"github.com/tantieme/tantieme/internal/check"
	"github.com/tantieme/tantieme/internal/engine"
	"github.com/tantieme/tantieme/internal/fault"
	"github.com/tantieme/tantieme/internal/records"
	"github.com/tantieme/tantieme/internal/store"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/civil"
	"github.com/tantieme/tantieme/services/payout/internal/ledger"
	"github.com/tantieme/tantieme/services/payout/internal/revisions"
	"github.com/tantieme/tantieme/services/payout/internal/tables"
)

// roleToRedate is the role that records each kind of entry. Any other takes an editor.
var roleToRedate = map[payoutv1.EntryKind]caller.Role{
	payoutv1.EntryKind_ENTRY_KIND_APPROVAL: caller.Approver,
	payoutv1.EntryKind_ENTRY_KIND_HOLD:     caller.Approver,
	payoutv1.EntryKind_ENTRY_KIND_RELEASE:  caller.Approver,
	payoutv1.EntryKind_ENTRY_KIND_PAYMENT:  caller.Payer,
	payoutv1.EntryKind_ENTRY_KIND_RECOVERY: caller.Payer,
	payoutv1.EntryKind_ENTRY_KIND_REVERSAL: caller.Payer,
}

func (s *server) CorrectDate(ctx context.Context, r *payoutv1.CorrectDateRequest) (*payoutv1.Posting, error) {
	var f check.Fields
	a := ledger.Action{Date: dayOf(&f, r), Reference: r.GetReference()}
	f.Text("reference", r.GetReference())
	if r.GetEntry() <= 0 {
		f.Fail("entry", "is required")
	}
	// The date of an approval or a waiver is also that of its record.
	var batch *records.Batch
	seen := map[*payoutv1.Resolution]tables.Seen{}
	posting, err := s.post(ctx, &f, r, operation{
		onLedger: func(q store.Querier, l *ledger.Ledger) error {
			batch = &records.Batch{}
			e, err := l.Entry(r.GetEntry())
			if err != nil {
				return err
			}
			role, special := roleToRedate[e.GetKind()]
			if !special {
				role = caller.Editor
			}
			if err := caller.Of(ctx).Need("entry", role, r.GetCompany()); err != nil {
				return err
			}
			switch e.GetKind() {
			case payoutv1.EntryKind_ENTRY_KIND_APPROVAL:
				return redateResolutions(ctx, q, l, e, a, batch, seen)
			case payoutv1.EntryKind_ENTRY_KIND_WAIVER:
				return redateWaiver(l, e, a, batch)
			}
			return l.Redate(e, a)
		},
		then: func(tx *store.Tx) error {
			// The records stay what they were in all else, so they are not checked against today's policy.
			book := records.Book{DB: s.db, Kinds: s.book.Kinds, Written: s.book.Written}
			if err := book.Apply(ctx, tx, batch); err != nil {
				return err
			}
			if err := tables.NoteCorrectedDates(ctx, tx, batch, r.GetDate()); err != nil {
				return err
			}
			for resolution, saw := range seen {
				if err := tables.SaveSeen(ctx, tx, resolution, saw); err != nil {
					return err
				}
			}
			return nil
		},
	})
	if err != nil {
		return nil, err
	}
	s.settle(ctx, r.GetCompany())
	if first := posting.GetEntries()[0]; first.GetPerson() == "" {
		posting.Notices = s.warnIfEarly(ctx, first)
	}
	return posting, nil
}

// warnIfEarly warns of an approval's new date if its period had not begun by then.
func (s *server) warnIfEarly(ctx context.Context, redating *payoutv1.Entry) []*payoutv1.Notice {
	name := revisions.Name{Key: revisions.Key{Company: redating.GetCompany(), Period: redating.GetPeriod()}, Revision: 1}
	statement, err := revisions.Summary(ctx, s.db.Querier, name)
	if err != nil {
		return nil // the correction is stored, and the register gives the same warning
	}
	resolution := &payoutv1.Resolution{Period: name.Period, Date: redating.GetDate()}
	if text, early := tables.EarlyResolution(resolution, civil.MustParse(statement.GetFrom())); early {
		return []*payoutv1.Notice{ledger.Warning("", text)}
	}
	return nil
}

// redateResolutions moves a meeting's records with their approvals. They cover no more than they did.
func redateResolutions(ctx context.Context, q store.Querier, l *ledger.Ledger, e *payoutv1.Entry, a ledger.Action,
	batch *records.Batch, seen map[*payoutv1.Resolution]tables.Seen,
) error {
	own, err := tables.Facts(ctx, q, l.Company)
	if err != nil {
		return err
	}
	saw, err := tables.SeenBy(ctx, q, l.Company, e.GetPeriod())
	if err != nil {
		return err
	}
	posted, err := l.RedateApproval(e, a, own.GetResolutions())
	if err != nil {
		return err
	}
	for _, stored := range own.GetResolutions() {
		for _, old := range posted {
			if !proto.Equal(stored, old) {
				continue
			}
			if old.GetDue() != "" && old.GetDue() < a.Date.String() {
				return fault.Invalid("date", "%s is after the day of payment that the resolution sets, %s; approve again with both days", a.Date, old.GetDue())
			}
			moved := proto.CloneOf(old)
			moved.Date = a.Date.String()
			batch.Delete(tables.Resolutions.Kind, "resolution", old)
			batch.Put(tables.Resolutions.Kind, "resolution", moved)
			if was, known := saw[engine.KeyOf(old)]; known {
				seen[moved] = was
			}
		}
	}
	return nil
}

func redateWaiver(l *ledger.Ledger, e *payoutv1.Entry, a ledger.Action, batch *records.Batch) error {
	old, moved, err := l.RedateWaiver(e, a)
	if err != nil {
		return err
	}
	batch.Delete(tables.Waivers.Kind, "waiver", old)
	batch.Put(tables.Waivers.Kind, "waiver", moved)
	return nil
}
