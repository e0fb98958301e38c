package e2e

import (
	"slices"

	"github.com/nats-io/nats.go/jetstream"

	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/events"
)

// subscriber receives one statement's events, as an outside client would. It never asks for a calculation.
type subscriber struct {
	server          *testServer
	company, period string
	revision        int32 // the last revision seen
	messages        jetstream.MessagesContext
}

// subscribe returns a subscriber that expects the revisions after the one that is stored now, if any.
func (s *testServer) subscribe(company, period string) *subscriber {
	sub := &subscriber{server: s, company: company, period: period}
	stored := must(s.Payout.ListStatements(s.ctx, &payoutv1.ListStatementsRequest{Company: company}))
	for _, statement := range stored.GetStatements() {
		if statement.GetPeriod() == period {
			sub.revision = statement.GetRevision()
		}
	}

	consumer := must(s.js.CreateConsumer(s.ctx, events.Stream, jetstream.ConsumerConfig{
		FilterSubject:     events.Subject("payout", &payoutv1.StatementCalculated{}, company),
		AckPolicy:         jetstream.AckNonePolicy,
		MemoryStorage:     true,
		InactiveThreshold: waitLimit,
	}))
	sub.messages = must(consumer.Messages())
	s.Cleanup(sub.messages.Stop)
	return sub
}

// await returns on the event of the next revision, and fails the test if a revision is skipped.
func (sub *subscriber) await() {
	sub.server.Helper()
	want := sub.revision + 1
	for {
		message, err := sub.messages.Next(jetstream.NextMaxWait(waitLimit))
		if err != nil {
			sub.server.Fatalf("waiting for revision %d of %s %s: %v", want, sub.company, sub.period, err)
		}
		event := must(events.Decode(message.Headers(), message.Data()))
		calculated := event.Payload.(*payoutv1.StatementCalculated)
		if calculated.GetPeriod() != sub.period || calculated.GetRevision() < want {
			continue
		}
		if calculated.GetRevision() != want {
			sub.server.Fatalf("got the event of revision %d, want %d", calculated.GetRevision(), want)
		}
		sub.revision = want
		return
	}
}

// next waits for the next revision, which a change in the given service must have caused.
func (sub *subscriber) next(service string) *payoutv1.Statement {
	sub.server.Helper()
	sub.await()
	request := &payoutv1.GetStatementRequest{Company: sub.company, Period: sub.period, Revision: sub.revision}
	statement := must(sub.server.Payout.GetStatement(sub.server.ctx, request))

	fromService := func(cause *payoutv1.Cause) bool { return cause.GetService() == service && cause.GetSequence() > 0 }
	if !slices.ContainsFunc(statement.GetCauses(), fromService) {
		sub.server.Errorf("revision %d has the causes %v, want a change in %s", sub.revision, statement.GetCauses(), service)
	}
	return statement
}
