package cli

import (
	"cmp"
	"context"
	"errors"
	"log/slog"
	"net"
	"os"
	"runtime"
	"slices"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/tantieme/tantieme/internal/node"
	"github.com/tantieme/tantieme/internal/rpc"
	"github.com/tantieme/tantieme/internal/service"
	"github.com/tantieme/tantieme/internal/store"
)

const (
	// maxReplicas is the most that JetStream allows.
	maxReplicas = 5
	// leastThreads keeps two cores busy while commits wait for the disk.
	leastThreads = 4
)

// server holds the flags of serve.
type server struct {
	config    node.Config
	insecure  bool
	logFormat string
	logLevel  slog.Level
}

func serveCommand() *cobra.Command {
	var s server
	command := &cobra.Command{
		Use:   "serve [attendance] [kpi] [marketdata] [payout]",
		Short: "Run the services over gRPC and NATS",
		Long: `Run the named services, or all four, until interrupted.

Every flag may be given as a variable instead: --nats-replicas is TANTIEME_NATS_REPLICAS.`,
		Example: `  tantieme serve --data data --listen ` + defaultAddress + `
  tantieme serve kpi --listen 127.0.0.1:7402 --postgres postgres://127.0.0.1/pay --nats nats://127.0.0.1:4222`,
		ValidArgs: words(service.Names()),
		Args:      cobra.OnlyValidArgs,
		RunE: func(command *cobra.Command, args []string) error {
			if err := s.configure(args); err != nil {
				return err
			}
			return s.run(command)
		},
	}
	addSettings(command, s.defineFlags)
	return command
}

func (s *server) defineFlags(flags *pflag.FlagSet) {
	c := &s.config
	c.Peers, s.logFormat = peers{}, "text"
	locationFlags(flags, &c.Store.Location)
	flags.StringVar(&c.Listen, "listen", defaultAddress, "`HOST:PORT` for gRPC")
	flags.BoolVar(&s.insecure, "insecure", false, "allow --listen beyond loopback without TLS and authentication")
	flags.Var(peers(c.Peers), "peer", "address of a service that runs elsewhere, once for each replica; payout needs the other three")

	flags.StringVar(&c.AccessFile, "access", "", "`FILE` that says who may call, and their roles")
	flags.StringVar(&c.TLS.Cert, "tls-cert", "", "`FILE` with the certificate to show to callers and peers")
	flags.StringVar(&c.TLS.Key, "tls-key", "", "`FILE` with the key of --tls-cert")
	flags.StringVar(&c.TLS.CA, "tls-ca", "", "`FILE` with the authorities that sign the services' certificates, for mutual TLS")

	secretFlag(flags, &c.NATS.URL, "nats", "`URL,...` of an external NATS with JetStream, in place of the embedded one")
	flags.IntVar(&c.NATS.Replicas, "nats-replicas", 1, "keep the stream on `N` servers of the cluster, when it is made")
	flags.StringVar(&c.NATS.Credentials, "nats-creds", "", "`FILE` with a NATS user's JWT and seed")
	flags.StringVar(&c.NATS.CA, "nats-ca", "", "`FILE` with the authorities that sign the NATS servers' certificates")
	flags.StringVar(&c.NATS.Cert, "nats-cert", "", "`FILE` with the certificate to show to NATS")
	flags.StringVar(&c.NATS.Key, "nats-key", "", "`FILE` with the key of --nats-cert")
	flags.StringVar(&c.NATSListen, "nats-listen", "", "loopback `HOST:PORT` for the embedded NATS server (default "+node.DefaultNATSListen+", or a free port if that is taken)")

	flags.StringVar(&c.OpsListen, "ops-listen", "", "`HOST:PORT` for /healthz, /readyz and /metrics, over plain HTTP")
	flags.StringVar(&c.Collector, "otlp", "", "`URL` of an OpenTelemetry collector that takes traces over gRPC")
	flags.Var(choice[string]{&s.logFormat, []string{"text", "json"}}, "log-format", "form of the log")
	flags.TextVar(&s.logLevel, "log-level", slog.LevelInfo, "least `LEVEL` to log: debug, info, warn or error")
	flags.DurationVar(&c.StopLimit, "stop-timeout", node.DefaultStopLimit, "the longest that a stop may take; calls in progress get half of it")
}

