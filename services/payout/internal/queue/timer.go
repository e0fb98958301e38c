package queue

import "time"

const (
	// debounceDelay is how long an edit waits for the next one, so that a burst makes one recalculation.
	debounceDelay = 250 * time.Millisecond
	// maxDebounce bounds the whole wait when the edits never stop.
	maxDebounce = 3 * time.Second
)

// Pace says how soon a change should be reflected.
type Pace bool

// The paces.
const (
	// Debounced waits for a pause in the changes. It suits edits, which often come many in a row.
	Debounced Pace = false
	// AtOnce does not wait. It suits publications, whose result somebody is waiting for.
	AtOnce Pace = true
)

// timer is the part of a head that says when to calculate next. A change sets it, and so does a
// failure. [Claim] also puts it off, directly in the database.
type timer struct {
	// dueAt is in Unix milliseconds, or 0 when there is nothing to do. Workers really wait for it, so
	// it is real time even when a test gives the service another clock.
	dueAt int64
}

func (t *timer) stop() { t.dueAt = 0 }

// setAfter schedules a retry.
func (t *timer) setAfter(delay time.Duration) { t.dueAt = time.Now().Add(delay).UnixMilli() }

// setForChange schedules the calculation of a change to a head that has been marked since staleAt.
func (t *timer) setForChange(pace Pace, staleAt int64, now time.Time) {
	// "At once" is stored as dueAt == staleAt. A later edit must not put off what a publication made due.
	alreadyAtOnce := t.dueAt == staleAt
	if pace == AtOnce || alreadyAtOnce {
		t.dueAt = staleAt
		return
	}
	afterPause := now.Add(debounceDelay).UnixMilli()
	atLatest := staleAt + maxDebounce.Milliseconds()
	t.dueAt = min(afterPause, atLatest)
}
