package policy

import (
	"strconv"

	"github.com/tantieme/tantieme/internal/facts"
	"github.com/tantieme/tantieme/internal/formula"
	"github.com/tantieme/tantieme/internal/lists"
	"github.com/tantieme/tantieme/internal/measure"
	"github.com/tantieme/tantieme/internal/phrase"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/exact"
)

// Unit is what amounts are counted in: the policy's currency, another currency, or a thing such as a share.
type Unit struct {
	Heading
	Code measure.Unit
	// Step is what every amount is a multiple of.
	Step exact.Number
	// Price is what one is worth in the policy's currency, for ceilings. It may be nil.
	Price *formula.Formula
	// Rate converts another currency into the policy's for payment. It is nil if the unit is paid as it is.
	Rate *facts.Rate
}

func (u *Unit) proto() *payoutv1.Unit {
	if u.Code.IsMoney() {
		return &payoutv1.Unit{Currency: u.Code.Currency()}
	}
	return &payoutv1.Unit{Unit: u.Code.Counted(), UnitTitle: u.Title.Proto()}
}

// PaidIn returns what a component's lines are paid or delivered in.
func (p *Policy) PaidIn(c *Component) measure.Unit {
	if c.Unit.Rate != nil {
		return p.Money.Code
	}
	return c.Unit.Code
}

// readMoney reads the rounding of the policy's own currency.
func (r *reader) readMoney(roundTo item) {
	code := measure.Unit(r.Currency)
	r.Money = &Unit{Heading: Heading{Name: r.Currency, Title: phrase.Verbatim(r.Currency)}, Code: code, Step: code.Step()}
	r.StepInHundredths = exact.Pow10(-measure.UsualDecimals)

	step, given := roundTo.constant(formula.NumberType).(exact.Number)
	if !given {
		return
	}
	// Hundredths are accepted in any currency, because released policies in yen have them. They are
	// then rounded to the yen.
	checkStep(roundTo, step, max(code.Decimals(), measure.UsualDecimals))
	r.StepInHundredths = step
	if step.Round(code.Decimals()).Cmp(step) == 0 {
		r.Money.Step = step
	}
}

func checkStep(it item, step exact.Number, decimals int) {
	if step.Sign() <= 0 || step.Round(decimals).Cmp(step) != 0 {
		it.fail(phrase.Format("unit.wrong_step", phrase.Args{"Smallest": exact.Pow10(-decimals).String()}))
	}
}

// readOwnStep reads a component's "round_to". It is zero if it is absent.
func readOwnStep(it item, unit *Unit) exact.Number {
	step, given := it.constant(formula.NumberType).(exact.Number)
	canCheck := given && !unit.Step.IsZero() // a step of zero is the unit's own fault
	if canCheck && (step.Sign() <= 0 || !measure.IsMultiple(step, unit.Step)) {
		it.fail(phrase.Format("unit.wrong_step", phrase.Args{"Smallest": unit.Step.String()}))
	}
	return step
}

// RoundsDown reports whether a ceiling rounds each of the component's lines down. Plain money is shared out to
// the last coin instead, but with a lot or a coarse step that would set equal lines far apart.
func (c *Component) RoundsDown() bool { return !c.Unit.Code.IsMoney() || !c.RoundTo.IsZero() }

// declareUnits adds the units without their prices. It returns each one's price, for compilePrice.
func (r *reader) declareUnits(section item) (prices []item) {
	const maxUnits = 50
	for _, e := range section.entries() {
		if len(r.Units) == maxUnits {
			e.key.fail(phrase.Format("unit.too_many", phrase.Args{"Most": strconv.Itoa(maxUnits)}))
			break
		}
		f := e.value.fields("clause", "title", "round_to", "price", "rate")
		r.Units = append(r.Units, r.readUnit(e.key, f))
		prices = append(prices, f.get("price"))
	}
	return prices
}