func locationFlags(flags *pflag.FlagSet, location *store.Location) {
	flags.StringVar(&location.Dir, "data", "data", "`DIR` for the SQLite databases and the embedded NATS server's stream")
	secretFlag(flags, &location.PostgresURL, "postgres", "`URL` of a PostgreSQL database, in place of SQLite")
}

func (s *server) configure(services []string) error {
	c := &s.config
	for _, name := range services {
		c.Services = append(c.Services, service.Name(name))
	}
	// Processes may share one list of peers, so a service that runs here is simply not dialled.
	_, _, malformed := net.SplitHostPort(c.Listen)
	switch missing, nats := c.MissingPeers(), c.NATS; {
	case len(missing) > 0:
		return usagef("payout needs --peer SERVICE=HOST:PORT for %s", list(words(missing)))
	case c.Store.Location.Dir == "":
		return usagef("--data cannot be empty")
	case malformed != nil:
		return usagef("--listen: %v", malformed)
	case (c.TLS.Cert == "") != (c.TLS.Key == "") || c.TLS.CA != "" && c.TLS.Cert == "":
		return usagef("--tls-cert and --tls-key go together, and --tls-ca needs them")
	case !s.insecure && !rpc.Loopback(c.Listen) && (c.TLS.Cert == "" || c.AccessFile == ""):
		return usagef("--listen %s would expose directors' pay to the network; add --tls-cert, --tls-key and --access, or --insecure if something else guards it", c.Listen)
	case c.AccessFile != "" && c.TLS.CA == "" && slices.ContainsFunc(service.Names(), func(name service.Name) bool { return !c.Runs(name) }):
		return usagef("with --access, services that run apart know each other by mutual TLS; add --tls-cert, --tls-key and --tls-ca")
	case c.NATSListen != "" && nats.URL != "":
		return usagef("give --nats or --nats-listen, not both")
	case c.NATSListen != "" && !rpc.Loopback(c.NATSListen):
		return usagef("--nats-listen takes only a loopback HOST:PORT; for subscribers on other machines use an external NATS with --nats")
	case nats.Replicas < 1 || nats.Replicas > maxReplicas:
		return usagef("--nats-replicas must be from 1 to %d", maxReplicas)
	case nats.URL == "" && (nats.Replicas > 1 || nats.Credentials+nats.CA+nats.Cert+nats.Key != ""):
		return usagef("the --nats-* replicas, credentials and certificates are for an external NATS; add --nats")
	case (nats.Cert == "") != (nats.Key == ""):
		return usagef("--nats-cert and --nats-key go together")
	case c.StopLimit <= 0:
		return usagef("--stop-timeout must be more than zero")
	}
	return nil
}

func (s *server) run(command *cobra.Command) error {
	ctx, log := command.Context(), logger(command, s.logLevel)
	if s.logFormat == "json" {
		log = slog.New(slog.NewJSONHandler(command.ErrOrStderr(), &slog.HandlerOptions{Level: s.logLevel}))
	}
	s.config.Log = log
	if os.Getenv("GOMAXPROCS") == "" && runtime.GOMAXPROCS(0) < leastThreads {
		runtime.GOMAXPROCS(leastThreads)
	}
	n, err := node.Start(ctx, s.config)
	if errors.Is(err, context.Canceled) && ctx.Err() != nil {
		return nil //nolint:nilerr // told to stop while it waited for its database
	} else if err != nil {
		return err
	}
	// The URLs of PostgreSQL and of an external NATS may hold passwords.
	data := s.config.Store.Location.Dir
	if s.config.Store.Location.PostgresURL != "" {
		data = "PostgreSQL"
	}
	log.Info("serving", "grpc", n.Address, "nats", cmp.Or(n.NATSURL, "external"), "data", data, "ops", cmp.Or(n.OpsAddress, "off"),
		"tls", s.config.TLS.Cert != "", "access", cmp.Or(s.config.AccessFile, "open"))
	select {
	case <-ctx.Done():
	case err = <-n.Failed():
	}
	log.Info("stopping")
	return errors.Join(err, n.Close())
}
