package cli

import (
	"log/slog"
	"net"
	"slices"

	"github.com/spf13/pflag"

	"github.com/tantieme/tantieme/internal/node"
	"github.com/tantieme/tantieme/internal/rpc"
	"github.com/tantieme/tantieme/internal/service"
	"github.com/tantieme/tantieme/internal/store"
)

// maxNATSReplicas is the most that JetStream allows.
const maxNATSReplicas = 5

// serveOptions holds the flags of serve.
type serveOptions struct {
	config    node.Config
	insecure  bool
	logFormat string
	logLevel  slog.Level
}

func (o *serveOptions) defineFlags(flags *pflag.FlagSet) {
	c := &o.config
	c.Peers = peersValue{}
	locationFlags(flags, &c.Store.Location)
	flags.StringVar(&c.Listen, "listen", defaultAddress, "`HOST:PORT` for gRPC")
	flags.BoolVar(&o.insecure, "insecure", false, "allow --listen beyond loopback without TLS and authentication")
	flags.Var(peersValue(c.Peers), "peer",
		"address of a service that runs elsewhere, once for each replica; payout needs the other three")

	flags.StringVar(&c.AccessFile, "access", "", "`FILE` that says who may call, and their roles")
	flags.StringVar(&c.TLS.Cert, "tls-cert", "", "`FILE` with the certificate to show to callers and peers")
	flags.StringVar(&c.TLS.Key, "tls-key", "", "`FILE` with the key of --tls-cert")
	flags.StringVar(&c.TLS.CA, "tls-ca", "",
		"`FILE` with the authorities that sign the services' certificates, for mutual TLS")

	secretFlag(flags, &c.NATS.URL, "nats", "`URL,...` of an external NATS with JetStream, in place of the embedded one")
	flags.IntVar(&c.NATS.Replicas, "nats-replicas", 1, "keep the stream on `N` servers of the cluster, when it is made")
	flags.StringVar(&c.NATS.Credentials, "nats-creds", "", "`FILE` with a NATS user's JWT and seed")
	flags.StringVar(&c.NATS.CA, "nats-ca", "", "`FILE` with the authorities that sign the NATS servers' certificates")
	flags.StringVar(&c.NATS.Cert, "nats-cert", "", "`FILE` with the certificate to show to NATS")
	flags.StringVar(&c.NATS.Key, "nats-key", "", "`FILE` with the key of --nats-cert")
	flags.StringVar(&c.NATSListen, "nats-listen", "",
		"loopback `HOST:PORT` for the embedded NATS server "+
			"(default "+node.DefaultNATSListen+", or a free port if that is taken)")

	o.logFormat = "text"
	flags.StringVar(&c.OpsListen, "ops-listen", "", "`HOST:PORT` for /healthz, /readyz and /metrics, over plain HTTP")
	flags.StringVar(&c.Collector, "otlp", "", "`URL` of an OpenTelemetry collector that takes traces over gRPC")
	flags.Var(choiceValue[string]{&o.logFormat, []string{"text", "json"}}, "log-format", "form of the log")
	flags.TextVar(&o.logLevel, "log-level", slog.LevelInfo, "least `LEVEL` to log: debug, info, warn or error")
	flags.DurationVar(&c.StopLimit, "stop-timeout", node.DefaultStopLimit,
		"the longest that a stop may take; calls in progress get half of it")
}

// locationFlags adds the flags that say where the databases are.
func locationFlags(flags *pflag.FlagSet, location *store.Location) {
	flags.StringVar(&location.Dir, "data", "data",
		"`DIR` for the SQLite databases and the embedded NATS server's stream")
	secretFlag(flags, &location.PostgresURL, "postgres", "`URL` of a PostgreSQL database, in place of SQLite")
}

// configure adds the services to run to the configuration, and checks that the flags fit together.
func (o *serveOptions) configure(services []string) error {
	c := &o.config
	for _, name := range services {
		c.Services = append(c.Services, service.Name(name))
	}

	// A --peer for a service that runs here is ignored, so that processes can share one list of peers.
	if missing := c.MissingPeers(); len(missing) > 0 {
		return usagef("payout needs --peer SERVICE=HOST:PORT for %s", joinSorted(toStrings(missing)))
	}
	if c.Store.Location.Dir == "" {
		return usagef("--data cannot be empty")
	}
	if _, _, err := net.SplitHostPort(c.Listen); err != nil {
		return usagef("--listen: %v", err)
	}
	if err := o.checkSecurity(); err != nil {
		return err
	}
	if err := o.checkNATS(); err != nil {
		return err
	}
	if c.StopLimit <= 0 {
		return usagef("--stop-timeout must be more than zero")
	}
	return nil
}

func (o *serveOptions) checkSecurity() error {
	c := &o.config
	hasCert := c.TLS.Cert != ""
	hasKey := c.TLS.Key != ""
	hasCA := c.TLS.CA != ""
	hasAccessFile := c.AccessFile != ""
	protected := hasCert && hasAccessFile
	someRunElsewhere := slices.ContainsFunc(service.Names(), func(name service.Name) bool { return !c.Runs(name) })

	switch {
	case hasCert != hasKey, hasCA && !hasCert:
		return usagef("--tls-cert and --tls-key go together, and --tls-ca needs them")
	case !rpc.Loopback(c.Listen) && !protected && !o.insecure:
		return usagef("--listen %s would expose directors' pay to the network; "+
			"add --tls-cert, --tls-key and --access, or --insecure if something else guards it", c.Listen)
	case hasAccessFile && someRunElsewhere && !hasCA:
		return usagef("with --access, services that run apart know each other by mutual TLS; " +
			"add --tls-cert, --tls-key and --tls-ca")
	}
	return nil
}

func (o *serveOptions) checkNATS() error {
	nats := o.config.NATS
	listen := o.config.NATSListen
	external := nats.URL != ""
	hasCredentials := nats.Credentials != "" || nats.CA != "" || nats.Cert != "" || nats.Key != ""

	switch {
	case listen != "" && external:
		return usagef("give --nats or --nats-listen, not both")
	case listen != "" && !rpc.Loopback(listen):
		return usagef("--nats-listen takes only a loopback HOST:PORT; " +
			"for subscribers on other machines use an external NATS with --nats")
	case nats.Replicas < 1 || nats.Replicas > maxNATSReplicas:
		return usagef("--nats-replicas must be from 1 to %d", maxNATSReplicas)
	case !external && (nats.Replicas > 1 || hasCredentials):
		return usagef("the --nats-* replicas, credentials and certificates are for an external NATS; add --nats")
	case (nats.Cert == "") != (nats.Key == ""):
		return usagef("--nats-cert and --nats-key go together")
	}
	return nil
}
