package cli

import (
	"context"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/rpc"
	attendancev1 "github.com/tantieme/tantieme/pkg/api/attendance/v1"
)

func personCommand() *cobra.Command {
	return parentCommand("person", "Change a person's id, or join two records", personMergeCommand())
}

func personMergeCommand() *cobra.Command {
	var request attendancev1.MergePeopleRequest
	var writer writerFlags
	command := &cobra.Command{
		Use:   "merge FROM INTO",
		Short: "Change a person's id, or join two records of one person",
		Long: `Give the person FROM the id INTO. If somebody has that id, the two records become one. Terms,
statuses, attendance, claims, waivers, ledger entries and the tax year all go along.
Change the id in your files too: the old one is refused from then on.`,
		Example: "  tantieme person merge ann reed",
		Args:    cobra.ExactArgs(2),
		RunE: func(command *cobra.Command, ids []string) error {
			request.From = ids[0]
			request.Into = ids[1]
			request.RequestId = writer.requestID

			return writer.connect(command, func(ctx context.Context, clients rpc.Clients) error {
				merged, err := clients.Attendance.MergePeople(ctx, &request)
				if err != nil {
					return err
				}

				done := fmt.Sprintf("%s is now %s", request.GetFrom(), request.GetInto())
				if companies := merged.GetCompanies(); len(companies) > 0 {
					done += " in " + strings.Join(companies, ", ")
				}
				fmt.Fprintln(command.OutOrStdout(), done)
				return settle(ctx, command, clients, phrase.ID("settle.merge_stored"))
			})
		},
	}
	command.Flags().StringVar(&request.Company, "company", "",
		"only in the company with this `ID`; the others keep the old id")
	command.Flags().StringVar(&request.Name, "name", "", "the `NAME` of the person under a new id")
	writer.addFlags(command)
	return command
}
