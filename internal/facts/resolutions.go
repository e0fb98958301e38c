package facts

import (
	"strings"

	"github.com/tantieme/tantieme/internal/formula"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/resolutions"
	"github.com/tantieme/tantieme/internal/trace"
	"github.com/tantieme/tantieme/internal/wire"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/civil"
	"github.com/tantieme/tantieme/pkg/exact"
)

// Resolution is the general meeting's decision on one component, or the lack of one, with what the board
// has recommended.
type Resolution struct {
	// Record is nil while there is no decision.
	Record *payoutv1.Resolution
	// Recommendation is nil while the board has named no amount.
	Recommendation *payoutv1.Resolution

	period    string
	component string
	reader    *Reader
}

// Resolution finds the decision and the recommendation that are in force on a component.
func (r *Reader) Resolution(on resolutions.Subject) Resolution {
	records := r.Records.GetResolutions()
	return Resolution{
		Record:         on.Standing(records),
		Recommendation: on.Recommendation(records),
		period:         on.Period,
		component:      on.Component,
		reader:         r,
	}
}

func (r Resolution) String() string {
	if r.Record == nil {
		return "none"
	}
	return resolutionText(r.Record)
}

func resolutionText(record *payoutv1.Resolution) string {
	return strings.TrimSpace(wire.Word(record.GetDecision()) + " " + record.GetDate() + " " + record.GetAmount())
}

// HasAmount reports whether the field "amount" or "recommended" is recorded. It cites nothing.
func (r Resolution) HasAmount(field string) bool {
	if field == "recommended" {
		return r.Recommendation != nil
	}
	return r.Record.GetAmount() != ""
}

// Cite makes the resolution an input of the current step.
func (r Resolution) Cite() error {
	return r.reader.cite(r.key(""), func(s *trace.Step) (formula.Value, error) {
		s.Title = phrase.New("fact.resolution")
		s.Subject = subject(componentPart(r.component), trace.Plain(r.period))
		return formula.Text(r.String()), nil
	})
}

// key names one of the resolution's fields, or the whole resolution if field is empty.
func (r Resolution) key(field string) factKey {
	return keyOf("resolutions", r.reader.Company.GetId(), r.period, r.component, field)
}

var resolutionTitles = map[string]phrase.ID{
	"recommended": phrase.ID("fact.recommended_amount"),
	"date":        phrase.ID("fact.resolution_date"),
	"amount":      phrase.ID("fact.resolution_amount"),
	"due":         phrase.ID("fact.resolution_due"),
}

// Field reads the decision, its day, its amount or its day of payment, or else the amount that the board
// recommends. With no resolution, "approved" and "refused" are both false, and the other fields are missing facts.
func (r Resolution) Field(name string, _ civil.Window) (formula.Value, error) {
	if name == "recommended" && r.Recommendation != nil {
		return r.recommended()
	}
	if err := r.Cite(); err != nil {
		return nil, err
	}

	record := r.Record
	switch {
	case name == "approved":
		return formula.Bool(record.GetDecision() == payoutv1.Decision_DECISION_APPROVE), nil
	case name == "refused":
		return formula.Bool(record.GetDecision() == payoutv1.Decision_DECISION_REFUSE), nil
	case name == "date" && record != nil:
		return civil.Parse(record.GetDate())
	case name == "due" && record.GetDue() != "":
		return civil.Parse(record.GetDue())
	case name == "amount" && record.GetAmount() != "":
		return exact.Parse(record.GetAmount())
	}

	// This step only describes the missing field. The explanation has the whole resolution's step.
	return notRecorded(&trace.Step{
		Name:    r.key(name).String(),
		Title:   phrase.New(resolutionTitles[name]),
		Subject: subject(componentPart(r.component), trace.Plain(r.period)),
	})
}

// recommended returns the board's amount, and makes its recommendation an input of the current step.
func (r Resolution) recommended() (formula.Value, error) {
	err := r.reader.cite(r.key("recommended"), func(s *trace.Step) (formula.Value, error) {
		s.Title = phrase.New("fact.recommendation")
		s.Subject = subject(componentPart(r.component), trace.Plain(r.period))
		return formula.Text(resolutionText(r.Recommendation)), nil
	})
	if err != nil {
		return nil, err
	}
	return exact.Parse(r.Recommendation.GetAmount())
}
