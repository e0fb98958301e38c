package cli

import (
	"bytes"
	"errors"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/mattn/go-isatty"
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
	formatHTML  format = "html"
	formatXLSX  format = "xlsx"
)

// output holds the flags of a command that prints statements.
type output struct {
	format   format
	language phrase.Language
	file     string
	// stored says that the statements are revisions that a server keeps.
	stored bool
	// assumed and forecast are what a what-if changes.
	assumed  []string
	forecast bool
}

var statementFormats = []format{formatTable, formatCSV, formatJSON, formatHTML, formatXLSX}

func (o *output) addFlags(command *cobra.Command) {
	choiceFlag(command, &o.format, "format", "form of the statement; html and xlsx give its justification", statementFormats...)
	languageFlag(command, &o.language)
	command.Flags().StringVarP(&o.file, "output", "o", "", "write to `FILE`, whose extension gives the format unless --format does")
	command.PreRunE = func(command *cobra.Command, _ []string) error { return o.check(command) }
}

// check settles the format before any work is done.
func (o *output) check(command *cobra.Command) error {
	if o.file == "-" {
		o.file = ""
	}
	named := format(strings.ToLower(strings.TrimPrefix(filepath.Ext(o.file), ".")))
	if !command.Flags().Changed("format") && slices.Contains(statementFormats, named) {
		o.format = named
	}
	if stdout, ok := command.OutOrStdout().(*os.File); ok && o.file == "" && o.format == formatXLSX && isatty.IsTerminal(stdout.Fd()) {
		return errors.New("a workbook cannot be shown on a terminal; give --output FILE.xlsx")
	}
	return nil
}

// print returns errPending if a statement waits for a fact.
func (o *output) print(command *cobra.Command, explain explanations, statements ...*payoutv1.Statement) error {
	err := o.deliver(command, func(w io.Writer) error {
		switch o.format {
		case formatCSV: // it has no place for the notices
			return errors.Join(report.CSV(w, statements, o.language), report.Notices(command.ErrOrStderr(), statements, o.language))
		case formatJSON:
			return report.JSON(w, &payoutv1.ListStatementsResponse{Statements: statements})
		case formatHTML, formatXLSX:
			return o.justify(command.Context(), w, explain, statements)
		default:
			return report.Table(w, statements, o.language)
		}
	})
	if err != nil {
		return err
	}
	return conclude(command, statements, o.language)
}

// deliver writes nothing until the whole is ready, so that a failure leaves an earlier file as it was.
func (o *output) deliver(command *cobra.Command, write func(io.Writer) error) error {
	var whole bytes.Buffer
	if err := write(&whole); err != nil {
		return err
	}
	if o.file != "" {
		return os.WriteFile(o.file, whole.Bytes(), 0o666)
	}
	_, err := whole.WriteTo(command.OutOrStdout())
	return err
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
