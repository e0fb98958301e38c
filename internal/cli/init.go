package cli

import (
	"errors"
	"fmt"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/tantieme/tantieme/internal/dossier"
	"github.com/tantieme/tantieme/internal/dossier/save"
	"github.com/tantieme/tantieme/internal/phrase"
)

func initCommand() *cobra.Command {
	var policyName string
	var year int
	var language phrase.Language
	command := &cobra.Command{
		Use:   "init [PATH] --policy POLICY",
		Short: "Write a workbook to fill in, with just what a policy needs",
		Long: `Write a workbook with just the sheets, columns and figures that a policy needs, with drop-down
lists and hints. PATH is dossier.xlsx when left out; one that does not end in .xlsx becomes a folder
of CSV files. Nothing is ever overwritten.`,
		Example: "  tantieme init motor.xlsx --policy uec-2016 --year 2023 --lang ru",
		Args:    cobra.MaximumNArgs(1),
		RunE: func(command *cobra.Command, args []string) error {
			if year < 1901 || year > 9999 {
				return usagef("--year must be a year such as 2023")
			}
			p, err := readPolicy(policyName)
			if err != nil {
				return err
			}

			path := "dossier.xlsx"
			if len(args) > 0 {
				path = args[0]
			}
			return writeBook(command, dossier.Blank(p, year, language), path)
		},
	}
	command.Flags().StringVar(&policyName, "policy", "", "a shipped policy's `ID`, or a policy file (required)")
	must(command.MarkFlagRequired("policy"))
	command.Flags().IntVar(&year, "year", time.Now().Year()-1, "the `YEAR` whose figures get rows")
	choiceFlag(command, &language, "lang", "language of the names and hints", phrase.Languages()...)
	return command
}

// writeBook saves a dossier under a path that must not exist yet, and lists its tables.
func writeBook(command *cobra.Command, book save.Book, path string) error {
	err := book.Write(path)
	if errors.Is(err, save.ErrExists) {
		return usagef("%s %v", path, save.ErrExists)
	}
	if err != nil {
		return err
	}

	var names []string
	for _, t := range book.Tables {
		names = append(names, t.Name)
	}
	_, err = fmt.Fprintf(command.OutOrStdout(), "wrote %s: %s\n", path, strings.Join(names, ", "))
	return err
}
