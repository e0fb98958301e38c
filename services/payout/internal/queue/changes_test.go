package queue

import (
	"testing"
	"time"
)

func TestWhenAMarkedStatementFallsDue(t *testing.T) {
	type change struct {
		at   time.Duration
		pace Pace
	}
	const ms = time.Millisecond
	for name, c := range map[string]struct {
		changes []change
		due     time.Duration
	}{
		"a publication goes at once":           {[]change{{0, AtOnce}}, 0},
		"an edit waits for the next":           {[]change{{0, AfterBurst}, {100 * ms, AfterBurst}}, 100*ms + quiet},
		"endless edits wait only so long":      {[]change{{0, AfterBurst}, {patience - ms, AfterBurst}}, patience},
		"a publication hurries an edit":        {[]change{{0, AfterBurst}, {10 * ms, AtOnce}}, 0},
		"an edit does not delay a publication": {[]change{{0, AtOnce}, {10 * ms, AfterBurst}}, 0},
	} {
		start := time.Unix(1_700_000_000, 0)
		var head Head
		for i, change := range c.changes {
			head.mark(impact{pace: change.pace}, Tick(i+1), start.Add(change.at))
		}
		if got := time.UnixMilli(head.DueAt).Sub(start); got != c.due || head.Since != 1 {
			t.Errorf("%s: due after %v since tick %d, want %v since 1", name, got, head.Since, c.due)
		}
	}
}
