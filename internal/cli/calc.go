package cli

import (
	"github.com/spf13/cobra"

	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/rpc"
)

// calcOptions holds the flags of calc.
type calcOptions struct {
	company string
	period  string
	out     statementPrinter
	whatIf  whatIfFlags
}

func calcCommand() *cobra.Command {
	var o calcOptions
	command := &cobra.Command{
		Use:   "calc DOSSIER --period PERIOD",
		Short: help.Say("help.calc"),
		Example: `  tantieme calc examples/uec-2016 --period 2023
  tantieme calc examples/aeroflot-2019 --period 2018/19 --format csv
  tantieme calc examples/uec-2016 --period 2023 --set net_profit=250000000 --set chair_premium=30%
  tantieme calc records --period 2025 --policy acme.yaml --forecast
  tantieme calc examples/uec-2016 --period 2023 --format html --lang ru --output justification.html`,
		Args: oneDossier,
		RunE: o.run,
	}
	command.Flags().StringVar(&o.company, "company", "", help.Say("flag.calc.company"))
	periodFlag(command, &o.period)
	o.out.addFlags(command)
	o.whatIf.addFlags(command)
	policyFlag(command)
	return command
}

func (o *calcOptions) run(command *cobra.Command, args []string) error {
	return withDossier(command, args[0], o.company, func(clients rpc.Clients, companies []string) error {
		if o.whatIf.given() {
			if len(companies) > 1 {
				return usage(phrase.Format("usage.whatif_needs_company", phrase.Args{"Companies": joinSorted(companies)}))
			}
			return o.whatIf.print(command, clients.Payout, o.out, companies[0], o.period)
		}

		statements, err := calculateStatements(command, clients.Payout, companies, o.period)
		if err != nil {
			return err
		}
		return o.out.print(command, explainedBy(clients.Payout), statements...)
	})
}
