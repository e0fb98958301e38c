// Package cli is the command line. Each command has a file, and a line in newRoot.
package cli

import (
	"context"
	"io"
	"log/slog"
	"os"
	"os/signal"
	"syscall"

	"github.com/spf13/cobra"
)

// Main runs the process's command line and returns its exit status.
func Main() int {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	context.AfterFunc(ctx, stop) // a second signal ends the process at once
	return Run(ctx, os.Args[1:], os.Stdout, os.Stderr)
}

// Run runs one command and returns its exit status.
func Run(ctx context.Context, args []string, stdout, stderr io.Writer) int {
	root := newRoot()
	root.SetArgs(append([]string{}, args...)) // cobra takes nil for os.Args
	root.SetOut(stdout)
	root.SetErr(stderr)
	started := false
	noteStart(root, &started)
	command, err := root.ExecuteContextC(ctx)
	if err != nil && !started {
		err = usageError{err}
	}
	return finish(command, err)
}

func newRoot() *cobra.Command {
	root := &cobra.Command{
		Use:   "tantieme",
		Short: "Work out what a company owes its directors under its own regulation",
		Long: `Tantieme works out what a company owes its directors under its own regulation,
and explains every amount clause by clause.

Exit status: 0 done; 1 failure; 2 the call or the dossier is wrong; 3 some amounts are pending.`,
		Version:           version(),
		SilenceErrors:     true,
		SilenceUsage:      true,
		PersistentPreRunE: readVariables,
	}
	root.SetVersionTemplate("tantieme {{.Version}}\n")
	group := func(title string, commands ...*cobra.Command) {
		root.AddGroup(&cobra.Group{ID: title, Title: title + ":"})
		for _, command := range commands {
			command.GroupID = title
		}
		root.AddCommand(commands...)
	}
	group("From files", calcCommand(), explainCommand(), initCommand(), policyCommand())
	group("With a server", importCommand(), exportCommand(), statementCommand(), revisionsCommand(), personCommand())
	group("From statement to money", approveCommand(), registerCommand(), payCommand(), ledgerCommand(),
		deadlinesCommand(), calendarCommand(), taxCommand(), verifyCommand())
	group("Running a server", serveCommand(), keyCommand(), backupCommand(), restoreCommand())
	root.AddCommand(versionCommand())
	addReadingFlags(root)
	return root
}

// noteStart tells a command's own errors from cobra's, which have no type.
func noteStart(command *cobra.Command, started *bool) {
	if run := command.RunE; run != nil {
		command.RunE = func(c *cobra.Command, args []string) error {
			*started = true
			return run(c, args)
		}
	}
	for _, child := range command.Commands() {
		noteStart(child, started)
	}
}

func logger(command *cobra.Command, level slog.Level) *slog.Logger {
	return slog.New(slog.NewTextHandler(command.ErrOrStderr(), &slog.HandlerOptions{Level: level}))
}
