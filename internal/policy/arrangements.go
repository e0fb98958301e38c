package policy

import (
	"slices"
	"strconv"

	"github.com/tantieme/tantieme/internal/formula"
	"github.com/tantieme/tantieme/internal/phrase"
)

// Arrangements say to whom a component's money goes, at which rate, and with what VAT. They change no
// amount. Their formulas see a line's variables.
type Arrangements struct {
	// RateOn gives the day whose rate converts a line, and also sees the resolution. If it is nil, that
	// is the day of payment.
	RateOn *Clause
	Payees []*Payee
	// VAT gives the rate that the person charges. It may be nil.
	VAT *Clause
}

// Payee is somebody who gets a part of a line in place of its person.
type Payee struct {
	Heading
	// Who gives the payee's name, and Share their part.
	Who, Share *Clause
	// OwnIncome is false if the part is taxed as the person's.
	OwnIncome bool
	// TaxTable and VAT are for the payee's own income, and may be empty.
	TaxTable string
	VAT      *Clause
	// TaxTableAt is where the file names that table.
	TaxTableAt Position
}

// readArrangements reads a component's rate_on, payees and vat.
func (r *reader) readArrangements(c *Component, f fields, lineVars []formula.Variable, owner *Heading) {
	const maxPayees = 20
	if rateOn := f.get("rate_on"); rateOn.present() {
		if c.Unit.Rate == nil {
			rateOn.fail(phrase.New("unit.rate_on_without_rate"))
		}
		heading := Heading{Name: c.Key + ".rate_on", Clause: c.Unit.Clause, Title: phrase.New("step.rate_day")}
		resolution := formula.Variable{Name: "resolution", Type: r.Vocabulary.Resolution}
		c.RateOn = r.compileClause(heading, rateOn, formula.DateType, append(slices.Clip(lineVars), resolution))
	}

	for _, key := range []string{"payees", "vat"} {
		if f.has(key) && !c.Unit.Code.IsMoney() {
			f.get(key).fail(phrase.Format("unit.only_for_money", phrase.Args{"Key": key, "Unit": string(c.Unit.Code)}))
		}
	}
	for i, it := range f.get("payees").list() {
		if i == maxPayees {
			it.fail(phrase.Format("payee.too_many", phrase.Args{"Most": strconv.Itoa(maxPayees)}))
			break
		}
		c.Payees = append(c.Payees, r.readPayee(it, partName(c.Key, "payees", i), lineVars, owner))
	}
	c.VAT = r.readVAT(f.get("vat"), lineVars, owner)
}

func (r *reader) readPayee(it item, name string, lineVars []formula.Variable, owner *Heading) *Payee {
	f := it.fields("clause", "title", "name", "share", "tax", "vat")
	p := &Payee{Heading: f.heading(name, &Heading{Clause: owner.Clause, Title: phrase.New("step.payee")})}
	part := func(key string, title phrase.Text, want *formula.Type) *Clause {
		heading := Heading{Name: name + "." + key, Clause: p.Clause, Title: p.Title.Plus(": ", title)}
		return r.compileClause(heading, f.require(key), want, lineVars)
	}
	p.Who = part("name", phrase.New("step.payee_name"), formula.TextType)
	p.Share = part("share", phrase.New("step.payee_share"), formula.NumberType)

	tax := f.require("tax")
	treatment := tax.optionalName()
	p.OwnIncome = treatment != "person"
	if p.OwnIncome && treatment != "none" {
		p.TaxTable = treatment
		p.TaxTableAt = tax.at
	}
	if f.has("vat") && !p.OwnIncome {
		f.get("vat").fail(phrase.New("payee.vat_of_person"))
	}
	p.VAT = r.readVAT(f.get("vat"), lineVars, &p.Heading)
	return p
}

// readVAT reads a rate of VAT: a formula, or a mapping that gives it a clause and a title too.
func (r *reader) readVAT(it item, lineVars []formula.Variable, owner *Heading) *Clause {
	heading := Heading{Name: owner.Name + ".vat", Clause: owner.Clause, Title: phrase.New("step.vat_rate")}
	if !it.isMapping() {
		return r.compileClause(heading, it, formula.NumberType, lineVars)
	}
	f := it.fields("clause", "title", "rate")
	return r.compileClause(f.heading(heading.Name, &heading), f.require("rate"), formula.NumberType, lineVars)
}
