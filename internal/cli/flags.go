package cli

import (
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/tantieme/tantieme/internal/phrase"
)

// choice is a flag that takes one of a few words.
type choice[T ~string] struct {
	value   *T
	allowed []T
}

// choiceFlag adds a flag whose default is the first of the allowed words.
func choiceFlag[T ~string](command *cobra.Command, value *T, name, usage string, allowed ...T) {
	*value = allowed[0]
	c := choice[T]{value, allowed}
	command.Flags().Var(c, name, usage)
	must(command.RegisterFlagCompletionFunc(name, cobra.FixedCompletions(words(allowed), cobra.ShellCompDirectiveNoFileComp)))
}

func (c choice[T]) String() string { return string(*c.value) }
func (c choice[T]) Type() string   { return strings.Join(words(c.allowed), "|") }

func (c choice[T]) Set(word string) error {
	if !slices.Contains(c.allowed, T(word)) {
		return fmt.Errorf("must be one of %s", strings.Join(words(c.allowed), ", "))
	}
	*c.value = T(word)
	return nil
}

func words[T ~string](values []T) []string {
	list := make([]string, len(values))
	for i, value := range values {
		list[i] = string(value)
	}
	return list
}

func languageFlag(command *cobra.Command, language *phrase.Language) {
	choiceFlag(command, language, "lang", "language of titles, numbers and dates", phrase.Languages()...)
}

func periodFlag(command *cobra.Command, period *string) {
	command.Flags().StringVar(period, "period", "", "a period of the company's policy, such as 2023 or 2018/19 (required)")
	must(command.MarkFlagRequired("period"))
}

func allowFutureFlag(command *cobra.Command, allow *bool) {
	command.Flags().BoolVar(allow, "allow-future", false, "go on although a date is more than 90 days ahead")
}

// oneDossier is the argument check of a command that reads a dossier.
func oneDossier(_ *cobra.Command, args []string) error {
	if len(args) != 1 {
		return fmt.Errorf("give one dossier, a workbook or a folder of CSV files; got %d arguments", len(args))
	}
	return nil
}

// must is for errors that only a misspelt flag name in this package can cause.
func must(err error) {
	if err != nil {
		panic(err)
	}
}
