package cli

import (
	"bufio"
	"context"
	"fmt"
	"io"
	"os"
	"slices"
	"strconv"
	"strings"

	"github.com/tantieme/tantieme/internal/dossier"
	"github.com/tantieme/tantieme/internal/dossier/preview"
	"github.com/tantieme/tantieme/internal/dossier/vocabulary"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/report"
)

// confirm lets a sync go on if nothing in it is likely to be a mistake, or if the person at the terminal says so.
func (i *importer) confirm(ctx context.Context, checked *dossier.Report) error {
	effects, err := i.foresee(ctx, checked)
	if err != nil {
		return err
	}
	risks := risksOf(checked, effects)
	if len(risks) == 0 {
		return nil
	}
	i.warned = checked.Warnings // an ignored sheet, for one, may be why rows seem to be gone
	printWarnings(i.command, i.warned)
	printWarnings(i.command, risks)

	stdin, _ := i.command.InOrStdin().(*os.File)
	if stdin == nil || !isTerminal(stdin) || !isTerminal(i.command.ErrOrStderr()) {
		return dossier.Faults{{Cause: phrase.New("import.unconfirmed")}}
	}
	fmt.Fprint(i.command.ErrOrStderr(), languageOf(i.command).Say("import.confirm"), " ")
	if !isYes(readLine(ctx, stdin)) {
		return dossier.Faults{{Cause: phrase.New("import.declined")}}
	}
	return nil
}

// risksOf lists what in a sync needs a confirmation.
func risksOf(checked *dossier.Report, effects []preview.Effect) []phrase.Text {
	var risks []phrase.Text
	for _, removal := range checked.Removals {
		if removal.ChangesPolicy {
			risks = append(risks, phrase.Format("import.removes_adoption", phrase.Args{"Company": removal.Company}))
		} else if removal.IsMost() {
			risks = append(risks, phrase.Format("import.removes_most", phrase.Args{
				"Count":   strconv.Itoa(removal.Count),
				"Stored":  strconv.Itoa(removal.Stored),
				"Company": removal.Company,
				"Table":   removal.Table,
			}))
		}
	}
	if len(checked.Removals) > 0 {
		risks = append(risks, report.PaidChanges(effects)...)
	} else {
		risks = append(risks, report.PaidChanges(preview.Reductions(effects))...)
	}
	for _, d := range checked.Decisions {
		isPaid := func(e preview.Effect) bool { return e.Company == d.Company && e.Period == d.Period && e.Paid }
		if slices.ContainsFunc(effects, isPaid) {
			risks = append(risks, phrase.Compose("import.removes_decision",
				phrase.Args{"Company": d.Company, "Period": d.Period, "Table": d.Table}, phrase.Parts{"Row": d.Row}))
		}
	}
	for _, move := range checked.Moves {
		if move.Guessed {
			risks = append(risks, move.Text())
		}
	}
	return risks
}

// readLine returns "" if the input ends or the command is interrupted.
func readLine(ctx context.Context, input io.Reader) string {
	read := make(chan string, 1)
	go func() {
		line, _ := bufio.NewReader(input).ReadString('\n')
		read <- line
	}()
	select {
	case line := <-read:
		return line
	case <-ctx.Done():
		return ""
	}
}

// isYes takes the words of every language, as a dossier does.
func isYes(answer string) bool { return vocabulary.YesNo.Meaning(strings.TrimSpace(answer)) == "true" }
