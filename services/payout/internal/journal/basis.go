package journal

import (
	"context"

	"github.com/tantieme/tantieme/internal/store"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/services/payout/internal/ledger"
	"github.com/tantieme/tantieme/services/payout/internal/revisions"
)

// Basis is the policy and the resolutions that a period's awards were posted under. A calculation reads it
// to know which comparisons its ledger.Plan needs, without opening the whole ledger.
type Basis struct {
	// Accepted is zero for a period that has no awards.
	Accepted ledger.PolicyVersion
	// Resolutions are those that have been posted.
	Resolutions []*payoutv1.Resolution
}

// BasisOf reads a period's basis. It skips entries that cannot be read, since Open will refuse those.
func BasisOf(ctx context.Context, q store.Querier, key revisions.Key) (basis Basis, err error) {
	last, err := selectRows(ctx, q, key.Company,
		`AND period = ? AND (body LIKE '%"revision":%' OR body LIKE '%"policy":%') ORDER BY sequence DESC LIMIT 1`,
		key.Period)
	if err != nil || len(last) == 0 {
		return basis, err
	}
	e, _ := last[0].entry()
	basis.Accepted = ledger.PolicyVersion{ID: e.GetPolicy(), Version: e.GetPolicyVersion()}
	if e.GetRevision() > 0 && e.GetPolicy() == "" { // storage format 1 names only the revision
		statement, err := revisions.Summary(ctx, q, revisions.Name{Key: key, Revision: e.GetRevision()})
		if err != nil {
			return basis, err
		}
		basis.Accepted = ledger.PolicyOf(statement)
	}

	// Approvals are among the entries that have no person.
	rows, err := selectRows(ctx, q, key.Company, `AND period = ? AND person = '' ORDER BY sequence`, key.Period)
	for _, r := range rows {
		e, _ := r.entry()
		if e.GetResolution() != nil {
			basis.Resolutions = append(basis.Resolutions, e.GetResolution())
		}
	}
	return basis, err
}
