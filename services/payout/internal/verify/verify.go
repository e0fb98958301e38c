// Package verify checks what the payout service has stored, using nothing but its own database.
package verify

import (
	"context"
	"errors"
	"fmt"

	"github.com/tantieme/tantieme/internal/fault"
	"github.com/tantieme/tantieme/internal/policy"
	"github.com/tantieme/tantieme/internal/store"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/services/payout/internal/catalogue"
	"github.com/tantieme/tantieme/services/payout/internal/queue"
	"github.com/tantieme/tantieme/services/payout/internal/revisions"
	"github.com/tantieme/tantieme/services/payout/internal/tables"
)

const maxDiscrepancies = 1000

type verifier struct {
	db        *store.DB
	catalogue *catalogue.Catalogue
	company   string
	response  *payoutv1.VerifyResponse
	policies  map[[2]string]*policy.Policy
}

func (v *verifier) report(subject string, err error) {
	if len(v.response.GetDiscrepancies()) < maxDiscrepancies {
		v.response.Discrepancies = append(v.response.Discrepancies, &payoutv1.Discrepancy{Subject: subject, Description: err.Error()})
	}
}

// Company replays the revisions that a checked request selects, and audits the company's ledger.
func Company(ctx context.Context, db *store.DB, policies *catalogue.Catalogue, r *payoutv1.VerifyRequest) (*payoutv1.VerifyResponse, error) {
	v := &verifier{db: db, catalogue: policies, company: r.GetCompany(), response: &payoutv1.VerifyResponse{}, policies: map[[2]string]*policy.Policy{}}
	heads, err := queue.HeadsWithRevision(ctx, db.Querier, r.GetCompany(), r.GetPeriod(), max(r.GetRevision(), 1))
	switch {
	case err != nil:
		return nil, err
	case len(heads) == 0 && r.GetPeriod() != "":
		return nil, fault.NotFound("%s has no revision %d", revisions.Key{Company: r.GetCompany(), Period: r.GetPeriod()}, max(r.GetRevision(), 1))
	case len(heads) == 0:
		if _, err := tables.Company(ctx, db.Querier, r.GetCompany()); err != nil {
			return nil, err
		}
	}
	for _, head := range heads {
		for name := (revisions.Name{Key: head.Key, Revision: 1}); name.Revision <= head.Revision(); name.Revision++ {
			if r.GetRevision() != 0 && r.GetRevision() != name.Revision {
				continue
			}
			v.response.Revisions++
			for _, err := range v.replay(ctx, name) {
				v.report(fmt.Sprintf("%s revision %d", name.Period, name.Revision), err)
			}
		}
	}
	orphans, err := queue.PeriodsWithOrphanRevisions(ctx, db.Querier, r.GetCompany(), r.GetPeriod())
	if err != nil {
		return nil, err
	}
	for _, period := range orphans {
		v.report(period, errors.New("it has revisions that its statement's row does not know of"))
	}
	if err := v.audit(ctx); err != nil {
		return nil, err
	}
	// A call that was cut short has found faults that are none.
	return v.response, ctx.Err()
}
