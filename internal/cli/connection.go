package cli

import (
	"cmp"
	"context"
	"log/slog"
	"strings"
	"time"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
	"google.golang.org/grpc"
	healthv1 "google.golang.org/grpc/health/grpc_health_v1"

	"github.com/tantieme/tantieme/internal/access"
	"github.com/tantieme/tantieme/internal/fault"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/rpc"
	"github.com/tantieme/tantieme/internal/service"
)

// defaultAddress is where serve listens and the other commands look for it.
const defaultAddress = "127.0.0.1:7400"

const (
	// minConnectWait is the time that a connection gets even with --wait 0.
	minConnectWait = 100 * time.Millisecond
	// probeTimeout limits the call that finds out why a connection failed.
	probeTimeout = 100 * time.Millisecond
)

// serverFlags holds the flags of a command that calls a server.
type serverFlags struct {
	address string
	peers   peersValue
	wait    time.Duration
	useTLS  bool
	tls     access.TLS
	token   string
}

// addFlags adds --server, with the given default, and the flags that go with it.
//
// A command that can also work without a server passes no default. TANTIEME_SERVER is then ignored,
// so that only the flag itself can ask for a server.
func (s *serverFlags) addFlags(command *cobra.Command, defaultServer string) {
	s.peers = peersValue{}
	addSettings(command, func(flags *pflag.FlagSet) {
		flags.Var(s.peers, "peer", help.Say("flag.peer"))
		flags.DurationVar(&s.wait, "wait", 5*time.Second, help.Say("flag.wait"))
		flags.BoolVar(&s.useTLS, "tls", false, help.Say("flag.tls"))
		flags.StringVar(&s.tls.CA, "tls-ca", "", help.Say("flag.tls_ca"))
		markInput(flags, "tls-ca", "")
		secretFlag(flags, &s.token, "token", help.Say("flag.token"))
		if defaultServer == "" {
			flags = command.Flags() // an ordinary flag, which no variable sets
		}
		flags.StringVar(&s.address, "server", defaultServer, help.Say("flag.server"))
	})
}

// requireOneSource checks the arguments of a command that works from either a dossier or a server.
func (s *serverFlags) requireOneSource(args []string) error {
	hasDossier := len(args) > 0
	hasServer := s.address != ""
	if hasDossier == hasServer {
		return usage(phrase.New("usage.dossier_or_server"))
	}
	return nil
}

// connect dials the services, calls use with their clients, and disconnects. Services at the
// same address share a connection.
func (s *serverFlags) connect(ctx context.Context, use func(rpc.Clients) error) error {
	conns := map[string]*grpc.ClientConn{}
	for _, name := range service.Names() {
		address := s.addressOf(name)
		if conns[address] != nil {
			continue
		}

		options, err := s.dialOptions(address)
		if err != nil {
			return err
		}
		conn, err := rpc.Dial(address, options...)
		if err != nil {
			return usageError{phrase.Wrap(err, "usage.address", phrase.Args{"Service": string(name)})}
		}
		defer func() { _ = conn.Close() }() // every call has been answered by then
		conns[address] = conn

		if !rpc.Await(ctx, conn, max(s.wait, minConnectWait)) {
			return connectionError(ctx, conn, address)
		}
	}

	clients := rpc.ClientsBy(func(name service.Name) grpc.ClientConnInterface { return conns[s.addressOf(name)] })
	return use(clients)
}

func (s *serverFlags) addressOf(name service.Name) string {
	return cmp.Or(s.peers[name], s.address)
}

// dialOptions returns the token and the TLS settings for a service's replicas, whose addresses are
// separated by commas. It refuses to send the token to another machine in plain text.
func (s *serverFlags) dialOptions(addresses string) ([]grpc.DialOption, error) {
	if !isPrintableASCII(s.token) || strings.Contains(s.token, " ") {
		return nil, usage(phrase.New("usage.token_form"))
	}
	var options []grpc.DialOption
	if s.token != "" {
		options = append(options, rpc.Bearer(s.token))
	}

	if s.useTLS || s.tls.CA != "" {
		transport, err := s.tls.Credentials(slog.New(slog.DiscardHandler))
		if err != nil {
			return nil, usageError{about("--tls-ca", err)}
		}
		return append(options, grpc.WithTransportCredentials(transport)), nil
	}

	for address := range strings.SplitSeq(addresses, ",") {
		if s.token != "" && !rpc.Loopback(address) {
			return nil, usage(phrase.Format("usage.token_in_plain_text", phrase.Args{"Address": address}))
		}
	}
	return options, nil
}

// isPrintableASCII reports whether gRPC metadata can carry the text.
func isPrintableASCII(text string) bool {
	return !strings.ContainsFunc(text, func(r rune) bool { return r < ' ' || r > '~' })
}

// connectionError says why a connection did not come up. gRPC gives the reason only in the error of
// a call, so this makes one.
func connectionError(ctx context.Context, conn *grpc.ClientConn, address string) error {
	ctx, cancel := context.WithTimeout(ctx, probeTimeout)
	defer cancel()
	_, err := healthv1.NewHealthClient(conn).Check(ctx, &healthv1.HealthCheckRequest{})
	cause := fault.Status(err).Message()

	if _, quoted, ok := strings.Cut(cause, "authentication handshake failed: "); ok {
		detail := strings.ReplaceAll(strings.TrimSuffix(quoted, `"`), `\"`, `"`)
		return phrase.FormatError("connection.no_tls", phrase.Args{"Address": address, "Detail": detail})
	}
	if strings.Contains(cause, "server preface") {
		return phrase.FormatError("connection.not_grpc", phrase.Args{"Address": address})
	}
	return phrase.FormatError("connection.no_answer", phrase.Args{"Address": address})
}
