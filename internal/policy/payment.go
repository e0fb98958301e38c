package policy

import (
	"slices"
	"strings"

	"github.com/tantieme/tantieme/internal/formula"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/workdays"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// maxTerm bounds the months or days that a policy may allow for doing something.
const maxTerm = 1000

// Payment is what a policy says about paying any of its components. All of it is optional.
type Payment struct {
	// Calendar and TaxTable name dated data that the services keep.
	Calendar, TaxTable string
	// TaxTableAt is where the file names its tax table.
	TaxTableAt Position
	// The clauses that allow a waiver, write it off, and provide for heirs.
	WaiverClause, WriteOffClause, HeirsClause string
	Consent                                   *payoutv1.ConsentTerms
	Hold                                      *Hold
	Proposals                                 []Proposal
}

// Hold lets remuneration be suspended.
type Hold struct {
	Heading
	Terms *payoutv1.HoldTerms
	// For sees the person, and says whose pay may be held. If it is nil, anyone's may.
	For *formula.Formula
}

// Proposal is the deadline for proposing a component's amounts.
type Proposal struct {
	// Name is the milestone that a company records when it has made the proposal.
	Name      string
	Clause    string
	Component *Component
	// After is the milestone that starts the term. If it is empty, the period's end does.
	After string
	Term  workdays.Term
}

// Milestones lists the names of the days that a company may record.
func (p Payment) Milestones() (names []string) {
	for _, proposal := range p.Proposals {
		names = append(names, proposal.Name)
		if proposal.After != "" {
			names = append(names, proposal.After)
		}
	}
	slices.Sort(names)
	return slices.Compact(names)
}

// PaymentRules is what a component says about paying its lines. Its formulas see a line's variables.
type PaymentRules struct {
	// PayableFrom and TaxExempt are nil where the defaults hold.
	PayableFrom, TaxExempt *Clause
	// OnlyExempt says that TaxExempt replaces the exemption of travel to meetings, rather than adding to it.
	OnlyExempt bool
	// AlwaysExempt says that TaxExempt is simply true.
	AlwaysExempt bool
	// TaxTable is the component's own, or "none". It is empty if the policy's holds.
	TaxTable string
	// TaxTableAt is where the file names it.
	TaxTableAt Position
	// Reimbursement is true for a component that repays costs, and so is not remuneration.
	Reimbursement bool
	Deferred      *Deferred
}

// Clause is one formula with its heading.
type Clause struct {
	Heading
	Formula *formula.Formula
}

// partOf returns the heading of one of a part's keys, which has that part's clause and title.
func partOf(owner *Heading, key string) Heading {
	return Heading{Name: owner.Name + "." + key, Clause: owner.Clause, Title: owner.Title}
}

// compileClause returns nil if there is no formula. The clause is a vertex of its own, so a formula that
// does not affect a component's amounts may use its total.
func (r *reader) compileClause(heading Heading, it item, want *formula.Type, vars []formula.Variable) *Clause {
	if !it.present() {
		return nil
	}
	clause := &Clause{Heading: heading}
	clause.At = it.at
	clause.Formula = r.env(vertex{part: &clause.Heading}, vars...).compile(it, want)
	return clause
}

// Deferred is a part of a component's pay that a later period pays. It has an Amount for each line
// or one Total.
type Deferred struct {
	Heading
	Amount, Total *formula.Formula
	// Into is the component that pays it, in its period that holds the day Until. With no Until, that
	// day is the last of this period.
	Into  *Component
	Until *formula.Formula
}

func (r *reader) readPayment(it item) {
	f := it.fields("calendar", "tax_table", "waiver", "consent", "hold", "heirs")
	p := &r.Payment
	p.Calendar = f.get("calendar").optionalName()
	p.TaxTable = f.get("tax_table").optionalName()
	p.TaxTableAt = f.get("tax_table").at
	waiver := f.get("waiver").fields("clause", "write_off")
	p.WaiverClause = waiver.get("clause").line()
	p.WriteOffClause = waiver.get("write_off").line()
	heirs := f.get("heirs").fields("clause")
	p.HeirsClause = heirs.get("clause").line()
	if f.has("consent") {
		p.Consent = readConsent(f.get("consent"))
	}
	if f.has("hold") {
		p.Hold = r.readHold(f.get("hold"))
	}
	for _, c := range r.Components {
		if p.Calendar == "" && c.Due != nil && (c.Due.WorkingDays > 0 || c.Due.RollsBack) {
			r.doc.fail(c.Due.At, phrase.New("policy.no_calendar"))
		}
	}
}

func readConsent(it item) *payoutv1.ConsentTerms {
	f := it.fields("clause", "notice", "days")
	terms := &payoutv1.ConsentTerms{Clause: f.require("clause").line(), Notice: f.get("notice").boolean()}
	if days, ok := f.get("days").integer(0, maxTerm); ok {
		terms.Days = new(int32(days))
	}
	return terms
}

func (r *reader) readHold(it item) *Hold {
	f := it.fields("clause", "status", "cancelled_by", "for")
	statuses := r.Vocabulary.Status.Words
	hold := &Hold{
		Heading: f.heading("payment.hold", nil),
		Terms: &payoutv1.HoldTerms{
			Clause:      f.require("clause").line(),
			Status:      f.require("status").word("status", statuses...),
			CancelledBy: f.get("cancelled_by").word("status", statuses...),
		},
	}
	e := r.env(vertex{part: &hold.Heading}, formula.Variable{Name: "person", Type: r.Vocabulary.Person})
	hold.For = e.compile(f.get("for"), formula.BoolType)
	return hold
}

// readPaymentRules reads the keys of a component that do not affect its amounts.
func (r *reader) readPaymentRules(c *Component, f fields, lineVars []formula.Variable, owner *Heading) {
	c.PayableFrom = r.compileClause(partOf(owner, "payable_from"), f.get("payable_from"), formula.DateType, lineVars)
	c.TaxTable = f.get("tax_table").optionalName()
	c.TaxTableAt = f.get("tax_table").at
	if c.TaxTable != "" && c.TaxTable != noTax && !c.Unit.Code.IsMoney() {
		f.get("tax_table").fail(phrase.New("tax_table.on_units"))
	}
	exempt := f.get("tax_exempt")
	if exempt.isMapping() {
		exempt = exempt.fields("only").require("only")
		c.OnlyExempt = true
	}
	c.TaxExempt = r.compileClause(partOf(owner, "tax_exempt"), exempt, formula.BoolType, lineVars)
	c.AlwaysExempt = strings.TrimSpace(exempt.text()) == "true"
	if strings.TrimSpace(exempt.text()) == "false" { // as a further exemption, it would say nothing
		c.OnlyExempt = true
	}
	if f.has("reimbursement") {
		c.Reimbursement = f.get("reimbursement").boolean()
	} else {
		c.Reimbursement = c.Variable("expense") >= 0
	}
	if f.has("deferred") {
		c.Deferred = r.readDeferred(f.get("deferred"), lineVars, owner)
	}
	if f.has("proposal") {
		r.Payment.Proposals = append(r.Payment.Proposals, readProposal(f.get("proposal"), c))
	}
}

func (r *reader) readDeferred(it item, lineVars []formula.Variable, owner *Heading) *Deferred {
	f := it.fields("clause", "title", "amount", "total", "into", "until")
	d := &Deferred{Heading: f.heading(owner.Name+".deferred", owner)}
	e := r.env(vertex{part: &d.Heading})
	f.oneOf("amount", "total")
	d.Amount = e.with(lineVars...).compile(f.get("amount"), formula.NumberType)
	d.Total = e.compile(f.get("total"), formula.NumberType)
	d.Into = r.readComponentKey(f.require("into"))
	d.Until = e.compile(f.get("until"), formula.DateType)
	return d
}

func readProposal(it item, c *Component) Proposal {
	f := it.fields("clause", "after", "months", "days", "working_days")
	p := Proposal{
		Name:      c.Key + "_proposal",
		Clause:    f.get("clause").line(),
		Component: c,
		After:     f.get("after").optionalName(),
	}
	f.oneOf("months", "days", "working_days")
	p.Term.Months, _ = f.get("months").integer(1, maxTerm)
	p.Term.Days, _ = f.get("days").integer(0, maxTerm)
	p.Term.WorkingDays, _ = f.get("working_days").integer(1, maxTerm)
	return p
}
