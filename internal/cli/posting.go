package cli

import (
	"context"

	"github.com/spf13/cobra"

	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/report"
	"github.com/tantieme/tantieme/internal/rpc"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// postingOptions holds the flags of the commands that post entries to a ledger: pay, and those in
// ledger_postings.go. Each command defines the flags that it needs.
type postingOptions struct {
	company     string
	date        string
	allowFuture bool

	// person, period and component select the lines that a command acts on.
	person    string
	period    string
	component string

	amount    string
	reference string
	heir      string
	payee     string
	etag      string
	payment   int64
	entry     int64

	writer writerFlags
}

// postFunc makes a command's one call to the ledger.
type postFunc func(context.Context, payoutv1.LedgerServiceClient) (*payoutv1.Posting, error)

// postingSpec describes a command that posts to a ledger.
type postingSpec struct {
	use   string
	short string
	// dateUsage is the help of --on.
	dateUsage string
	// referenceUsage is the help of --reference. If it is empty, the command has no such flag.
	referenceUsage string
	post           postFunc
}

// newCommand returns a command that makes one call, and prints the entries that the call posted.
func (o *postingOptions) newCommand(spec postingSpec) *cobra.Command {
	var out listingPrinter
	command := &cobra.Command{
		Use:   spec.use,
		Short: spec.short,
		Args:  cobra.NoArgs,
		RunE: func(command *cobra.Command, _ []string) error {
			if err := refuseEmptyFlags(command); err != nil {
				return err
			}
			return o.writer.connect(command, func(ctx context.Context, clients rpc.Clients) error {
				posted, err := spec.post(ctx, clients.Ledger)
				if err != nil {
					return err
				}
				if err := report.Warnings(command.ErrOrStderr(), "", posted.GetNotices(), languageOf(command)); err != nil {
					return err
				}
				entries := report.Entries(o.company, posted.GetEntries())
				return out.print(command, posted, entries.WithTitles(storedStatements(ctx, clients)))
			})
		},
	}
	companyFlag(command, &o.company)
	onFlag(command, &o.date, spec.dateUsage)
	allowFutureFlag(command, &o.allowFuture)
	if spec.referenceUsage != "" {
		command.Flags().StringVar(&o.reference, "reference", "", spec.referenceUsage)
	}
	o.writer.addFlags(command)
	out.addFlags(command)
	return command
}

// newPersonCommand is newCommand for a command that acts on one person's lines.
func (o *postingOptions) newPersonCommand(spec postingSpec) *cobra.Command {
	command := o.newCommand(spec)
	o.addLineFlags(command)
	must(command.MarkFlagRequired("person"))
	return command
}

// addLineFlags adds the flags that select lines.
func (o *postingOptions) addLineFlags(command *cobra.Command) {
	command.Flags().StringVar(&o.person, "person", "", help.Say("flag.person"))
	command.Flags().StringVar(&o.period, "period", "", help.Say("flag.only_period"))
	command.Flags().StringVar(&o.component, "component", "", help.Say("flag.only_component"))
}

// refuseEmptyFlags refuses an empty value for a flag that limits what is posted. An empty value
// would count as no limit, so an unset variable in a script could pay or waive everything.
func refuseEmptyFlags(command *cobra.Command) error {
	for _, name := range []string{"person", "period", "component", "amount", "heir", "payee", "etag"} {
		flag := command.Flags().Lookup(name)
		if flag != nil && flag.Changed && flag.Value.String() == "" {
			return usage(phrase.Format("usage.empty_flag", phrase.Args{"Flag": name}))
		}
	}
	return nil
}
