package queue

import (
	"context"
	"slices"
	"strings"

	"github.com/tantieme/tantieme/internal/store"
	"github.com/tantieme/tantieme/internal/wire"
	"github.com/tantieme/tantieme/services/payout/internal/revisions"
)

// topicsPerInsert bounds the size of one INSERT into dependencies.
const topicsPerInsert = 100

// ReadSet is the topics that a calculation read, and as of which tick. [Head.Finish] stores them as
// the statement's dependencies, and uses the ticks to find the changes that the calculation missed.
type ReadSet struct {
	start  Tick
	topics []wire.Topic
	// seenAt has the topics that the calculation is known to have seen as of a later tick than start.
	seenAt map[wire.Topic]Tick
}

// NewReadSet returns an empty set for a calculation that begins at a tick.
func NewReadSet(start Tick) ReadSet { return ReadSet{start: start} }

// Start returns the tick at which the calculation began.
func (r *ReadSet) Start() Tick { return r.start }

// Add notes that the calculation has read some topics, or found them missing.
func (r *ReadSet) Add(topics ...wire.Topic) { r.topics = append(r.topics, topics...) }

// Topics lists what has been added, perhaps with repeats.
func (r *ReadSet) Topics() []wire.Topic { return r.topics }

// SeenAt notes that the calculation has seen a topic's changes up to a later tick than its start.
func (r *ReadSet) SeenAt(topic wire.Topic, tick Tick) {
	if r.seenAt == nil {
		r.seenAt = map[wire.Topic]Tick{}
	}
	r.seenAt[topic] = tick
}

// SeenNow notes that the calculation is reading a topic as it is now. If the topic has changed since
// the start, that change does not count as missed, and its causes are added to the reader's head.
func (r *ReadSet) SeenNow(ctx context.Context, q store.Querier, topic wire.Topic, reader *Head) error {
	return q.Each(ctx, func(row store.Scanner) error {
		var tick Tick
		var encoded []byte
		if err := row.Scan(&tick, &encoded); err != nil {
			return err
		}
		causes, err := decodeCauses(encoded)
		r.SeenAt(topic, tick)
		reader.changeMark.addCauses(causes)
		return err
	}, `SELECT tick, causes FROM topics WHERE topic = ? AND tick > ?`, string(topic), int64(r.start))
}

// missedChanges returns the changes to a statement's stored dependencies that came too late for the
// calculation to be sure of having seen them.
func (r *ReadSet) missedChanges(ctx context.Context, tx *store.Tx, key revisions.Key) ([]change, error) {
	query := `SELECT t.topic, t.tick, t.causes FROM dependencies d ` + tx.JoinByKey("topics", "t.topic = d.topic") + `
		AND d.company = ? AND d.period = ? AND t.tick > ?`

	var missed []change
	err := tx.Each(ctx, func(row store.Scanner) error {
		var topic wire.Topic
		var tick Tick
		var encoded []byte
		if err := row.Scan(&topic, &tick, &encoded); err != nil {
			return err
		}
		if tick <= r.seenAt[topic] {
			return nil
		}
		causes, err := decodeCauses(encoded)
		missed = append(missed, change{causes: causes, pace: paceOf(causes)})
		return err
	}, query, key.Company, key.Period, int64(r.start))
	return missed, err
}

// saveDependencies makes the topics read a statement's dependencies. Its other dependencies are
// deleted, unless keepUnread is set.
func saveDependencies(ctx context.Context, tx *store.Tx, key revisions.Key, read []wire.Topic, keepUnread bool) error {
	stored, err := store.Column[string](ctx, tx.Querier,
		`SELECT topic FROM dependencies WHERE company = ? AND period = ?`, key.Company, key.Period)
	if err != nil {
		return err
	}
	toInsert := map[wire.Topic]bool{}
	for _, topic := range read {
		toInsert[topic] = true
	}

	for _, topic := range stored {
		wasRead := toInsert[wire.Topic(topic)]
		delete(toInsert, wire.Topic(topic))
		if wasRead || keepUnread {
			continue
		}
		err := tx.Exec(ctx, `DELETE FROM dependencies WHERE company = ? AND period = ? AND topic = ?`,
			key.Company, key.Period, topic)
		if err != nil {
			return err
		}
	}
	return insertDependencies(ctx, tx, key, toInsert)
}

func insertDependencies(ctx context.Context, tx *store.Tx, key revisions.Key, topics map[wire.Topic]bool) error {
	const columns = 3
	var values []string
	for topic := range topics {
		values = append(values, key.Company, key.Period, string(topic))
	}
	for chunk := range slices.Chunk(values, columns*topicsPerInsert) {
		rows := len(chunk) / columns
		insert := `INSERT INTO dependencies VALUES (?, ?, ?)` + strings.Repeat(", (?, ?, ?)", rows-1)
		if err := tx.Exec(ctx, insert, store.Arguments(chunk)...); err != nil {
			return err
		}
	}
	return nil
}
