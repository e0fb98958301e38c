package e2e

import (
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"testing"
	"time"
)

// measure times each iteration, and reports the median and the 99th percentile beside the mean.
func measure(b *testing.B, iteration func(i int)) {
	var times []time.Duration
	for b.Loop() {
		start := time.Now()
		iteration(len(times))
		times = append(times, time.Since(start))
	}

	slices.Sort(times)
	b.ReportMetric(times[len(times)/2].Seconds()*1000, "p50-ms")
	b.ReportMetric(times[len(times)*99/100].Seconds()*1000, "p99-ms")
}

// BenchmarkCalcProcess times the binary from its start to its exit. Its processor time, unlike the
// time on the clock, says little about what else the machine is doing.
func BenchmarkCalcProcess(b *testing.B) {
	binary := build(b, "cmd/tantieme", filepath.Join(b.TempDir(), "tantieme"))
	cases := []struct{ sample, period string }{
		{"uec-2016", "2023"},
		{"aeroflot-2019", "lti2016-4"},
		{"murmansk-chp-2015", "2016"},
	}
	for _, c := range cases {
		b.Run(c.sample, func(b *testing.B) {
			var cpu time.Duration
			measure(b, func(int) {
				calc := exec.CommandContext(b.Context(), binary, "calc", sample(c.sample), "--period", c.period)
				check(b, calc.Run())
				cpu += calc.ProcessState.UserTime() + calc.ProcessState.SystemTime()
			})
			b.ReportMetric((cpu/time.Duration(b.N)).Seconds()*1000, "cpu-ms")
		})
	}
}

// BenchmarkPublicationToEvent times PublishFinancials until a subscriber has the new revision's event,
// with databases and stream on disk.
func BenchmarkPublicationToEvent(b *testing.B) {
	s := newTestServer(b, "uec-2016")
	sub := s.subscribe("motor", "2023")
	measure(b, func(i int) {
		s.restate(strconv.Itoa(181_000_000 + i*1000))
		sub.await()
	})
}
