package policy

import (
	"slices"
	"strconv"

	"github.com/tantieme/tantieme/internal/formula"
	"github.com/tantieme/tantieme/internal/phrase"
)

// Vesting says when a component's units vest, and when the rest are forfeited. Its formulas see a line's
// variables and the resolution that granted it.
type Vesting struct {
	Heading
	// Granted gives the day of the grant. It may be nil.
	Granted *Clause
	// On gives a day or a list of days. Parts gives each one's part of the grant, or is nil for equal parts.
	On, Parts *Clause
	// Forfeit gives the last day on which units can vest. With no formula, it is the day of leaving the board.
	Forfeit *Clause
	Early   []EarlyVesting
}

// EarlyVesting is an event that vests units ahead of their days.
type EarlyVesting struct {
	On *Clause
	// Part gives the part of the grant that has then vested at least. It is nil for all of it.
	Part *Clause
}

// readVesting returns nil if the component has no schedule.
func (r *reader) readVesting(c *Component, it item, lineVars []formula.Variable, owner *Heading) *Vesting {
	const maxEarly = 20
	if !it.present() {
		return nil
	}
	if c.Unit.Code.IsMoney() {
		it.fail(phrase.New("vesting.of_money"))
	}

	f := it.fields("clause", "title", "granted", "on", "parts", "forfeit", "early")
	v := &Vesting{Heading: f.heading(c.Key+".vesting", &Heading{Clause: owner.Clause, Title: phrase.New("step.vesting")})}
	vars := append(slices.Clip(lineVars), formula.Variable{Name: "resolution", Type: r.Vocabulary.Resolution})

	granted := detailOf(&v.Heading, "granted", phrase.New("step.vesting_granted"))
	v.Granted = r.compileClause(granted, f.get("granted"), formula.DateType, vars)
	v.On = r.compileClause(v.Heading, f.require("on"), nil, vars)
	if v.On != nil && !givesDays(v.On.Formula) {
		f.get("on").fail(phrase.New("vesting.not_days"))
	}
	parts := detailOf(&v.Heading, "parts", phrase.New("step.vesting_parts"))
	v.Parts = r.compileClause(parts, f.get("parts"), formula.ListOf(formula.NumberType), vars)
	v.Forfeit = r.readForfeit(f.get("forfeit"), vars, &v.Heading)

	for i, early := range f.get("early").list() {
		if i == maxEarly {
			early.fail(phrase.Format("vesting.too_many_early", phrase.Args{"Most": strconv.Itoa(maxEarly)}))
			break
		}
		v.Early = append(v.Early, r.readEarlyVesting(early, partName(v.Name, "early", i), vars, &v.Heading))
	}
	return v
}

// detailOf returns the heading of one of a part's keys, whose title follows that of the part.
func detailOf(owner *Heading, key string, title phrase.Text) Heading {
	heading := partOf(owner, key)
	heading.Title = owner.Title.Plus(": ", title)
	return heading
}

// givesDays reports whether a formula gives a date or a list of dates. A faulty one has had its message.
func givesDays(f *formula.Formula) bool {
	if f == nil {
		return true
	}
	t := f.Type
	if t.Kind == formula.KindList {
		t = t.Item
	}
	return t.Kind == formula.KindDate || t.Kind == formula.KindFaulty
}

// readForfeit reads a formula, or a mapping that has a clause and a title, and may have a formula.
func (r *reader) readForfeit(it item, vars []formula.Variable, owner *Heading) *Clause {
	heading := Heading{Name: owner.Name + ".forfeit", Clause: owner.Clause, Title: phrase.New("step.forfeiture")}
	if it.isMapping() {
		f := it.fields("clause", "title", "on")
		heading = f.heading(heading.Name, &heading)
		it = f.get("on")
	}
	if !it.present() {
		return &Clause{Heading: heading}
	}
	return r.compileClause(heading, it, formula.DateType, vars)
}

func (r *reader) readEarlyVesting(it item, name string, vars []formula.Variable, owner *Heading) EarlyVesting {
	f := it.fields("clause", "title", "on", "part")
	heading := f.heading(name, &Heading{Clause: owner.Clause, Title: phrase.New("step.early_vesting")})
	part := detailOf(&heading, "part", phrase.New("step.early_vesting_part"))
	return EarlyVesting{
		On:   r.compileClause(heading, f.require("on"), formula.DateType, vars),
		Part: r.compileClause(part, f.get("part"), formula.NumberType, vars),
	}
}
