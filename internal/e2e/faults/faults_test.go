package faults

import (
	"flag"
	"math/rand/v2"
	"testing"
	"time"
)

var (
	count = flag.Int("faults", 0, "how many faults to inject into the cluster; it needs PostgreSQL's server programs")
	seed  = flag.Uint64("seed", 1, "seed of the faults and the writes")
)

// perRound is how many faults come between checks. Later writes would hide a missed recalculation,
// so the checks cannot all wait for the end.
const perRound = 4

func TestOneProcessSurvivesBeingKilled(t *testing.T) { runWithFaults(t, oneProcess(t), 3) }

func TestAClusterSurvivesFaults(t *testing.T) {
	if *count == 0 {
		t.Skip("run it with make faults")
	}
	runWithFaults(t, cluster(t), *count)
}

// runWithFaults injects a number of faults while the clients work. After each round of faults it stops the
// clients and checks the guarantees.
func runWithFaults(t *testing.T, s *system, faults int) {
	random := rand.New(rand.NewPCG(*seed, 0))
	began := time.Now()
	w := newWorkload(t, s)
	var remaining []fault
	injected := map[string]int{}
	for done := 0; done < faults && !t.Failed(); {
		stop := w.start()
		for end := min(done+perRound, faults); done < end && !t.Failed(); done++ {
			// Every kind comes once before any comes again.
			if len(remaining) == 0 {
				remaining = append(remaining, s.faults...)
				random.Shuffle(len(remaining), func(i, j int) { remaining[i], remaining[j] = remaining[j], remaining[i] })
			}
			next := remaining[0]
			remaining = remaining[1:]
			w.awaitProgress()
			t.Logf("%4.0fs fault %d: %s", time.Since(began).Seconds(), done+1, next.name)
			next.inject(random)
			injected[next.name]++
		}
		stop()
		w.checkStatements()
		w.checkRecords()
		w.checkChangeLogs()
		w.checkPayments()
		s.checkStream()
	}
	revisions, entries := w.verify()
	t.Logf("seed %d, faults %v", *seed, injected)
	t.Logf("%d writes, %d approvals and %d payments acknowledged, %d calls retried; %d revisions and %d ledger entries verified",
		w.writes.Load(), w.approvals.Load(), w.payments.Load(), w.retries.Load(), revisions, entries)
	if w.writes.Load() == 0 || w.approvals.Load() == 0 || w.payments.Load() == 0 || w.retries.Load() == 0 {
		t.Error("the run proves nothing unless writes, approvals and payments went through, and faults got in their way")
	}
}

// waitOutage leaves a broken part down for up to a second and a half.
func waitOutage(random *rand.Rand) {
	<-time.After(time.Duration(random.IntN(1500)) * time.Millisecond)
}
