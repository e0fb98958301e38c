package cli

import (
	"context"

	"github.com/spf13/cobra"

	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/report"
	"github.com/tantieme/tantieme/internal/rpc"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

func loadsCommand() *cobra.Command {
	var server serverFlags
	var out listingPrinter
	command := &cobra.Command{
		Use:   "loads",
		Short: help.Say("load.help"),
		Long:  help.Say("load.help_long"),
		Args:  cobra.NoArgs,
		RunE: func(command *cobra.Command, _ []string) error {
			return server.connect(command.Context(), func(clients rpc.Clients) error {
				open, err := listLoads(command.Context(), clients.Payout)
				if err != nil {
					return err
				}
				if len(open) == 0 && out.format == formatTable {
					return printLine(command, phrase.New("load.none_open"))
				}
				return out.print(command, &payoutv1.ListLoadsResponse{Loads: open}, report.Loads(open, languageOf(command)))
			})
		},
	}
	server.addFlags(command, defaultAddress)
	choiceFlag(command, &out.format, "format", help.Say("flag.format"), formatTable, formatJSON)
	command.AddCommand(loadsAbandonCommand())
	return command
}

func listLoads(ctx context.Context, payout payoutv1.PayoutServiceClient) ([]*payoutv1.Load, error) {
	fetch := func(token string) (*payoutv1.ListLoadsResponse, error) {
		return payout.ListLoads(ctx, &payoutv1.ListLoadsRequest{PageToken: token})
	}
	return allPages(fetch, (*payoutv1.ListLoadsResponse).GetLoads)
}

func loadsAbandonCommand() *cobra.Command {
	var writer writerFlags
	command := &cobra.Command{
		Use:     "abandon ID",
		Short:   help.Say("load.help_abandon"),
		Long:    help.Say("load.help_abandon_long"),
		Example: "  tantieme loads abandon k3vq7xw2mzpa",
		Args:    cobra.ExactArgs(1),
		RunE: func(command *cobra.Command, ids []string) error {
			return writer.connect(command, func(ctx context.Context, clients rpc.Clients) error {
				if _, err := clients.Payout.AbandonLoad(ctx, &payoutv1.AbandonLoadRequest{Id: ids[0]}); err != nil {
					return err
				}
				if err := printLine(command, phrase.Format("load.now_abandoned", phrase.Args{"Load": ids[0]})); err != nil {
					return err
				}
				return settle(ctx, command, clients, phrase.ID("settle.change_stored"))
			})
		},
	}
	// There is no --request-id, because abandoning a load again has no second effect.
	command.Flags().StringVar(&writer.actor, "actor", "", help.Say("flag.actor"))
	writer.server.addFlags(command, defaultAddress)
	return command
}
