package ledgerapi

import (
	"context"

	"github.com/tantieme/tantieme/internal/check"
	"github.com/tantieme/tantieme/internal/phrase"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/services/payout/internal/verify"
)

func (s *server) Verify(ctx context.Context, r *payoutv1.VerifyRequest) (*payoutv1.VerifyResponse, error) {
	var f check.Fields
	f.ID("company", r.GetCompany())
	f.OptionalID("period", r.GetPeriod())
	if r.GetRevision() < 0 || (r.GetRevision() > 0 && r.GetPeriod() == "") {
		f.Fail("revision", phrase.New("audit.bad_revision"))
	}
	if err := f.Err(); err != nil {
		return nil, err
	}
	return verify.Company(ctx, s.db, s.policies, r)
}
