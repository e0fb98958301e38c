package cli

import (
	"errors"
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
	command := &cobra.Command{
		Use:     "init [PATH] --policy POLICY",
		Short:   help.Say("help.init"),
		Long:    help.Say("help.init.long"),
		Example: "  tantieme init motor.xlsx --policy uec-2016 --year 2023 --lang ru",
		Args:    cobra.MaximumNArgs(1),
		RunE: func(command *cobra.Command, args []string) error {
			if year < 1901 || year > 9999 {
				return usage(phrase.New("usage.year"))
			}
			p, err := readPolicy(policyName)
			if err != nil {
				return err
			}

			path := "dossier.xlsx"
			if len(args) > 0 {
				path = args[0]
			}
			form, err := checkNewDossier(path)
			if err != nil {
				return err
			}
			return writeBook(command, dossier.Blank(p, year, languageFor(command, form)), path)
		},
	}
	command.Flags().StringVar(&policyName, "policy", "", help.Say("flag.init.policy"))
	must(command.MarkFlagRequired("policy"))
	command.Flags().IntVar(&year, "year", time.Now().Year()-1, help.Say("flag.init.year"))
	return command
}

// checkNewDossier refuses a path that a dossier cannot be written to, and returns the format that the path asks for.
func checkNewDossier(path string) (format, error) {
	err := save.Free(path)
	if errors.Is(err, save.ErrExists) {
		return "", usage(phrase.Format("usage.path_taken", phrase.Args{"Path": path}))
	}
	if err != nil {
		return "", err
	}
	return formatOfDossier(path)
}

// writeBook saves a dossier under a path that must not exist yet, and lists its tables.
func writeBook(command *cobra.Command, book save.Book, path string) error {
	if err := book.Write(path); err != nil {
		return err
	}

	var names []string
	for _, t := range book.Tables {
		names = append(names, t.Name)
	}
	return printLine(command, phrase.Format("cli.wrote", phrase.Args{"Path": path, "Tables": strings.Join(names, ", ")}))
}
