// Package api answers the RPCs of PayoutService.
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
	stopping   <-chan struct{}
}

// New returns the service. Its streams end when stopping closes.
func New(book *records.Book, policies *catalogue.Catalogue, calculator *recalc.Calculator, whatIf *whatif.Evaluator, stopping <-chan struct{}) payoutv1.PayoutServiceServer {
	return &server{db: book.DB, book: book, policies: policies, calculator: calculator, whatIf: whatIf, stopping: stopping}
}
