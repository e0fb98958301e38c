package api

import (
	"context"
	"errors"
	"strconv"

	"github.com/tantieme/tantieme/internal/check"
	"github.com/tantieme/tantieme/internal/fault"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/policy"
	"github.com/tantieme/tantieme/internal/store"
	"github.com/tantieme/tantieme/internal/tax"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/services/payout/internal/catalogue"
	"github.com/tantieme/tantieme/services/payout/internal/journal"
	"github.com/tantieme/tantieme/services/payout/internal/posted"
	"github.com/tantieme/tantieme/services/payout/internal/queue"
	"github.com/tantieme/tantieme/services/payout/internal/recalc"
	"github.com/tantieme/tantieme/services/payout/internal/tables"
)

// maxCompaniesInRefusal bounds the companies whose periods a refused upload names.
const maxCompaniesInRefusal = 5

func (s *server) CreatePolicyVersion(
	ctx context.Context, r *payoutv1.CreatePolicyVersionRequest,
) (*payoutv1.Policy, error) {
	var f check.Fields
	from := f.OptionalDate("effective_from", r.GetEffectiveFrom())
	parsed := parsePolicy(&f, "source", r.GetSource())
	if err := f.Err(); err != nil {
		return nil, err
	}
	upload := catalogue.Entry{From: from, Policy: parsed}

	s.settleBeforeUpload(ctx, upload.Policy.ID)
	if r.GetValidateOnly() {
		return s.previewUpload(ctx, r, upload)
	}
	return store.Once(ctx, s.db, r, func(tx *store.Tx) (*payoutv1.Policy, error) {
		return s.storeUpload(ctx, tx, r, upload)
	})
}

// storeUpload checks and stores a version of a policy. It marks the statements that the policy governs
// as stale, and requests a check of their companies, since the new version may give rise to new pay.
func (s *server) storeUpload(
	ctx context.Context, tx *store.Tx, r *payoutv1.CreatePolicyVersionRequest, upload catalogue.Entry,
) (*payoutv1.Policy, error) {
	companies, err := s.checkUpload(ctx, tx, r, upload)
	if err != nil {
		return nil, err
	}
	entry, events, err := s.policies.Upload(ctx, tx, upload.Policy, upload.From)
	if err != nil {
		return nil, err
	}
	if len(events) == 0 { // the upload changes nothing
		return withoutSource(entry), nil
	}
	for _, company := range companies {
		if err := queue.RequestCheck(ctx, tx, company.GetId()); err != nil {
			return nil, err
		}
	}
	return withoutSource(entry), recalc.NoteWrite(ctx, tx, events)
}

// settleBeforeUpload brings the ledgers up to date, so that an upload is also checked against pay that
// has only just arisen. Errors are ignored: the upload is then checked against the ledgers as they are.
func (s *server) settleBeforeUpload(ctx context.Context, policyID string) {
	companies, _ := tables.CompaniesUnder(ctx, s.db.Querier, policyID)
	if len(companies) > 0 {
		_, _ = s.calculator.Settle(ctx)
	}
}

// previewUpload makes the same checks as an upload, and lists the statements that it would change.
// It does not store the version.
func (s *server) previewUpload(
	ctx context.Context, r *payoutv1.CreatePolicyVersionRequest, upload catalogue.Entry,
) (*payoutv1.Policy, error) {
	var companies []*payoutv1.Company
	err := s.db.Write(ctx, func(tx *store.Tx) (err error) {
		companies, err = s.checkUpload(ctx, tx, r, upload)
		return err
	})
	if err != nil {
		return nil, err
	}
	response := withoutSource(upload)
	for _, company := range companies {
		changes, err := s.calculator.PreviewUpload(ctx, company.GetId(), upload)
		if err != nil {
			return nil, err
		}
		response.Changes = append(response.Changes, changes...)
	}
	return response, nil
}

// checkUpload refuses a version that does not fit its tax table or a ledger. It returns the companies
// that have the policy.
func (s *server) checkUpload(
	ctx context.Context, tx *store.Tx, r *payoutv1.CreatePolicyVersionRequest, upload catalogue.Entry,
) ([]*payoutv1.Company, error) {
	if !r.GetAllowTaxMismatch() {
		if err := checkTaxCurrency(ctx, tx.Querier, upload.Policy); err != nil {
			return nil, err
		}
	}
	companies, err := tables.CompaniesUnder(ctx, tx.Querier, upload.Policy.ID)
	if err != nil {
		return nil, err
	}

	var conflicts []phrase.Text
	for _, company := range companies {
		conflict, err := s.ledgerConflict(ctx, tx, company, upload)
		if err != nil {
			return nil, err
		}
		if conflict != (phrase.Text{}) {
			conflicts = append(conflicts, phrase.Compose("in_use.in_company",
				phrase.Args{"Company": company.GetId()},
				phrase.Parts{"Faults": conflict}))
		}
	}
	if rest := len(conflicts) - maxCompaniesInRefusal; rest > 0 {
		conflicts = append(conflicts[:maxCompaniesInRefusal], phrase.Format("in_use.more_companies", phrase.Args{
			"Count": strconv.Itoa(rest),
		}))
	}
	if len(conflicts) > 0 {
		return nil, fault.Precondition(posted.PeriodsInUse, phrase.Compose("in_use.upload", nil, phrase.Parts{
			"Faults": phrase.Join(conflicts, "; "),
			"Advice": posted.Advice(),
		}))
	}
	return companies, nil
}

// ledgerConflict says why an upload's periods would not fit a company's ledger, or returns no text if they would.
func (s *server) ledgerConflict(
	ctx context.Context, tx *store.Tx, company *payoutv1.Company, upload catalogue.Entry,
) (phrase.Text, error) {
	regulations, err := tables.RegulationsOf(ctx, tx.Querier, company)
	if err != nil {
		return phrase.Text{}, err
	}
	change := posted.Change{From: upload.From}
	change.Before, err = s.policies.CompanySchedule(ctx, tx.Querier, regulations)
	if errors.Is(err, catalogue.ErrUnknown) {
		return phrase.Text{}, nil // an earlier release shipped the policy, and this upload brings it back
	}
	if err != nil {
		return phrase.Text{}, err
	}
	change.After, err = s.policies.CompanySchedule(ctx, tx.Querier, regulations, upload)
	if err != nil {
		return phrase.Text{}, err
	}
	return journal.CheckChange(ctx, tx, s.policies, company.GetId(), change)
}

// checkTaxCurrency refuses a policy that pays in a currency which does not suit the tax table for that pay.
func checkTaxCurrency(ctx context.Context, q store.Querier, p *policy.Policy) error {
	for _, use := range p.TaxTableUses() {
		table, err := journal.TaxTable(ctx, q, use.Table)
		if err != nil {
			return err
		}
		if table == nil {
			continue // it may be stored later, and is checked then
		}
		parsed := tax.Check(table, &check.Fields{}) // a stored table has no faults to report
		if err := parsed.CheckCurrency(string(use.Currency)); err != nil {
			return fault.Invalid("source", phrase.Of(err))
		}
	}
	return nil
}
