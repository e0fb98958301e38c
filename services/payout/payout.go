// Package payout is the service that evaluates each company's policy over the facts, keeps every
// revision of the statements, revises them when the facts change, and keeps the ledger of what is
// owed and paid.
//
// [Open] wires together the packages under internal. To learn how the service works, read the comment
// of package recalc first, and then that of package ledger.
//
//   - api and ledgerapi answer the RPCs of PayoutService and LedgerService.
//   - recalc calculates stale statements, retries those that fail, and takes revisions and approvals to
//     the ledger. queue keeps which statements are stale and when each is due.
//   - loads keeps the imports that are under way or were interrupted, whose statements must wait.
//   - revisions stores the revisions, and facts records what each one read.
//   - ledger decides on the entries, and journal stores them. posted checks periods that have entries
//     against a change of policy.
//   - tables has the migrations and the service's own records, and catalogue has the policies.
//   - whatif calculates on changed facts without storing anything, and verify checks what is stored.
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
	"github.com/tantieme/tantieme/services/payout/internal/loads"
	"github.com/tantieme/tantieme/services/payout/internal/recalc"
	"github.com/tantieme/tantieme/services/payout/internal/tables"
	"github.com/tantieme/tantieme/services/payout/internal/whatif"
)

// Open opens the service's database, creating and migrating it as needed. It calls no peer, so the
// services may start in any order.
func Open(
	ctx context.Context, options store.Options, peers rpc.Clients, log *slog.Logger, t *telemetry.Telemetry,
) (service.Service, error) {
	db, err := store.Open(ctx, string(service.Payout), tables.Migrations, options)
	if err != nil {
		return service.Service{}, err
	}
	policies := &catalogue.Catalogue{}
	calculator := recalc.New(db, peers, policies, log, t)
	if err := calculator.NoteShippedPolicies(caller.With(ctx, recalc.Actor)); err != nil {
		return service.Service{}, errors.Join(err, db.Close())
	}
	book := newBook(db, policies, calculator)

	// stopping is closed when Run returns, which ends the streams of WatchStatements.
	stopping := make(chan struct{})
	stop := sync.OnceFunc(func() { close(stopping) })
	whatIf := &whatif.Evaluator{DB: db, Peers: peers, Policies: policies}
	statements := api.New(book, policies, calculator, whatIf, stopping)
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

// batchStep checks a batch of records, or does something that follows from it, in the batch's transaction.
// It refuses the batch by adding to its faults.
type batchStep func(context.Context, *store.Tx, *records.Batch) error

// newBook returns the book through which clients write the service's own records. Each write goes through
// the steps below in order, until one fails or finds a fault. If none does, the statements that the write
// affects are marked as stale.
func newBook(db *store.DB, policies *catalogue.Catalogue, calculator *recalc.Calculator) *records.Book {
	steps := []batchStep{
		loads.CheckBatch,
		func(ctx context.Context, tx *store.Tx, batch *records.Batch) error {
			return tables.Verify(ctx, tx.Querier, batch, policies)
		},
		tables.CheckNewDates,
		tables.CheckCorrectedDates,
		func(ctx context.Context, tx *store.Tx, batch *records.Batch) error {
			return journal.ReplaceRenamedWaivers(ctx, tx, batch, records.Book{DB: db, Kinds: tables.Kinds()}, policies)
		},
		func(ctx context.Context, tx *store.Tx, batch *records.Batch) error {
			return journal.CheckDates(ctx, tx, batch, policies)
		},
		func(ctx context.Context, tx *store.Tx, batch *records.Batch) error {
			return journal.CheckSwitches(ctx, tx, batch, policies)
		},
		func(ctx context.Context, tx *store.Tx, batch *records.Batch) error {
			return journal.CheckMovedItems(ctx, tx, batch, policies)
		},
		func(ctx context.Context, tx *store.Tx, batch *records.Batch) error {
			return tables.NoteResolutions(ctx, tx, batch, policies)
		},
		tables.NoteOrigins,
		func(ctx context.Context, tx *store.Tx, batch *records.Batch) error {
			return tables.WarnOfIgnoredResolutions(ctx, tx, batch, policies)
		},
		func(ctx context.Context, tx *store.Tx, batch *records.Batch) error {
			return journal.WarnOfLedgerRecords(ctx, tx.Querier, batch, policies)
		},
		tables.NoteSwitches,
		tables.WarnOfRepeats,
		func(ctx context.Context, tx *store.Tx, batch *records.Batch) error {
			return tables.WarnOfUnpaidGrants(ctx, tx, batch, policies)
		},
		recalc.RequestChecks,
		calculator.NoteCompanies,
		calculator.NoteResolutions,
		journal.FollowRecords,
	}
	return &records.Book{
		DB:     db,
		Kinds:  tables.Kinds(),
		Permit: tables.Permit,
		Verify: func(ctx context.Context, tx *store.Tx, batch *records.Batch) error {
			for _, step := range steps {
				if err := step(ctx, tx, batch); err != nil || len(batch.Faults) > 0 {
					return err
				}
			}
			return nil
		},
		Written: recalc.NoteWrite,
	}
}
