package cli

import (
	"github.com/spf13/cobra"

	"github.com/tantieme/tantieme/internal/rpc"
)

func calcCommand() *cobra.Command {
	var company, period string
	var out output
	command := &cobra.Command{
		Use:   "calc DOSSIER --period PERIOD",
		Short: "Print a period's statement from a dossier, storing nothing",
		Example: `  tantieme calc examples/uec-2016 --period 2023
  tantieme calc examples/aeroflot-2019 --period 2018/19 --format csv
  tantieme calc examples/uec-2016 --period 2023 --format html --lang ru --output justification.html`,
		Args: oneDossier,
		RunE: func(command *cobra.Command, args []string) error {
			return withDossier(command, args[0], company, func(clients rpc.Clients, companies []string) error {
				statements, err := calculate(command, clients.Payout, companies, period)
				if err != nil {
					return err
				}
				return out.print(command, explainedBy(clients.Payout), statements...)
			})
		},
	}
	command.Flags().StringVar(&company, "company", "", "`ID` of the company; all in the dossier when left out")
	periodFlag(command, &period)
	out.addFlags(command)
	return command
}
