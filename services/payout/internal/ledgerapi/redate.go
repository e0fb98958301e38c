package ledgerapi

import (
	"context"

	"google.golang.org/protobuf/proto"

	"github.com/tantieme/tantieme/internal/caller"
	"github.com/tantieme/tantieme/internal/check"
	"github.com/tantieme/tantieme/internal/engine"
	"github.com/tantieme/tantieme/internal/fault"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/records"
	"github.com/tantieme/tantieme/internal/store"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/services/payout/internal/catalogue"
	"github.com/tantieme/tantieme/services/payout/internal/ledger"
	"github.com/tantieme/tantieme/services/payout/internal/revisions"
	"github.com/tantieme/tantieme/services/payout/internal/tables"
)

func (s *server) CorrectDate(ctx context.Context, r *payoutv1.CorrectDateRequest) (*payoutv1.Posting, error) {
	var f check.Fields
	date := checkCompanyAndDate(&f, r)
	f.Text("reference", r.GetReference())
	if r.GetEntry() <= 0 {
		f.Fail("entry", phrase.New("field.required"))
	}

	state := &redating{
		entry:     r.GetEntry(),
		action:    ledger.Action{Date: date, Reference: r.GetReference()},
		catalogue: s.policies,
		policies:  map[*payoutv1.Resolution]tables.ResolutionPolicy{},
	}
	posting, err := s.write(ctx, &f, r, operation{
		addEntries: func(q store.Querier, l *ledger.Ledger) error { return state.addEntries(ctx, q, l) },
		afterStore: func(tx *store.Tx) error { return s.storeRedatedRecords(ctx, tx, state) },
	})
	if err != nil {
		return nil, err
	}
	s.refreshAfterWrite(ctx, r.GetCompany())

	first := posting.GetEntries()[0]
	if first.GetPerson() == "" { // it redates an approval
		posting.Notices = s.warnOfRedatedApproval(ctx, first)
	}
	return posting, nil
}

// redating is the state of one call of CorrectDate. The date of an approval or a waiver is also that of its
// record, so it gathers the changes to the records while the entries are added.
type redating struct {
	// entry is the sequence of the entry to correct, and action has its right date.
	entry  int64
	action ledger.Action

	catalogue *catalogue.Catalogue
	moves     *tables.Moves
	// policies has the policy that each moved resolution was recorded under, which it keeps.
	policies map[*payoutv1.Resolution]tables.ResolutionPolicy
}

func (r *redating) addEntries(ctx context.Context, q store.Querier, l *ledger.Ledger) error {
	r.moves = &tables.Moves{}
	e, err := l.Entry(r.entry)
	if err != nil {
		return err
	}
	if err := caller.Of(ctx).Need("entry", roleToRedate(e.GetKind()), l.Company); err != nil {
		return err
	}
	switch e.GetKind() {
	case payoutv1.EntryKind_ENTRY_KIND_APPROVAL:
		return r.redateApproval(ctx, q, l, e)
	case payoutv1.EntryKind_ENTRY_KIND_WAIVER:
		return r.redateWaiver(l, e)
	default:
		return l.Redate(e, r.action)
	}
}

// roleToRedate returns the role that records a kind of entry, and so may correct its date.
func roleToRedate(kind payoutv1.EntryKind) caller.Role {
	switch kind {
	case payoutv1.EntryKind_ENTRY_KIND_APPROVAL,
		payoutv1.EntryKind_ENTRY_KIND_HOLD,
		payoutv1.EntryKind_ENTRY_KIND_RELEASE:
		return caller.Approver
	case payoutv1.EntryKind_ENTRY_KIND_PAYMENT,
		payoutv1.EntryKind_ENTRY_KIND_RECOVERY,
		payoutv1.EntryKind_ENTRY_KIND_DELIVERY,
		payoutv1.EntryKind_ENTRY_KIND_RETURN,
		payoutv1.EntryKind_ENTRY_KIND_REVERSAL:
		return caller.Payer
	default:
		return caller.Editor
	}
}

// redateApproval moves a meeting's approvals, and those of their resolutions that are still on record.
func (r *redating) redateApproval(ctx context.Context, q store.Querier, l *ledger.Ledger, e *payoutv1.Entry) error {
	facts, err := tables.Facts(ctx, q, l.Company)
	if err != nil {
		return err
	}
	recordedUnder, err := tables.ResolutionPolicies(ctx, q, l.Company, e.GetPeriod())
	if err != nil {
		return err
	}
	redated, err := l.RedateApproval(e, r.action, facts.GetResolutions())
	if err != nil {
		return err
	}

	schedule, err := r.catalogue.CompanySchedule(ctx, q, tables.RegulationsIn(facts))
	if err != nil {
		return err
	}

	date := r.action.Date.String()
	var passed []*payoutv1.Resolution
	for _, stored := range facts.GetResolutions() {
		for _, old := range redated {
			if !proto.Equal(stored, old) {
				continue
			}
			if old.GetDue() != "" && old.GetDue() < date {
				return fault.Invalid("date", phrase.Format("redating.after_due", phrase.Args{
					"Date": date,
					"Due":  old.GetDue(),
				}))
			}
			moved := proto.CloneOf(old)
			moved.Date = date
			passed = append(passed, moved)
			r.moves.MoveResolution(old, moved)
			if under, known := recordedUnder[engine.KeyOf(old)]; known {
				r.policies[moved] = under
			}
		}
	}
	return checkNotEarly(schedule.Subjects(e.GetPeriod()), passed)
}

func (r *redating) redateWaiver(l *ledger.Ledger, e *payoutv1.Entry) error {
	old, moved, err := l.RedateWaiver(e, r.action)
	if err != nil {
		return err
	}
	r.moves.MoveWaiver(old, moved)
	return nil
}

func (s *server) storeRedatedRecords(ctx context.Context, tx *store.Tx, r *redating) error {
	// Only the records' dates change, so this book leaves out the checks against today's policy.
	book := records.Book{DB: s.db, Kinds: s.book.Kinds, Written: s.book.Written}
	if err := r.moves.Apply(ctx, tx, book); err != nil {
		return err
	}
	if err := tables.NoteCorrectedDates(ctx, tx, &r.moves.Batch, r.action.Date.String()); err != nil {
		return err
	}
	for resolution, under := range r.policies {
		if err := tables.SaveResolutionPolicy(ctx, tx, resolution, under); err != nil {
			return err
		}
	}
	return nil
}

// warnOfRedatedApproval warns of an approval's new date if its period had not begun by then.
func (s *server) warnOfRedatedApproval(ctx context.Context, e *payoutv1.Entry) []*payoutv1.Notice {
	key := revisions.Key{Company: e.GetCompany(), Period: e.GetPeriod()}
	statement, err := revisions.Summary(ctx, s.db.Querier, revisions.Name{Key: key, Revision: 1})
	if err != nil {
		return nil // the new date is stored, and the register gives the same warning
	}
	subjects, _ := tables.Subjects(ctx, s.db.Querier, s.policies, e.GetCompany(), e.GetPeriod()) // with none, it warns
	redated := &payoutv1.Resolution{Period: e.GetPeriod(), Component: e.GetComponent(), Date: e.GetDate()}
	return warnIfBeforePeriod([]*payoutv1.Resolution{redated}, statement, subjects)
}
