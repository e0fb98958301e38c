package justification

import (
	"github.com/tantieme/tantieme/internal/measure"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/report/wording"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/exact"
)

// Each sentence about a component has two forms. One puts the policy's wording after a verb. The other
// quotes the title, which cannot be declined, and so never makes it the object of a Russian verb.

// wordingOf returns the policy's words for a component with its clause, or "" if it has none in the
// reader's language.
func (d *Document) wordingOf(c *payoutv1.ComponentTotal) string {
	words := phrase.FromProto(c.GetWording()).Only(phrase.Language(d.Words.Locale))
	if words == "" {
		return ""
	}
	return d.Words.WithClause(words, c.GetClause())
}

func (d *Document) quotedName(component string) string {
	return d.Words.Format("format.quoted", phrase.Args{"Text": d.Words.Name(component)})
}

// quotedTitle writes a component's title in quotation marks, followed by its clause.
func (d *Document) quotedTitle(c *payoutv1.ComponentTotal) string {
	return d.Words.WithClause(d.quotedName(c.GetComponent()), c.GetClause())
}

// verbs returns "to pay" and "not to pay", or their like for a component in units.
func (d *Document) verbs(c *payoutv1.ComponentTotal) (give, withhold string) {
	if d.UnitOf(c).IsMoney() {
		return d.Words.Say("motion.pay"), d.Words.Say("motion.not_pay")
	}
	return d.Words.Say("motion.grant"), d.Words.Say("motion.not_grant")
}

// motionText is what the general meeting is asked to resolve.
func (d *Document) motionText(c *payoutv1.ComponentTotal) string {
	if measure.IsZero(c.GetTotal()) {
		return d.motionOfNothing(c)
	}
	w := d.Words
	unit := d.UnitOf(c)
	words := d.wordingOf(c)
	amount := w.Quantity(c.GetTotal(), unit)
	if unit.IsMoney() {
		amount = w.MoneyInWords(c.GetTotal(), unit.Currency())
	}

	switch {
	case unit.IsMoney() && words != "":
		return w.Format("motion.pay_worded", phrase.Args{"Wording": words, "Amount": amount})
	case unit.IsMoney():
		return w.Format("resolution.pay", phrase.Args{"Component": d.quotedTitle(c), "Amount": amount})
	case words != "":
		return w.Format("motion.grant_worded", phrase.Args{"Wording": words, "Amount": amount})
	default:
		return w.Format("resolution.grant", phrase.Args{"Component": d.quotedTitle(c), "Amount": amount})
	}
}

func (d *Document) motionOfNothing(c *payoutv1.ComponentTotal) string {
	_, withhold := d.verbs(c)
	switch words := d.wordingOf(c); {
	case words != "":
		return wording.Capitalise(withhold + " " + words + ".")
	case d.UnitOf(c).IsMoney():
		return d.Words.Format("resolution.pay_nothing", phrase.Args{"Component": d.quotedTitle(c)})
	default:
		return d.Words.Format("resolution.grant_nothing", phrase.Args{"Component": d.quotedTitle(c)})
	}
}

// standingText says where a component stands that is not put to the vote.
func (d *Document) standingText(c *payoutv1.ComponentTotal) string {
	w := d.Words
	words := d.wordingOf(c)
	// "The meeting resolved to pay…" would be untrue of a component that comes to nothing.
	if words == "" || measure.IsZero(c.GetTotal()) && !isRefused(c) {
		return d.standingByTitle(c)
	}

	give, withhold := d.verbs(c)
	date := w.Date(c.GetResolutionDate())
	switch {
	case isRefused(c):
		return w.Format("motion.resolved", phrase.Args{"Date": date, "Verb": withhold, "Wording": words})
	case c.GetDecision() == payoutv1.Decision_DECISION_APPROVE:
		return w.Format("motion.resolved", phrase.Args{"Date": date, "Verb": give, "Wording": words})
	case c.GetNeedsResolution():
		return w.Format("motion.not_ready", phrase.Args{"Verb": give, "Wording": words})
	default:
		return w.Format("motion.needs_no_resolution", phrase.Args{"Verb": give, "Wording": words})
	}
}

func (d *Document) standingByTitle(c *payoutv1.ComponentTotal) string {
	w := d.Words
	title := d.quotedTitle(c)
	date := w.Date(c.GetResolutionDate())
	switch {
	case isRefused(c):
		_, withhold := d.verbs(c)
		return w.Format("resolution.refused", phrase.Args{"Component": title, "Date": date, "Verb": withhold})
	case c.GetDecision() == payoutv1.Decision_DECISION_APPROVE:
		return w.Format("resolution.approved", phrase.Args{"Component": title, "Date": date})
	case c.GetNeedsResolution():
		return w.Format("resolution.not_ready", phrase.Args{"Component": title})
	default:
		return w.Format("resolution.paid_without", phrase.Args{"Component": title})
	}
}

func isRefused(c *payoutv1.ComponentTotal) bool {
	return c.GetDecision() == payoutv1.Decision_DECISION_REFUSE
}

// totalText introduces the amounts of a component that is not put to the vote.
func (d *Document) totalText(c *payoutv1.ComponentTotal) string {
	w := d.Words
	unit := d.UnitOf(c)
	switch total := c.GetTotal(); {
	case total == "":
		return w.Say("resolution.total_pending")
	case measure.IsZero(total):
		return ""
	case unit.IsMoney():
		return w.Format("resolution.total", phrase.Args{"Amount": w.Quantity(total, unit)})
	default:
		return w.Format("resolution.total_count", phrase.Args{"Amount": w.Quantity(total, unit)})
	}
}

// componentNotes has what the board recommended, and the statement's notices about the component, such as
// the rate at which it is paid.
func (d *Document) componentNotes(c *payoutv1.ComponentTotal) []string {
	w := d.Words
	var notes []string
	// The amount is as it was typed, so it may lack the currency's decimals.
	if amount, err := exact.ParseFraction(c.GetRecommendedAmount()); err == nil {
		unit := d.UnitOf(c)
		notes = append(notes, oneFullStop(w.Format("resolution.recommended", phrase.Args{
			"Date":   w.Date(c.GetRecommendationDate()),
			"Amount": w.Quantity(unit.Format(amount), unit),
		})))
	}
	if measure.IsZero(c.GetTotal()) {
		return notes
	}
	for _, notice := range d.Statement.GetNotices() {
		if notice.GetComponent() == c.GetComponent() {
			notes = append(notes, d.noticeText(notice))
		}
	}
	return notes
}
