package cli

import (
	"context"
	"fmt"
	"io"
	"slices"

	"github.com/spf13/cobra"
	"google.golang.org/protobuf/proto"

	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/report"
	"github.com/tantieme/tantieme/internal/rpc"
	commonv1 "github.com/tantieme/tantieme/pkg/api/common/v1"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// ledgerReading is what a command has read from one company's ledger.
type ledgerReading struct {
	// response is printed as JSON, and listings in the other formats.
	response proto.Message
	listings []*report.Listing
	// The rest goes to standard error.
	notices []*payoutv1.Notice
	missing []*commonv1.MissingFact
	etag    string
}

type readLedgerFunc func(ctx context.Context, ledger payoutv1.LedgerServiceClient, company string) (ledgerReading, error)

// print reads the ledger of each company and prints them all. It returns errPending if one waits for a fact.
func (s *ledgerSource) print(command *cobra.Command, args []string, out listingPrinter, read readLedgerFunc) error {
	return s.open(command, args, func(clients rpc.Clients, companies []string) error {
		var readings []ledgerReading
		var listings []*report.Listing
		statements := storedStatements(command.Context(), clients)
		responses := map[string]proto.Message{}
		for _, company := range companies {
			reading, err := read(command.Context(), clients.Ledger, company)
			if err != nil {
				return err
			}
			readings = append(readings, reading)
			responses[company] = reading.response
			for _, listing := range reading.listings {
				listings = append(listings, listing.WithTitles(statements))
			}
		}

		if err := out.printByCompany(command, responses, listings); err != nil {
			return err
		}
		for i, reading := range readings {
			err := reading.writeRemarks(command.ErrOrStderr(), companyPrefix(companies[i], companies), languageOf(command))
			if err != nil {
				return err
			}
		}
		if slices.ContainsFunc(readings, func(r ledgerReading) bool { return len(r.missing) > 0 }) {
			return errPending
		}
		return nil
	})
}

func (r ledgerReading) writeRemarks(w io.Writer, prefix string, language phrase.Language) error {
	if err := report.Warnings(w, prefix, r.notices, language); err != nil {
		return err
	}
	err := report.MissingFacts(w, prefix, r.missing, language)
	if err == nil && r.etag != "" {
		_, err = fmt.Fprintf(w, "%setag: %s\n", prefix, r.etag)
	}
	return err
}
