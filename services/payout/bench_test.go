package payout_test

import (
	"fmt"
	"testing"

	attendancev1 "github.com/tantieme/tantieme/pkg/api/attendance/v1"
)

// BenchmarkSettle revises the statements of 200 copies of the uec-2016 sample's board.
func BenchmarkSettle(b *testing.B) {
	const companies = 200
	env := newEnv(b)
	env.loadSample(uec)
	roster := must(env.Attendance.GetRoster(env.ctx, &attendancev1.GetRosterRequest{Company: motor})).GetRecords()
	for i := range companies {
		id := fmt.Sprint("c", i)
		for _, r := range roster.GetBodies() {
			r.Company = id
		}
		for _, r := range roster.GetTerms() {
			r.Company = id
		}
		for _, r := range roster.GetMeetings() {
			r.Company = id
		}
		for _, r := range roster.GetAttendance() {
			r.Company = id
		}
		roster.Statuses = nil
		must(env.Attendance.BatchWrite(env.ctx, &attendancev1.BatchWriteRequest{Put: roster}))
		env.putCompany(id, uec)
	}
	for profit := 1_000_000; b.Loop(); profit += 1_000_000 {
		b.StopTimer()
		for i := range companies {
			env.publishProfit(fmt.Sprint("c", i), fmt.Sprint(profit))
		}
		b.StartTimer()
		equal(b, "failed", env.settle(), 0)
	}
}
