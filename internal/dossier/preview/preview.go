// Package preview foresees what loading a dossier would do to a server's stored statements. It only reads
// the server: the load and the calculations happen in a replica, which is the four services in memory.
//
// Start reading at [Effects]. concerned.go finds the statements, replica.go copies from the server whatever the
// load or a calculation asks for, and paid.go tells which of the changed lines have been paid.
package preview

import (
	"context"
	"errors"
	"slices"

	"github.com/tantieme/tantieme/internal/difference"
	"github.com/tantieme/tantieme/internal/fault"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/rpc"
	attendancev1 "github.com/tantieme/tantieme/pkg/api/attendance/v1"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// Scope is what a load writes to.
type Scope struct {
	Companies []string
	// Subjects are tickers, venues and rates. Each brings in all the companies that read it, so leave out those
	// that the load is known not to change.
	Subjects []string
}

// Effects returns what a load would do to the stored statements of the scope's companies, of those that read
// its subjects, and of the managers and subsidiaries that the change reaches. They are in order of company and
// period. Companies that the caller may not view are left out, unless the scope names them.
//
// The load is apply, which is called at most once, with the clients of a replica. If it fails there, the effects
// are Unforeseen. An error means that the server could not be read.
func Effects(
	ctx context.Context, server rpc.Clients, scope Scope, apply func(ctx context.Context, replica rpc.Clients) error,
) ([]Effect, error) {
	c, err := findConcerned(ctx, server, scope)
	if err != nil || !c.hasStatements() {
		return c.unreadable, err
	}

	p := &previewer{concerned: c}
	defer p.close()
	p.after, err = newReplica(ctx, server, c.companies)
	if err != nil {
		return nil, err
	}
	p.loadFailure = p.after.load(ctx, scope.Companies, apply)

	effects, err := p.follow(ctx)
	if err != nil {
		return nil, err
	}
	effects = append(effects, c.unreadable...)
	slices.SortFunc(effects, compareEffects)
	return effects, nil
}

// previewer is the state of one call of Effects.
type previewer struct {
	*concerned
	// after has had the load. before has not, and is made only once there is a change to check.
	after, before *replica
	loadFailure   error
}

func (p *previewer) close() {
	p.after.close()
	p.before.close()
}

// follow returns the effects in the companies that the load reaches. It goes on to a company's subsidiaries only
// if its own statements may change, which in a large holding saves nearly all the work.
func (p *previewer) follow(ctx context.Context) ([]Effect, error) {
	queue, err := p.reachedFirst(ctx)
	if err != nil {
		return nil, err
	}
	var all []Effect
	done := map[string]bool{}
	for i := 0; i < len(queue); i++ { // the queue grows on the way
		company := queue[i]
		if done[company] {
			continue
		}
		done[company] = true
		effects, err := p.effectsIn(ctx, company)
		if err != nil {
			return nil, err
		}
		all = append(all, effects...)
		if len(effects) == 0 || slices.ContainsFunc(effects, Effect.MayChange) {
			queue = append(queue, p.subsidiaries[company]...)
		}
	}
	return all, nil
}

// reachedFirst lists the companies whose own facts the load writes, and those that manage a company whose
// published figures it changes.
func (p *previewer) reachedFirst(ctx context.Context) ([]string, error) {
	reached := slices.Clone(p.direct)
	for managed, managers := range p.managers {
		if p.loadFailure == nil {
			same, err := p.after.hasSameFigures(ctx, managed)
			if isOutage(err) {
				return nil, err
			}
			if same {
				continue
			}
		}
		reached = append(reached, managers...)
	}
	return reached, nil
}

func (p *previewer) effectsIn(ctx context.Context, company string) ([]Effect, error) {
	if len(p.periods[company]) == 0 {
		return nil, nil
	}
	ledger, err := readPayments(ctx, p.server, company)
	if err != nil {
		return nil, err
	}
	var effects []Effect
	for _, period := range p.periods[company] {
		stored, err := p.server.Payout.GetStatement(ctx, &payoutv1.GetStatementRequest{Company: company, Period: period})
		if err != nil {
			return nil, err
		}
		effect, err := p.effectOn(ctx, stored, ledger)
		if err != nil {
			return nil, err
		}
		effects = append(effects, effect)
	}
	return effects, nil
}

func (p *previewer) effectOn(ctx context.Context, stored *payoutv1.Statement, ledger *payments) (Effect, error) {
	company, period := stored.GetCompany(), stored.GetPeriod()
	effect := Effect{Company: company, Period: period, Before: totalOf(stored), Paid: ledger.anyIn(period)}
	after, err := p.foresee(ctx, stored)
	if err != nil {
		return Effect{}, err
	}
	effect.Outcome = after.outcome
	effect.Reason = after.reason
	effect.Stale = after.storedIsStale
	effect.After = totalOf(after.statement)
	effect.Totals = difference.Totals(stored, after.statement)
	effect.linesChange = after.outcome == Calculated && !after.hasAmountsOf(stored)
	if after.outcome == Unforeseen || !effect.Paid {
		return effect, nil
	}

	roster, err := p.after.Attendance.GetRoster(ctx, &attendancev1.GetRosterRequest{Company: company})
	if err != nil {
		return Effect{}, err
	}
	effect.PaidLines = ledger.changedLines(stored, after, roster, p.after.newIDs(roster))
	return effect, nil
}

// foresee calculates a statement after the load. A result that differs from the stored one is believed only if
// a replica without the load agrees with the server.
func (p *previewer) foresee(ctx context.Context, stored *payoutv1.Statement) (result, error) {
	if p.loadFailure != nil {
		return unforeseen(p.loadFailure), errors.Join(p.after.outage(), ctx.Err())
	}
	after, err := p.after.calculate(ctx, stored)
	if err != nil || after.outcome == Unforeseen || after.hasAmountsOf(stored) {
		return after, err
	}

	if p.before == nil {
		p.before, err = newReplica(ctx, p.server, p.companies)
		if err != nil {
			return result{}, err
		}
	}
	before, err := p.before.calculate(ctx, stored)
	switch {
	case err != nil || before.outcome == Unforeseen:
		return before, err
	case before.hasAmountsOf(stored):
		return after, nil
	}

	// The stored statement may be behind the facts. A what-if with no changes tells, and stores nothing.
	request := &payoutv1.EvaluateStatementRequest{Company: stored.GetCompany(), Period: stored.GetPeriod()}
	response, err := p.server.Payout.EvaluateStatement(ctx, request)
	if isOutage(err) {
		return result{}, err
	}
	now := resultOf(response.GetStatement(), err)
	if now.outcome != before.outcome || now.outcome == Calculated && !before.hasAmountsOf(now.statement) {
		return unforeseen(phrase.NewError("preview.replica_differs")), nil
	}
	after.storedIsStale = true
	return after, nil
}

// result is what came of calculating a statement.
type result struct {
	outcome Outcome
	// statement is set if the outcome is Calculated, and reason otherwise.
	statement     *payoutv1.Statement
	reason        phrase.Text
	storedIsStale bool
}

func unforeseen(cause error) result { return result{outcome: Unforeseen, reason: phrase.Of(cause)} }

func resultOf(statement *payoutv1.Statement, err error) result {
	isAboutKey := func(v fault.Violation) bool { return v.Field == "period" || v.Field == "company" }
	switch {
	case err == nil:
		return result{outcome: Calculated, statement: statement}
	case slices.ContainsFunc(fault.Violations(err), isAboutKey):
		return result{outcome: Gone, reason: fault.Violations(err)[0].Description}
	}
	return result{outcome: Fails, reason: fault.Message(err)}
}

// hasAmountsOf reports whether the result is a statement with the same lines, amounts and parts as another.
func (r result) hasAmountsOf(other *payoutv1.Statement) bool {
	sameID := func(a, b *payoutv1.Line) bool { return a.GetId() == b.GetId() }
	return r.outcome == Calculated && r.statement.GetCurrency() == other.GetCurrency() &&
		slices.EqualFunc(r.statement.GetLines(), other.GetLines(), sameID) &&
		!slices.ContainsFunc(difference.Lines(other, r.statement), difference.Line.Changed)
}
