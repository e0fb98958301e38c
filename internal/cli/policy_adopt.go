package cli

import (
	"context"

	"github.com/spf13/cobra"

	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/rpc"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// adoptOptions holds the flags of policy adopt.
type adoptOptions struct {
	adoption payoutv1.Adoption
	undo     bool
	writer   writerFlags
}

func policyAdoptCommand() *cobra.Command {
	var o adoptOptions
	command := &cobra.Command{
		Use:     "adopt POLICY --company ID --from DATE",
		Short:   help.Say("help.policy.adopt"),
		Long:    help.Say("help.policy.adopt.long"),
		Example: "  tantieme policy adopt acme-2026 --company acme --from 2026-01-01",
		Args:    cobra.ExactArgs(1),
		RunE:    o.run,
	}
	companyFlag(command, &o.adoption.Company)
	command.Flags().Var(dateValue{&o.adoption.From}, "from", help.Say("flag.adopt.from"))
	must(command.MarkFlagRequired("from"))
	command.Flags().BoolVar(&o.undo, "undo", false, help.Say("flag.adopt.undo"))
	o.writer.addFlags(command)
	return command
}

func (o *adoptOptions) run(command *cobra.Command, args []string) error {
	o.adoption.Policy = args[0]
	write := o.put
	if o.undo {
		write = o.remove
	}

	return o.writer.connect(command, func(ctx context.Context, clients rpc.Clients) error {
		if err := write(ctx, clients.Payout); err != nil {
			return err
		}
		if err := printLine(command, o.confirmation()); err != nil {
			return err
		}
		return settle(ctx, command, clients, phrase.ID("settle.change_stored"))
	})
}

func (o *adoptOptions) confirmation() phrase.Text {
	company := o.adoption.GetCompany()
	id := o.adoption.GetPolicy()
	from := o.adoption.GetFrom()
	if o.undo {
		return phrase.Format("cli.adoption_removed", phrase.Args{"Company": company, "Policy": id, "From": from})
	}
	return phrase.Format("cli.adopted", phrase.Args{"Company": company, "Policy": id, "From": from})
}

func (o *adoptOptions) put(ctx context.Context, payout payoutv1.PayoutServiceClient) error {
	request := &payoutv1.PutAdoptionRequest{Adoption: &o.adoption, RequestId: o.writer.requestID}
	_, err := payout.PutAdoption(ctx, request)
	return err
}

// remove deletes the adoption, unless the company adopted some other policy on that day.
func (o *adoptOptions) remove(ctx context.Context, payout payoutv1.PayoutServiceClient) error {
	company := o.adoption.GetCompany()
	from := o.adoption.GetFrom()
	// If there is no such adoption, the deletion is still sent: it may repeat an earlier request.
	stored, err := payout.GetAdoption(ctx, &payoutv1.GetAdoptionRequest{Company: company, From: from})
	if err == nil && stored.GetPolicy() != o.adoption.GetPolicy() {
		return usage(phrase.Format("usage.adopted_another", phrase.Args{
			"Date":    from,
			"Company": company,
			"Policy":  stored.GetPolicy(),
		}))
	}

	request := &payoutv1.DeleteAdoptionRequest{Company: company, From: from, RequestId: o.writer.requestID}
	_, err = payout.DeleteAdoption(ctx, request)
	return err
}
