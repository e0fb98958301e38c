package cli

import (
	"slices"

	"github.com/spf13/cobra"

	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/report"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

type format string

const (
	formatTable format = "table"
	formatTree  format = "tree"
	formatCSV   format = "csv"
	formatJSON  format = "json"
)

// output holds the flags of a command that prints statements.
type output struct {
	format   format
	language phrase.Language
}

func (o *output) addFlags(command *cobra.Command) {
	choiceFlag(command, &o.format, "format", "form of the statement", formatTable, formatCSV, formatJSON)
	languageFlag(command, &o.language)
}

// print returns errPending if a statement waits for a fact.
func (o *output) print(command *cobra.Command, statements ...*payoutv1.Statement) error {
	var err error
	switch stdout := command.OutOrStdout(); o.format {
	case formatCSV:
		if err = report.CSV(stdout, statements, o.language); err == nil {
			err = report.Notices(command.ErrOrStderr(), statements, o.language) // CSV has no place for them
		}
	case formatJSON:
		err = report.JSON(stdout, &payoutv1.ListStatementsResponse{Statements: statements})
	default:
		err = report.Table(stdout, statements, o.language)
	}
	if err != nil {
		return err
	}
	return conclude(command, statements, o.language)
}

// conclude names on standard error what keeps statements from being final.
func conclude(command *cobra.Command, statements []*payoutv1.Statement, language phrase.Language) error {
	if err := report.Outstanding(command.ErrOrStderr(), statements, language); err != nil {
		return err
	}
	if slices.ContainsFunc(statements, func(s *payoutv1.Statement) bool {
		return s.GetState() == payoutv1.StatementState_STATEMENT_STATE_PENDING
	}) {
		return errPending
	}
	return nil
}
