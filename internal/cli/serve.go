package cli

import (
	"cmp"
	"errors"
	"log/slog"
	"net"
	"slices"

	"github.com/spf13/cobra"

	"github.com/tantieme/tantieme/internal/node"
	"github.com/tantieme/tantieme/internal/rpc"
	"github.com/tantieme/tantieme/internal/service"
)

// server holds the flags of serve.
type server struct {
	config   node.Config
	peers    map[string]string
	insecure bool
}

func serveCommand() *cobra.Command {
	var s server
	command := &cobra.Command{
		Use:   "serve [attendance] [kpi] [marketdata] [payout]",
		Short: "Run the services over gRPC and NATS",
		Long:  "Run the named services, or all four, until interrupted.",
		Example: `  tantieme serve --data data --listen ` + defaultAddress + `
  tantieme serve kpi --listen 127.0.0.1:7402 --nats nats://127.0.0.1:4222`,
		ValidArgs: words(service.Names()),
		Args:      cobra.OnlyValidArgs,
		RunE: func(command *cobra.Command, args []string) error {
			if err := s.configure(args); err != nil {
				return err
			}
			return s.run(command)
		},
	}
	flags := command.Flags()
	flags.StringVar(&s.config.Store.Location.Dir, "data", "data", "`DIR` for the databases and the embedded NATS server's stream")
	flags.StringVar(&s.config.Listen, "listen", defaultAddress, "`HOST:PORT` for gRPC")
	flags.BoolVar(&s.insecure, "insecure", false, "allow --listen beyond loopback, though calls are neither encrypted nor authenticated")
	flags.StringVar(&s.config.NATSURL, "nats", "", "`URL` of an external NATS with JetStream, in place of the embedded one")
	flags.StringVar(&s.config.NATSListen, "nats-listen", "", "loopback `HOST:PORT` for the embedded NATS server (default "+node.DefaultNATSListen+", or a free port if that is taken)")
	flags.StringToStringVar(&s.peers, "peer", nil, "`SERVICE=HOST:PORT` of a service that runs elsewhere; payout needs the other three")
	command.MarkFlagsMutuallyExclusive("nats", "nats-listen")
	return command
}

func (s *server) configure(services []string) error {
	for _, name := range services {
		s.config.Services = append(s.config.Services, service.Name(name))
	}
	s.config.Peers = map[service.Name]string{}
	for name, address := range s.peers {
		if !slices.Contains(service.Names(), service.Name(name)) || s.config.Runs(service.Name(name)) {
			return usagef("--peer: %q is not a service that runs elsewhere", name)
		}
		s.config.Peers[service.Name(name)] = address
	}
	_, _, malformed := net.SplitHostPort(s.config.Listen)
	switch missing := s.config.MissingPeers(); {
	case len(missing) > 0:
		return usagef("payout needs --peer SERVICE=HOST:PORT for %s", list(words(missing)))
	case s.config.Store.Location.Dir == "":
		return usagef("--data cannot be empty")
	case malformed != nil:
		return usagef("--listen: %v", malformed)
	case !s.insecure && !rpc.Loopback(s.config.Listen):
		return usagef("--listen %s would let anyone on the network read and change directors' pay; add --insecure if something else guards it", s.config.Listen)
	case s.config.NATSListen != "" && !rpc.Loopback(s.config.NATSListen):
		return usagef("--nats-listen takes only a loopback HOST:PORT; for subscribers on other machines use an external NATS with --nats")
	}
	return nil
}

func (s *server) run(command *cobra.Command) error {
	log := logger(command, slog.LevelInfo)
	s.config.Log = log
	n, err := node.Start(command.Context(), s.config)
	if err != nil {
		return err
	}
	// An external NATS's URL may hold a password.
	log.Info("serving", "grpc", n.Address, "nats", cmp.Or(n.NATSURL, "external"), "data", s.config.Store.Location.Dir)
	select {
	case <-command.Context().Done():
	case err = <-n.Failed():
	}
	log.Info("stopping")
	return errors.Join(err, n.Close())
}
