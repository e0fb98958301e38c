package cli

import (
	"context"
	"os"

	"github.com/spf13/cobra"

	"github.com/tantieme/tantieme/internal/check"
	"github.com/tantieme/tantieme/internal/dossier"
	"github.com/tantieme/tantieme/internal/fault"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/rpc"
	"github.com/tantieme/tantieme/internal/tax"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

func taxCommand() *cobra.Command {
	return parentCommand("tax", help.Say("help.tax"),
		taxShowCommand(), taxImportCommand(), taxResetCommand())
}

func taxShowCommand() *cobra.Command {
	var server serverFlags
	command := &cobra.Command{
		Use:     "show ID",
		Short:   help.Say("help.tax.show"),
		Example: "  tantieme tax show ru_ndfl > ndfl.yaml",
		Args:    cobra.ExactArgs(1),
		RunE: func(command *cobra.Command, args []string) error {
			id := args[0]
			if server.address == "" {
				table, ok := tax.Shipped(id)
				if !ok {
					return fault.NotFound(phrase.Format("usage.unknown_tax_table", phrase.Args{"ID": id}))
				}
				return tax.Write(command.OutOrStdout(), table)
			}

			return server.connect(command.Context(), func(clients rpc.Clients) error {
				table, err := clients.Ledger.GetTaxTable(command.Context(), &payoutv1.GetTaxTableRequest{Id: id})
				if err != nil {
					return err
				}
				return tax.Write(command.OutOrStdout(), table)
			})
		},
	}
	server.addFlags(command, "")
	return command
}

func taxImportCommand() *cobra.Command {
	var writer writerFlags
	command := &cobra.Command{
		Use:   "import FILE",
		Short: help.Say("help.tax.import"),
		Args:  cobra.ExactArgs(1),
		RunE: func(command *cobra.Command, args []string) error {
			return writer.connect(command, func(ctx context.Context, clients rpc.Clients) error {
				table, err := importTaxTable(ctx, clients, args[0], writer.requestID)
				if err != nil {
					return err
				}
				return printLine(command, phrase.Format("cli.tax_table_stored", phrase.Args{"ID": table.GetId()}))
			})
		},
	}
	writer.addFlags(command)
	return command
}

func taxResetCommand() *cobra.Command {
	var writer writerFlags
	command := &cobra.Command{
		Use:   "reset ID",
		Short: help.Say("help.tax.reset"),
		Args:  cobra.ExactArgs(1),
		RunE: func(command *cobra.Command, args []string) error {
			return writer.connect(command, func(ctx context.Context, clients rpc.Clients) error {
				request := &payoutv1.DeleteTaxTableRequest{Id: args[0], RequestId: writer.requestID}
				_, err := clients.Ledger.DeleteTaxTable(ctx, request)
				return err
			})
		},
	}
	writer.addFlags(command)
	return command
}

// importTaxTable stores the tax table in a file. It checks the table first, so that each fault is
// reported with the file's name.
func importTaxTable(ctx context.Context, clients rpc.Clients, path, requestID string) (*payoutv1.TaxTable, error) {
	content, err := os.ReadFile(path)
	if err != nil {
		return nil, fileError(path, err)
	}
	table, err := tax.Read(content)
	if err != nil {
		return nil, fileError(path, err)
	}

	var fields check.Fields
	tax.Check(table, &fields)
	var faults dossier.Faults
	for _, violation := range fields.Faults {
		faults = append(faults, dossier.Fault{File: path, Cause: violation.Text()})
	}
	if len(faults) > 0 {
		return nil, faults
	}
	return clients.Ledger.PutTaxTable(ctx, &payoutv1.PutTaxTableRequest{TaxTable: table, RequestId: requestID})
}
