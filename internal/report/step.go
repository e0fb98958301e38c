package report

import (
	"slices"
	"strings"

	"github.com/tantieme/tantieme/internal/phrase"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// summary is a step's first line: what it is, its clause and its result.
func (p *treePrinter) summary(step, parent *payoutv1.Step) string {
	title := p.words.Title(step)
	if step.GetSubject() != "" && step.GetSubject() != parent.GetSubject() {
		title += " · " + p.words.Subject(step)
	}
	title, result := p.Cited(title, step.GetClause()), p.words.Result(step)
	if items := p.words.Items(step); len(items) > 0 && !longList(step.GetValue()) {
		result = strings.Join(items, ", ")
	}
	if result == "" {
		return title // its note says why it has no value
	}
	return title + ": " + result
}

// workings are the lines between a step's summary and its inputs.
func (p *treePrinter) workings(step *payoutv1.Step) []string {
	var lines []string
	if step.GetFormula() != step.GetValue().GetText() {
		lines = wrap(step.GetFormula(), "  ")
	}
	if calculation := p.words.Calculation(step); calculation != "" {
		lines = append(lines, wrap("= "+calculation, "  ")...)
	}
	if longList(step.GetValue()) {
		lines = append(lines, p.list(p.words.Items(step))...)
	}
	lines = append(lines, p.list(p.Details(step))...)
	if note := p.words.Note(step); note != "" {
		lines = append(lines, wrap(p.Format("tree.note", phrase.Args{"Note": note}), "  ")...)
	}
	// Every step above a missing fact waits for it too; it is named where it is read.
	if len(step.GetInputs()) == 0 || step.GetKind() == payoutv1.StepKind_STEP_KIND_LINE {
		for _, key := range step.GetMissing() {
			if p.words.Awaited(key) {
				lines = append(lines, wrap(p.Format("tree.missing", phrase.Args{"Fact": p.words.Missing(key)}), "  ")...)
			}
		}
	}
	return lines
}

// list folds items, and breaks lines only between them.
func (p *treePrinter) list(items []string) []string {
	kept, folded := fold(slices.Clone(items), p.unfold)
	if folded > 0 {
		kept = append(kept, p.more(folded))
	}
	for i := range len(kept) - 1 {
		kept[i] += ";"
	}
	return fill(kept, "")
}
