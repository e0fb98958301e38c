package rig

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"

	"google.golang.org/protobuf/proto"

	"github.com/tantieme/tantieme/internal/rpc"
	attendancev1 "github.com/tantieme/tantieme/pkg/api/attendance/v1"
	kpiv1 "github.com/tantieme/tantieme/pkg/api/kpi/v1"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// The year that a made-up company has records of.
const (
	Year   = 2023
	Period = "2023"
)

// Company is a made-up company under uec-2016: 11 directors, three committees of five, an audit
// commission of three, and 30 meetings.
type Company struct {
	ID      string
	Roster  *attendancev1.Records
	Figures []*kpiv1.Figure
}

// CompanyID names the company with a number.
func CompanyID(number int) string { return fmt.Sprintf("c%05d", number) }

// NewCompany gives the same records for the same number.
func NewCompany(number int) *Company {
	c := &Company{ID: CompanyID(number), Roster: &attendancev1.Records{}}
	random := rand.New(rand.NewPCG(uint64(number), Year))
	var people []string
	for i := range 14 {
		people = append(people, fmt.Sprintf("%s-p%02d", c.ID, i))
		name := fmt.Sprintf("Вымышленный Директор %d-%d", number, i)
		c.Roster.People = append(c.Roster.People, &attendancev1.Person{Id: people[i], Name: name})
	}
	c.addBody(random, "board", attendancev1.BodyKind_BODY_KIND_BOARD, people[:11], 13)
	for i, name := range []string{"audit", "strategy", "personnel"} {
		c.addBody(random, name, attendancev1.BodyKind_BODY_KIND_COMMITTEE, people[3*i:3*i+5], 5)
	}
	c.addBody(random, "commission", attendancev1.BodyKind_BODY_KIND_AUDIT_COMMISSION, people[11:], 2)
	c.addFigures(random)
	return c
}

// addFigures adds the figures that uec-2016 reads, each within a tenth of a typical value.
func (c *Company) addFigures(random *rand.Rand) {
	around := func(middle int) string { return strconv.Itoa(middle*9/10 + random.IntN(middle/5)) }
	add := func(metric, period, actual, plan string) {
		figure := &kpiv1.Figure{Company: c.ID, Metric: metric, Period: period, Actual: actual, Plan: plan}
		c.Figures = append(c.Figures, figure)
	}
	add("net_profit", Period, around(180_000_000), "")
	add("revenue", Period, around(2_900_000_000), "3000000000")
	add("operating_profit", Period, around(260_000_000), "")
	add("energy_costs", Period, around(120_000_000), "120000000")
	add("ros", Period, "", "6")
	add("operating_profit_per_employee", Period, "", "210000")
	add("chief_accountant_salary", Period+"-12", around(210_000), "")
	for month := 1; month <= 12; month++ {
		add("headcount", fmt.Sprintf("%s-%02d", Period, month), around(1200), "")
	}
}

// addBody adds a body whose first member chairs it. Each other member misses one meeting in eight.
func (c *Company) addBody(random *rand.Rand, id string, kind attendancev1.BodyKind, members []string, meetings int) {
	r := c.Roster
	r.Bodies = append(r.Bodies, &attendancev1.Body{
		Company: c.ID,
		Id:      id,
		Name:    "Орган " + id,
		Kind:    kind,
		Seats:   proto.Int32(int32(len(members))),
	})
	for i, person := range members {
		term := &attendancev1.Term{Company: c.ID, Body: id, Person: person, Role: "member", From: "2022-06-28"}
		if i == 0 {
			term.Role = "chair"
		}
		r.Terms = append(r.Terms, term)
	}
	for i := range meetings {
		meeting := &attendancev1.Meeting{
			Company: c.ID,
			Id:      fmt.Sprintf("%s-%d", id, i+1),
			Body:    id,
			Chair:   members[0],
			Date:    fmt.Sprintf("%s-%02d-%02d", Period, 1+i*12/meetings, 10+i),
			Form:    attendancev1.MeetingForm_MEETING_FORM_IN_PERSON,
		}
		r.Meetings = append(r.Meetings, meeting)
		for place, person := range members {
			if place > 0 && random.IntN(8) == 0 {
				continue
			}
			r.Attendance = append(r.Attendance, &attendancev1.Attendance{
				Company: c.ID,
				Meeting: meeting.GetId(),
				Person:  person,
				Mode:    attendancev1.Mode_MODE_IN_PERSON,
			})
		}
	}
}

// Publication publishes the company's year. With a profit, it restates that figure too.
func Publication(company, profit string) *kpiv1.PublishFinancialsRequest {
	request := &kpiv1.PublishFinancialsRequest{Company: company, Year: Year}
	if profit != "" {
		request.Figures = []*kpiv1.Figure{{Metric: "net_profit", Period: Period, Actual: profit}}
	}
	return request
}

// LoadHolding stores the companies numbered from 0, with their figures as drafts.
func LoadHolding(ctx context.Context, clients rpc.Clients, companies int) error {
	const perBatch = 50
	for first := 0; first < companies; first += perBatch {
		own := &payoutv1.Records{}
		rosters := &attendancev1.Records{}
		figures := &kpiv1.Records{}
		for number := first; number < min(first+perBatch, companies); number++ {
			c := NewCompany(number)
			company := &payoutv1.Company{Id: c.ID, Name: "АО «Вымысел " + c.ID + "»", Policy: "uec-2016"}
			own.Companies = append(own.Companies, company)
			proto.Merge(rosters, c.Roster)
			figures.Figures = slices.Concat(figures.GetFigures(), c.Figures)
		}
		if _, err := clients.Payout.BatchWrite(ctx, &payoutv1.BatchWriteRequest{Put: own}); err != nil {
			return err
		}
		if _, err := clients.Attendance.BatchWrite(ctx, &attendancev1.BatchWriteRequest{Put: rosters}); err != nil {
			return err
		}
		if _, err := clients.KPI.BatchWrite(ctx, &kpiv1.BatchWriteRequest{Put: figures}); err != nil {
			return err
		}
	}
	return nil
}
