package cli

import (
	"github.com/spf13/cobra"

	"github.com/tantieme/tantieme/internal/rpc"
)

func calcCommand() *cobra.Command {
	var company, period string
	var out output
	var trial whatIf
	command := &cobra.Command{
		Use:   "calc DOSSIER --period PERIOD",
		Short: "Print a period's statement from a dossier, storing nothing",
		Example: `  tantieme calc examples/uec-2016 --period 2023
  tantieme calc examples/aeroflot-2019 --period 2018/19 --format csv
  tantieme calc examples/uec-2016 --period 2023 --set net_profit=250000000 --set chair_premium=30%
  tantieme calc records --period 2025 --policy acme.yaml --forecast
  tantieme calc examples/uec-2016 --period 2023 --format html --lang ru --output justification.html`,
		Args: oneDossier,
		RunE: func(command *cobra.Command, args []string) error {
			return withDossier(command, args[0], company, func(clients rpc.Clients, companies []string) error {
				if trial.asked() && len(companies) > 1 {
					return usagef("--set and --forecast need --company, because the dossier has several: %s", list(companies))
				} else if trial.asked() {
					return trial.print(command, clients.Payout, out, companies[0], period)
				}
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
	trial.addFlags(command)
	policyFlag(command)
	return command
}
