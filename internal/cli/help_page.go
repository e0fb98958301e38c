package cli

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/tantieme/tantieme/internal/phrase"
)

// helpWriter lays a help page out as cobra does. Cobra's own page has English built in, and aligns by bytes.
type helpWriter struct {
	language   phrase.Language
	paragraphs []string
}

// helpPage returns a command's help.
func helpPage(command *cobra.Command, language phrase.Language) string {
	w := helpWriter{language: language}
	w.paragraphs = []string{help.resolve(cmp.Or(command.Long, command.Short), language)}
	w.addSection(language.Say("help_page.usage"), w.usageLines(command))
	if command.HasExample() {
		w.addSection(language.Say("help_page.examples"), []string{command.Example})
	}

	ungrouped := language.Say("help_page.commands")
	for _, group := range command.Groups() {
		w.addSection(help.resolve(group.Title, language), w.commandLines(command, group.ID))
		ungrouped = language.Say("help_page.other_commands")
	}
	w.addSection(ungrouped, w.commandLines(command, ""))

	w.addSection(language.Say("help_page.flags"), w.flagLines(command.LocalFlags()))
	w.addSection(language.Say("help_page.global_flags"), w.flagLines(command.InheritedFlags()))
	if command.HasAvailableSubCommands() {
		more := language.Format("help_page.more", phrase.Args{"Command": command.CommandPath()})
		w.paragraphs = append(w.paragraphs, more)
	}
	return strings.Join(w.paragraphs, "\n\n") + "\n"
}

func (w *helpWriter) addSection(title string, lines []string) {
	if len(lines) > 0 {
		w.paragraphs = append(w.paragraphs, title+":\n"+strings.Join(lines, "\n"))
	}
}

func (w *helpWriter) usageLines(command *cobra.Command) []string {
	var lines []string
	if command.Runnable() {
		lines = append(lines, "  "+w.translatePlaceholders(command.UseLine()))
	}
	if command.HasAvailableSubCommands() {
		lines = append(lines, "  "+w.translatePlaceholders(command.CommandPath()+" [command]"))
	}
	return lines
}

func (w *helpWriter) commandLines(parent *cobra.Command, group string) []string {
	var lines []string
	for _, child := range parent.Commands() {
		if child.GroupID == group && !child.Hidden {
			short := help.resolve(child.Short, w.language)
			lines = append(lines, fmt.Sprintf("  %-*s %s", child.NamePadding(), child.Name(), short))
		}
	}
	return lines
}

func (w *helpWriter) flagLines(flags *pflag.FlagSet) []string {
	var names, usages []string
	width := 0
	flags.VisitAll(func(flag *pflag.Flag) {
		if flag.Hidden {
			return
		}
		name := w.flagName(flag)
		width = max(width, utf8.RuneCountInString(name))
		names = append(names, name)
		usages = append(usages, w.flagUsage(flag))
	})

	lines := make([]string, len(names))
	for i, name := range names {
		lines[i] = fmt.Sprintf("  %-*s   %s", width, name, usages[i])
	}
	return lines
}

// flagName writes "-o, --output FILE". The placeholder is the word that the English usage has in back quotes, so
// that a translation need not fit it into its sentence.
func (w *helpWriter) flagName(flag *pflag.Flag) string {
	name := "    --" + flag.Name
	if flag.Shorthand != "" {
		name = "-" + flag.Shorthand + ", --" + flag.Name
	}
	placeholder, _ := pflag.UnquoteUsage(&pflag.Flag{Usage: help.resolve(flag.Usage, phrase.English), Value: flag.Value})
	if placeholder == "" {
		return name
	}
	return name + " " + w.translatePlaceholders(placeholder)
}

func (w *helpWriter) flagUsage(flag *pflag.Flag) string {
	text := strings.ReplaceAll(help.resolve(flag.Usage, w.language), "`", "")
	if flag.Annotations[cobra.BashCompOneRequiredFlag] != nil {
		return w.language.Format("help_page.required", phrase.Args{"Usage": text})
	}

	value := flag.DefValue
	if slices.Contains([]string{"", "false", "0", "0s", "[]"}, value) {
		return text
	}
	if flag.Value.Type() == "string" {
		value = strconv.Quote(value)
	}
	return w.language.Format("help_page.default", phrase.Args{"Usage": text, "Value": value})
}

// wordPattern takes a flag's name as one word, with its hyphens.
var wordPattern = regexp.MustCompile(`[A-Za-z-]+`)

// translatePlaceholders translates the words that stand for what the user types, such as FILE.
func (w *helpWriter) translatePlaceholders(text string) string {
	return wordPattern.ReplaceAllStringFunc(text, func(word string) string {
		translated, _ := w.language.Lookup(phrase.ID("placeholder."+word), nil)
		return cmp.Or(translated, word)
	})
}
