package loads

import (
	"context"
	"slices"
	"time"

	"github.com/tantieme/tantieme/internal/fault"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/records"
	"github.com/tantieme/tantieme/internal/store"
	"github.com/tantieme/tantieme/internal/wire"
	"github.com/tantieme/tantieme/services/payout/internal/queue"
)

// Overlap is a load that may have been writing a subject while it was read. The zero value stands for none.
type Overlap struct {
	subject   wire.Topic
	actor     string
	beginTime time.Time
	endTick   queue.Tick
}

// Found reports whether there is such a load.
func (o Overlap) Found() bool { return o.subject != "" }

// IsOpen reports whether it has yet to end.
func (o Overlap) IsOpen() bool { return o.endTick == never }

// Subject returns what it writes and was read.
func (o Overlap) Subject() wire.Topic { return o.subject }

// Reason says who began the load and when, and how to end it.
func (o Overlap) Reason() phrase.Text {
	return phrase.Compose("load.unfinished",
		phrase.Args{"Actor": o.actor, "Time": inUTC(o.beginTime)},
		phrase.Parts{"Subject": wire.DescribeSubject(o.subject)})
}

// Overlapping returns a load on the subject of one of some topics that has been open at any time after a
// tick. It prefers one that is still open.
func Overlapping(ctx context.Context, q store.Querier, since queue.Tick, topics ...wire.Topic) (Overlap, error) {
	var last queue.Tick
	err := q.Row(ctx, `SELECT COALESCE(MAX(end_tick), 0) FROM load_subjects`).Scan(&last)
	if err != nil || last <= since {
		return Overlap{}, err
	}

	const query = `SELECT actor, begin_time, end_tick FROM load_subjects WHERE subject = ? AND end_tick > ?
		ORDER BY end_tick DESC, begin_time LIMIT 1`
	var found Overlap
	for _, subject := range subjectsOfTopics(topics) {
		err := q.Each(ctx, func(row store.Scanner) error {
			var beginTime int64
			err := row.Scan(&found.actor, &beginTime, &found.endTick)
			found.subject = subject
			found.beginTime = time.Unix(0, beginTime)
			return err
		}, query, string(subject), int64(since))
		if err != nil || found.IsOpen() {
			return found, err
		}
	}
	return found, nil
}

func subjectsOfTopics(topics []wire.Topic) []wire.Topic {
	var subjects []wire.Topic
	for _, topic := range topics {
		if subject, ok := topic.Subject(); ok {
			subjects = append(subjects, subject)
		}
	}
	slices.Sort(subjects)
	return slices.Compact(subjects)
}

// Refusal returns the error for something that must wait for a load.
func Refusal(reason phrase.Text) error { return fault.Precondition(Unfinished, reason) }

// Refuse returns a Refusal while a load is open on the subject of one of some topics.
func Refuse(ctx context.Context, q store.Querier, topics ...wire.Topic) error {
	overlap, err := Overlapping(ctx, q, never-1, topics...)
	if err != nil || !overlap.Found() {
		return err
	}
	return Refusal(overlap.Reason())
}

// RefuseLedger returns a Refusal while a load is open on a company or has paused one of its statements. One
// such statement stops the whole ledger, because set-offs and tax reach across periods.
func RefuseLedger(ctx context.Context, q store.Querier, company string) error {
	if err := Refuse(ctx, q, wire.CompanyTopic(company)); err != nil {
		return err
	}
	paused, err := queue.PausedOf(ctx, q, company)
	if err != nil || len(paused) == 0 {
		return err
	}
	return Refusal(paused[0].FailureText())
}

type loadKey struct{}

// Within returns a context whose batch of records is a part of a load. The id may be empty.
func Within(ctx context.Context, id string) context.Context {
	return context.WithValue(ctx, loadKey{}, id)
}

// CheckBatch refuses a batch whose load has ended, so that an import cannot write over the one that took its place.
func CheckBatch(ctx context.Context, tx *store.Tx, _ *records.Batch) error {
	id, _ := ctx.Value(loadKey{}).(string)
	if id == "" {
		return nil
	}
	return Check(ctx, tx.Querier, id)
}
