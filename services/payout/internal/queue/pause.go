package queue

import (
	"context"
	"time"

	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/store"
	"github.com/tantieme/tantieme/internal/wire"
)

// isPaused repeats the condition of a partial index.
const isPaused = `paused_by <> ''`

// PauseReaders pauses the statements that read some subjects, and in turn those that read a statement so
// paused. It returns the tick at which it did.
func PauseReaders(
	ctx context.Context, tx *store.Tx, subjects []wire.Topic, reason func(subject wire.Topic) phrase.Text,
) (Tick, error) {
	tick, err := nextTick(ctx, tx)
	if err != nil {
		return 0, err
	}
	paused := map[wire.Topic]bool{}
	for _, subject := range subjects {
		heads, err := readersOfSubject(ctx, tx.Querier, subject)
		if err != nil {
			return 0, err
		}
		for i := 0; i < len(heads); i++ { // the list grows
			head := heads[i]
			topic := wire.StatementTopic(head.Company, head.Period)
			if paused[topic] {
				continue
			}
			paused[topic] = true
			head.Pause(subject, reason(subject))
			if err := head.save(ctx, tx); err != nil {
				return 0, err
			}

			// A subsidiary's first calculation is not among the readers yet. At its commit it will find this.
			if err := saveTopic(ctx, tx, topic, tick, nil); err != nil {
				return 0, err
			}
			readers, err := readersOf(ctx, tx.Querier, topic)
			if err != nil {
				return 0, err
			}
			heads = append(heads, readers...)
		}
	}
	return tick, nil
}

// readersOfSubject returns the heads of the statements that depend on a subject's topics, with repeats.
func readersOfSubject(ctx context.Context, q store.Querier, subject wire.Topic) ([]Head, error) {
	const clauses = `JOIN dependencies d ON d.company = s.company AND d.period = s.period WHERE d.topic BETWEEN ? AND ?`
	var heads []Head
	for _, topics := range wire.TopicsOf(subject) {
		readers, err := selectHeads(ctx, q, clauses, string(topics.First), string(topics.Last))
		if err != nil {
			return nil, err
		}
		heads = append(heads, readers...)
	}
	return heads, nil
}

// Resume makes the statements that some subjects have paused due at once, and returns the tick at which it
// did. One that another load still concerns is paused again by its calculation.
func Resume(ctx context.Context, tx *store.Tx, subjects []wire.Topic) (Tick, error) {
	tick, err := nextTick(ctx, tx)
	if err != nil {
		return 0, err
	}
	var changes Changes
	for _, subject := range subjects {
		heads, err := selectHeads(ctx, tx.Querier, `WHERE `+isPaused+` AND paused_by = ?`, string(subject))
		if err != nil {
			return 0, err
		}
		for _, head := range heads {
			head.retry.clear()
			head.mark(change{pace: AtOnce}, tick, time.Now())
			if err := head.save(ctx, tx); err != nil {
				return 0, err
			}
			changes.Touch(wire.StatementTopic(head.Company, head.Period), AtOnce)
			changes.Touch(resumedTopic(head.Company), AtOnce)
		}
	}
	changes.Backdate(tick)
	return tick, changes.Apply(ctx, tx)
}

// resumedTopic is touched when one of a company's statements is resumed. No statement reads it.
func resumedTopic(company string) wire.Topic { return wire.Topic("resumed/" + company) }

// ResumedAfter reports whether one of a company's statements was resumed after a tick.
func ResumedAfter(ctx context.Context, q store.Querier, company string, tick Tick) (bool, error) {
	return SubjectChangedAfter(ctx, q, resumedTopic(company), tick)
}

// SubjectChangedAfter reports whether one of a subject's topics was touched after a tick.
func SubjectChangedAfter(ctx context.Context, q store.Querier, subject wire.Topic, tick Tick) (bool, error) {
	const query = `SELECT topic FROM topics WHERE topic BETWEEN ? AND ? AND tick > ? LIMIT 1`
	for _, topics := range wire.TopicsOf(subject) {
		changed, err := store.Column[string](ctx, q, query, string(topics.First), string(topics.Last), int64(tick))
		if err != nil || len(changed) > 0 {
			return len(changed) > 0, err
		}
	}
	return false, nil
}

// PausedOf returns the heads of a company's paused statements, by period.
func PausedOf(ctx context.Context, q store.Querier, company string) ([]Head, error) {
	return selectHeads(ctx, q, `WHERE company = ? AND `+isPaused+` ORDER BY period`, company)
}

// CountPaused returns how many statements are paused.
func CountPaused(ctx context.Context, q store.Querier) (int64, error) { return count(ctx, q, isPaused) }

// PausedCompanies returns the company of each paused statement, so a company may be repeated.
func PausedCompanies(ctx context.Context, q store.Querier) ([]string, error) {
	return store.Column[string](ctx, q, `SELECT company FROM statements WHERE `+isPaused)
}
