package cli

import (
	"net/url"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/tantieme/tantieme/internal/phrase"
)

// help names the messages for a command's Short and Long, and for a flag's usage:
//
//	Short: help.Say("help.calc"),
//
// It returns only a reference, which wordHelp replaces with the words. So a command that prints no help starts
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

// wordHelp replaces the references of a command, and of every command under it, with their words.
func wordHelp(command *cobra.Command, language phrase.Language) {
	command.Short = help.resolve(command.Short, language)
	command.Long = help.resolve(command.Long, language)
	command.LocalFlags().VisitAll(func(flag *pflag.Flag) { flag.Usage = help.resolve(flag.Usage, language) })
	for _, child := range command.Commands() {
		wordHelp(child, language)
	}
}

// addHelp has the help worded when it is printed.
func addHelp(root *cobra.Command) {
	printHelp := root.HelpFunc()
	root.SetHelpFunc(func(command *cobra.Command, args []string) {
		wordHelp(root, languageOf(root))
		printHelp(command, args)
	})
}
