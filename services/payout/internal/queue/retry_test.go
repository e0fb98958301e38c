package queue

import (
	"testing"
	"time"

	"github.com/tantieme/tantieme/internal/phrase"
)

func TestAnOutageIsRetriedForEverAndParksNothing(t *testing.T) {
	var retry retryState
	for i, seconds := range []time.Duration{1, 2, 4, 8} {
		if got := retry.addOutage(phrase.Verbatim("down")); got != seconds*time.Second {
			t.Errorf("failure %d: retried after %v, want %v", i+1, got, seconds*time.Second)
		}
	}
	for range 100 {
		if got := retry.addOutage(phrase.Verbatim("down")); got != 15*time.Second || retry.parked() {
			t.Fatalf("failure %d: retried after %v, parked %t", retry.failures, got, retry.parked())
		}
	}
}

func TestTheFifthStrikeParksAStatementUntilAFactChanges(t *testing.T) {
	var head Head
	delays := []time.Duration{time.Second, 2 * time.Second, 4 * time.Second, 8 * time.Second, time.Hour, time.Hour}
	for i, want := range delays {
		got := head.retry.addStrike(phrase.Verbatim("a rule failed"))
		if got != want || head.Parked() != (want == time.Hour) {
			t.Errorf("strike %d: retried after %v, want %v; parked %t", i+1, got, want, head.Parked())
		}
	}

	head.mark(change{}, 1, time.Now())
	if head.HasStrikes() || !head.Failing() {
		t.Errorf("a change should clear the strikes and keep the failure, but left %+v", head.retry)
	}
}
