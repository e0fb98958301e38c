// Package api answers the RPCs of PayoutService. A handler checks its request and then calls the package
// that does the work. Approvals and payments belong to LedgerService, in package ledgerapi.
//
// Start at statements.go, which calculates and reads statements. The other files are:
//
//   - explain.go, watch.go and whatif.go: a revision's explanation, the stream of new revisions, and
//     calculations on changed facts that are not stored.
//   - loads.go: beginning and ending the loads that pause statements.
//   - parked.go: the statements that keep failing.
//   - policies.go and upload.go: reading policies, and storing a new version of one.
//   - records.go: Get, List, Put and Delete for each kind of record.
package api

import (
	"github.com/tantieme/tantieme/internal/records"
	"github.com/tantieme/tantieme/internal/store"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/services/payout/internal/catalogue"
	"github.com/tantieme/tantieme/services/payout/internal/recalc"
	"github.com/tantieme/tantieme/services/payout/internal/whatif"
)

type server struct {
	payoutv1.UnimplementedPayoutServiceServer
	db         *store.DB
	book       *records.Book
	policies   *catalogue.Catalogue
	calculator *recalc.Calculator
	whatIf     *whatif.Evaluator
	// stopping is closed when the service stops.
	stopping <-chan struct{}
}

// New returns the service. Its streams end when stopping closes.
func New(
	book *records.Book,
	policies *catalogue.Catalogue,
	calculator *recalc.Calculator,
	whatIf *whatif.Evaluator,
	stopping <-chan struct{},
) payoutv1.PayoutServiceServer {
	return &server{
		db:         book.DB,
		book:       book,
		policies:   policies,
		calculator: calculator,
		whatIf:     whatIf,
		stopping:   stopping,
	}
}
