package api

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/tantieme/tantieme/internal/check"
	"github.com/tantieme/tantieme/internal/fault"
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

// companiesInRefusal bounds the companies whose periods a refused upload names.
const companiesInRefusal = 5

func (s *server) CreatePolicyVersion(ctx context.Context, r *payoutv1.CreatePolicyVersionRequest) (*payoutv1.Policy, error) {
	var f check.Fields
	upload := catalogue.Entry{From: f.OptionalDate("effective_from", r.GetEffectiveFrom()), Policy: parsePolicy(&f, "source", r.GetSource())}
	if err := f.Err(); err != nil {
		return nil, err
	}
	s.awaitEntries(ctx, upload.Policy.ID)
	if r.GetValidateOnly() {
		return s.tryUpload(ctx, r, upload)
	}
	return store.Once(ctx, s.db, r, func(tx *store.Tx) (*payoutv1.Policy, error) {
		companies, err := s.checkUpload(ctx, tx, r, upload)
		if err != nil {
			return nil, err
		}
		entry, events, err := s.policies.Upload(ctx, tx, upload.Policy, upload.From)
		if err != nil {
			return nil, err
		}
		if len(events) == 0 {
			return withoutSource(entry), nil
		}
		for _, company := range companies {
			if err := queue.RequestCheck(ctx, tx, company.GetId()); err != nil {
				return nil, err
			}
		}
		return withoutSource(entry), recalc.NoteWrite(ctx, tx, events)
	})
}

// awaitEntries lets the pay that has just arisen reach the ledgers that an upload is checked against.
// If that fails, they are checked as they are.
func (s *server) awaitEntries(ctx context.Context, policy string) {
	if companies, _ := tables.CompaniesUnder(ctx, s.db.Querier, policy); len(companies) > 0 {
		_, _ = s.calculator.Settle(ctx)
	}
}

// tryUpload refuses what an upload would, and otherwise lists the statements that it would change.
func (s *server) tryUpload(ctx context.Context, r *payoutv1.CreatePolicyVersionRequest, upload catalogue.Entry) (*payoutv1.Policy, error) {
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
func (s *server) checkUpload(ctx context.Context, tx *store.Tx, r *payoutv1.CreatePolicyVersionRequest, upload catalogue.Entry) ([]*payoutv1.Company, error) {
	if !r.GetAllowTaxMismatch() {
		if err := checkTaxCurrency(ctx, tx.Querier, upload.Policy); err != nil {
			return nil, err
		}
	}
	companies, err := tables.CompaniesUnder(ctx, tx.Querier, upload.Policy.ID)
	if err != nil {
		return nil, err
	}
	var misfits []string
	for _, company := range companies {
		faults, err := s.checkPeriods(ctx, tx, company, upload)
		if err != nil {
			return nil, err
		}
		if faults != "" {
			misfits = append(misfits, fmt.Sprintf("in %s, %s", company.GetId(), faults))
		}
	}
	if rest := len(misfits) - companiesInRefusal; rest > 0 {
		misfits = append(misfits[:companiesInRefusal], fmt.Sprintf("likewise in %d more companies", rest))
	}
	if len(misfits) > 0 {
		return nil, fault.Precondition(posted.PeriodsInUse, "this version's periods would not fit the ledger: %s; %s", strings.Join(misfits, "; "), posted.Advice)
	}
	return companies, nil
}

func (s *server) checkPeriods(ctx context.Context, tx *store.Tx, company *payoutv1.Company, upload catalogue.Entry) (string, error) {
	regulations, err := tables.RegulationsOf(ctx, tx.Querier, company)
	if err != nil {
		return "", err
	}
	change := posted.Change{From: upload.From}
	change.Before, err = s.policies.CompanySchedule(ctx, tx.Querier, regulations)
	if errors.Is(err, catalogue.ErrUnknown) {
		return "", nil // it was shipped once, and this upload brings it back
	} else if err != nil {
		return "", err
	}
	change.After, err = s.policies.CompanySchedule(ctx, tx.Querier, regulations, upload)
	if err != nil {
		return "", err
	}
	return journal.CheckChange(ctx, tx, s.policies, company.GetId(), change)
}

func checkTaxCurrency(ctx context.Context, q store.Querier, p *policy.Policy) error {
	table, err := journal.TaxTable(ctx, q, p.Payment.TaxTable)
	if table == nil {
		return err
	}
	if err := tax.Check(table, &check.Fields{}).CheckCurrency(p.Currency); err != nil {
		return fault.Invalid("source", "%v", err)
	}
	return nil
}
