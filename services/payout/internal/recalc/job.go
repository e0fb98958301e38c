package recalc

import (
	"math"

	"github.com/tantieme/tantieme/internal/policy"
	attendancev1 "github.com/tantieme/tantieme/pkg/api/attendance/v1"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/civil"
	"github.com/tantieme/tantieme/services/payout/internal/catalogue"
	"github.com/tantieme/tantieme/services/payout/internal/ledger"
	"github.com/tantieme/tantieme/services/payout/internal/queue"
	"github.com/tantieme/tantieme/services/payout/internal/revisions"
)

// anyTick is the tick of a job that is to reflect every change, however recent.
const anyTick queue.Tick = math.MaxInt64

// job asks for a statement that reflects the changes up to a tick.
type job struct {
	key  revisions.Key
	tick queue.Tick
	// retry asks for a calculation even if the last one failed and nothing has changed since.
	retry bool
	// cause is given to a revision that no change asked for. A job without one does not create a
	// statement unless a change has asked for it.
	cause *payoutv1.Cause
	// dependants are the statements whose calculations are waiting for this one. They reveal a cycle.
	dependants []revisions.Key

	// approval is set to calculate a revision again with a meeting's resolutions.
	approval *approvalInput
	// asOf is set to a day after today, to treat the period as begun if it begins by that day.
	asOf civil.Date
	// planOnly stops the calculation once it has the ledger's plan. The result cannot be committed.
	planOnly bool
	// validateOnly says that the commit will be rolled back, so no other service may be written to.
	validateOnly bool
}

// needsCalculation reports whether the job has anything to do, given the statement's head.
func (j job) needsCalculation(head queue.Head) bool {
	switch {
	case j.approval != nil || j.asOf != 0:
		return true // no stored revision answers these
	case head.MarkedBy(j.tick):
		return true
	case head.Paused():
		return false
	case head.Failure() != "":
		return j.retry
	default:
		return head.Revision() == 0 && j.cause != nil
	}
}

// result is the outcome of a job, ready to commit.
type result struct {
	// head is the statement's head as the calculation found it. A commit replaces it with the new one.
	head queue.Head
	read queue.ReadSet
	// traceParent is the calculation's span, from which its events follow.
	traceParent string
	// cause is the job's, for a revision that a load puts off.
	cause *payoutv1.Cause

	// skipped says that the job needed no calculation, so there is nothing to commit.
	skipped bool
	// failure is why the statement could not be calculated. It is committed like any other outcome.
	failure error
	// retired says that the failure is that the company, its policy or the period does not exist.
	retired bool

	schedule catalogue.Schedule
	policy   *policy.Policy
	// revision is the new revision, and packed its stored form. They are nil if nothing changed.
	revision *payoutv1.Statement
	packed   *revisions.Packed

	// plan is what the ledger is to post, whether or not there is a new revision.
	plan ledger.Plan
	// roster and people are the company's, as the calculation read them.
	roster *attendancev1.Roster
	people *ledger.People
	// newPayees says that the attendance service was told of people who are about to enter the ledger.
	newPayees bool

	// committed is set by a commit, unless it drops the result: another was committed first, or a load
	// ended during the calculation.
	committed bool
	// posted are the entries that the commit added to the ledger.
	posted []*payoutv1.Entry
}
