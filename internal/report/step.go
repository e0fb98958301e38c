package report

import (
	"cmp"
	"slices"
	"strings"

	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// summary is a step's first line: what it is, its clause and its result.
func (p *treePrinter) summary(step, parent *payoutv1.Step) string {
	title := cmp.Or(p.text(step.GetTitle()), step.GetName())
	if step.GetSubject() != "" && step.GetSubject() != parent.GetSubject() {
		title += " · " + step.GetSubject()
	}
	if title = p.cited(title, step.GetClause()); step.GetValue() == nil && len(step.GetMissing()) == 0 {
		return title // its note says why it has no value
	}
	return title + ": " + p.value(step.GetValue())
}

// workings are the lines between a step's summary and its inputs.
func (p *treePrinter) workings(step *payoutv1.Step) []string {
	var lines []string
	if step.GetFormula() != step.GetValue().GetText() {
		lines = wrap(step.GetFormula(), "  ")
	}
	if step.GetCalculation() != "" && step.GetCalculation() != step.GetFormula() {
		lines = append(lines, wrap("= "+step.GetCalculation(), "  ")...)
	}
	if longList(step.GetValue()) {
		lines = append(lines, p.list(step.GetValue().GetItems())...)
	}
	details := make([]string, len(step.GetDetails()))
	for i, detail := range step.GetDetails() {
		if details[i] = detail.GetName() + ": " + p.value(detail.GetValue()); longList(detail.GetValue()) {
			details[i] = detail.GetName() + ": " + strings.Join(p.list(detail.GetValue().GetItems()), " ")
		}
	}
	lines = append(lines, p.list(details)...)
	if note := p.text(step.GetNote()); note != "" {
		lines = append(lines, wrap(p.say("note: %s", "примечание: %s", note), "  ")...)
	}
	// Every step above a missing fact waits for it too; it is named where it is read.
	if len(step.GetInputs()) == 0 || step.GetKind() == payoutv1.StepKind_STEP_KIND_LINE {
		for _, key := range step.GetMissing() {
			lines = append(lines, wrap(p.say("missing: %s", "не хватает: %s", cmp.Or(p.missing[key], key)), "  ")...)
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

func (l locale) value(value *payoutv1.Value) string {
	switch text := value.GetText(); {
	case value == nil:
		return l.amount("")
	case value.GetType() == payoutv1.ValueType_VALUE_TYPE_NUMBER && value.GetExact() != "":
		return "≈" + l.number(text)
	case value.GetType() == payoutv1.ValueType_VALUE_TYPE_NUMBER:
		return l.number(text)
	case value.GetType() == payoutv1.ValueType_VALUE_TYPE_BOOLEAN && text == "true":
		return l.say("yes", "да")
	case value.GetType() == payoutv1.ValueType_VALUE_TYPE_BOOLEAN:
		return l.say("no", "нет")
	case value.GetType() == payoutv1.ValueType_VALUE_TYPE_DATE:
		return l.date(text)
	case longList(value):
		return l.say("a list of %s", "список из %s", text)
	case value.GetType() == payoutv1.ValueType_VALUE_TYPE_LIST:
		return cmp.Or(strings.Join(value.GetItems(), ", "), l.say("none", "нет"))
	default:
		return text
	}
}
