package cli

import (
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/tantieme/tantieme/internal/parse"
	"github.com/tantieme/tantieme/internal/phrase"
)

// choiceValue is the value of a flag that takes one of a few words.
type choiceValue[T ~string] struct {
	value   *T
	allowed []T
}

func (c choiceValue[T]) String() string { return string(*c.value) }
func (c choiceValue[T]) Type() string   { return strings.Join(toStrings(c.allowed), "|") }

func (c choiceValue[T]) Set(word string) error {
	if !slices.Contains(c.allowed, T(word)) {
		return notOneOf(c.allowed)
	}
	*c.value = T(word)
	return nil
}

func (c choiceValue[T]) completions() cobra.CompletionFunc {
	return cobra.FixedCompletions(toStrings(c.allowed), cobra.ShellCompDirectiveNoFileComp)
}

func notOneOf[T ~string](allowed []T) error {
	return phrase.FormatError("usage.one_of", phrase.Args{"Allowed": strings.Join(toStrings(allowed), ", ")})
}

// choiceFlag adds a flag whose default is the first of the allowed words.
func choiceFlag[T ~string](command *cobra.Command, value *T, name, usage string, allowed ...T) {
	*value = allowed[0]
	choice := choiceValue[T]{value, allowed}
	command.Flags().Var(choice, name, usage)
	must(command.RegisterFlagCompletionFunc(name, choice.completions()))
}

func toStrings[T ~string](values []T) []string {
	texts := make([]string, len(values))
	for i, value := range values {
		texts[i] = string(value)
	}
	return texts
}

// dateValue is the value of a flag that takes a date. It checks the date, and keeps it as text for
// the request.
type dateValue struct{ text *string }

func (d dateValue) String() string { return *d.text }
func (d dateValue) Type() string   { return "DATE" }

func (d dateValue) Set(text string) error {
	*d.text = text
	_, err := parse.Date(text)
	return err
}

// onFlag adds --on. It is required, so that money is never posted on a day that nobody chose.
func onFlag(command *cobra.Command, date *string, usage string) {
	command.Flags().Var(dateValue{date}, "on", usage)
	must(command.MarkFlagRequired("on"))
}

func companyFlag(command *cobra.Command, company *string) {
	command.Flags().StringVar(company, "company", "", help.Say("flag.company"))
	must(command.MarkFlagRequired("company"))
}

func periodFlag(command *cobra.Command, period *string) {
	command.Flags().StringVar(period, "period", "", help.Say("flag.period"))
	must(command.MarkFlagRequired("period"))
}

func allowFutureFlag(command *cobra.Command, allow *bool) {
	command.Flags().BoolVar(allow, "allow-future", false, help.Say("flag.allow_future"))
}

// oneDossier is the argument check of a command that reads a dossier.
func oneDossier(_ *cobra.Command, args []string) error {
	if len(args) != 1 {
		return phrase.FormatError("usage.one_dossier", phrase.Args{"Count": strconv.Itoa(len(args))})
	}
	return nil
}

// must is for errors that only a misspelt flag name in this package can cause.
func must(err error) {
	if err != nil {
		panic(err)
	}
}