func (r *reader) readUnit(key item, f fields) *Unit {
	name := key.text()
	if name == r.Currency {
		key.fail(phrase.Format("unit.own_currency", phrase.Args{"Name": name}))
	} else if !currencyPattern.MatchString(name) {
		name = key.name()
	}
	code := measure.Unit(name)
	u := &Unit{Heading: f.heading(name, nil), Code: code, Step: code.Step()}
	u.Name = "units." + name

	decimals := measure.MostDecimals
	if code.IsMoney() {
		decimals = code.Decimals()
	}
	if step, given := f.get("round_to").constant(formula.NumberType).(exact.Number); given {
		checkStep(f.get("round_to"), step, decimals)
		u.Step = step
	}
	if f.has("rate") {
		u.Rate = r.readConvertingRate(f.get("rate"), code)
	}
	return u
}

// readConvertingRate reads the name of the rate at which a currency is paid. It needs a greatest age,
// or pay would go out at whichever rate was last imported.
func (r *reader) readConvertingRate(it item, code measure.Unit) *facts.Rate {
	name := it.name()
	rate := r.Vocabulary.Rate(name)
	switch {
	case !code.IsMoney():
		it.fail(phrase.New("unit.rate_of_count"))
	case rate == nil || rate.MaxAge == nil:
		it.fail(phrase.Format("unit.rate_needs_age", phrase.Args{"Name": name}))
	}
	return rate
}

func (r *reader) compilePrice(u *Unit, price item) {
	u.Price = r.env(vertex{part: &u.Heading}).compile(price, formula.NumberType)
}

// readUnitName reads a reference to a unit. It is the policy's currency if it is absent or faulty.
func (r *reader) readUnitName(it item) *Unit {
	name := it.text()
	if !it.present() || name == r.Currency {
		return r.Money
	}
	if unit := find(r.Units, func(u *Unit) bool { return string(u.Code) == name }); unit != nil {
		return unit
	}
	names := lists.Map(r.Units, func(u *Unit) string { return string(u.Code) })
	it.fail(phrase.Compose("unit.unknown", phrase.Args{"Name": name}, phrase.Parts{"Hint": phrase.Suggest(name, names)}))
	return r.Money
}

// readCeilingUnit reads what a ceiling's amount is in: its components' one unit, or else the policy's
// currency, in which their lines are then valued at their prices.
func (r *reader) readCeilingUnit(c *Ceiling, f fields) {
	c.Unit = r.readUnitName(f.get("unit"))
	if len(c.Components) == 0 {
		return
	}
	first := c.Components[0]
	mixed := find(c.Components, func(other *Component) bool { return other.Unit != first.Unit }) != nil
	if !f.has("unit") && !mixed {
		c.Unit = first.Unit
		if !c.Unit.Code.IsMoney() && first.hasPrice() {
			f.fail(phrase.Format("unit.ceiling_ambiguous", phrase.Args{"Unit": string(c.Unit.Code), "Currency": r.Currency}))
		}
	}

	for _, component := range c.Components {
		switch {
		case component.Unit == c.Unit:
		case c.Unit != r.Money:
			f.get("unit").fail(phrase.Format("unit.ceiling_in_other", phrase.Args{
				"Component": component.Key,
				"Unit":      string(c.Unit.Code),
				"Currency":  r.Currency,
			}))
		case !component.hasPrice():
			f.fail(phrase.Format("unit.ceiling_needs_price", phrase.Args{
				"Component": component.Key,
				"Unit":      string(component.Unit.Code),
				"Currency":  r.Currency,
			}))
		case component.Price != nil:
			r.uses.add(vertex{part: &c.Heading}, vertex{part: &component.Price.Heading}, false)
		default:
			r.uses.add(vertex{part: &c.Heading}, vertex{part: &component.Unit.Heading}, false)
		}
	}
}

func (c *Component) hasPrice() bool { return c.Price != nil || c.Unit.Price != nil }
