package justification

import (
	"slices"
	"strings"

	"github.com/tantieme/tantieme/internal/phrase"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// Resolution is the draft for the general meeting.
type Resolution struct {
	// Preamble introduces the Motions, or says why there are none.
	Preamble string
	Motions  []Item
	// Outside has what is not put to the vote: it is pending, decided, or needs no resolution.
	Outside []Item
}

// Item is a paragraph of a resolution, with the people whom it pays and what follows them.
type Item struct {
	Text   string
	Payees []Payee
	After  []string
}

// Payee is a person with an amount.
type Payee struct{ Name, Amount string }

func (d *Document) resolution() (r Resolution) {
	w, s := d.Words, d.Statement
	for _, c := range s.GetComponents() {
		if len(of(c, s.GetLines())) == 0 {
			continue
		}
		if c.GetNeedsResolution() && c.GetDecision() == payoutv1.Decision_DECISION_UNSPECIFIED && c.GetTotal() != "" {
			r.Motions = append(r.Motions, d.motion(c))
		} else {
			r.Outside = append(r.Outside, d.outside(c))
		}
	}
	switch {
	case len(r.Motions) > 0:
		r.Preamble = w.Format("resolution.preamble", phrase.Args{
			"Company": d.Company(),
			"From":    w.Date(s.GetFrom()),
			"To":      w.Date(s.GetTo()),
		})
	case slices.ContainsFunc(s.GetComponents(), undecided):
		r.Preamble = w.Say("resolution.waits_for_facts")
	default:
		r.Preamble = w.Say("resolution.not_needed")
	}
	return r
}

func undecided(c *payoutv1.ComponentTotal) bool {
	return c.GetNeedsResolution() && c.GetDecision() == payoutv1.Decision_DECISION_UNSPECIFIED && c.GetTotal() == ""
}

func (d *Document) quoted(c *payoutv1.ComponentTotal) string {
	return d.Words.Cited(d.Words.Format("format.quoted", phrase.Args{
		"Text": d.Words.Name(c.GetComponent()),
	}), c.GetClause())
}

func (d *Document) motion(c *payoutv1.ComponentTotal) Item {
	w, item := d.Words, d.payees(c)
	if c.GetTotal() == zero {
		item.Text = w.Format("resolution.pay_nothing", phrase.Args{"Component": d.quoted(c)})
	} else {
		item.Text = w.Format("resolution.pay", phrase.Args{
			"Component": d.quoted(c),
			"Amount":    w.SpeltMoney(c.GetTotal(), d.Statement.GetCurrency()),
		})
	}
	return item
}

func (d *Document) outside(c *payoutv1.ComponentTotal) Item {
	w, item := d.Words, d.payees(c)
	day := w.Date(c.GetResolutionDate())
	switch {
	case c.GetDecision() == payoutv1.Decision_DECISION_REFUSE:
		return Item{Text: w.Format("resolution.refused", phrase.Args{"Component": d.quoted(c), "Date": day})}
	case c.GetDecision() == payoutv1.Decision_DECISION_APPROVE:
		item.Text = w.Format("resolution.approved", phrase.Args{"Component": d.quoted(c), "Date": day})
	case c.GetNeedsResolution():
		item.Text = w.Format("resolution.not_ready", phrase.Args{"Component": d.quoted(c)})
	default:
		item.Text = w.Format("resolution.paid_without", phrase.Args{"Component": d.quoted(c)})
	}
	switch c.GetTotal() {
	case "":
		item.Text += w.Say("resolution.total_pending")
	case zero:
	default:
		item.Text += w.Format("resolution.total", phrase.Args{
			"Amount": w.Money(c.GetTotal(), d.Statement.GetCurrency()),
		})
	}
	return item
}

// payees lists whom a component pays, and after them what cut it and whom it does not pay.
func (d *Document) payees(c *payoutv1.ComponentTotal) (item Item) {
	w := d.Words
	type refusal struct{ name, why string }
	var unpaid []refusal
	var cuts []string
	reasons := func(lines []*payoutv1.Line) []string {
		return distinct(each(where(lines, func(line *payoutv1.Line) bool { return line.GetReason() != nil }), d.Why))
	}
	for _, own := range d.people {
		switch lines := of(c, own); {
		case len(lines) == 0:
		case sum(lines) == zero:
			unpaid = append(unpaid, refusal{w.Person(own[0]), strings.Join(reasons(lines), "; ")})
		default:
			name := w.Person(own[0])
			if shown := w.Shown(lines...); len(shown) > 0 {
				name += " (" + strings.Join(shown, "; ") + ")"
			}
			item.Payees = append(item.Payees, Payee{name, sum(lines)})
			cuts = append(cuts, reasons(where(lines, func(line *payoutv1.Line) bool { return line.GetAmount() != zero }))...)
		}
	}
	if len(cuts) > 0 {
		item.After = append(item.After, w.Format("resolution.reduced", phrase.Args{
			"Reasons": strings.Join(distinct(cuts), "; "),
		}))
	}
	for _, same := range groupBy(unpaid, func(r refusal) string { return r.why }) {
		names := strings.Join(each(same, func(r refusal) string { return r.name }), ", ")
		item.After = append(item.After, w.Format("resolution.nothing_due", phrase.Args{
			"People": names,
			"Reason": same[0].why,
		}))
	}
	return item
}
