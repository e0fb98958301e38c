package cli

import (
	"errors"

	"github.com/spf13/cobra"

	"github.com/tantieme/tantieme/internal/check"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/policy"
	"github.com/tantieme/tantieme/internal/tax"
)

func policyCheckCommand() *cobra.Command {
	return &cobra.Command{
		Use:     "check POLICY...",
		Short:   help.Say("help.policy.check"),
		Example: "  tantieme policy check acme.yaml",
		Args:    cobra.MinimumNArgs(1),
		RunE:    checkPolicies,
	}
}

func checkPolicies(command *cobra.Command, names []string) error {
	var all policy.Faults
	for _, name := range names {
		p, err := readPolicy(name)
		if faults, ok := errors.AsType[policy.Faults](err); ok {
			all = append(all, faults...)
			continue
		}
		if err != nil {
			return err
		}
		if faults := taxTableFaults(name, p); len(faults) > 0 {
			all = append(all, faults...)
			continue
		}
		sound := phrase.Format("cli.no_faults", phrase.Args{"File": name, "Policy": p.ID, "Version": p.Version})
		if err := printLine(command, sound); err != nil {
			return err
		}
	}
	if len(all) > 0 {
		return all
	}
	return nil
}

// taxTableFaults checks the currencies that a policy pays in against those of its tax tables that are
// shipped. Any other table is stored on a server, which makes the same check itself.
func taxTableFaults(file string, p *policy.Policy) policy.Faults {
	var faults policy.Faults
	for _, use := range p.TaxTableUses() {
		table, shipped := tax.Shipped(use.Table)
		if !shipped {
			continue
		}
		if err := tax.Check(table, &check.Fields{}).CheckCurrency(string(use.Currency)); err != nil {
			faults = append(faults, policy.Faults{{File: file, Position: use.At, Message: phrase.Of(err)}}...)
		}
	}
	return faults
}
