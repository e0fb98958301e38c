package queue

import (
	"time"

	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// changeMark is the part of a head that records the changes that no calculation has seen. It is one of
// the three reasons for which a statement is stale: see [Head.Stale].
type changeMark struct {
	// since is the tick of the oldest such change. It is 0 if there is none: the head is not marked.
	since Tick
	// staleAt is when the head was marked, in Unix milliseconds of real time. The timer counts from it.
	staleAt int64
	// causes are the changes that the next revision will name. They outlast a calculation that fails.
	causes []*payoutv1.Cause
}

func (m changeMark) isSet() bool { return m.since > 0 }

// set records a change at a tick. A head that is marked already keeps the time of its first mark.
func (m *changeMark) set(tick Tick, causes []*payoutv1.Cause, now time.Time) {
	if m.isSet() {
		m.since = min(m.since, tick)
	} else {
		m.since = tick
		m.staleAt = now.UnixMilli()
	}
	m.addCauses(causes)
}

// clear records that a calculation has seen the changes, even if it then failed.
func (m *changeMark) clear() { m.since = 0 }

func (m *changeMark) addCauses(causes []*payoutv1.Cause) { m.causes = appendCauses(m.causes, causes) }

// clearCauses drops the causes once a calculation has succeeded.
func (m *changeMark) clearCauses() { m.causes = nil }
