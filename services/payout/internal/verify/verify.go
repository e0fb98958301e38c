// Package verify checks what the payout service has stored, using nothing but its own database.
//
// Start at [Company], in verify.go. It calculates each revision again from the policy and the facts that
// were stored with it (replay.go), audits the ledger's entries against each other and against those
// revisions (ledger.go), and looks for pay that two periods both award (deductions.go). What is wrong
// with the data is reported as a discrepancy. An error means that the check could not be made.
package verify

import (
	"context"
	"strconv"

	"github.com/tantieme/tantieme/internal/fault"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/policy"
	"github.com/tantieme/tantieme/internal/store"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/services/payout/internal/catalogue"
	"github.com/tantieme/tantieme/services/payout/internal/ledger"
	"github.com/tantieme/tantieme/services/payout/internal/queue"
	"github.com/tantieme/tantieme/services/payout/internal/revisions"
	"github.com/tantieme/tantieme/services/payout/internal/tables"
)

// maxDiscrepancies bounds VerifyResponse.discrepancies.
const maxDiscrepancies = 1000

// verifier checks one company, and gathers what it finds in response.
type verifier struct {
	db        *store.DB
	catalogue *catalogue.Catalogue
	company   string
	response  *payoutv1.VerifyResponse
	// compiled has the policies that have been compiled so far.
	compiled map[ledger.PolicyVersion]*policy.Policy
}

// report adds a discrepancy to the response.
func (v *verifier) report(subject phrase.Text, err error) {
	if len(v.response.GetDiscrepancies()) < maxDiscrepancies {
		discrepancy := &payoutv1.Discrepancy{
			Subject:         subject.En,
			Description:     err.Error(),
			SubjectText:     subject.Proto(),
			DescriptionText: phrase.Of(err).Proto(),
		}
		v.response.Discrepancies = append(v.response.Discrepancies, discrepancy)
	}
}

// Company replays the revisions that a request selects, and audits the company's ledger. The caller has
// checked the request's fields.
func Company(
	ctx context.Context, db *store.DB, policies *catalogue.Catalogue, r *payoutv1.VerifyRequest,
) (*payoutv1.VerifyResponse, error) {
	v := &verifier{
		db:        db,
		catalogue: policies,
		company:   r.GetCompany(),
		response:  &payoutv1.VerifyResponse{},
		compiled:  map[ledger.PolicyVersion]*policy.Policy{},
	}
	heads, err := v.selectStatements(ctx, r)
	if err != nil {
		return nil, err
	}
	for _, head := range heads {
		v.replayRevisions(ctx, head, r.GetRevision())
	}
	if err := v.reportOrphanRevisions(ctx, r.GetPeriod()); err != nil {
		return nil, err
	}
	if err := v.auditLedger(ctx); err != nil {
		return nil, err
	}
	// Once the context has ended every read fails, and those failures were reported as discrepancies.
	// They are false, so such a call must fail.
	return v.response, ctx.Err()
}

// selectStatements returns the heads of the statements that a request selects. It fails if the request
// names a company, a statement or a revision of one that does not exist.
func (v *verifier) selectStatements(ctx context.Context, r *payoutv1.VerifyRequest) ([]queue.Head, error) {
	revision := max(r.GetRevision(), 1)
	heads, err := queue.HeadsWithRevision(ctx, v.db.Querier, v.company, r.GetPeriod(), revision)
	if err != nil || len(heads) > 0 {
		return heads, err
	}
	if r.GetPeriod() != "" {
		return nil, fault.NotFound(phrase.Format("audit.no_revision", phrase.Args{
			"Company":  v.company,
			"Period":   r.GetPeriod(),
			"Revision": strconv.Itoa(int(revision)),
		}))
	}
	_, err = tables.Company(ctx, v.db.Querier, v.company)
	return nil, err
}

// replayRevisions replays one revision of a statement, or all of them if only is 0.
func (v *verifier) replayRevisions(ctx context.Context, head queue.Head, only int32) {
	for revision := int32(1); revision <= head.Revision(); revision++ {
		if only != 0 && only != revision {
			continue
		}
		v.response.Revisions++
		for _, err := range v.replay(ctx, v.name(head.Period, revision)) {
			v.report(phrase.Format("audit.subject_revision", phrase.Args{
				"Period":   head.Period,
				"Revision": strconv.Itoa(int(revision)),
			}), err)
		}
	}
}

// reportOrphanRevisions reports the periods with revisions that no head leads to, and that have
// therefore not been replayed. An empty period stands for all of them.
func (v *verifier) reportOrphanRevisions(ctx context.Context, period string) error {
	periods, err := queue.PeriodsWithOrphanRevisions(ctx, v.db.Querier, v.company, period)
	if err != nil {
		return err
	}
	for _, period := range periods {
		v.report(phrase.Verbatim(period), phrase.NewError("audit.orphan_revisions"))
	}
	return nil
}

// key names the company's statement of a period.
func (v *verifier) key(period string) revisions.Key {
	return revisions.Key{Company: v.company, Period: period}
}

// name names a revision of that statement.
func (v *verifier) name(period string, revision int32) revisions.Name {
	return revisions.Name{Key: v.key(period), Revision: revision}
}
