package queue

import (
	"context"
	"slices"
	"strings"
	"time"

	"google.golang.org/protobuf/proto"

	"github.com/tantieme/tantieme/internal/store"
	"github.com/tantieme/tantieme/internal/wire"
	commonv1 "github.com/tantieme/tantieme/pkg/api/common/v1"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

const (
	firstRetry = time.Second
	// outageRetry bounds how long a statement stays stale after an outage has ended.
	outageRetry   = 15 * time.Second
	strikesToPark = 5
	parkedRetry   = time.Hour

	topicsPerInsert = 100
)

// Reading is what a calculation read.
type Reading struct {
	// Start is the tick at which it began.
	Start  Tick
	Topics []wire.Topic
	// Later holds the topics that it is known to have read at a later tick.
	Later map[wire.Topic]Tick
}

// Include notes that a topic is being read as it is now, and gives the reader the causes of its last
// change, if that came after the start.
func (r *Reading) Include(ctx context.Context, q store.Querier, topic wire.Topic, reader *Head) error {
	return q.Each(ctx, func(row store.Scanner) error {
		var tick Tick
		var body []byte
		if err := row.Scan(&tick, &body); err != nil {
			return err
		}
		causes, err := decodeCauses(body)
		r.Later[topic], reader.Causes = tick, addCauses(reader.Causes, causes)
		return err
	}, `SELECT tick, causes FROM topics WHERE topic = ? AND tick > ?`, string(topic), int64(r.Start))
}

// Succeed clears a head after a calculation.
func (h *Head) Succeed() { h.Failure, h.Failures, h.Strikes, h.Causes, h.DueAt = "", 0, 0, nil, 0 }

// Fail records a calculation that failed by the statement's own fault, and when to try again.
func (h *Head) Fail(reason string) {
	h.Strikes++
	wait := parkedRetry
	if !h.Parked() {
		wait = firstRetry << (h.Strikes - 1)
	}
	h.Failure, h.Failures, h.DueAt = reason, h.Failures+1, time.Now().Add(wait).UnixMilli()
}

// Postpone records a calculation that an outage prevented. However long that lasts, it parks nothing.
func (h *Head) Postpone(reason string) {
	wait := min(firstRetry<<min(h.Failures, 20), outageRetry)
	h.Failure, h.Failures, h.DueAt = reason, h.Failures+1, time.Now().Add(wait).UnixMilli()
}

// Retire records that a statement cannot be calculated until its company changes.
func (h *Head) Retire(reason string) { h.Failure, h.Failures, h.Strikes, h.DueAt = reason, 0, 0, 0 }

// Finish saves a head with what its calculation read. If one of those topics changed while it ran,
// the statement stays stale. This is what protects a first calculation, and any newly read topic:
// when they changed, no dependency was there to be marked.
func (h *Head) Finish(ctx context.Context, tx *store.Tx, read Reading) error {
	if err := h.depend(ctx, tx, read.Topics); err != nil {
		return err
	}
	h.Generation, h.Since = h.Generation+1, 0
	err := tx.Each(ctx, func(row store.Scanner) error {
		var topic wire.Topic
		var tick Tick
		var body []byte
		if err := row.Scan(&topic, &tick, &body); err != nil || tick <= read.Later[topic] {
			return err
		}
		causes, err := decodeCauses(body)
		h.mark(impact{causes, paceOf(causes)}, read.Start+1, time.Now())
		return err
	}, `SELECT t.topic, t.tick, t.causes FROM dependencies d `+tx.JoinByKey("topics", "t.topic = d.topic")+`
		AND d.company = ? AND d.period = ? AND t.tick > ?`, h.Company, h.Period, int64(read.Start))
	if err != nil {
		return err
	}
	return h.Save(ctx, tx)
}

// paceOf hurries anything but plain edits.
func paceOf(causes []*payoutv1.Cause) Pace {
	edit := string(proto.MessageName(&commonv1.RecordsChanged{}))
	return Pace(slices.ContainsFunc(causes, func(c *payoutv1.Cause) bool { return c.GetType() != edit }))
}

func (h *Head) depend(ctx context.Context, tx *store.Tx, topics []wire.Topic) error {
	stored, err := store.Column[string](ctx, tx.Querier, `SELECT topic FROM dependencies WHERE company = ? AND period = ?`, h.Company, h.Period)
	if err != nil {
		return err
	}
	added := map[wire.Topic]bool{}
	for _, topic := range topics {
		added[topic] = true
	}
	for _, topic := range stored {
		// A calculation that failed may have stopped short of what it would have read.
		if added[wire.Topic(topic)] || h.Failing() {
			delete(added, wire.Topic(topic))
		} else if err := tx.Exec(ctx, `DELETE FROM dependencies WHERE company = ? AND period = ? AND topic = ?`, h.Company, h.Period, topic); err != nil {
			return err
		}
	}
	var args []any
	for topic := range added {
		args = append(args, h.Company, h.Period, string(topic))
	}
	for rows := range slices.Chunk(args, 3*topicsPerInsert) {
		if err := tx.Exec(ctx, `INSERT INTO dependencies VALUES (?, ?, ?)`+strings.Repeat(", (?, ?, ?)", len(rows)/3-1), rows...); err != nil {
			return err
		}
	}
	return nil
}
