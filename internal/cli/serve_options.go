package cli

import (
	"log/slog"
	"net"
	"slices"
	"strconv"

	"github.com/spf13/pflag"

	"github.com/tantieme/tantieme/internal/node"
	"github.com/tantieme/tantieme/internal/phrase"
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
	flags.StringVar(&c.Listen, "listen", defaultAddress, help.Say("flag.serve.listen"))
	flags.BoolVar(&o.insecure, "insecure", false, help.Say("flag.serve.insecure"))
	flags.Var(peersValue(c.Peers), "peer", help.Say("flag.serve.peer"))

	flags.StringVar(&c.AccessFile, "access", "", help.Say("flag.serve.access"))
	flags.StringVar(&c.TLS.Cert, "tls-cert", "", help.Say("flag.serve.tls_cert"))
	flags.StringVar(&c.TLS.Key, "tls-key", "", help.Say("flag.serve.tls_key"))
	flags.StringVar(&c.TLS.CA, "tls-ca", "", help.Say("flag.serve.tls_ca"))

	secretFlag(flags, &c.NATS.URL, "nats", help.Say("flag.serve.nats"))
	flags.IntVar(&c.NATS.Replicas, "nats-replicas", 1, help.Say("flag.serve.nats_replicas"))
	flags.StringVar(&c.NATS.Credentials, "nats-creds", "", help.Say("flag.serve.nats_creds"))
	flags.StringVar(&c.NATS.CA, "nats-ca", "", help.Say("flag.serve.nats_ca"))
	flags.StringVar(&c.NATS.Cert, "nats-cert", "", help.Say("flag.serve.nats_cert"))
	flags.StringVar(&c.NATS.Key, "nats-key", "", help.Say("flag.serve.nats_key"))
	flags.StringVar(&c.NATSListen, "nats-listen", "",
		help.Format("flag.serve.nats_listen", phrase.Args{"Default": node.DefaultNATSListen}))

	o.logFormat = "text"
	flags.StringVar(&c.OpsListen, "ops-listen", "", help.Say("flag.serve.ops_listen"))
	flags.StringVar(&c.Collector, "otlp", "", help.Say("flag.serve.otlp"))
	flags.Var(choiceValue[string]{&o.logFormat, []string{"text", "json"}}, "log-format", help.Say("flag.serve.log_format"))
	flags.TextVar(&o.logLevel, "log-level", slog.LevelInfo, help.Say("flag.serve.log_level"))
	flags.DurationVar(&c.StopLimit, "stop-timeout", node.DefaultStopLimit, help.Say("flag.serve.stop_timeout"))
}

// locationFlags adds the flags that say where the databases are.
func locationFlags(flags *pflag.FlagSet, location *store.Location) {
	flags.StringVar(&location.Dir, "data", "data", help.Say("flag.data"))
	secretFlag(flags, &location.PostgresURL, "postgres", help.Say("flag.postgres"))
}

// configure adds the services to run to the configuration, and checks that the flags fit together.
func (o *serveOptions) configure(services []string) error {
	c := &o.config
	for _, name := range services {
		c.Services = append(c.Services, service.Name(name))
	}

	// A --peer for a service that runs here is ignored, so that processes can share one list of peers.
	if missing := c.MissingPeers(); len(missing) > 0 {
		return usage(phrase.Format("usage.missing_peers", phrase.Args{"Services": joinSorted(toStrings(missing))}))
	}
	if c.Store.Location.Dir == "" {
		return usage(phrase.New("usage.empty_data"))
	}
	if _, _, err := net.SplitHostPort(c.Listen); err != nil {
		return usageError{phrase.Wrap(err, "usage.listen", phrase.Args{"Address": c.Listen})}
	}
	if err := o.checkSecurity(); err != nil {
		return err
	}
	if err := o.checkNATS(); err != nil {
		return err
	}
	if c.StopLimit <= 0 {
		return usage(phrase.New("usage.stop_timeout"))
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
		return usage(phrase.New("usage.tls_pair"))
	case !rpc.Loopback(c.Listen) && !protected && !o.insecure:
		return usage(phrase.Format("usage.exposed", phrase.Args{"Address": c.Listen}))
	case hasAccessFile && someRunElsewhere && !hasCA:
		return usage(phrase.New("usage.needs_mutual_tls"))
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
		return usage(phrase.New("usage.two_nats"))
	case listen != "" && !rpc.Loopback(listen):
		return usage(phrase.New("usage.nats_not_loopback"))
	case nats.Replicas < 1 || nats.Replicas > maxNATSReplicas:
		return usage(phrase.Format("usage.nats_replicas", phrase.Args{"Max": strconv.Itoa(maxNATSReplicas)}))
	case !external && (nats.Replicas > 1 || hasCredentials):
		return usage(phrase.New("usage.nats_not_external"))
	case (nats.Cert == "") != (nats.Key == ""):
		return usage(phrase.New("usage.nats_pair"))
	}
	return nil
}
