package faults

import (
	"flag"
	"math/rand/v2"
	"testing"
	"time"
)

var (
	count = flag.Int("faults", 0, "how many faults the cluster suffers; it needs PostgreSQL's server programs")
	seed  = flag.Uint64("seed", 1, "seed of the faults and the writes")
)

// perRound is how many faults come between checks. Later writes would hide a missed recalculation,
// so the checks cannot all wait for the end.
const perRound = 4

func TestOneProcessSurvivesBeingKilled(t *testing.T) { suffer(t, oneProcess(t), 3) }

func TestAClusterSurvivesFaults(t *testing.T) {
	if *count == 0 {
		t.Skip("run it with make faults")
	}
	suffer(t, cluster(t), *count)
}

func suffer(t *testing.T, s *system, faults int) {
	random, start := rand.New(rand.NewPCG(*seed, 0)), time.Now()
	w := newWork(t, s)
	var deck []fault
	suffered := map[string]int{}
	for done := 0; done < faults && !t.Failed(); {
		stop := w.start()
		for end := min(done+perRound, faults); done < end && !t.Failed(); done++ {
			// Every kind comes once before any comes again.
			if len(deck) == 0 {
				deck = append(deck, s.faults...)
				random.Shuffle(len(deck), func(i, j int) { deck[i], deck[j] = deck[j], deck[i] })
			}
			next := deck[0]
			deck = deck[1:]
			w.awaitProgress()
			t.Logf("%4.0fs fault %d: %s", time.Since(start).Seconds(), done+1, next.name)
			next.inflict(random)
			suffered[next.name]++
		}
		stop()
		w.checkStatements()
		w.checkWrites()
		w.checkPayments()
		s.checkStream()
	}
	revisions, entries := w.verify()
	t.Logf("seed %d, faults %v", *seed, suffered)
	t.Logf("%d writes, %d approvals and %d payments acknowledged, %d calls retried; %d revisions and %d ledger entries verified",
		w.writes.Load(), w.approvals.Load(), w.payments.Load(), w.retries.Load(), revisions, entries)
	if w.writes.Load() == 0 || w.approvals.Load() == 0 || w.payments.Load() == 0 || w.retries.Load() == 0 {
		t.Error("the run proves nothing unless writes, approvals and payments went through, and faults got in their way")
	}
}

// outage lets a broken part stay down for up to a second and a half.
func outage(random *rand.Rand) { <-time.After(time.Duration(random.IntN(1500)) * time.Millisecond) }
