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

const (
	// quiet is how long an edit waits for the next one, so that a burst makes one recalculation.
	quiet = 250 * time.Millisecond
	// patience bounds that wait when the edits never stop.
	patience = 3 * time.Second
)

// Pace says how soon a change should be reflected.
type Pace bool

// The paces.
const (
	// AfterBurst suits edits, which often come many in a row.
	AfterBurst Pace = false
	// AtOnce suits publications, which somebody waits for.
	AtOnce Pace = true
)

type impact struct {
	causes []*payoutv1.Cause
	pace   Pace
}

func (i impact) plus(pace Pace, causes ...*payoutv1.Cause) impact {
	return impact{addCauses(slices.Clip(i.causes), causes), i.pace || pace}
}

// Changes gathers what one transaction learns. The zero value is empty.
type Changes struct {
	topics map[wire.Topic]impact
	wanted map[revisions.Key]impact
	since  Tick
}

// Touch notes that a topic has changed.
func (c *Changes) Touch(topic wire.Topic, pace Pace, causes ...*payoutv1.Cause) {
	if c.topics == nil {
		c.topics = map[wire.Topic]impact{}
	}
	c.topics[topic] = c.topics[topic].plus(pace, causes...)
}

// Want notes that a statement should exist. One that does is left to its dependencies.
func (c *Changes) Want(key revisions.Key, pace Pace, causes ...*payoutv1.Cause) {
	if c.wanted == nil {
		c.wanted = map[revisions.Key]impact{}
	}
	c.wanted[key] = c.wanted[key].plus(pace, causes...)
}

// Backdate makes the changes count as noted at an earlier tick, that of the change behind them.
func (c *Changes) Backdate(since Tick) {
	if since > 0 && (c.since == 0 || since < c.since) {
		c.since = since
	}
}

// Apply makes stale the statements that read the topics, and those that read those statements.
func (c *Changes) Apply(ctx context.Context, tx *store.Tx) error {
	if len(c.topics)+len(c.wanted) == 0 {
		return nil
	}
	var tick Tick
	if err := tx.Row(ctx, `UPDATE clock SET tick = tick + 1 RETURNING tick`).Scan(&tick); err != nil {
		return err
	}
	c.Backdate(tick)
	for key, impact := range c.wanted {
		head, err := Find(ctx, tx.Querier, key)
		if err == nil && head.Revision == 0 {
			head.mark(impact, c.since, time.Now())
			err = head.Save(ctx, tx)
		}
		if err != nil {
			return err
		}
	}
	for len(c.topics) > 0 {
		topics := c.topics
		c.topics = nil
		for _, topic := range slices.Sorted(maps.Keys(topics)) {
			if err := c.spread(ctx, tx, topic, topics[topic], tick); err != nil {
				return err
			}
		}
	}
	return nil
}

func (c *Changes) spread(ctx context.Context, tx *store.Tx, topic wire.Topic, impact impact, tick Tick) error {
	causes, err := encodeCauses(impact.causes)
	if err != nil {
		return err
	}
	if err := tx.Exec(ctx, `INSERT INTO topics VALUES (?, ?, ?) ON CONFLICT (topic) DO UPDATE SET tick = excluded.tick, causes = excluded.causes`,
		string(topic), int64(tick), causes); err != nil {
		return err
	}
	heads, err := Heads(ctx, tx.Querier, `JOIN dependencies d ON d.company = s.company AND d.period = s.period WHERE d.topic = ?`, string(topic))
	if err != nil {
		return err
	}
	for _, head := range heads {
		if head.Since == 0 {
			c.Touch(wire.StatementTopic(head.Company, head.Period), impact.pace)
		}
		head.mark(impact, c.since, time.Now())
		if err := head.Save(ctx, tx); err != nil {
			return err
		}
	}
	return nil
}

// LastCauses returns the causes of a topic's latest change.
func LastCauses(ctx context.Context, q store.Querier, topic wire.Topic) ([]*payoutv1.Cause, error) {
	bodies, err := store.Column[[]byte](ctx, q, `SELECT causes FROM topics WHERE topic = ?`, string(topic))
	if len(bodies) == 0 {
		return nil, err
	}
	return decodeCauses(bodies[0])
}

func (h *Head) mark(impact impact, since Tick, now time.Time) {
	if h.Since == 0 {
		h.Since, h.StaleAt, h.DueAt = since, now.UnixMilli(), 0
	}
	h.Since, h.Causes, h.Strikes = min(h.Since, since), addCauses(h.Causes, impact.causes), 0
	// An edit must not put off what a publication has made due, which DueAt = StaleAt marks.
	if impact.pace == AtOnce || h.DueAt == h.StaleAt {
		h.DueAt = h.StaleAt
	} else {
		h.DueAt = min(now.Add(quiet).UnixMilli(), h.StaleAt+patience.Milliseconds())
	}
}
