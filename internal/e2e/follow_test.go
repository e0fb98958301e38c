package e2e

import (
	"slices"

	"github.com/nats-io/nats.go/jetstream"

	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/events"
	"github.com/tantieme/tantieme/pkg/exact"
)

// follower is an outside subscriber to one statement's events. It never asks for a calculation.
type follower struct {
	*world
	company, period string
	revision        int32
	messages        jetstream.MessagesContext
}

// follow expects the revisions after the one that is stored now, if any.
func (w *world) follow(company, period string) *follower {
	f := &follower{world: w, company: company, period: period}
	for _, s := range must(w.Payout.ListStatements(w.ctx, &payoutv1.ListStatementsRequest{Company: company})).GetStatements() {
		if s.GetPeriod() == period {
			f.revision = s.GetRevision()
		}
	}
	consumer := must(w.js.CreateConsumer(w.ctx, events.Stream, jetstream.ConsumerConfig{
		FilterSubject: events.Subject("payout", &payoutv1.StatementCalculated{}, company),
		AckPolicy:     jetstream.AckNonePolicy, MemoryStorage: true, InactiveThreshold: patience,
	}))
	f.messages = must(consumer.Messages())
	w.Cleanup(f.messages.Stop)
	return f
}

// await returns on the event of the very next revision.
func (f *follower) await() {
	f.Helper()
	for {
		message, err := f.messages.Next(jetstream.NextMaxWait(patience))
		if err != nil {
			f.Fatalf("waiting for revision %d of %s %s: %v", f.revision+1, f.company, f.period, err)
		}
		event := must(events.Decode(message.Headers(), message.Data())).Payload.(*payoutv1.StatementCalculated)
		if event.GetPeriod() != f.period || event.GetRevision() <= f.revision {
			continue
		}
		if f.revision++; event.GetRevision() != f.revision {
			f.Fatalf("got the event of revision %d, want %d", event.GetRevision(), f.revision)
		}
		return
	}
}

// next waits for the next revision, which a change in the given service must have caused.
func (f *follower) next(cause string) *payoutv1.Statement {
	f.Helper()
	f.await()
	s := must(f.Payout.GetStatement(f.ctx, &payoutv1.GetStatementRequest{Company: f.company, Period: f.period, Revision: f.revision}))
	if !slices.ContainsFunc(s.GetCauses(), func(c *payoutv1.Cause) bool { return c.GetService() == cause && c.GetSequence() > 0 }) {
		f.Errorf("revision %d has the causes %v, want a change in %s", f.revision, s.GetCauses(), cause)
	}
	return s
}

// expect checks the sum of a component's lines: one person's, or for "" everybody's.
func (w *world) expect(s *payoutv1.Statement, component, person, want string) {
	w.Helper()
	var sum exact.Number
	for _, line := range s.GetLines() {
		if line.GetComponent() == component && (person == "" || line.GetPerson() == person) {
			sum = sum.Add(must(exact.Parse(line.GetAmount())))
		}
	}
	if got := sum.Fixed(2); got != want {
		w.Errorf("%s %s, revision %d: %s of %q is %s, want %s", s.GetCompany(), s.GetPeriod(), s.GetRevision(), component, person, got, want)
	}
}

// latest returns motor's statement of 2023.
func (w *world) latest() *payoutv1.Statement {
	return must(w.Payout.GetStatement(w.ctx, &payoutv1.GetStatementRequest{Company: "motor", Period: "2023"}))
}
