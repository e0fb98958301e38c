package justification

import (
	"slices"
	"strings"

	"google.golang.org/protobuf/proto"

	"github.com/tantieme/tantieme/internal/lists"
	"github.com/tantieme/tantieme/internal/measure"
	"github.com/tantieme/tantieme/internal/phrase"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// Resolution is the draft for the general meeting.
type Resolution struct {
	// Preamble introduces the Motions, or says why there are none.
	Preamble string
	Motions  []Item
	// ForInformation has what is not put to the vote: it is pending, decided, or needs no resolution.
	ForInformation []Item
}

// Item is the paragraph of a resolution about one component.
type Item struct {
	Text   string
	Payees []Payee
	// Notes follow the payees. They say at what rate the amounts are paid, what reduced them, and who is not paid and why.
	Notes []string
}

// Payee is a person with an amount, which is written with its unit.
type Payee struct {
	Name, Amount string
	// Terms say who else is paid from it, what VAT is added, and when it vests.
	Terms []string
}

func (d *Document) resolution() Resolution {
	var resolution Resolution
	questions := slices.Concat(lists.Map(d.componentsWithLines(), d.questions)...)
	for _, q := range questions {
		if awaitsDecision(q.component) && q.component.GetTotal() != "" {
			resolution.Motions = append(resolution.Motions, d.item(q, d.motionText(q.component)))
		} else {
			resolution.ForInformation = append(resolution.ForInformation, d.informationItem(q))
		}
	}
	resolution.Preamble = d.preamble(questions, len(resolution.Motions) > 0)
	return resolution
}

// question is the lines of a component that one resolution has decided, or is to decide.
type question struct {
	// component has the total of these lines, and the decision on them.
	component *payoutv1.ComponentTotal
	lines     []*payoutv1.Line
}

// questions keeps a component's grants that are dated after its resolution apart from its other lines.
func (d *Document) questions(c *payoutv1.ComponentTotal) []question {
	all := LinesOf(c.GetComponent(), slices.Concat(d.people...))
	if !slices.ContainsFunc(all, (*payoutv1.Line).GetAfterResolution) {
		return []question{{c, all}}
	}
	return lists.Map(lists.GroupBy(all, (*payoutv1.Line).GetAfterResolution), func(lines []*payoutv1.Line) question {
		part := proto.CloneOf(c)
		part.Total = sumLines(d.UnitOf(c).Unit, lines)
		if lines[0].GetAfterResolution() {
			part.Decision = payoutv1.Decision_DECISION_UNSPECIFIED
			part.ResolutionDate = ""
		}
		return question{part, lines}
	})
}

func awaitsDecision(c *payoutv1.ComponentTotal) bool {
	return c.GetNeedsResolution() && c.GetDecision() == payoutv1.Decision_DECISION_UNSPECIFIED
}

func (d *Document) preamble(questions []question, hasMotions bool) string {
	w := d.Words
	waitsForFacts := func(q question) bool { return awaitsDecision(q.component) && q.component.GetTotal() == "" }
	switch {
	case hasMotions:
		return w.Format("resolution.preamble", phrase.Args{
			"Company": d.Company(),
			"From":    w.Date(d.Statement.GetFrom()),
			"To":      w.Date(d.Statement.GetTo()),
		})
	case slices.ContainsFunc(questions, waitsForFacts):
		return w.Say("resolution.waits_for_facts")
	default:
		return w.Say("resolution.not_needed")
	}
}

func (d *Document) informationItem(q question) Item {
	c := q.component
	if isRefused(c) {
		return Item{Text: d.standingText(c)}
	}
	return d.item(q, d.standingText(c)+d.totalText(c))
}

// item completes a component's paragraph with its payees and notes.
func (d *Document) item(q question, text string) Item {
	c := q.component
	item := Item{Text: text, Notes: d.componentNotes(c)}
	unit := d.UnitOf(c)
	var reduced []*payoutv1.Line
	var unpaid []unpaidPerson
	for _, lines := range lists.GroupBy(q.lines, (*payoutv1.Line).GetPerson) {
		name := d.Words.Person(lines[0])
		amount := sumLines(unit.Unit, lines)
		if measure.IsZero(amount) {
			unpaid = append(unpaid, unpaidPerson{name: name, why: d.joinReasons(lines)})
			continue
		}
		if values := d.Words.ShownValues(lines...); len(values) > 0 {
			name += " (" + strings.Join(values, "; ") + ")"
		}
		item.Payees = append(item.Payees, Payee{Name: name, Amount: d.Words.Quantity(amount, unit), Terms: d.terms(lines)})
		reduced = append(reduced, lists.Filter(lines, isReduced)...)
	}

	item.Notes = slices.Concat(item.Notes, d.reducedNotes(reduced), d.unpaidNotes(unpaid))
	return item
}

// reducedNotes says to whose limit lines were reduced: the general meeting's, the board's or the regulation's.
func (d *Document) reducedNotes(reduced []*payoutv1.Line) []string {
	w := d.Words
	var notes []string
	var byRegulation []*payoutv1.Line
	for _, line := range reduced {
		switch w.Text(line.GetReason()) {
		case w.Say("step.approved_amount"):
			notes = append(notes, w.Say("resolution.reduced_to_approved"))
		case w.Say("step.recommended_amount"):
			notes = append(notes, w.Say("resolution.reduced_to_recommended"))
		default:
			byRegulation = append(byRegulation, line)
		}
	}
	if len(byRegulation) > 0 {
		notes = append(notes, w.Format("resolution.reduced", phrase.Args{"Reasons": d.joinReasons(byRegulation)}))
	}
	return lists.Distinct(notes)
}

// joinReasons lists, once each, the reasons why lines are zero or reduced.
func (d *Document) joinReasons(lines []*payoutv1.Line) string {
	reasons := lists.Map(lists.Filter(lines, hasReason), d.Why)
	return strings.Join(lists.Distinct(reasons), "; ")
}

type unpaidPerson struct{ name, why string }

// unpaidNotes writes one note for all the people who are unpaid for the same reason.
func (d *Document) unpaidNotes(unpaid []unpaidPerson) []string {
	var notes []string
	for _, group := range lists.GroupBy(unpaid, func(p unpaidPerson) string { return p.why }) {
		names := lists.Map(group, func(p unpaidPerson) string { return p.name })
		notes = append(notes, d.Words.Format("resolution.nothing_due", phrase.Args{
			"People": strings.Join(names, ", "),
			"Reason": group[0].why,
		}))
	}
	return notes
}
