package speed

import (
	"slices"
	"strconv"
	"testing"
	"time"

	"github.com/tantieme/tantieme/internal/rig"
	attendancev1 "github.com/tantieme/tantieme/pkg/api/attendance/v1"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// BenchmarkYearEnd times a holding's year from the first publication to the last statement's event.
func BenchmarkYearEnd(b *testing.B) {
	binary := rig.Build(b)
	for _, companies := range []int{1000, 10_000} {
		b.Run(strconv.Itoa(companies), func(b *testing.B) {
			for b.Loop() {
				b.StopTimer()
				s := newServer(b, binary, companies)
				calculated := s.subscribe()
				report := s.startMeasuring()
				b.StartTimer()
				s.publishAll(calculated)
				b.StopTimer()
				report()
				request := &payoutv1.ExplainStatementRequest{Company: rig.CompanyID(companies - 1), Period: rig.Period}
				last := rig.Must(s.Payout.ExplainStatement(s.ctx, request))
				// A line for each seat: 11 on the board, 15 on committees and 3 on the audit commission.
				if len(last.GetLines()) < 29 {
					b.Fatalf("only %d lines are explained", len(last.GetLines()))
				}
				b.ReportMetric(float64(len(last.GetSteps())), "steps/statement") //nolint:forbidigo // no amount
				s.process.Stop()
				b.StartTimer()
			}
		})
	}
}

// BenchmarkPublication times one restated profit until a subscriber has the new revision's event, in
// a holding of 1,000 companies.
func BenchmarkPublication(b *testing.B) {
	s := newServer(b, rig.Build(b), 1000)
	calculated := s.subscribe()
	s.publishAll(calculated)
	report := s.startMeasuring()
	var times []time.Duration
	for b.Loop() {
		company := rig.CompanyID(len(times) % s.companies)
		start := time.Now()
		profit := strconv.Itoa(250_000_000 + 1000*len(times))
		rig.Must(s.KPI.PublishFinancials(s.ctx, rig.Publication(company, profit)))
		if event := s.nextEvent(calculated); event.GetCompany() != company || event.GetRevision() < 2 {
			b.Fatalf("published %s, and got %v", company, event)
		}
		times = append(times, time.Since(start))
	}
	report()
	slices.Sort(times)
	b.ReportMetric(times[len(times)/2].Seconds()*1000, "p50-ms")
	b.ReportMetric(times[len(times)*99/100].Seconds()*1000, "p99-ms")
}

// BenchmarkBurst makes 1,000 edits to one company, a call each, and counts the recalculations. Every
// edit renames a director, so every recalculation shows as a revision.
func BenchmarkBurst(b *testing.B) {
	s := newServer(b, rig.Build(b), 1)
	s.publishAll(s.subscribe())
	company := rig.NewCompany(0)
	person := company.Roster.GetPeople()[0]
	edits := 0
	report := s.startMeasuring()
	for b.Loop() {
		for range 1000 {
			edits++
			person.Name = "Вымышленный Директор " + strconv.Itoa(edits)
			rig.Must(s.Attendance.PutPerson(s.ctx, &attendancev1.PutPersonRequest{Person: person}))
		}
		s.settle()
	}
	report()
	latest := rig.Must(s.Payout.GetStatement(s.ctx, &payoutv1.GetStatementRequest{Company: company.ID, Period: rig.Period}))
	hasLastEdit := func(l *payoutv1.Line) bool { return l.GetPersonName() == person.GetName() }
	if !slices.ContainsFunc(latest.GetLines(), hasLastEdit) {
		b.Fatal("the statement lacks the last edit")
	}
	b.ReportMetric(float64(latest.GetRevision()-1)/float64(b.N), "recalculations/op") //nolint:forbidigo // no amount
}
