package policy

import (
	"slices"

	"github.com/tantieme/tantieme/internal/formula"
	"github.com/tantieme/tantieme/internal/workdays"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// maxTerm bounds the months or days of a term.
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
	// For sees the person, and says whose pay may be held. With none, anyone's may.
	For *formula.Formula
}

// Proposal is the deadline for proposing a component's amounts.
type Proposal struct {
	// Name is the milestone that marks it as made.
	Name, Clause string
	Component    *Component
	// After is the milestone that starts the term. With none, the period's end does.
	After string
	Term  workdays.Term
}

// Milestones lists the names of the days that a company may record.
func (p Payment) Milestones() (names []string) {
	for _, proposal := range p.Proposals {
		if names = append(names, proposal.Name); proposal.After != "" {
			names = append(names, proposal.After)
		}
	}
	slices.Sort(names)
	return slices.Compact(names)
}

// Paying is what a component says about paying its lines. Its formulas see a line's variables.
type Paying struct {
	// PayableFrom and TaxExempt are nil where the defaults hold.
	PayableFrom, TaxExempt *Clause
	// Reimbursement says that it repays costs, and is no remuneration.
	Reimbursement bool
	Deferred      *Deferred
}

// Clause is one formula with its heading.
type Clause struct {
	Heading
	Formula *formula.Formula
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

// optionalName reads a name that may be absent.
func (it item) optionalName() string {
	if !it.present() {
		return ""
	}
	return it.name()
}

func (r *reader) readPayment(it item) {
	f, p := it.fields("calendar", "tax_table", "waiver", "consent", "hold", "heirs"), &r.Payment
	p.Calendar, p.TaxTable = f.get("calendar").optionalName(), f.get("tax_table").optionalName()
	p.TaxTableAt = f.get("tax_table").at
	waiver := f.get("waiver").fields("clause", "write_off")
	p.WaiverClause, p.WriteOffClause = waiver.get("clause").line(), waiver.get("write_off").line()
	p.HeirsClause = f.get("heirs").fields("clause").get("clause").line()
	if f.get("consent").present() {
		consent := f.get("consent").fields("clause", "notice", "days")
		p.Consent = &payoutv1.ConsentTerms{Clause: consent.need("clause").line(), Notice: consent.get("notice").flag()}
		if days, ok := consent.get("days").whole(0, maxTerm); ok {
			p.Consent.Days = new(int32(days))
		}
	}
	if f.get("hold").present() {
		hold, statuses := f.get("hold").fields("clause", "status", "cancelled_by", "for"), r.Vocabulary.Status.Words
		p.Hold = &Hold{Heading: hold.heading("payment.hold", nil), Terms: &payoutv1.HoldTerms{
			Clause: hold.need("clause").line(), Status: hold.need("status").word("status", statuses...),
			CancelledBy: hold.get("cancelled_by").word("status", statuses...),
		}}
		p.Hold.For = r.env(vertex{part: &p.Hold.Heading}, formula.Variable{Name: "person", Type: r.Vocabulary.Person}).compile(hold.get("for"), formula.BoolType)
	}
	for _, c := range r.Components {
		if p.Calendar == "" && c.Due != nil && c.Due.WorkingDays > 0 {
			r.d.fail(c.Due.At, `working days need a calendar; add "payment: {calendar: ID}", naming ru or one that you import`)
		}
	}
}

// readPaying reads the keys of a component that have no part in its amounts.
func (r *reader) readPaying(c *Component, f fields, vars []formula.Variable, owner *Heading) {
	clause := func(key string, want *formula.Type) *Clause {
		if !f.get(key).present() {
			return nil
		}
		part := &Clause{Heading: Heading{Name: c.Key + "." + key, Clause: owner.Clause, Title: owner.Title, At: f.get(key).at}}
		part.Formula = r.env(vertex{part: &part.Heading}, vars...).compile(f.get(key), want)
		return part
	}
	c.PayableFrom, c.TaxExempt = clause("payable_from", formula.DateType), clause("tax_exempt", formula.BoolType)
	if c.Reimbursement = c.Variable("expense") >= 0; f.get("reimbursement").present() {
		c.Reimbursement = f.get("reimbursement").flag()
	}
	if f.get("deferred").present() {
		deferred := f.get("deferred").fields("clause", "title", "amount", "total", "into", "until")
		d := &Deferred{Heading: deferred.heading(c.Key+".deferred", owner)}
		whole := r.env(vertex{part: &d.Heading})
		deferred.oneOf("amount", "total")
		d.Amount, d.Total = whole.with(vars...).compile(deferred.get("amount"), formula.NumberType), whole.compile(deferred.get("total"), formula.NumberType)
		d.Into, d.Until = r.Component(deferred.need("into").word("component", r.componentType().Words...)), whole.compile(deferred.get("until"), formula.DateType)
		c.Deferred = d
	}
	if f.get("proposal").present() {
		r.readProposal(c, f.get("proposal").fields("clause", "after", "months", "days", "working_days"))
	}
}

func (r *reader) readProposal(c *Component, f fields) {
	p := Proposal{Name: c.Key + "_proposal", Clause: f.get("clause").line(), Component: c, After: f.get("after").optionalName()}
	f.oneOf("months", "days", "working_days")
	p.Term.Months, _ = f.get("months").whole(1, maxTerm)
	p.Term.Days, _ = f.get("days").whole(0, maxTerm)
	p.Term.WorkingDays, _ = f.get("working_days").whole(1, maxTerm)
	r.Payment.Proposals = append(r.Payment.Proposals, p)
}
