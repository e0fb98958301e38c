package cli

import (
	"context"
	"fmt"
	"time"

	"github.com/spf13/cobra"
	"google.golang.org/grpc/codes"

	"github.com/tantieme/tantieme/internal/fault"
	"github.com/tantieme/tantieme/internal/rpc"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// defaultAddress is where serve listens and the other commands look for it.
const defaultAddress = "127.0.0.1:7400"

// remote holds the flags of a command that calls a server.
type remote struct {
	address string
	wait    time.Duration
}

func (r *remote) addFlags(command *cobra.Command, address string) {
	command.Flags().StringVar(&r.address, "server", address, "`HOST:PORT` of the server")
	command.Flags().DurationVar(&r.wait, "wait", 5*time.Second, "how long to wait for the server to come up")
}

// with connects, and calls use with the server's services.
func (r *remote) with(ctx context.Context, use func(rpc.Clients) error) error {
	conn, err := rpc.Dial(r.address)
	if err != nil {
		return usagef("--server: %v", err)
	}
	defer func() { _ = conn.Close() }() // every call has been answered by then
	if !rpc.Await(ctx, conn, max(r.wait, 100*time.Millisecond)) {
		return fmt.Errorf("no server answers at %s; is 'tantieme serve' running?", r.address)
	}
	return use(rpc.NewClients(conn))
}

// storedStatement returns a revision, or the latest for 0. It calculates only when there is none.
func storedStatement(ctx context.Context, payout payoutv1.PayoutServiceClient, request *payoutv1.GetStatementRequest) (*payoutv1.Statement, error) {
	statement, err := payout.GetStatement(ctx, request)
	if fault.Status(err).Code() == codes.NotFound && request.GetRevision() == 0 {
		return payout.CalculateStatement(ctx, &payoutv1.CalculateStatementRequest{Company: request.GetCompany(), Period: request.GetPeriod()})
	}
	return statement, err
}
