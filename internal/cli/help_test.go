package cli

import (
	"io"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/policy"
)

func everyCommand(command *cobra.Command) []*cobra.Command {
	all := []*cobra.Command{command}
	for _, child := range command.Commands() {
		all = append(all, everyCommand(child)...)
	}
	return all
}

func printedHelp(t *testing.T, args ...string) string {
	t.Helper()
	var stdout, stderr strings.Builder
	if status := Run(t.Context(), args, &stdout, &stderr); status != exitDone {
		t.Fatalf("%v: exit status %d: %s", args, status, &stderr)
	}
	return stdout.String()
}

// untranslated are the Latin words that a Russian page may have besides the names of commands: names of products,
// and what the user types.
var untranslated = strings.Fields(`Tantieme API CSV HTTP JSON JWT JetStream N NATS OIDC OpenTelemetry PostgreSQL SQLite
	TLS URL XML YAML Windows-1251 gRPC xmlcalendar attendance kpi marketdata payout market micex data ru
	table tree text html docx xlsx debug info warn error INFO healthz readyz metrics`)

var (
	// typed matches flags, choices such as en|ru, variables and reasons, file names, and durations.
	typed     = regexp.MustCompile(`\B--?[a-z][a-z-]*|\w+(\|\w+)+|[A-Z]+(_[A-Z]+)+|\w*\.(xlsx|csv)\b|\b\d+s\b`)
	latinWord = regexp.MustCompile(`[A-Za-z][\w-]*`)
)

func TestNoRussianHelpPageHasEnglishProse(t *testing.T) {
	commands := everyCommand(newRoot(io.Discard, io.Discard))
	allowed := slices.Concat(untranslated, policy.ShippedIDs())
	for _, command := range commands {
		allowed = append(allowed, command.Name())
	}

	for _, command := range commands {
		path := strings.Fields(command.CommandPath())[1:]
		page := printedHelp(t, append(path, "--help", "--lang", "ru")...)
		if asked := printedHelp(t, append([]string{"--lang=ru", "help"}, path...)...); asked != page {
			t.Errorf("help %v differs from --help:\n%s", path, asked)
		}

		prose := typed.ReplaceAllString(strings.Replace(page, command.Example, "", 1), "")
		for _, word := range latinWord.FindAllString(prose, -1) {
			if !slices.Contains(allowed, word) {
				t.Errorf("the help of %q has the word %q", command.CommandPath(), word)
			}
		}
	}
}

func TestEveryHelpTextIsInTheCatalogue(t *testing.T) {
	for _, command := range everyCommand(newRoot(io.Discard, io.Discard)) {
		references := []string{command.Short}
		if command.Long != "" {
			references = append(references, command.Long)
		}
		command.Flags().VisitAll(func(flag *pflag.Flag) { references = append(references, flag.Usage) })
		for _, reference := range references {
			if help.resolve(reference, phrase.English) == reference {
				t.Errorf("%s: %q names no message", command.CommandPath(), reference)
			}
		}
	}
}
