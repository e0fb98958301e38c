package queue

import (
	"testing"
	"time"
)

func TestWhenAMarkedStatementFallsDue(t *testing.T) {
	type event struct {
		at   time.Duration
		pace Pace
	}
	const ms = time.Millisecond
	for name, c := range map[string]struct {
		events []event
		due    time.Duration
	}{
		"a publication goes at once":           {[]event{{0, AtOnce}}, 0},
		"an edit waits for the next":           {[]event{{0, Debounced}, {100 * ms, Debounced}}, 100*ms + debounceDelay},
		"endless edits wait only so long":      {[]event{{0, Debounced}, {maxDebounce - ms, Debounced}}, maxDebounce},
		"a publication hurries an edit":        {[]event{{0, Debounced}, {10 * ms, AtOnce}}, 0},
		"an edit does not delay a publication": {[]event{{0, AtOnce}, {10 * ms, Debounced}}, 0},
	} {
		start := time.Unix(1_700_000_000, 0)
		var head Head
		for i, event := range c.events {
			head.mark(change{pace: event.pace}, Tick(i+1), start.Add(event.at))
		}
		got := time.UnixMilli(head.timer.dueAt).Sub(start)
		if got != c.due || head.MarkedAt() != 1 {
			t.Errorf("%s: due after %v since tick %d, want %v since 1", name, got, head.MarkedAt(), c.due)
		}
	}
}
