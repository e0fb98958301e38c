package cli

import (
	"cmp"
	"context"
	"errors"
	"log/slog"
	"os"
	"runtime"

	"github.com/spf13/cobra"

	"github.com/tantieme/tantieme/internal/node"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/service"
)

// minThreads keeps two cores busy while commits wait for the disk.
const minThreads = 4

func serveCommand() *cobra.Command {
	var o serveOptions
	command := &cobra.Command{
		Use:   "serve [attendance] [kpi] [marketdata] [payout]",
		Short: help.Say("help.serve"),
		Long:  help.Say("help.serve.long"),
		Example: `  tantieme serve --data data --listen ` + defaultAddress + `
  tantieme serve kpi --listen 127.0.0.1:7402 --postgres postgres://127.0.0.1/pay --nats nats://127.0.0.1:4222`,
		ValidArgs: toStrings(service.Names()),
		Args:      cobra.OnlyValidArgs,
		RunE:      o.run,
	}
	addSettings(command, o.defineFlags)
	return command
}

// run serves until the command is interrupted or a service fails.
func (o *serveOptions) run(command *cobra.Command, args []string) error {
	if err := o.configure(args); err != nil {
		return err
	}
	log := o.logger(command)
	o.config.Log = log
	if os.Getenv("GOMAXPROCS") == "" && runtime.GOMAXPROCS(0) < minThreads {
		runtime.GOMAXPROCS(minThreads)
	}

	// The log, and the calls that the services make by themselves, are not for whoever started them.
	ctx := phrase.WithLanguage(command.Context(), phrase.English)
	running, err := node.Start(ctx, o.config)
	if errors.Is(err, context.Canceled) && ctx.Err() != nil {
		return nil //nolint:nilerr // told to stop while it waited for its database
	}
	if err != nil {
		return err
	}
	o.logStart(running)

	select {
	case <-ctx.Done():
	case err = <-running.Failed():
	}
	log.Info("stopping")
	return errors.Join(err, running.Close())
}

func (o *serveOptions) logger(command *cobra.Command) *slog.Logger {
	if o.logFormat == "json" {
		return slog.New(slog.NewJSONHandler(command.ErrOrStderr(), &slog.HandlerOptions{Level: o.logLevel}))
	}
	return newLogger(command, o.logLevel)
}

// logStart logs where the services can be reached. It leaves out the URLs of PostgreSQL and of an
// external NATS, which may hold passwords.
func (o *serveOptions) logStart(running *node.Node) {
	data := o.config.Store.Location.Dir
	if o.config.Store.Location.PostgresURL != "" {
		data = "PostgreSQL"
	}
	o.config.Log.Info("serving",
		"grpc", running.Address,
		"nats", cmp.Or(running.NATSURL, "external"),
		"data", data,
		"ops", cmp.Or(running.OpsAddress, "off"),
		"tls", o.config.TLS.Cert != "",
		"access", cmp.Or(o.config.AccessFile, "open"))
}
