package cli

import (
	"context"
	"fmt"

	"github.com/spf13/cobra"
	"google.golang.org/grpc/metadata"

	"github.com/tantieme/tantieme/internal/caller"
	"github.com/tantieme/tantieme/internal/rpc"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// withActor returns a context whose calls name the actor as the author of their changes.
func withActor(ctx context.Context, actor string) (context.Context, error) {
	if !isPrintableASCII(actor) {
		return nil, usagef("--actor: gRPC metadata takes only printable ASCII")
	}
	return metadata.AppendToOutgoingContext(ctx, caller.Header, actor), nil
}

// settle waits until the server's statements reflect a write, and warns of those that could not
// follow it. For its error message, written names what was stored, such as "the dossier".
func settle(ctx context.Context, command *cobra.Command, clients rpc.Clients, written string) error {
	settled, err := clients.Payout.Settle(ctx, &payoutv1.SettleRequest{})
	if err != nil {
		return fmt.Errorf("%s is stored, but waiting for its statements failed: %w", written, err)
	}

	stderr := command.ErrOrStderr()
	if settled.GetFailed() > 0 {
		fmt.Fprintf(stderr, "warning: statements on the server that cannot be recalculated: %d; "+
			"'tantieme statement' gives the reason\n", settled.GetFailed())
	}
	if settled.GetWaiting() > 0 {
		fmt.Fprintf(stderr, "warning: statements on the server whose amounts wait for an approver: %d; "+
			"'tantieme register' gives the reason\n", settled.GetWaiting())
	}
	return nil
}
