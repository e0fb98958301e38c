package cli

import (
	"bytes"
	"context"
	"encoding/json"
	"os/user"
	"strings"
	"time"

	"github.com/spf13/cobra"
	"google.golang.org/grpc/metadata"
	"google.golang.org/protobuf/proto"

	"github.com/tantieme/tantieme/internal/caller"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/report"
	"github.com/tantieme/tantieme/internal/rpc"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/civil"
)

// lister holds the flags of a command that prints rows.
type lister struct {
	format   format
	language phrase.Language
}

func (l *lister) addFlags(command *cobra.Command) {
	choiceFlag(command, &l.format, "format", "form of the output", formatTable, formatCSV, formatJSON)
	languageFlag(command, &l.language)
}

// print writes an answer as JSON, or else its listings.
func (l *lister) print(command *cobra.Command, answer proto.Message, listings ...*report.Listing) error {
	switch stdout := command.OutOrStdout(); l.format {
	case formatJSON:
		return report.JSON(stdout, answer)
	case formatCSV:
		return report.ListingCSV(stdout, listings...)
	default:
		return report.ListingTables(stdout, l.language, listings...)
	}
}

// printEach is print for several companies' answers, which JSON has by company.
func (l *lister) printEach(command *cobra.Command, answers map[string]proto.Message, listings []*report.Listing) error {
	if l.format != formatJSON {
		return l.print(command, nil, listings...)
	}
	byCompany := map[string]json.RawMessage{}
	for company, answer := range answers {
		var text bytes.Buffer
		if err := report.JSON(&text, answer); err != nil {
			return err
		}
		byCompany[company] = text.Bytes()
	}
	encoder := json.NewEncoder(command.OutOrStdout())
	encoder.SetIndent("", "  ")
	encoder.SetEscapeHTML(false)
	return encoder.Encode(byCompany)
}

// day is a flag that takes a date.
type day struct{ text *string }

func (d day) String() string { return *d.text }
func (d day) Type() string   { return "DATE" }

func (d day) Set(text string) error {
	_, err := civil.Parse(text)
	*d.text = text
	return err
}

// dayFlag adds the required flag --on. Money never moves on a day that nobody named.
func dayFlag(command *cobra.Command, text *string, usage string) {
	command.Flags().Var(day{text}, "on", usage+" (required)")
	must(command.MarkFlagRequired("on"))
}

func today() string { return civil.Of(time.Now()).String() }

func companyFlag(command *cobra.Command, company *string) {
	command.Flags().StringVar(company, "company", "", "`ID` of the company (required)")
	must(command.MarkFlagRequired("company"))
}

// companiesOn returns the company named, or all that a server has.
func companiesOn(ctx context.Context, clients rpc.Clients, company string) (ids []string, err error) {
	if company != "" {
		return []string{company}, nil
	}
	for request := (&payoutv1.ListCompaniesRequest{}); ; {
		page, err := clients.Payout.ListCompanies(ctx, request)
		if err != nil {
			return nil, err
		}
		for _, c := range page.GetCompanies() {
			ids = append(ids, c.GetId())
		}
		if request.PageToken = page.GetNextPageToken(); request.GetPageToken() != "" {
			continue
		}
		if len(ids) == 0 {
			return nil, usagef("the server has no company; load one with 'tantieme import'")
		}
		return ids, nil
	}
}

// prefixOf starts a remark about one of several companies.
func prefixOf(company string, companies []string) string {
	if len(companies) == 1 {
		return ""
	}
	return company + ": "
}

// author holds the flags of a command that writes to a server.
type author struct {
	server           remote
	actor, requestID string
}

func (a *author) addFlags(command *cobra.Command) {
	command.Flags().StringVar(&a.actor, "actor", "", "`NAME` to record as the author; your login by default")
	command.Flags().StringVar(&a.requestID, "request-id", "", "any unique `ID`; running the command again with it has no second effect")
	a.server.addFlags(command, defaultAddress)
}

func (a *author) with(command *cobra.Command, write func(context.Context, rpc.Clients) error) error {
	unprintable := func(r rune) bool { return r < ' ' || r > '~' }
	if strings.ContainsFunc(a.actor, unprintable) {
		return usagef("--actor: gRPC metadata takes only printable ASCII")
	}
	if login, err := user.Current(); a.actor == "" && err == nil && !strings.ContainsFunc(login.Username, unprintable) {
		a.actor = login.Username
	}
	ctx := metadata.AppendToOutgoingContext(command.Context(), caller.Header, a.actor)
	return a.server.with(ctx, func(clients rpc.Clients) error { return write(ctx, clients) })
}
