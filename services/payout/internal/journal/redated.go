package journal

import (
	"cmp"
	"context"
	"slices"

	"google.golang.org/protobuf/proto"

	"github.com/tantieme/tantieme/internal/lists"
	"github.com/tantieme/tantieme/internal/records"
	"github.com/tantieme/tantieme/internal/store"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/services/payout/internal/ledger"
	"github.com/tantieme/tantieme/services/payout/internal/tables"
)

// The date of a resolution or a waiver is part of its key, so a client corrects it by removing the record and
// adding another in one batch. The ledger follows that as it follows CorrectDate. Otherwise the new resolution
// would approve whatever has changed since the meeting, and the new waiver would lose what the old one covered.

// datedRecord is a resolution or a waiver.
type datedRecord interface {
	records.Record
	GetCompany() string
	GetDate() string
}

// redated is a record that a batch removes, and the one that it adds in its place.
type redated[M datedRecord] struct{ old, moved M }

// findRedated pairs removed records with the added ones that are alike, in the order of their dates.
func findRedated[M datedRecord](edits []records.Edit[M], alike func(a, b M) bool) []redated[M] {
	edits = slices.Clone(edits)
	slices.SortStableFunc(edits, func(a, b records.Edit[M]) int { return cmp.Compare(a.Record.GetDate(), b.Record.GetDate()) })
	added := lists.Filter(edits, func(e records.Edit[M]) bool { return e.Changed && !e.Old.ProtoReflect().IsValid() })

	var pairs []redated[M]
	for _, edit := range edits {
		if !edit.Removed {
			continue
		}
		i := slices.IndexFunc(added, func(e records.Edit[M]) bool {
			return e.Record.GetCompany() == edit.Record.GetCompany() && alike(edit.Record, e.Record)
		})
		if i >= 0 {
			pairs = append(pairs, redated[M]{old: edit.Record, moved: added[i].Record})
			added = slices.Delete(added, i, i+1)
		}
	}
	return pairs
}

func sameWaivedPay(a, b *payoutv1.Waiver) bool {
	return a.GetPeriod() == b.GetPeriod() && a.GetPerson() == b.GetPerson() && a.GetComponent() == b.GetComponent()
}

func sameDecision(a, b *payoutv1.Resolution) bool {
	return a.GetPeriod() == b.GetPeriod() && a.GetComponent() == b.GetComponent() &&
		a.GetDecision() == b.GetDecision() && a.GetAmount() == b.GetAmount() && a.GetDue() == b.GetDue()
}

// followRedatedResolutions moves the approvals of each resolution whose date a batch corrects.
func followRedatedResolutions(ctx context.Context, tx *store.Tx, batch *records.Batch) error {
	if tables.OriginOf(ctx) == tables.FromLedger {
		return nil // ApproveStatement posts its own resolutions
	}
	for _, pair := range findRedated(tables.Resolutions.Edits(batch), sameDecision) {
		company := pair.old.GetCompany()
		facts, err := tables.Facts(ctx, tx.Querier, company)
		if err != nil {
			return err
		}
		old := proto.CloneOf(pair.old)
		old.Etag = ""
		_, err = Update(ctx, tx, company, nil, func(l *ledger.Ledger) error {
			l.FollowRedatedResolution(old, pair.moved.GetDate(), facts.GetResolutions())
			return nil
		})
		if err != nil {
			return err
		}
	}
	return nil
}
