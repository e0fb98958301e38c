package queue

import (
	"time"

	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// staleness is the part of a head that records the changes that no calculation has seen.
type staleness struct {
	// since is the tick of the oldest such change. It is 0 if there is none: the head is not marked.
	since Tick
	// staleAt is when the head was marked, in Unix milliseconds of real time. The timer counts from it.
	staleAt int64
	// causes are the changes that the next revision will name. They outlast a calculation that fails.
	causes []*payoutv1.Cause
}

func (s staleness) marked() bool { return s.since > 0 }

// mark records a change at a tick. A head that is marked already keeps the time of its first mark.
func (s *staleness) mark(tick Tick, causes []*payoutv1.Cause, now time.Time) {
	if s.marked() {
		s.since = min(s.since, tick)
	} else {
		s.since = tick
		s.staleAt = now.UnixMilli()
	}
	s.addCauses(causes)
}

// unmark records that a calculation has seen the changes, even if it then failed.
func (s *staleness) unmark() { s.since = 0 }

func (s *staleness) addCauses(causes []*payoutv1.Cause) { s.causes = appendCauses(s.causes, causes) }

// clearCauses drops the causes once a calculation has succeeded.
func (s *staleness) clearCauses() { s.causes = nil }
