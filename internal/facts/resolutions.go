package facts

import (
	"cmp"
	"strings"

	"github.com/tantieme/tantieme/internal/formula"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/trace"
	"github.com/tantieme/tantieme/internal/wire"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/civil"
	"github.com/tantieme/tantieme/pkg/exact"
)

// Resolution is the general meeting's decision on one component, or the lack of one.
type Resolution struct {
	// Record is nil while there is no decision.
	Record *payoutv1.Resolution

	period    string
	component string
	reader    *Reader
}

// Resolution finds the decision that covers a component: the latest that names it, or else, if the
// component needs a resolution, the latest that names no component.
func (r *Reader) Resolution(period, component string, needsResolution bool) Resolution {
	found := Resolution{period: period, component: component, reader: r}
	for _, record := range r.Records.GetResolutions() {
		covers := record.GetComponent() == component || record.GetComponent() == "" && needsResolution
		if record.GetPeriod() == period && covers && takesPrecedence(record, found.Record) {
			found.Record = record
		}
	}
	return found
}

// takesPrecedence compares two resolutions that cover the same component; b may be nil. One that names
// the component wins over one that names none, whatever their dates. Otherwise the later wins.
func takesPrecedence(a, b *payoutv1.Resolution) bool {
	order := cmp.Or(
		cmp.Compare(a.GetComponent(), b.GetComponent()), // any name sorts after the empty one
		cmp.Compare(a.GetDate(), b.GetDate()),
	)
	return order > 0
}

func (r Resolution) String() string {
	if r.Record == nil {
		return "none"
	}
	return strings.TrimSpace(wire.Word(r.Record.GetDecision()) + " " + r.Record.GetDate() + " " + r.Record.GetAmount())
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
	"date":   phrase.ID("fact.resolution_date"),
	"amount": phrase.ID("fact.resolution_amount"),
	"due":    phrase.ID("fact.resolution_due"),
}

// Field reads the decision, its day, its amount or its day of payment. With no resolution, "approved"
// and "refused" are both false, and the other fields are missing facts.
func (r Resolution) Field(name string, _ civil.Window) (formula.Value, error) {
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
