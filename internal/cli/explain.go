package cli

import (
	"cmp"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/tantieme/tantieme/internal/fault"
	"github.com/tantieme/tantieme/internal/report"
	"github.com/tantieme/tantieme/internal/rpc"
	"github.com/tantieme/tantieme/internal/trace"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// explainer holds the flags of explain.
type explainer struct {
	statement         payoutv1.GetStatementRequest
	person, component string
	format            format
	tree              report.TreeOptions
	server            remote
	trial             whatIf
}

func explainCommand() *cobra.Command {
	var e explainer
	command := &cobra.Command{
		Use:   "explain {DOSSIER | --server HOST:PORT --company ID} --period PERIOD",
		Short: "Show how each amount follows from the regulation and the facts",
		Example: `  tantieme explain examples/uec-2016 --period 2023 --component board --depth 2
  tantieme explain --server ` + defaultAddress + ` --company motor --period 2023 --lang ru`,
		Args: cobra.MaximumNArgs(1),
		RunE: func(command *cobra.Command, args []string) error {
			switch {
			case (len(args) == 0) == (e.server.address == ""):
				return usagef("give either a dossier or --server")
			case e.tree.Depth < 0:
				return usagef("--depth cannot be negative")
			case e.trial.asked() && e.statement.GetRevision() != 0:
				return usagef("--set and --forecast start from today's facts, and take no --revision")
			case len(args) == 0:
				return e.fromServer(command)
			default:
				return e.fromDossier(command, args[0])
			}
		},
	}
	flags := command.Flags()
	flags.StringVar(&e.statement.Company, "company", "", "`ID` of the company; needed with --server, or when the dossier has several")
	periodFlag(command, &e.statement.Period)
	flags.Int32Var(&e.statement.Revision, "revision", 0, "with --server, explain revision `N`, not the latest")
	flags.StringVar(&e.person, "person", "", "only the lines of the person with this `ID`")
	flags.StringVar(&e.component, "component", "", "only the lines of the component with this `NAME`")
	flags.IntVar(&e.tree.Depth, "depth", 0, "show `N` levels below each line; 0 goes down to the facts")
	flags.BoolVar(&e.tree.Unfold, "unfold", false, "show long lists in full, and work out the conditions that did not apply")
	choiceFlag(command, &e.format, "format", "form of the explanation", formatTree, formatJSON)
	languageFlag(command, &e.tree.Language)
	e.server.addFlags(command, "")
	e.trial.addFlags(command)
	policyFlag(command)
	command.MarkFlagsMutuallyExclusive("server", "policy")
	return command
}

func (e *explainer) fromServer(command *cobra.Command) error {
	if e.statement.GetCompany() == "" {
		return usagef("--server needs --company")
	}
	return e.server.with(command.Context(), func(clients rpc.Clients) error {
		if e.trial.asked() {
			return e.printTrial(command, clients.Payout, e.statement.GetCompany())
		}
		statement, err := storedStatement(command.Context(), clients.Payout, &e.statement)
		if err != nil {
			return err
		}
		return e.print(command, clients.Payout, statement)
	})
}

func (e *explainer) fromDossier(command *cobra.Command, path string) error {
	if e.statement.GetRevision() != 0 {
		return usagef("--revision needs --server: a dossier keeps no revisions")
	}
	return withDossier(command, path, e.statement.GetCompany(), func(clients rpc.Clients, companies []string) error {
		several := fault.Invalid("--company", "is needed, because the dossier has several: %s", list(companies))
		if e.trial.asked() && len(companies) != 1 {
			return several
		} else if e.trial.asked() {
			return e.printTrial(command, clients.Payout, companies[0])
		}
		statements, err := calculate(command, clients.Payout, companies, e.statement.GetPeriod())
		if err != nil {
			return err
		}
		if len(statements) > 1 {
			return several
		}
		return e.print(command, clients.Payout, statements[0])
	})
}

func (e *explainer) print(command *cobra.Command, payout payoutv1.PayoutServiceClient, statement *payoutv1.Statement) error {
	if err := e.checkFilters(statement); err != nil {
		return err
	}
	explanation, err := payout.ExplainStatement(command.Context(), &payoutv1.ExplainStatementRequest{
		Company: statement.GetCompany(), Period: statement.GetPeriod(), Revision: statement.GetRevision(),
		Person: e.person, Component: e.component,
	})
	if err != nil {
		return err
	}
	return e.write(command, statement, explanation)
}

func (e *explainer) printTrial(command *cobra.Command, payout payoutv1.PayoutServiceClient, company string) error {
	trial, err := e.trial.evaluate(command.Context(), payout, company, e.statement.GetPeriod(), true)
	if err == nil {
		err = e.checkFilters(trial.GetStatement())
	}
	if err != nil {
		return err
	}
	lines := map[string]bool{}
	for _, line := range trial.GetStatement().GetLines() {
		lines[line.GetId()] = cmp.Or(e.person, line.GetPerson()) == line.GetPerson() && cmp.Or(e.component, line.GetComponent()) == line.GetComponent()
	}
	return e.write(command, trial.GetStatement(), trace.Narrow(trial.GetExplanation(), lines))
}

func (e *explainer) write(command *cobra.Command, statement *payoutv1.Statement, explanation *payoutv1.Explanation) (err error) {
	if e.format == formatJSON {
		err = report.JSON(command.OutOrStdout(), explanation)
	} else {
		err = report.Tree(command.OutOrStdout(), statement, explanation, e.tree)
	}
	if err != nil {
		return err
	}
	return conclude(command, []*payoutv1.Statement{statement}, e.tree.Language)
}

// checkFilters keeps a misspelt filter from passing for "nothing is owed".
func (e *explainer) checkFilters(statement *payoutv1.Statement) error {
	var people, components []string
	for _, component := range statement.GetComponents() {
		components = append(components, component.GetComponent())
	}
	for _, line := range statement.GetLines() {
		if line.GetPerson() != "" && (e.component == "" || line.GetComponent() == e.component) {
			people = append(people, line.GetPerson())
		}
	}
	switch {
	case e.component != "" && !slices.Contains(components, e.component):
		return fault.Invalid("--component", "the statement has no component %q; it has %s", e.component, list(components))
	case e.person != "" && !slices.Contains(people, e.person):
		return fault.Invalid("--person", "no such line is for %q; there are lines for %s", e.person, list(people))
	}
	return nil
}

func list(ids []string) string {
	return cmp.Or(strings.Join(slices.Compact(slices.Sorted(slices.Values(ids))), ", "), "none")
}
