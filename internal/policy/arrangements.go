package policy

import (
	"slices"
	"strconv"
	"strings"

	"go.yaml.in/yaml/v3"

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
	// Key is its clause and its place among the component's payees with that clause. The ledger knows a payee by
	// it once their name has changed.
	Key string
	// Who gives the payee's name.
	Who *Clause
	// One of Share and Amount gives their part. Its formula also sees the line's final amount.
	Share, Amount *Clause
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
	countByClause := map[string]int{}
	for i, it := range f.get("payees").list() {
		if i == maxPayees {
			it.fail(phrase.Format("payee.too_many", phrase.Args{"Most": strconv.Itoa(maxPayees)}))
			break
		}
		payee := r.readPayee(it, partName(c.Key, "payees", i), lineVars, owner)
		countByClause[payee.Clause]++
		payee.Key = payee.Clause + "#" + strconv.Itoa(countByClause[payee.Clause])
		c.Payees = append(c.Payees, payee)
	}
	c.VAT = r.readVAT(f.get("vat"), lineVars, owner)
}

func (r *reader) readPayee(it item, name string, lineVars []formula.Variable, owner *Heading) *Payee {
	f := it.fields("clause", "title", "name", "share", "amount", "tax", "vat")
	p := &Payee{Heading: f.heading(name, &Heading{Clause: owner.Clause, Title: phrase.New("step.payee")})}
	heading := func(key string, title phrase.Text) Heading {
		return Heading{Name: name + "." + key, Clause: p.Clause, Title: p.Title.Plus(": ", title)}
	}
	p.Who = r.readPayeeName(heading("name", phrase.New("step.payee_name")), f.require("name"), lineVars)

	vars := append(slices.Clip(lineVars), formula.Variable{Name: "line_amount", Type: formula.NumberType})
	switch key := f.oneOf("share", "amount"); key {
	case "share":
		p.Share = r.compileClause(heading(key, phrase.New("step.payee_share")), f.get(key), formula.NumberType, vars)
	case "amount":
		p.Amount = r.compileClause(heading(key, phrase.New("step.payee_amount")), f.get(key), formula.NumberType, vars)
	}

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

// readPayeeName reads the formula of a name, and says how to write a fixed one if that seems to be what failed.
// A plain name is not accepted, since a misspelt parameter would then be paid as a payee.
func (r *reader) readPayeeName(heading Heading, it item, lineVars []formula.Variable) *Clause {
	count := len(r.doc.faults)
	who := r.compileClause(heading, it, formula.TextType, lineVars)
	if !r.doc.failedSince(count) || !it.is(yaml.ScalarNode) {
		return who
	}
	source := strings.TrimSpace(it.node.Value)
	record, _, _ := strings.Cut(source, ".")
	if strings.ContainsAny(source, `"?`) || hasVariable(lineVars, record) {
		return who
	}

	r.doc.faults = r.doc.faults[:count+1] // each word of a name may have been a fault
	fault := &r.doc.faults[count]
	fault.Message = phrase.Compose("payee.name_is_formula",
		phrase.Args{"Quoted": `'"` + strings.ReplaceAll(source, "'", "''") + `"'`},
		phrase.Parts{"Fault": fault.Message})
	return who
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
