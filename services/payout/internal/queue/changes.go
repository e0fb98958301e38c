package queue

import (
	"context"
	"maps"
	"slices"
	"time"

	"github.com/tantieme/tantieme/internal/store"
	"github.com/tantieme/tantieme/internal/wire"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/services/payout/internal/revisions"
)

// Changes gathers the changes that one transaction makes or learns of, for [Changes.Apply] to mark
// the statements that they affect. The zero value is empty and ready to use.
type Changes struct {
	touched map[wire.Topic]change
	ensured map[revisions.Key]change
	// since is the tick at which the statements are marked.
	since Tick
}

// change is why, and how soon, a statement is to be calculated.
type change struct {
	causes []*payoutv1.Cause
	pace   Pace
}

// merge adds further causes to a change. The faster pace wins.
func (c change) merge(pace Pace, causes []*payoutv1.Cause) change {
	c.causes = appendCauses(slices.Clip(c.causes), causes)
	if pace == AtOnce {
		c.pace = AtOnce
	}
	return c
}

// Touch notes that a topic has changed.
func (c *Changes) Touch(topic wire.Topic, pace Pace, causes ...*payoutv1.Cause) {
	if c.touched == nil {
		c.touched = map[wire.Topic]change{}
	}
	c.touched[topic] = c.touched[topic].merge(pace, causes)
}

// Ensure notes that a statement should exist. It has no effect on one that has a revision, which is
// marked only through the topics that it read.
func (c *Changes) Ensure(key revisions.Key, pace Pace, causes ...*payoutv1.Cause) {
	if c.ensured == nil {
		c.ensured = map[revisions.Key]change{}
	}
	c.ensured[key] = c.ensured[key].merge(pace, causes)
}

// Backdate makes Apply mark the statements at an earlier tick: that of the change from which these
// changes follow. A caller that waits for that change to be reflected then waits for these too.
// A tick of 0 is ignored.
func (c *Changes) Backdate(since Tick) {
	if since > 0 && (c.since == 0 || since < c.since) {
		c.since = since
	}
}

// Apply marks the statements that are to exist, those that read a touched topic, and in turn those
// that read a statement so marked, as a subsidiary's reads its parent's.
func (c *Changes) Apply(ctx context.Context, tx *store.Tx) error {
	if len(c.touched) == 0 && len(c.ensured) == 0 {
		return nil
	}
	tick, err := nextTick(ctx, tx)
	if err != nil {
		return err
	}
	c.Backdate(tick) // now, unless the changes have an earlier tick

	if err := c.markEnsured(ctx, tx); err != nil {
		return err
	}
	// Marking a statement touches its own topic, so each round may add topics for the next.
	for len(c.touched) > 0 {
		round := c.touched
		c.touched = nil
		for _, topic := range slices.Sorted(maps.Keys(round)) {
			if err := saveTopic(ctx, tx, topic, tick, round[topic].causes); err != nil {
				return err
			}
			if err := c.markReaders(ctx, tx, topic, round[topic]); err != nil {
				return err
			}
		}
	}
	return nil
}

// markEnsured marks those of the statements that should exist which have no revision yet.
func (c *Changes) markEnsured(ctx context.Context, tx *store.Tx) error {
	for key, change := range c.ensured {
		head, err := Find(ctx, tx.Querier, key)
		if err != nil {
			return err
		}
		if head.Revision() > 0 {
			continue
		}
		head.mark(change, c.since, time.Now())
		if err := head.save(ctx, tx); err != nil {
			return err
		}
	}
	return nil
}

// markReaders marks the statements that depend on a topic.
func (c *Changes) markReaders(ctx context.Context, tx *store.Tx, topic wire.Topic, change change) error {
	readers, err := readersOf(ctx, tx.Querier, topic)
	if err != nil {
		return err
	}
	for _, head := range readers {
		// Only a first mark is passed on, so the rounds end even if statements read each other.
		if !head.Marked() {
			c.Touch(wire.StatementTopic(head.Company, head.Period), change.pace)
		}
		head.mark(change, c.since, time.Now())
		if err := head.save(ctx, tx); err != nil {
			return err
		}
	}
	return nil
}

// mark makes a statement stale and schedules its calculation. Since the facts are new, it also
// replaces any wait for a retry, and unparks the statement.
func (h *Head) mark(change change, tick Tick, now time.Time) {
	if !h.Marked() {
		h.timer.stop()
	}
	h.changeMark.set(tick, change.causes, now)
	h.retry.clearStrikes()
	h.timer.setForChange(change.pace, h.changeMark.staleAt, now)
}

// saveTopic records a topic's latest change, so that a calculation which is running now can tell at
// its commit that it has missed it.
func saveTopic(ctx context.Context, tx *store.Tx, topic wire.Topic, tick Tick, causes []*payoutv1.Cause) error {
	encoded, err := encodeCauses(causes)
	if err != nil {
		return err
	}
	return tx.Exec(ctx, `INSERT INTO topics VALUES (?, ?, ?)
		ON CONFLICT (topic) DO UPDATE SET tick = excluded.tick, causes = excluded.causes`,
		string(topic), int64(tick), encoded)
}
