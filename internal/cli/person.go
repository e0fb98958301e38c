package cli

import (
	"context"
	"strings"

	"github.com/spf13/cobra"

	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/rpc"
	attendancev1 "github.com/tantieme/tantieme/pkg/api/attendance/v1"
)

func personCommand() *cobra.Command {
	return parentCommand("person", help.Say("help.person"), personMergeCommand())
}

func personMergeCommand() *cobra.Command {
	var request attendancev1.MergePeopleRequest
	var writer writerFlags
	command := &cobra.Command{
		Use:     "merge FROM INTO",
		Short:   help.Say("help.person.merge"),
		Long:    help.Say("help.person.merge.long"),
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

				done := phrase.Format("cli.merged", phrase.Args{
					"From":      request.GetFrom(),
					"Into":      request.GetInto(),
					"Companies": strings.Join(merged.GetCompanies(), ", "),
				})
				if err := printLine(command, done); err != nil {
					return err
				}
				return settle(ctx, command, clients, phrase.ID("settle.merge_stored"))
			})
		},
	}
	command.Flags().StringVar(&request.Company, "company", "", help.Say("flag.merge.company"))
	command.Flags().StringVar(&request.Name, "name", "", help.Say("flag.merge.name"))
	writer.addFlags(command)
	return command
}
