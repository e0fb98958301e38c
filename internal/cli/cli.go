package cli

import (
	"context"
	"io"
	"log/slog"
	"os"
	"os/signal"
	"syscall"

	"github.com/spf13/cobra"

	"github.com/tantieme/tantieme/internal/phrase"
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
	root := newRoot(stdout, stderr)
	root.SetArgs(append([]string{}, args...)) // never nil, which would make cobra read os.Args

	language, err := chooseLanguage(args)
	ctx = phrase.WithLanguage(ctx, language)
	root.SetContext(ctx)
	if err != nil {
		return finish(root, usageError{err})
	}

	// Cobra's errors about flags and arguments have no type of their own. They are recognised by
	// being returned before any command has started.
	started := false
	recordStart(root, &started)
	command, err := root.ExecuteContextC(ctx)
	if err != nil && !started {
		err = usageError{reword(command, err)}
	}
	command.SetContext(ctx) // cobra gives none to a command that it did not start
	return finish(command, err)
}

// newRoot builds the tree of commands.
func newRoot(stdout, stderr io.Writer) *cobra.Command {
	root := &cobra.Command{
		Use:               "tantieme",
		Short:             help.Say("help.tantieme"),
		Long:              help.Say("help.tantieme.long"),
		Version:           version(),
		SilenceErrors:     true,
		SilenceUsage:      true,
		PersistentPreRunE: prepare,
	}
	root.SetOut(stdout)
	root.SetErr(stderr)
	root.SetVersionTemplate("tantieme {{.Version}}\n")

	addHelpSection(root, help.Say("help.section.files"),
		calcCommand(), explainCommand(), initCommand(), policyCommand())
	addHelpSection(root, help.Say("help.section.server"),
		importCommand(), loadsCommand(), exportCommand(), statementCommand(), revisionsCommand(), personCommand())
	addHelpSection(root, help.Say("help.section.money"),
		approveCommand(), registerCommand(), payCommand(), holdingsCommand(), deliverCommand(), ledgerCommand(),
		deadlinesCommand(), calendarCommand(), taxCommand(), verifyCommand())
	addHelpSection(root, help.Say("help.section.operations"),
		serveCommand(), keyCommand(), backupCommand(), restoreCommand())
	root.AddCommand(versionCommand())

	addDossierFlags(root)
	addLanguageFlag(root)
	addHelp(root)
	return root
}

// prepare runs before every command, once its flags are parsed.
func prepare(command *cobra.Command, args []string) error {
	if command.Name() == cobra.ShellCompRequestCmd {
		wordCompletions(command.Root(), languageOf(command))
	}
	return readVariables(command, args)
}

// addHelpSection adds commands that the help lists under one title.
func addHelpSection(root *cobra.Command, title string, commands ...*cobra.Command) {
	root.AddGroup(&cobra.Group{ID: title, Title: title})
	for _, command := range commands {
		command.GroupID = title
	}
	root.AddCommand(commands...)
}

// parentCommand returns a command that only holds subcommands. Run alone it prints its help, and it
// refuses an argument that names none of them.
func parentCommand(use, short string, subcommands ...*cobra.Command) *cobra.Command {
	parent := &cobra.Command{
		Use:   use,
		Short: short,
		Args:  cobra.NoArgs,
		RunE:  func(command *cobra.Command, _ []string) error { return command.Help() },
	}
	parent.AddCommand(subcommands...)
	return parent
}

// recordStart makes a command, and every command under it, set *started when it begins to run.
func recordStart(command *cobra.Command, started *bool) {
	if run := command.RunE; run != nil {
		command.RunE = func(c *cobra.Command, args []string) error {
			*started = true
			return run(c, args)
		}
	}
	for _, child := range command.Commands() {
		recordStart(child, started)
	}
}

// newLogger returns a logger that writes text to the command's standard error.
func newLogger(command *cobra.Command, level slog.Level) *slog.Logger {
	handler := slog.NewTextHandler(command.ErrOrStderr(), &slog.HandlerOptions{Level: level})
	return slog.New(handler)
}
