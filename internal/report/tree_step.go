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
	title = p.WithClause(title, step.GetClause())

	result := p.words.Result(step)
	if unit, named := p.words.ResultUnit(step); named {
		result = p.CodedQuantity(step.GetValue().GetText(), unit)
	}
	if items := p.words.Items(step); len(items) > 0 && !isLongList(step.GetValue()) {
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
	if isLongList(step.GetValue()) {
		lines = append(lines, p.wrapList(p.words.Items(step))...)
	}
	lines = append(lines, p.wrapList(p.Details(step))...)
	if note := p.words.Note(step); note != "" {
		lines = append(lines, wrap(p.Format("tree.note", phrase.Args{"Note": note}), "  ")...)
	}
	// Every step above a missing fact waits for it too; the fact is named only where it is read, and at the line.
	if len(step.GetInputs()) == 0 || step.GetKind() == payoutv1.StepKind_STEP_KIND_LINE {
		for _, key := range step.GetMissing() {
			if p.words.IsAwaited(key) {
				missing := p.Format("tree.missing", phrase.Args{"Fact": p.words.Missing(key)})
				lines = append(lines, wrap(missing, "  ")...)
			}
		}
	}
	return lines
}

// wrapList folds a long list, and breaks lines only between its items.
func (p *treePrinter) wrapList(items []string) []string {
	shown, omitted := fold(slices.Clone(items), p.unfold)
	if len(omitted) > 0 {
		shown = append(shown, p.andMore(len(omitted)))
	}
	for i := range len(shown) - 1 {
		shown[i] += ";"
	}
	return wrapWords(shown, "")
}
