package cli

import (
	"cmp"
	"context"
	"fmt"
	"log/slog"
	"strings"
	"time"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
	"google.golang.org/grpc"
	"google.golang.org/grpc/codes"
	healthv1 "google.golang.org/grpc/health/grpc_health_v1"

	"github.com/tantieme/tantieme/internal/access"
	"github.com/tantieme/tantieme/internal/fault"
	"github.com/tantieme/tantieme/internal/rpc"
	"github.com/tantieme/tantieme/internal/service"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// defaultAddress is where serve listens and the other commands look for it.
const defaultAddress = "127.0.0.1:7400"

// remote holds the flags of a command that calls a server.
type remote struct {
	address string
	peers   peers
	wait    time.Duration
	secure  bool
	tls     access.TLS
	token   string
}

// addFlags takes the default address. Without one the command may work on a dossier instead, so only
// the flag itself can ask for a server.
func (r *remote) addFlags(command *cobra.Command, address string) {
	r.peers = peers{}
	addSettings(command, func(flags *pflag.FlagSet) {
		flags.Var(r.peers, "peer", "address of a service that is not at --server")
		flags.DurationVar(&r.wait, "wait", 5*time.Second, "how long to wait for the server to come up")
		flags.BoolVar(&r.secure, "tls", false, "connect over TLS, trusting the system's authorities")
		flags.StringVar(&r.tls.CA, "tls-ca", "", "connect over TLS, trusting the authorities in `FILE`")
		secretFlag(flags, &r.token, "token", "API `KEY` or OIDC token")
		if address == "" {
			flags = command.Flags()
		}
		flags.StringVar(&r.address, "server", address, "`HOST:PORT` of the server")
	})
}

// with connects, and calls use with the server's services.
func (r *remote) with(ctx context.Context, use func(rpc.Clients) error) error {
	conns := map[string]*grpc.ClientConn{}
	addressOf := func(name service.Name) string { return cmp.Or(r.peers[name], r.address) }
	for _, name := range service.Names() {
		address := addressOf(name)
		if conns[address] != nil {
			continue
		}
		options, err := r.options(address)
		if err != nil {
			return err
		}
		conn, err := rpc.Dial(address, options...)
		if err != nil {
			return usagef("the address of %s: %v", name, err)
		}
		defer func() { _ = conn.Close() }() // every call has been answered by then
		if conns[address] = conn; !rpc.Await(ctx, conn, max(r.wait, 100*time.Millisecond)) {
			return unanswered(ctx, conn, address)
		}
	}
	return use(rpc.ClientsBy(func(name service.Name) grpc.ClientConnInterface { return conns[addressOf(name)] }))
}

func (r *remote) options(addresses string) (options []grpc.DialOption, err error) {
	if strings.ContainsFunc(r.token, func(c rune) bool { return c <= ' ' || c > '~' }) {
		return nil, usagef("--token: give the key or token alone, on one line")
	} else if r.token != "" {
		options = append(options, rpc.Bearer(r.token))
	}
	if r.secure || r.tls.CA != "" {
		transport, err := r.tls.Credentials(slog.New(slog.DiscardHandler))
		if err != nil {
			return nil, usagef("--tls-ca: %v", err)
		}
		return append(options, grpc.WithTransportCredentials(transport)), nil
	}
	for address := range strings.SplitSeq(addresses, ",") {
		if r.token != "" && !rpc.Loopback(address) {
			return nil, usagef("the token would go to %s in plain text; add --tls or --tls-ca", address)
		}
	}
	return options, nil
}

// unanswered says why a connection is not up, which only a failed call reveals.
func unanswered(ctx context.Context, conn *grpc.ClientConn, address string) error {
	ctx, cancel := context.WithTimeout(ctx, 100*time.Millisecond)
	defer cancel()
	_, err := healthv1.NewHealthClient(conn).Check(ctx, &healthv1.HealthCheckRequest{})
	cause := fault.Status(err).Message()
	if _, detail, ok := strings.Cut(cause, "authentication handshake failed: "); ok {
		return fmt.Errorf("no TLS with %s: %s", address, strings.ReplaceAll(strings.TrimSuffix(detail, `"`), `\"`, `"`))
	} else if strings.Contains(cause, "server preface") {
		return fmt.Errorf("what answers at %s is not plain gRPC; check the address, or add --tls or --tls-ca", address)
	}
	return fmt.Errorf("no server answers at %s; is 'tantieme serve' running?", address)
}

// storedStatement returns a revision, or the latest for 0. It calculates only when there is none.
func storedStatement(ctx context.Context, payout payoutv1.PayoutServiceClient, request *payoutv1.GetStatementRequest) (*payoutv1.Statement, error) {
	statement, err := payout.GetStatement(ctx, request)
	if fault.Status(err).Code() == codes.NotFound && request.GetRevision() == 0 {
		return payout.CalculateStatement(ctx, &payoutv1.CalculateStatementRequest{Company: request.GetCompany(), Period: request.GetPeriod()})
	}
	return statement, err
}
