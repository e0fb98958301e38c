package cli

import (
	"fmt"
	"net/url"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/tantieme/tantieme/internal/phrase"
)

// help names the messages for a command's Short and Long, and for a flag's usage:
//
//	Short: help.Say("help.calc"),
//
// It returns only a reference, which is resolved when help is printed. So a command that prints none starts
// without reading a catalogue.
var help helpReferences

type helpReferences struct{}

// Say refers to a message that has no arguments.
func (helpReferences) Say(id phrase.ID) string { return string(id) }

// Format refers to a message and its arguments.
func (helpReferences) Format(id phrase.ID, args phrase.Args) string {
	query := url.Values{}
	for name, value := range args {
		query.Set(name, value)
	}
	return string(id) + "?" + query.Encode()
}

// resolve returns the words that a reference stands for. Any other text stays as it is.
func (helpReferences) resolve(reference string, language phrase.Language) string {
	id, encoded, _ := strings.Cut(reference, "?")
	query, _ := url.ParseQuery(encoded) // Format wrote it
	args := phrase.Args{}
	for name := range query {
		args[name] = query.Get(name)
	}
	if words, ok := language.Lookup(phrase.ID(id), args); ok {
		return words
	}
	return reference
}

// addHelp replaces cobra's help page, and the English of the commands and flags that cobra adds by itself.
func addHelp(root *cobra.Command) {
	root.SetHelpFunc(func(command *cobra.Command, _ []string) {
		fmt.Fprint(command.OutOrStdout(), helpPage(command, languageOf(root)))
	})

	root.InitDefaultHelpCmd()
	helpCommand := subcommand(root, "help")
	helpCommand.Short = help.Say("help.help")
	helpCommand.Long = ""
	helpCommand.RunE = printHelpOf

	root.InitDefaultCompletionCmd()
	describeCompletion(subcommand(root, "completion"))

	root.Flags().BoolP("version", "v", false, help.Say("flag.version"))
	addHelpFlags(root)
}

func subcommand(parent *cobra.Command, name string) *cobra.Command {
	children := parent.Commands()
	return children[slices.IndexFunc(children, func(child *cobra.Command) bool { return child.Name() == name })]
}

// printHelpOf is the command help.
func printHelpOf(command *cobra.Command, path []string) error {
	topic, _, err := command.Root().Find(path)
	if err != nil {
		return usageError{reword(topic, err)}
	}
	return topic.Help()
}

// addHelpFlags adds --help earlier than cobra would. Until then cobra takes the next argument for the flag's value,
// and in "--help --lang ru" would look for a command named ru.
func addHelpFlags(command *cobra.Command) {
	command.Flags().BoolP("help", "h", false, help.Format("flag.help", phrase.Args{"Command": command.Name()}))
	// The mark by which cobra's completion offers nothing after the flag.
	must(command.Flags().SetAnnotation("help", cobra.FlagSetByCobraAnnotation, []string{"true"}))
	for _, child := range command.Commands() {
		addHelpFlags(child)
	}
}

func describeCompletion(completion *cobra.Command) {
	examples := map[string]string{
		"bash":       "  source <(tantieme completion bash)",
		"zsh":        "  autoload -U compinit; compinit; source <(tantieme completion zsh)",
		"fish":       "  tantieme completion fish | source",
		"powershell": "  tantieme completion powershell | Out-String | Invoke-Expression",
	}
	completion.Short = help.Say("help.completion")
	completion.Long = ""
	for _, shell := range completion.Commands() {
		shell.Short = help.Format("help.completion.shell", phrase.Args{"Shell": shell.Name()})
		shell.Long = help.Format("help.completion.shell.long", phrase.Args{"Shell": shell.Name()})
		shell.Example = examples[shell.Name()]
		shell.Flags().Lookup("no-descriptions").Usage = help.Say("flag.no_descriptions")
	}
}

// wordCompletions resolves the descriptions that a shell shows beside commands and flags, which cobra prints itself.
func wordCompletions(command *cobra.Command, language phrase.Language) {
	command.Short = help.resolve(command.Short, language)
	command.LocalFlags().VisitAll(func(flag *pflag.Flag) {
		flag.Usage = strings.ReplaceAll(help.resolve(flag.Usage, language), "`", "")
	})
	for _, child := range command.Commands() {
		wordCompletions(child, language)
	}
}
