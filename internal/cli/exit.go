package cli

import (
	"errors"
	"io/fs"

	"github.com/spf13/cobra"
	"google.golang.org/grpc/codes"

	"github.com/tantieme/tantieme/internal/dossier"
	"github.com/tantieme/tantieme/internal/fault"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/policy"
)

// The exit statuses, which scripts rely on.
const (
	exitDone       = 0
	exitFailure    = 1
	exitWrongInput = 2
	exitPending    = 3
)

// errPending ends a command that has printed its result and named the missing facts.
var errPending = errors.New("some amounts are pending")

// usageError is a mistake in the command line itself.
type usageError struct{ error }

func (u usageError) Text() phrase.Text { return phrase.Of(u.error) }

// usage returns the error for a mistake in the command line.
func usage(mistake phrase.Text) error { return usageError{mistake.Err()} }

// about puts the name of a flag, a variable or a company before an error.
func about(subject string, err error) error {
	return phrase.Wrap(err, "usage.about", phrase.Args{"Subject": subject})
}

// fileError is the error for a file that the user named and that cannot be used.
func fileError(path string, err error) error {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err // the fault names the path already
	}
	return dossier.Faults{{File: path, Cause: phrase.Of(err)}}
}

// finish is the one place where an error becomes a message and an exit status.
func finish(command *cobra.Command, err error) int {
	if err == nil {
		return exitDone
	}
	if errors.Is(err, errPending) {
		return exitPending
	}

	if mistake, ok := errors.AsType[usageError](err); ok {
		printError(command, mistake.Text())
		printRemark(command, phrase.Format("cli.see_help", phrase.Args{"Command": command.CommandPath()}))
		return exitWrongInput
	}
	if faults, ok := errors.AsType[dossier.Faults](err); ok {
		for _, f := range faults {
			printError(command, f.Text())
		}
		return exitWrongInput
	}
	if faults, ok := errors.AsType[policy.Faults](err); ok {
		printRemark(command, phrase.Of(faults))
		return exitWrongInput
	}

	printError(command, refusalText(command, err))
	switch fault.Status(err).Code() {
	case codes.InvalidArgument, codes.NotFound, codes.FailedPrecondition,
		codes.AlreadyExists, codes.OutOfRange, codes.Aborted:
		return exitWrongInput
	default:
		return exitFailure
	}
}
