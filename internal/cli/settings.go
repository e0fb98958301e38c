package cli

import (
	"errors"
	"os"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/tantieme/tantieme/internal/phrase"
)

// A setting is a flag that a TANTIEME_* environment variable may also set. settingAnnotation marks
// such a flag, and holds the setting's name. The flags --NAME and --NAME-file are one setting, so
// that giving both can be refused.
const settingAnnotation = "setting"

// addSettings adds the flags that define makes, and marks them as settings.
func addSettings(command *cobra.Command, define func(*pflag.FlagSet)) {
	flags := pflag.NewFlagSet("", pflag.ContinueOnError)
	define(flags)
	flags.VisitAll(func(flag *pflag.Flag) {
		setting := strings.TrimSuffix(flag.Name, "-file")
		must(flags.SetAnnotation(flag.Name, settingAnnotation, []string{setting}))
	})
	command.Flags().AddFlagSet(flags)
}

// variableName returns the environment variable for a flag: TANTIEME_NATS_REPLICAS for nats-replicas.
func variableName(flag string) string {
	return "TANTIEME_" + strings.ToUpper(strings.ReplaceAll(flag, "-", "_"))
}

// settingSources maps each setting to the flag or variable that gave it.
type settingSources map[string]string

// add records the source of a setting. It returns an error if the setting already had one.
func (s settingSources) add(setting, source string) error {
	earlier := s[setting]
	s[setting] = source
	if earlier != "" {
		return phrase.FormatError("usage.not_both", phrase.Args{"First": earlier, "Second": source})
	}
	return nil
}

// readVariables fills in the settings that the command line left out from the environment. An empty
// variable counts as unset.
func readVariables(command *cobra.Command, _ []string) error {
	var errs []error

	fromFlags := settingSources{}
	command.Flags().Visit(func(flag *pflag.Flag) {
		for _, setting := range flag.Annotations[settingAnnotation] {
			errs = append(errs, fromFlags.add(setting, "--"+flag.Name))
		}
	})

	fromVariables := settingSources{}
	command.Flags().VisitAll(func(flag *pflag.Flag) {
		variable := variableName(flag.Name)
		for _, setting := range flag.Annotations[settingAnnotation] {
			value := os.Getenv(variable)
			if value == "" || fromFlags[setting] != "" {
				continue
			}
			errs = append(errs, fromVariables.add(setting, variable))
			if err := flag.Value.Set(value); err != nil {
				errs = append(errs, about(variable, whyInvalid(flag, err)))
			}
		}
	})
	return errors.Join(errs...)
}

// secretFlag adds --NAME and --NAME-file. The second keeps the secret out of the list of processes.
func secretFlag(flags *pflag.FlagSet, value *string, name, usage string) {
	flags.StringVar(value, name, "", usage)
	flags.Var(&secretFile{secret: value}, name+"-file", help.Format("flag.secret_file", phrase.Args{"Flag": name}))
	markInput(flags, name+"-file", "")
}

// secretFile is the value of a flag that names the file with a secret.
type secretFile struct {
	path   string
	secret *string
}

func (f *secretFile) String() string { return f.path }
func (f *secretFile) Type() string   { return "FILE" }

func (f *secretFile) Set(path string) error {
	content, err := os.ReadFile(path)
	if err != nil {
		return err
	}
	f.path = path
	*f.secret = strings.TrimSpace(string(content))
	if *f.secret == "" {
		return phrase.NewError("usage.empty_file")
	}
	return nil
}
