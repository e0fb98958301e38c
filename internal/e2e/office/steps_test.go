package office

import (
	"fmt"
	"slices"

	"github.com/tantieme/tantieme/internal/tax"
	attendancev1 "github.com/tantieme/tantieme/pkg/api/attendance/v1"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/civil"
)

const (
	firstDay = "2022-01-01"
	// secondTable has the rates of ru_ndfl under another id.
	secondTable = "ndfl_copy"
	// commonWeight is the least weight of the steps that every office takes.
	commonWeight = 6
)

// setUp registers a company with a board of two and three years of pay. No step changes the first year:
// finish uses it for a last payment.
func (o *office) setUp() {
	o.today = civil.MustParse("2025-01-15")
	o.people = []*person{{id: "a", name: "Ann Made-Up"}, {id: "b", name: "Bob Made-Up"}}
	r := &regulation{
		id:         "own",
		annual:     []component{{"base", 6}, {"extra", sharesAtStart - 6}},
		fees:       "fees",
		expenses:   expensesPrefix,
		taxTable:   "ru_ndfl",
		yearStarts: "01-01",
	}
	for _, id := range []string{"2022", "2023", "2024"} {
		o.years = append(o.years, &year{
			id:         id,
			regulation: r,
			share:      100_000,
			pay:        make([]account, len(o.people)),
			expenses:   make([]account, len(o.people)),
		})
	}
	table, _ := tax.Shipped("ru_ndfl")
	copied := &payoutv1.TaxTable{Id: secondTable, Schedules: table.GetSchedules()}
	o.check(o.Ledger.PutTaxTable(o.ctx, &payoutv1.PutTaxTableRequest{TaxTable: copied}))
	o.upload(r)
	o.addBoard()
	registered := &payoutv1.Company{Id: company, Name: "Birch", Policy: r.id}
	o.check(o.Payout.PutCompany(o.ctx, &payoutv1.PutCompanyRequest{Company: registered}))
	for _, y := range o.years {
		o.setShare(y, y.share)
	}
}

// addBoard records the board and its members. Each is being sued, so that their pay may be held.
func (o *office) addBoard() {
	board := &attendancev1.Body{Company: company, Id: "board", Name: "Board", Kind: attendancev1.BodyKind_BODY_KIND_BOARD}
	records := &attendancev1.Records{Bodies: []*attendancev1.Body{board}}
	for _, p := range o.people {
		term := &attendancev1.Term{Company: company, Body: "board", Person: p.id, Role: "member", From: firstDay}
		sued := &attendancev1.Status{Company: company, Person: p.id, Status: "sued", From: firstDay}
		records.People = append(records.People, &attendancev1.Person{Id: p.id, Name: p.name})
		records.Terms = append(records.Terms, term)
		records.Statuses = append(records.Statuses, sued)
	}
	o.check(o.Attendance.BatchWrite(o.ctx, &attendancev1.BatchWriteRequest{Put: records}))
}

// choice is a kind of step, with how often it is taken.
type choice struct {
	weight int
	do     func()
}

// choices lists what may be done to a person and a year. In every step, i is the person's index in office.people.
func (o *office) choices(i int, y *year) []choice {
	return []choice{
		{3, func() { o.changeShare(y) }},
		{4, func() { o.addMeeting(i, y) }},
		{1, func() { o.removeMeeting(y) }},
		{2, func() { o.addClaim(i, y) }},
		{1, func() { o.correctClaim(y) }},

		{3, func() { o.renameMeeting(y) }},
		{1, func() { o.renameClaim(y) }},
		{9, func() { o.rewritePolicy(y.regulation) }},
		{1, func() { o.moveYearStart(y.regulation) }},
		{1, o.adoptNewPolicy},
		{1, func() { o.changeID(i) }},
		{1, func() { o.enterTwice(i) }},

		{6, func() { o.approve(y) }},
		{3, func() { o.recordResolutions(y) }},
		{3, o.payRegister},
		{4, func() { o.payPart(i) }},
		{2, o.reverse},
		{1, o.correctDate},
		{1, func() { o.recoverOverpayment(i) }},
		{1, func() { o.waive(i, y) }},
		{2, func() { o.waiveComponent(i, y) }},
		{2, func() { o.hold(i, y) }},
		{1, func() { o.release(i, y) }},
		{1, func() { o.convict(i) }},
	}
}

// narrow limits an office to one person, one year and about half of the rarer kinds of step.
// Without that, a long series of changes to the same money would hardly ever occur.
func (o *office) narrow() {
	o.leftOut = map[int]bool{}
	for n, c := range o.choices(0, nil) {
		o.leftOut[n] = c.weight < commonWeight && o.random.IntN(2) == 0
	}
}

// step does one thing, chosen by weight, to a random person and year.
func (o *office) step() {
	i := o.random.IntN(len(o.people))
	y := o.years[1+o.random.IntN(len(o.years)-1)]
	if o.leftOut != nil {
		i = 0
		y = o.years[len(o.years)-1]
	}
	var weighted []func()
	for n, c := range o.choices(i, y) {
		if !o.leftOut[n] {
			weighted = append(weighted, slices.Repeat([]func(){c.do}, c.weight)...)
		}
	}
	weighted[o.random.IntN(len(weighted))]()
}

// newID returns an unused id with a prefix. A person's new id keeps its first letter, so people keep their order.
func (o *office) newID(prefix string) string {
	o.lastID++
	return fmt.Sprint(prefix, o.lastID)
}

func (o *office) settle() { o.check(o.Payout.Settle(o.ctx, &payoutv1.SettleRequest{})) }
