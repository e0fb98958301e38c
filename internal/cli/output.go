package cli

import (
	"bytes"
	"errors"
	"io"
	"os"

	"github.com/spf13/cobra"

	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/report"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// format is a value of --format.
type format string

const (
	formatTable format = "table"
	formatTree  format = "tree"
	formatCSV   format = "csv"
	formatJSON  format = "json"
	formatHTML  format = "html"
	formatDOCX  format = "docx"
	formatXLSX  format = "xlsx"
)

var statementFormats = []format{formatTable, formatCSV, formatJSON, formatHTML, formatDOCX, formatXLSX}

// isText is false for a format that only its own program can open.
func (f format) isText() bool { return f != formatDOCX && f != formatXLSX }

// isJustification reports whether the format shows a statement's explanation too.
func (f format) isJustification() bool { return f == formatHTML || f == formatDOCX || f == formatXLSX }

// statementPrinter holds the flags of a command that prints statements, and prints them.
type statementPrinter struct {
	format format
	// file is empty for standard output.
	file string

	// stored says that the statements are revisions that a server keeps.
	stored bool
	// whatIf holds the assumptions that a justification has to state, if there are any.
	whatIf whatIfFlags
}

func (p *statementPrinter) addFlags(command *cobra.Command) {
	choiceFlag(command, &p.format, "format", help.Say("flag.statement_format"), statementFormats...)
	command.Flags().StringVarP(&p.file, "output", "o", "", help.Say("flag.output"))
	command.PreRunE = p.checkOutput
}

// checkOutput settles the format, and refuses a file that must not be written. It runs before the
// command, so that no work is done for output that cannot be written.
func (p *statementPrinter) checkOutput(command *cobra.Command, dossiers []string) error {
	if p.file == "-" {
		p.file = ""
	}
	if p.file != "" {
		return p.checkFile(command, dossiers)
	}
	if p.format.isText() || !isTerminal(command.OutOrStdout()) {
		return nil
	}
	return p.terminalRefusal()
}

func (p *statementPrinter) terminalRefusal() error {
	if p.format == formatDOCX {
		return phrase.NewError("usage.document_on_terminal")
	}
	return phrase.NewError("usage.workbook_on_terminal")
}

func (p *statementPrinter) checkFile(command *cobra.Command, dossiers []string) error {
	if isFolder(p.file) {
		return phrase.FormatError("output.is_folder", phrase.Args{"Path": p.file})
	}
	if err := protectInputs(command, dossiers, p.file); err != nil {
		return err
	}

	var asked format
	if command.Flags().Changed("format") {
		asked = p.format
	}
	var err error
	p.format, err = formatOfFile(p.file, asked)
	if err == nil && !p.format.isText() && namesTerminal(p.file) {
		return p.terminalRefusal()
	}
	return err
}

// namesTerminal reports whether a path leads to a terminal, as /dev/stdout may.
func namesTerminal(path string) bool {
	info, err := os.Stat(path)
	if err != nil || info.Mode()&os.ModeCharDevice == 0 {
		return false
	}
	device, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err != nil {
		return false
	}
	defer func() { _ = device.Close() }()
	return isTerminal(device)
}

// print prints statements in the chosen format. It returns errPending if one waits for a fact.
func (p *statementPrinter) print(command *cobra.Command, explain explainFunc, statements ...*payoutv1.Statement) error {
	err := p.writeWhole(command, func(w io.Writer) error {
		switch p.format {
		case formatCSV:
			// CSV has no place for the notices, so they go to standard error.
			return errors.Join(
				report.CSV(w, statements, languageFor(command, formatCSV)),
				report.Notices(command.ErrOrStderr(), statements, languageOf(command)),
			)
		case formatJSON:
			return report.JSON(w, &payoutv1.ListStatementsResponse{Statements: statements})
		case formatHTML, formatDOCX, formatXLSX:
			return p.writeJustification(command.Context(), w, explain, statements)
		default:
			return report.Table(w, statements, languageOf(command))
		}
	})
	if err != nil {
		return err
	}
	return reportWhyNotFinal(command, statements)
}

// writeWhole sends what write produces to the file or to standard output. It writes nothing until
// all of it is ready, so that a failure leaves an earlier file as it was.
func (p *statementPrinter) writeWhole(command *cobra.Command, write func(io.Writer) error) error {
	var whole bytes.Buffer
	if err := write(&whole); err != nil {
		return err
	}
	if p.file != "" {
		return os.WriteFile(p.file, whole.Bytes(), 0o666)
	}
	_, err := whole.WriteTo(command.OutOrStdout())
	return err
}

// reportWhyNotFinal names on standard error what keeps statements from being final. It returns
// errPending if one of them is pending.
func reportWhyNotFinal(command *cobra.Command, statements []*payoutv1.Statement) error {
	if err := report.WhyNotFinal(command.ErrOrStderr(), statements, languageOf(command)); err != nil {
		return err
	}
	for _, statement := range statements {
		if statement.GetState() == payoutv1.StatementState_STATEMENT_STATE_PENDING {
			return errPending
		}
	}
	return nil
}
