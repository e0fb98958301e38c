package cli

import (
	"slices"

	"github.com/spf13/cobra"

	"github.com/tantieme/tantieme/internal/fault"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/report"
	"github.com/tantieme/tantieme/internal/rpc"
	"github.com/tantieme/tantieme/internal/trace"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// explainOptions holds the flags of explain.
type explainOptions struct {
	statement payoutv1.GetStatementRequest
	// person and component, if given, keep only the lines that match.
	person    string
	component string
	format    format
	tree      report.TreeOptions
	server    serverFlags
	whatIf    whatIfFlags
}

func explainCommand() *cobra.Command {
	var o explainOptions
	command := &cobra.Command{
		Use:   "explain {DOSSIER | --server HOST:PORT --company ID} --period PERIOD",
		Short: help.Say("help.explain"),
		Example: `  tantieme explain examples/uec-2016 --period 2023 --component board --depth 2
  tantieme explain --server ` + defaultAddress + ` --company motor --period 2023 --lang ru`,
		Args: cobra.MaximumNArgs(1),
		RunE: o.run,
	}

	flags := command.Flags()
	flags.StringVar(&o.statement.Company, "company", "", help.Say("flag.explain.company"))
	periodFlag(command, &o.statement.Period)
	flags.Int32Var(&o.statement.Revision, "revision", 0, help.Say("flag.explain.revision"))
	flags.StringVar(&o.person, "person", "", help.Say("flag.explain.person"))
	flags.StringVar(&o.component, "component", "", help.Say("flag.explain.component"))

	flags.IntVar(&o.tree.Depth, "depth", 0, help.Say("flag.explain.depth"))
	flags.BoolVar(&o.tree.Unfold, "unfold", false, help.Say("flag.explain.unfold"))
	choiceFlag(command, &o.format, "format", help.Say("flag.explain.format"), formatTree, formatJSON)

	o.server.addFlags(command, "")
	o.whatIf.addFlags(command)
	policyFlag(command)
	command.MarkFlagsMutuallyExclusive("server", "policy")
	return command
}

func (o *explainOptions) run(command *cobra.Command, args []string) error {
	if err := o.server.requireOneSource(args); err != nil {
		return err
	}
	if o.tree.Depth < 0 {
		return usage(phrase.New("usage.negative_depth"))
	}
	if o.whatIf.given() && o.statement.GetRevision() != 0 {
		return usage(phrase.New("usage.whatif_with_revision"))
	}

	o.tree.Language = languageOf(command)
	if len(args) == 0 {
		return o.runOnServer(command)
	}
	return o.runOnDossier(command, args[0])
}

func (o *explainOptions) runOnServer(command *cobra.Command) error {
	if o.statement.GetCompany() == "" {
		return usage(phrase.New("usage.server_needs_company"))
	}
	return o.server.connect(command.Context(), func(clients rpc.Clients) error {
		if o.whatIf.given() {
			return o.explainWhatIf(command, clients.Payout, o.statement.GetCompany())
		}
		statement, err := getOrCalculateStatement(command.Context(), clients.Payout, &o.statement)
		if err != nil {
			return err
		}
		return o.explainStatement(command, clients.Payout, statement)
	})
}

func (o *explainOptions) runOnDossier(command *cobra.Command, path string) error {
	if o.statement.GetRevision() != 0 {
		return usage(phrase.New("usage.revision_needs_server"))
	}
	company := o.statement.GetCompany()
	return withDossier(command, path, company, func(clients rpc.Clients, companies []string) error {
		if o.whatIf.given() {
			if len(companies) != 1 {
				return severalCompaniesError(companies)
			}
			return o.explainWhatIf(command, clients.Payout, companies[0])
		}

		// Several companies are no obstacle if only one of them has the period.
		statements, err := calculateStatements(command, clients.Payout, companies, o.statement.GetPeriod())
		if err != nil {
			return err
		}
		if len(statements) > 1 {
			return severalCompaniesError(companies)
		}
		return o.explainStatement(command, clients.Payout, statements[0])
	})
}

func severalCompaniesError(companies []string) error {
	several := phrase.Format("usage.several_companies", phrase.Args{"Companies": joinSorted(companies)})
	return fault.Invalid("--company", several)
}

func (o *explainOptions) explainStatement(
	command *cobra.Command, payout payoutv1.PayoutServiceClient, statement *payoutv1.Statement,
) error {
	if err := o.checkFilters(statement); err != nil {
		return err
	}
	explanation, err := payout.ExplainStatement(command.Context(), &payoutv1.ExplainStatementRequest{
		Company:   statement.GetCompany(),
		Period:    statement.GetPeriod(),
		Revision:  statement.GetRevision(),
		Person:    o.person,
		Component: o.component,
	})
	if err != nil {
		return err
	}
	return o.print(command, statement, explanation)
}

// explainWhatIf applies the filters itself, because a what-if comes with its whole explanation.
func (o *explainOptions) explainWhatIf(
	command *cobra.Command, payout payoutv1.PayoutServiceClient, company string,
) error {
	result, err := o.whatIf.evaluate(command.Context(), payout, company, o.statement.GetPeriod(), true)
	if err != nil {
		return err
	}
	statement := result.GetStatement()
	if err := o.checkFilters(statement); err != nil {
		return err
	}

	wanted := map[string]bool{}
	for _, line := range statement.GetLines() {
		wanted[line.GetId()] = passesFilter(line.GetPerson(), o.person) &&
			passesFilter(line.GetComponent(), o.component)
	}
	return o.print(command, statement, trace.Narrow(result.GetExplanation(), wanted))
}

func (o *explainOptions) print(
	command *cobra.Command, statement *payoutv1.Statement, explanation *payoutv1.Explanation,
) error {
	var err error
	if o.format == formatJSON {
		err = report.JSON(command.OutOrStdout(), explanation)
	} else {
		err = report.Tree(command.OutOrStdout(), statement, explanation, o.tree)
	}
	if err != nil {
		return err
	}
	return reportWhyNotFinal(command, []*payoutv1.Statement{statement})
}

// checkFilters refuses a --person or --component that matches nothing. A misspelt one would
// otherwise print nothing, which looks as if nothing were owed.
func (o *explainOptions) checkFilters(statement *payoutv1.Statement) error {
	var components []string
	for _, component := range statement.GetComponents() {
		components = append(components, component.GetComponent())
	}
	if o.component != "" && !slices.Contains(components, o.component) {
		return fault.Invalid("--component", phrase.Format("usage.unknown_component", phrase.Args{
			"Component":  o.component,
			"Components": joinSorted(components),
		}))
	}

	var people []string
	for _, line := range statement.GetLines() {
		if line.GetPerson() != "" && passesFilter(line.GetComponent(), o.component) {
			people = append(people, line.GetPerson())
		}
	}
	if o.person != "" && !slices.Contains(people, o.person) {
		return fault.Invalid("--person", phrase.Format("usage.unknown_person", phrase.Args{
			"Person": o.person,
			"People": joinSorted(people),
		}))
	}
	return nil
}

// passesFilter reports whether a value matches a filter. An empty filter matches everything.
func passesFilter(value, filter string) bool {
	return filter == "" || value == filter
}
