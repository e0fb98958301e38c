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

// open sets up a board of two. The first year is left alone until the office closes.
func (o *office) open() {
	o.today = civil.MustParse("2025-01-15")
	o.people = []*person{{id: "a", name: "Ann Made-Up"}, {id: "b", name: "Bob Made-Up"}}
	r := &regulation{id: "own", annual: []component{{"base", 6}, {"extra", sharesAtStart - 6}}, fees: "fees", costs: costsPrefix, taxTable: "ru_ndfl", yearStarts: "01-01"}
	for _, id := range []string{"2022", "2023", "2024"} {
		o.years = append(o.years, &year{id: id, regulation: r, share: 100_000, pay: make([]pot, len(o.people)), costs: make([]pot, len(o.people))})
	}
	table, _ := tax.Shipped("ru_ndfl")
	copied := &payoutv1.TaxTable{Id: secondTable, Schedules: table.GetSchedules()}
	o.check(o.Ledger.PutTaxTable(o.ctx, &payoutv1.PutTaxTableRequest{TaxTable: copied}))
	o.upload(r)
	board := &attendancev1.Records{Bodies: []*attendancev1.Body{{Company: company, Id: "board", Name: "Board", Kind: attendancev1.BodyKind_BODY_KIND_BOARD}}}
	for _, p := range o.people {
		board.People = append(board.People, &attendancev1.Person{Id: p.id, Name: p.name})
		board.Terms = append(board.Terms, &attendancev1.Term{Company: company, Body: "board", Person: p.id, Role: "member", From: firstDay})
		board.Statuses = append(board.Statuses, &attendancev1.Status{Company: company, Person: p.id, Status: "sued", From: firstDay})
	}
	o.check(o.Attendance.BatchWrite(o.ctx, &attendancev1.BatchWriteRequest{Put: board}))
	o.check(o.Payout.PutCompany(o.ctx, &payoutv1.PutCompanyRequest{Company: &payoutv1.Company{Id: company, Name: "Birch", Policy: r.id}}))
	for _, y := range o.years {
		o.setShare(y, y.share)
	}
}

// choice is a kind of step, with how often it is taken.
type choice struct {
	weight int
	do     func()
}

// choices lists what may be done to a person and a year.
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
		{1, o.adopt},
		{1, func() { o.changeID(i) }},
		{1, func() { o.enterTwice(i) }},

		{6, func() { o.approve(y) }},
		{3, func() { o.recordResolutions(y) }},
		{3, o.payRegister},
		{4, func() { o.payPart(i) }},
		{2, o.reverse},
		{1, o.redate},
		{1, func() { o.recover(i) }},
		{1, func() { o.waive(i, y) }},
		{2, func() { o.waiveComponent(i, y) }},
		{2, func() { o.hold(i, y) }},
		{1, func() { o.release(i, y) }},
		{1, func() { o.convict(i) }},
	}
}

// narrow keeps an office to one person, one year and some of the rarer kinds of step. Long chains of
// changes to the same money are too rare among all the kinds.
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
	var lots []func()
	for n, c := range o.choices(i, y) {
		if !o.leftOut[n] {
			lots = append(lots, slices.Repeat([]func(){c.do}, c.weight)...)
		}
	}
	lots[o.random.IntN(len(lots))]()
}

// newID sorts among a person's own ids, so that the people keep their order.
func (o *office) newID(prefix string) string {
	o.serial++
	return fmt.Sprint(prefix, o.serial)
}

func (o *office) settle() { o.check(o.Payout.Settle(o.ctx, &payoutv1.SettleRequest{})) }
