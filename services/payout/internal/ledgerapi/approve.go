package ledgerapi

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/tantieme/tantieme/internal/check"
	"github.com/tantieme/tantieme/internal/fault"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/store"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/services/payout/internal/journal"
	"github.com/tantieme/tantieme/services/payout/internal/ledger"
	"github.com/tantieme/tantieme/services/payout/internal/recalc"
	"github.com/tantieme/tantieme/services/payout/internal/revisions"
	"github.com/tantieme/tantieme/services/payout/internal/tables"
)

// approvalAttempts bounds how often an approval is prepared again while facts keep changing.
const approvalAttempts = 3

func (s *server) ApproveStatement(ctx context.Context, r *payoutv1.ApproveStatementRequest) (response *payoutv1.ApproveStatementResponse, err error) {
	if err := checkApproval(r); err != nil {
		return nil, err
	}
	name := revisions.Name{Key: revisions.Key{Company: r.GetCompany(), Period: r.GetPeriod()}, Revision: r.GetRevision()}
	for range approvalAttempts {
		approval, refusal := s.calculator.PrepareApproval(ctx, name, func(statement *payoutv1.Statement) ([]*payoutv1.Resolution, error) {
			return s.resolutions(ctx, r, statement)
		})
		if refusal == nil && !r.GetAcceptChanges() && !r.GetValidateOnly() {
			refusal = s.surprise(ctx, r, approval)
		}
		// A retry finds its revision superseded by its own first attempt, so refusals wait for Once.
		response, err = store.Once(ctx, s.db, r, func(tx *store.Tx) (*payoutv1.ApproveStatementResponse, error) {
			if refusal != nil {
				return nil, refusal
			}
			response, err := approval.Commit(ctx, tx, s.book)
			if err == nil && r.GetValidateOnly() {
				err = store.ErrRollback
			}
			return response, err
		})
		if !errors.Is(err, recalc.ErrOvertaken) {
			break
		}
	}
	return response, err
}

// isPlain reports whether a request approves a revision just as it stands.
func isPlain(r *payoutv1.ApproveStatementRequest) bool {
	return len(r.GetComponents()) == 0 && r.GetDecision() == payoutv1.Decision_DECISION_UNSPECIFIED
}

func checkApproval(r *payoutv1.ApproveStatementRequest) error {
	var f check.Fields
	f.ID("company", r.GetCompany())
	f.ID("period", r.GetPeriod())
	if r.GetRevision() <= 0 {
		f.Fail("revision", "is required: a resolution is on one named revision")
	}
	if date, due := f.Date("date", r.GetDate()), f.OptionalDate("due", r.GetDue()); due != 0 && due < date {
		f.Fail("due", "%s is before the resolution, %s", due, date)
	}
	if r.GetDecision() != payoutv1.Decision_DECISION_UNSPECIFIED {
		f.Enum("decision", r.GetDecision())
	}
	if r.GetOnlyListed() && (len(r.GetComponents()) == 0 || r.GetDecision() != payoutv1.Decision_DECISION_UNSPECIFIED) {
		f.Fail("only_listed", "needs components, and takes no decision on the others")
	}
	seen := map[string]bool{}
	for i, c := range r.GetComponents() {
		field, amount := fmt.Sprintf("components[%d].", i), c.GetAmount()
		if f.ID(field+"component", c.GetComponent()); seen[c.GetComponent()] {
			f.Fail(field+"component", "%s is listed twice", c.GetComponent())
		}
		seen[c.GetComponent()] = true
		f.Enum(field+"decision", c.GetDecision())
		if _, given := f.Money(field+"amount", &amount); given && c.GetDecision() == payoutv1.Decision_DECISION_REFUSE {
			f.Fail(field+"amount", "cannot go with a refusal")
		}
	}
	return f.Err()
}

// resolutions turns a request into one record for each component that it decides. A record for all
// components would not do: a component's own earlier record would win over it.
func (s *server) resolutions(ctx context.Context, r *payoutv1.ApproveStatementRequest, statement *payoutv1.Statement) (decided []*payoutv1.Resolution, err error) {
	var stored []*payoutv1.Resolution
	var l *ledger.Ledger
	if err := s.db.View(ctx, func(q store.Querier) (err error) {
		if stored, err = tables.Resolutions.Select(ctx, q, `"company" = ?`, r.GetCompany()); err == nil {
			l, err = journal.Open(ctx, q, r.GetCompany(), nil, s.db.Now())
		}
		return err
	}); err != nil {
		return nil, err
	}
	var f check.Fields
	var names []string
	plain, changed := isPlain(r), l.Unapproved(statement)
	for _, c := range statement.GetComponents() {
		name := c.GetComponent()
		names = append(names, name)
		standing := ledger.Standing(stored, r.GetPeriod(), name)
		resolution := &payoutv1.Resolution{Company: r.GetCompany(), Period: r.GetPeriod(), Component: name, Date: r.GetDate(), Due: r.GetDue()}
		switch i := slices.IndexFunc(r.GetComponents(), func(d *payoutv1.ComponentDecision) bool { return d.GetComponent() == name }); {
		case i >= 0:
			resolution.Decision, resolution.Amount = r.GetComponents()[i].GetDecision(), r.GetComponents()[i].GetAmount()
			f.Money("amount", &resolution.Amount) // into its stored form
		case !c.GetNeedsResolution() || r.GetOnlyListed() || plain && l.Approved(r.GetPeriod(), name) && !slices.Contains(changed, name):
			continue
		case r.GetDecision() != payoutv1.Decision_DECISION_UNSPECIFIED:
			resolution.Decision = r.GetDecision()
		default:
			resolution.Decision, resolution.Amount = cmp.Or(standing.GetDecision(), payoutv1.Decision_DECISION_APPROVE), standing.GetAmount()
		}
		if r.GetDate() < c.GetResolutionDate() && len(f.Faults) == 0 {
			f.Fail("date", "%s is before the resolution on %s that stands, of %s", r.GetDate(), name, c.GetResolutionDate())
		}
		decided = append(decided, resolution)
	}
	for i, d := range r.GetComponents() {
		if !slices.Contains(names, d.GetComponent()) {
			f.Fail(fmt.Sprintf("components[%d].component", i), "the statement has no component %q%s", d.GetComponent(), phrase.Suggest(d.GetComponent(), names))
		}
	}
	if err := f.Err(); err != nil || len(decided) > 0 {
		return decided, err
	}
	return nil, fault.Precondition(ledger.NothingToDo, "every amount of revision %d is approved already, or needs no resolution", r.GetRevision())
}
