// Package payout is the service that evaluates each company's policy over the facts, keeps every
// revision of the statements, revises them when the facts change, and takes them to money.
package payout

import (
	"context"
	"errors"
	"log/slog"
	"sync"

	"google.golang.org/grpc"

	"github.com/tantieme/tantieme/internal/caller"
	"github.com/tantieme/tantieme/internal/records"
	"github.com/tantieme/tantieme/internal/rpc"
	"github.com/tantieme/tantieme/internal/service"
	"github.com/tantieme/tantieme/internal/store"
	"github.com/tantieme/tantieme/internal/telemetry"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/services/payout/internal/api"
	"github.com/tantieme/tantieme/services/payout/internal/catalogue"
	"github.com/tantieme/tantieme/services/payout/internal/journal"
	"github.com/tantieme/tantieme/services/payout/internal/ledgerapi"
	"github.com/tantieme/tantieme/services/payout/internal/recalc"
	"github.com/tantieme/tantieme/services/payout/internal/tables"
	"github.com/tantieme/tantieme/services/payout/internal/whatif"
)

// Open opens the service's database, creating and migrating it as needed. It calls no peer, so the
// services may start in any order.
func Open(ctx context.Context, options store.Options, peers rpc.Clients, log *slog.Logger, t *telemetry.Telemetry) (service.Service, error) {
	db, err := store.Open(ctx, string(service.Payout), tables.Migrations, options)
	if err != nil {
		return service.Service{}, err
	}
	policies := &catalogue.Catalogue{}
	calculator := recalc.New(db, peers, policies, log, t)
	if err := calculator.NoteShippedPolicies(caller.With(ctx, recalc.Actor)); err != nil {
		return service.Service{}, errors.Join(err, db.Close())
	}
	// What follows from a batch of valid records, in its transaction.
	followers := []func(context.Context, *store.Tx, *records.Batch) error{
		tables.CheckNewDates,
		tables.CheckCorrectedDates,
		func(ctx context.Context, tx *store.Tx, batch *records.Batch) error {
			return journal.ReplaceRenamedWaivers(ctx, tx, batch, records.Book{DB: db, Kinds: tables.Kinds()}, policies)
		},
		func(ctx context.Context, tx *store.Tx, batch *records.Batch) error {
			return journal.CheckSwitches(ctx, tx, batch, policies)
		},
		func(ctx context.Context, tx *store.Tx, batch *records.Batch) error {
			return tables.NoteResolutions(ctx, tx, batch, policies)
		},
		tables.NoteSwitches,
		tables.WarnOfRepeats,
		recalc.RequestChecks,
		calculator.NoteCompanies,
		calculator.NoteResolutions,
		journal.Recorded,
	}
	book := &records.Book{
		DB: db, Kinds: tables.Kinds(), Permit: tables.Permit, Written: recalc.NoteWrite,
		Verify: func(ctx context.Context, tx *store.Tx, batch *records.Batch) error {
			if err := tables.Verify(ctx, tx.Querier, batch, policies); err != nil || len(batch.Faults) > 0 {
				return err
			}
			for _, follow := range followers {
				if err := follow(ctx, tx, batch); err != nil || len(batch.Faults) > 0 {
					return err
				}
			}
			return nil
		},
	}
	stopping := make(chan struct{})
	stop := sync.OnceFunc(func() { close(stopping) })
	statements := api.New(book, policies, calculator, &whatif.Evaluator{DB: db, Peers: peers, Policies: policies}, stopping)
	ledgers := ledgerapi.New(book, peers, policies, calculator)
	return service.Service{
		DB: db,
		Register: func(r grpc.ServiceRegistrar) {
			payoutv1.RegisterPayoutServiceServer(r, statements)
			payoutv1.RegisterLedgerServiceServer(r, ledgers)
		},
		Notify: calculator.Notify,
		Run: func(ctx context.Context) {
			defer stop()
			calculator.Run(ctx)
		},
	}, nil
}
