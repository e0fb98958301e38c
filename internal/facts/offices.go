package facts

import (
	"slices"

	"github.com/tantieme/tantieme/internal/formula"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/roster"
	"github.com/tantieme/tantieme/internal/trace"
	attendancev1 "github.com/tantieme/tantieme/pkg/api/attendance/v1"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

func (v *Vocabulary) officeSymbols() []*formula.Symbol {
	person, body, number, boolean := v.Person, v.Body, formula.NumberType, formula.BoolType
	bodies, roles, statuses := formula.ListOf(body), formula.ListOf(v.Role), formula.ListOf(v.Status)
	return []*formula.Symbol{
		define("board", body, call.board),
		define("committee", body, call.committee, formula.TextType),
		define("bodies", bodies, bodiesOfKind(attendancev1.BodyKind_BODY_KIND_UNSPECIFIED)),
		define("committees", bodies, bodiesOfKind(attendancev1.BodyKind_BODY_KIND_COMMITTEE)),
		define("audit_commissions", bodies, bodiesOfKind(attendancev1.BodyKind_BODY_KIND_AUDIT_COMMISSION)),
		overPeriod(define("members", formula.ListOf(person), call.members, body)),
		overPeriod(define("terms", formula.ListOf(v.Term), call.terms, person, body)),
		overPeriod(define("in_office", boolean, ofOffice(func(c call, o *roster.Office) formula.Value {
			return formula.Bool(o.Held(c.window(2)))
		}), person, body)),
		overPeriod(define("days_in_office", number, ofOffice(func(c call, o *roster.Office) formula.Value {
			return formula.Int(o.Days(c.window(2)))
		}), person, body)),
		overPeriod(define("time_in_office", formula.WindowType, call.timeInOffice, person, body)),
		overPeriod(define("has_role", boolean, ofOffice(func(c call, o *roster.Office) formula.Value {
			return formula.Bool(o.HasRole(formula.Strings(c.args[2]), c.window(3)))
		}), person, body, roles)),
		overPeriod(define("days_in_role", number, ofOffice(func(c call, o *roster.Office) formula.Value {
			return formula.Int(o.DaysInRole(formula.Strings(c.args[2]), c.window(3)))
		}), person, body, roles)),
		overPeriod(define("has_status", boolean, func(c call) (formula.Value, error) {
			return formula.Bool(c.person().HasStatus(formula.Strings(c.args[1]), c.window(2))), c.citeStatuses(c.person())
		}, person, statuses)),
		overPeriod(define("days_with_status", number, func(c call) (formula.Value, error) {
			return formula.Int(c.person().DaysWithStatus(formula.Strings(c.args[1]), c.window(2))), c.citeStatuses(c.person())
		}, person, statuses)),
	}
}

// person returns the first argument.
func (c call) person() *roster.Person { return formula.As[Person](c.args[0]).Person }

func (c call) body(i int) *roster.Body { return formula.As[Body](c.args[i]).Body }

// office returns what the first argument, a person, has held on the second, a body.
func (c call) office() *roster.Office { return c.body(1).Office(c.person()) }

func ofOffice(read func(call, *roster.Office) formula.Value) func(call) (formula.Value, error) {
	return func(c call) (formula.Value, error) {
		office := c.office()
		return read(c, office), c.citeOffice(office)
	}
}

func (c call) board() (formula.Value, error) {
	for _, b := range c.roster.Bodies {
		if b.GetKind() == attendancev1.BodyKind_BODY_KIND_BOARD {
			return Body{b, c.Reader}, nil
		}
	}
	return c.fact(key(string(Bodies), c.Company.GetId(), "board"), func(s *trace.Step) (formula.Value, error) {
		s.Title, s.Subject = phrase.New("fact.board"), c.Company.GetId()
		return lacks(s)
	})
}

// committee makes a misspelt id a missing fact, where a filter would make it zero.
func (c call) committee() (formula.Value, error) {
	id := c.args[0].String()
	for _, b := range c.roster.Bodies {
		if b.GetId() == id {
			return Body{b, c.Reader}, nil
		}
	}
	return c.fact(key(string(Bodies), c.Company.GetId(), id), func(s *trace.Step) (formula.Value, error) {
		s.Title, s.Subject = phrase.New("fact.committee"), id
		return lacks(s)
	})
}

func bodiesOfKind(kind attendancev1.BodyKind) func(call) (formula.Value, error) {
	return func(c call) (formula.Value, error) {
		list := formula.List{}
		for _, b := range c.roster.Bodies {
			if kind == attendancev1.BodyKind_BODY_KIND_UNSPECIFIED || b.GetKind() == kind {
				list = append(list, Body{b, c.Reader})
			}
		}
		return list, nil
	}
}

func (c call) members() (formula.Value, error) {
	body, w := c.body(0), c.window(1)
	return c.fact(key("members", c.Company.GetId(), body.GetId()).over(w), func(s *trace.Step) (formula.Value, error) {
		s.Title, s.Subject = phrase.New("fact.members"), about(body.GetName(), w.String())
		held := slices.DeleteFunc(slices.Clone(body.Offices), func(o *roster.Office) bool { return !o.Held(w) })
		return listOf(held, func(o *roster.Office) Person { return Person{o.Person, c.Reader} }), nil
	})
}

func (c call) terms() (formula.Value, error) {
	office, list := c.office(), formula.List{}
	for i, t := range office.Terms {
		if t.Overlaps(c.window(2)) {
			list = append(list, term{office, i, c.Reader})
		}
	}
	return list, c.citeOffice(office)
}

func (c call) timeInOffice() (formula.Value, error) {
	office := c.office()
	extent, ok := office.Extent(c.window(2))
	if !ok {
		return nil, formula.Fail("%s held no office on %s in %s; test with in_office first", office.Person.Name, office.Body.GetName(), c.window(2))
	}
	return extent, c.citeOffice(office)
}

// The cite methods put a person's records into the explanation once, as one fact, however many
// times a formula looks into them.

func (r *Reader) citeOffice(o *roster.Office) error {
	_, err := r.fact(key("terms", r.Company.GetId(), o.Body.GetId(), o.Person.ID), func(s *trace.Step) (formula.Value, error) {
		s.Title, s.Subject = phrase.New("fact.terms"), about(o.Person.Name, o.Body.GetName())
		s.Entries = spellEntries(o.Rows)
		return listOf(o.Rows, spellText), nil
	})
	return formula.Join(err, r.run.Spend(len(o.Rows)))
}

func (r *Reader) citeStatuses(p *roster.Person) error {
	_, err := r.fact(key("statuses", r.Company.GetId(), p.ID), func(s *trace.Step) (formula.Value, error) {
		s.Title, s.Subject = phrase.New("fact.statuses"), p.Name
		s.Entries = spellEntries(p.Statuses)
		return listOf(p.Statuses, spellText), nil
	})
	return formula.Join(err, r.run.Spend(len(p.Statuses)))
}

func spellText(s roster.Spell) formula.Text { return formula.Text(s.Name + " " + s.String()) }

func spellEntries(spells []roster.Spell) []*payoutv1.FactEntry {
	entries := make([]*payoutv1.FactEntry, len(spells))
	for i, s := range spells {
		if entries[i] = (&payoutv1.FactEntry{Date: s.From.String(), Word: s.Name}); !s.Open() {
			entries[i].Until = s.To.String()
		}
	}
	return entries
}
