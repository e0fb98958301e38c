package ledgerapi

import (
	"context"

	"google.golang.org/protobuf/proto"
	"google.golang.org/protobuf/types/known/emptypb"

	"github.com/tantieme/tantieme/internal/check"
	"github.com/tantieme/tantieme/internal/fault"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/store"
	"github.com/tantieme/tantieme/internal/tax"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/services/payout/internal/journal"
)

func (s *server) GetTaxTable(ctx context.Context, r *payoutv1.GetTaxTableRequest) (*payoutv1.TaxTable, error) {
	var f check.Fields
	f.Name("id", r.GetId())
	if err := f.Err(); err != nil {
		return nil, err
	}
	table, err := journal.TaxTable(ctx, s.db.Querier, r.GetId())
	if table == nil && err == nil {
		err = fault.NotFound(phrase.Format("tax_table.unknown", phrase.Args{"Table": r.GetId()}))
	}
	return table, err
}

func (s *server) PutTaxTable(ctx context.Context, r *payoutv1.PutTaxTableRequest) (*payoutv1.TaxTable, error) {
	f := check.Fields{Prefix: "tax_table."}
	table := proto.CloneOf(r.GetTaxTable())
	checked := tax.Check(table, &f)
	if err := f.Err(); err != nil {
		return nil, err
	}
	table.Stored = true
	return store.Once(ctx, s.db, r, func(tx *store.Tx) (*payoutv1.TaxTable, error) {
		current, err := journal.TaxTable(ctx, tx.Querier, table.GetId())
		if err != nil || proto.Equal(current, table) {
			return table, err
		}
		if err := s.checkCurrency(ctx, tx.Querier, table.GetId(), checked); err != nil {
			return nil, err
		}
		return table, journal.ReplaceTaxTable(ctx, tx, table.GetId(), table)
	})
}

// checkCurrency refuses a table that a company's present policy names, and that is not in the currency that it pays.
func (s *server) checkCurrency(ctx context.Context, q store.Querier, id string, table *tax.Table) error {
	policies, err := store.Column[string](ctx, q,
		`SELECT "policy" FROM companies UNION SELECT "policy" FROM adoptions ORDER BY 1`)
	if err != nil {
		return err
	}
	for _, name := range policies {
		p, err := s.policies.Current(ctx, q, name)
		if err != nil {
			return err
		}
		for _, use := range p.TaxTableUses() {
			if err := table.CheckCurrency(string(use.Currency)); err != nil && use.Table == id {
				return fault.Invalid("tax_table.currency", phrase.Compose("tax_table.misfit",
					phrase.Args{"Policy": p.ID},
					phrase.Parts{"Cause": phrase.Of(err)}))
			}
		}
	}
	return nil
}

func (s *server) DeleteTaxTable(ctx context.Context, r *payoutv1.DeleteTaxTableRequest) (*emptypb.Empty, error) {
	var f check.Fields
	f.Name("id", r.GetId())
	if err := f.Err(); err != nil {
		return nil, err
	}
	return store.Once(ctx, s.db, r, func(tx *store.Tx) (*emptypb.Empty, error) {
		current, err := journal.TaxTable(ctx, tx.Querier, r.GetId())
		if err != nil {
			return nil, err
		}
		if !current.GetStored() {
			return nil, fault.NotFound(phrase.Format("tax_table.not_stored", phrase.Args{"Table": r.GetId()}))
		}
		return &emptypb.Empty{}, journal.ReplaceTaxTable(ctx, tx, r.GetId(), nil)
	})
}
