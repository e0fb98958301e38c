package cli

import (
	"errors"
	"fmt"
	"os"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

// settingKey marks a flag that a variable may also set. Its value names the setting, which a secret
// and its file share.
const settingKey = "setting"

// addSettings adds flags that TANTIEME_* variables may also set.
func addSettings(command *cobra.Command, define func(*pflag.FlagSet)) {
	flags := pflag.NewFlagSet("", pflag.ContinueOnError)
	define(flags)
	flags.VisitAll(func(f *pflag.Flag) {
		must(flags.SetAnnotation(f.Name, settingKey, []string{strings.TrimSuffix(f.Name, "-file")}))
	})
	command.Flags().AddFlagSet(flags)
}

func variableOf(flag string) string {
	return "TANTIEME_" + strings.ToUpper(strings.ReplaceAll(flag, "-", "_"))
}

// readVariables fills in the settings that the command line left out. An empty variable is unset.
func readVariables(command *cobra.Command, _ []string) error {
	byFlag, byVariable := map[string]string{}, map[string]string{}
	var errs []error
	note := func(sources map[string]string, setting, source string) {
		if other := sources[setting]; other != "" {
			errs = append(errs, fmt.Errorf("give %s or %s, not both", other, source))
		}
		sources[setting] = source
	}
	command.Flags().Visit(func(f *pflag.Flag) {
		for _, setting := range f.Annotations[settingKey] {
			note(byFlag, setting, "--"+f.Name)
		}
	})
	command.Flags().VisitAll(func(f *pflag.Flag) {
		variable := variableOf(f.Name)
		for _, setting := range f.Annotations[settingKey] {
			if value := os.Getenv(variable); value != "" && byFlag[setting] == "" {
				note(byVariable, setting, variable)
				if err := f.Value.Set(value); err != nil {
					errs = append(errs, fmt.Errorf("%s: %w", variable, err))
				}
			}
		}
	})
	return errors.Join(errs...)
}

// secretFlag adds --NAME and --NAME-file. The second keeps the secret out of the list of processes.
func secretFlag(flags *pflag.FlagSet, value *string, name, usage string) {
	flags.StringVar(value, name, "", usage)
	flags.Func(name+"-file", "`FILE` that holds the value of --"+name, func(path string) error {
		content, err := os.ReadFile(path)
		if *value = strings.TrimSpace(string(content)); err == nil && *value == "" {
			return errors.New("the file is empty")
		}
		return err
	})
}
