package queue

import (
	"time"

	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/wire"
)

const (
	// firstRetryDelay is the shortest delay. addOutage and addStrike say how it is doubled.
	firstRetryDelay = time.Second
	// maxOutageDelay bounds how long a statement stays stale after an outage has ended.
	maxOutageDelay = 15 * time.Second
	// maxDoublings keeps the delay from overflowing in a long outage.
	maxDoublings = 20

	// strikesToPark is the number of strikes at which a statement is parked.
	strikesToPark = 5
	// parkedRetryDelay is the time between attempts at a parked statement.
	parkedRetryDelay = time.Hour
)

// retryState is the part of a head that records failed calculations. There are two kinds of failure.
//
// In an outage, a service or a database is down, and the statement itself may be fine. It is tried
// again after 1, 2, 4 and 8 seconds, and then every 15 seconds for as long as the outage lasts.
//
// Any other failure is a strike: a rule failed, say, or the calculation took too long. The same facts
// will probably fail the same way. The statement is tried again after 1, 2, 4 and 8 seconds, and the
// fifth strike parks it, which means that it is tried once an hour. Nothing is ever given up for good.
//
// A success clears everything. A change to a fact that the statement read clears only the strikes,
// which unparks it; the failure shows until a calculation succeeds.
type retryState struct {
	// failures counts the failed calculations in a row, of both kinds.
	failures int
	// failure is the reason for the last one, or for the statement's retirement or pause, worded for clients.
	failure phrase.Text
	// strikes counts the failures other than outages since the statement's facts last changed.
	strikes int
	// pausedBy is the subject of the open load that the statement waits for, if any.
	pausedBy wire.Topic
}

func (r retryState) parked() bool { return r.strikes >= strikesToPark }

// addOutage counts a failure that an outage caused, and returns the delay before the next attempt.
// It neither adds a strike nor clears one. The delay doubles with each earlier failure of either kind,
// so it is 8 seconds after three strikes, and a parked statement is tried every 15 seconds during an outage.
func (r *retryState) addOutage(reason phrase.Text) time.Duration {
	delay := firstRetryDelay << min(r.failures, maxDoublings)
	r.addFailure(reason)
	return min(delay, maxOutageDelay)
}

// addStrike counts any other failure, and returns the delay before the next attempt. That doubles with
// each earlier strike.
func (r *retryState) addStrike(reason phrase.Text) time.Duration {
	r.addFailure(reason)
	r.strikes++
	if r.parked() {
		return parkedRetryDelay
	}
	return firstRetryDelay << (r.strikes - 1)
}

func (r *retryState) addFailure(reason phrase.Text) {
	r.failures++
	r.failure = reason
	r.pausedBy = ""
}

// clearStrikes gives the statement a fresh set of attempts, because its facts have changed.
func (r *retryState) clearStrikes() { r.strikes = 0 }

// clear forgets all failures, after a success.
func (r *retryState) clear() { *r = retryState{} }

// restoreFailures takes back the count of failures that clear has dropped, but not the strikes.
func (r *retryState) restoreFailures(earlier retryState) { r.failures = earlier.failures }

// retire keeps a reason to show, with no failure to retry.
func (r *retryState) retire(reason phrase.Text) { *r = retryState{failure: reason} }

// pause keeps a reason to show until a load ends, with no failure to retry.
func (r *retryState) pause(subject wire.Topic, reason phrase.Text) {
	*r = retryState{failure: reason, pausedBy: subject}
}
