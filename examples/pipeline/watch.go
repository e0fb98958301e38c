package main

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"

	kpiv1 "github.com/tantieme/tantieme/pkg/api/kpi/v1"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/events"
)

// eventTimeout is how long to wait for an event before asking whether one is coming at all.
const eventTimeout = 3 * time.Second

// watcher follows the events of one statement.
type watcher struct {
	consumer        jetstream.Consumer
	payout          payoutv1.PayoutServiceClient
	company, period string
}

func watch(
	ctx context.Context, bus *nats.Conn, payout payoutv1.PayoutServiceClient, company, period string,
) (*watcher, error) {
	js, err := jetstream.New(bus)
	if err != nil {
		return nil, err
	}
	consumer, err := js.CreateConsumer(ctx, events.Stream, jetstream.ConsumerConfig{
		FilterSubject:     events.Subject("payout", &payoutv1.StatementCalculated{}, company),
		DeliverPolicy:     jetstream.DeliverNewPolicy,
		AckPolicy:         jetstream.AckNonePolicy,
		InactiveThreshold: *timeout,
	})
	return &watcher{consumer, payout, company, period}, err
}

// await returns the revision that a publication caused, or the one that it left standing.
func (w *watcher) await(ctx context.Context, published *kpiv1.Financials) (*payoutv1.Statement, error) {
	for {
		message, err := w.consumer.Next(jetstream.FetchMaxWait(eventTimeout))
		if errors.Is(err, nats.ErrTimeout) {
			return w.latestRevision(ctx)
		}
		if err != nil {
			return nil, err
		}
		event, err := events.Decode(message.Headers(), message.Data())
		if err != nil {
			return nil, err
		}
		calculated, ok := event.Payload.(*payoutv1.StatementCalculated)
		if !ok || calculated.GetPeriod() != w.period {
			continue
		}

		// Events carry no amounts, so the revision has to be fetched.
		statement, err := w.payout.GetStatement(ctx, &payoutv1.GetStatementRequest{
			Company:  w.company,
			Period:   w.period,
			Revision: calculated.GetRevision(),
		})
		if err != nil {
			return nil, err
		}
		// Somebody else's change may have made a revision meanwhile.
		if causedBy(statement, published) {
			fmt.Println("event:", message.Subject())
			return statement, nil
		}
	}
}

// latestRevision waits until payout has caught up, and returns the statement as it then stands. It is for a
// publication that changes nothing, and so makes no revision and no event.
func (w *watcher) latestRevision(ctx context.Context) (*payoutv1.Statement, error) {
	fmt.Println("no event; asking for the latest revision")
	if _, err := w.payout.Settle(ctx, &payoutv1.SettleRequest{}); err != nil {
		return nil, err
	}
	return w.payout.GetStatement(ctx, &payoutv1.GetStatementRequest{Company: w.company, Period: w.period})
}

// causedBy reports whether a publication is among the causes of a revision.
func causedBy(statement *payoutv1.Statement, published *kpiv1.Financials) bool {
	return slices.ContainsFunc(statement.GetCauses(), func(cause *payoutv1.Cause) bool {
		return cause.GetService() == "kpi" && cause.GetTime().AsTime().Equal(published.GetPublishTime().AsTime())
	})
}
