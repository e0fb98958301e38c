package verify

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/tantieme/tantieme/internal/engine"
	"github.com/tantieme/tantieme/internal/measure"
	"github.com/tantieme/tantieme/internal/phrase"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// label names one value of a revision. It is worded only if that value differs.
type label struct {
	kind valueKind
	// name is the component, the line or the unit, if the value is of one.
	name string
}

// valueKind is in the order in which differences are reported.
type valueKind int

const (
	currencyValue valueKind = iota
	explainedValue
	lineValue
	lineUnitValue
	payeeValue
	partsValue
	vatValue
	vestingValue
	periodValue
	resolutionValue
	stateValue
	totalValue
	unitTotalValue
	componentTotalValue
	componentUnitValue
)

// pending stands for an amount that is not known. An empty value is one that the revision lacks.
const pending = "pending"

// valuesOf returns the values that a replay must reproduce. Wording is left out, because a release may
// improve it or add a language.
func valuesOf(r *engine.Result) map[label]string {
	s := r.Statement
	values := map[label]string{
		{kind: totalValue}:    cmp.Or(s.GetTotal(), pending),
		{kind: currencyValue}: s.GetCurrency(),
		{kind: stateValue}:    s.GetState().String(),
		{kind: periodValue}:   s.GetFrom() + ".." + s.GetTo(),
	}
	for _, total := range s.GetTotals() {
		values[label{unitTotalValue, string(measure.Of(total))}] += cmp.Or(total.GetAmount(), pending)
	}
	for _, c := range s.GetComponents() {
		values[label{componentUnitValue, c.GetComponent()}] = string(measure.Of(c))
		values[label{componentTotalValue, c.GetComponent()}] = cmp.Or(c.GetTotal(), pending)
		if c.GetDecision() != payoutv1.Decision_DECISION_UNSPECIFIED {
			values[label{resolutionValue, c.GetComponent()}] = c.GetDecision().String() + " " + c.GetResolutionDate()
		}
	}
	for _, line := range s.GetLines() {
		// Appending makes a line that is stored twice differ from the replay.
		values[label{lineValue, line.GetId()}] += cmp.Or(line.GetAmount(), pending)
		values[label{payeeValue, line.GetId()}] = line.GetPerson()
		values[label{lineUnitValue, line.GetId()}] = string(measure.Of(line))
		values[label{partsValue, line.GetId()}] = partsText(line)
		values[label{vatValue, line.GetId()}] = line.GetVat()
		values[label{vestingValue, line.GetId()}] = vestingText(line)
	}
	steps := r.Explanation.GetSteps()
	for _, line := range r.Explanation.GetLines() {
		step := int(line.GetStep())
		if step >= 0 && step < len(steps) {
			values[label{explainedValue, line.GetLine()}] = steps[step].GetValue().GetText()
		}
	}
	return values
}

// partsText lists who else is paid what of a line.
func partsText(line *payoutv1.Line) string {
	if line.GetPartsPending() {
		return pending
	}
	var parts []string
	for _, payee := range line.GetPayees() {
		parts = append(parts, payee.GetName()+" "+payee.GetAmount())
	}
	return strings.Join(parts, "; ")
}

// vestingText lists a line's schedule, with a minus before what is forfeited.
func vestingText(line *payoutv1.Line) string {
	var days []string
	for _, part := range line.GetVesting() {
		amount := part.GetAmount()
		if part.GetForfeited() {
			amount = "-" + amount
		}
		days = append(days, cmp.Or(part.GetDate(), "?")+" "+amount)
	}
	return strings.Join(days, "; ")
}

// compareValues returns an error for each value that differs.
func compareValues(stored, replayed map[label]string) (differences []error) {
	labels := slices.Collect(maps.Keys(stored))
	labels = slices.AppendSeq(labels, maps.Keys(replayed))
	slices.SortFunc(labels, func(a, b label) int { return cmp.Or(cmp.Compare(a.kind, b.kind), cmp.Compare(a.name, b.name)) })
	for _, l := range slices.Compact(labels) {
		if stored[l] != replayed[l] {
			differences = append(differences, phrase.Compose("replay.differs", nil, phrase.Parts{
				"Value":    l.text(),
				"Stored":   l.valueText(stored[l]),
				"Replayed": l.valueText(replayed[l]),
			}).Err())
		}
	}
	return differences
}

func (l label) text() phrase.Text {
	switch l.kind {
	case currencyValue:
		return phrase.New("replay.currency")
	case explainedValue:
		return phrase.Format("replay.explained", phrase.Args{"Name": l.name})
	case lineValue:
		return phrase.Format("replay.line", phrase.Args{"Name": l.name})
	case payeeValue:
		return phrase.Format("replay.payee", phrase.Args{"Name": l.name})
	case lineUnitValue:
		return phrase.Format("replay.line_unit", phrase.Args{"Name": l.name})
	case partsValue:
		return phrase.Format("replay.parts", phrase.Args{"Name": l.name})
	case vestingValue:
		return phrase.Format("replay.vesting", phrase.Args{"Name": l.name})
	case vatValue:
		return phrase.Format("replay.vat", phrase.Args{"Name": l.name})
	case unitTotalValue:
		return phrase.Format("replay.total_in", phrase.Args{"Name": l.name})
	case componentUnitValue:
		return phrase.Format("replay.component_unit", phrase.Args{"Name": l.name})
	case periodValue:
		return phrase.New("replay.period")
	case resolutionValue:
		return phrase.Format("replay.resolution", phrase.Args{"Name": l.name})
	case stateValue:
		return phrase.New("replay.state")
	case componentTotalValue:
		return phrase.Format("replay.component_total", phrase.Args{"Name": l.name})
	default:
		return phrase.New("replay.total")
	}
}

func (l label) valueText(value string) phrase.Text {
	switch {
	case value == "":
		return phrase.New("replay.nothing")
	case value == pending:
		return phrase.New("replay.pending")
	case l.kind == resolutionValue:
		decision, date, _ := strings.Cut(value, " ")
		return phrase.Format("replay.decision", phrase.Args{"Decision": decision, "Date": date})
	default:
		return phrase.Verbatim(value)
	}
}
