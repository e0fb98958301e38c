package loads

import (
	"context"
	"database/sql"
	"errors"
	"math"
	"time"

	"google.golang.org/protobuf/proto"

	"github.com/tantieme/tantieme/internal/fault"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/store"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/services/payout/internal/queue"
)

// State says whether a load has ended, and how.
type State string

// The states. They are stored: keep their spelling.
const (
	Open      State = "open"
	Finished  State = "finished"
	TakenOver State = "taken_over"
	Abandoned State = "abandoned"
)

// never is the tick at which an open load ends.
const never queue.Tick = math.MaxInt64

// status is a row of the table loads without its body.
type status struct {
	state State
	// beginTick is when the load began, or the earliest one that it took over.
	beginTick queue.Tick
	endedBy   string
	endTime   time.Time
}

func statusOf(ctx context.Context, q store.Querier, id string) (status, error) {
	var s status
	var endTime int64
	row := q.Row(ctx, `SELECT state, begin_tick, ended_by, end_time FROM loads WHERE id = ?`, id)
	err := row.Scan(&s.state, &s.beginTick, &s.endedBy, &endTime)
	if errors.Is(err, sql.ErrNoRows) {
		return s, unknown(id)
	}
	s.endTime = time.Unix(0, endTime)
	return s, err
}

func unknown(id string) error {
	return fault.NotFound(phrase.Format("load.unknown", phrase.Args{"Load": id}))
}

// Find returns a load, whether open or ended, or NOT_FOUND.
func Find(ctx context.Context, q store.Querier, id string) (*payoutv1.Load, error) {
	found, err := store.Messages[*payoutv1.Load](ctx, q, `SELECT body FROM loads WHERE id = ?`, id)
	if err != nil {
		return nil, err
	}
	if len(found) == 0 {
		return nil, unknown(id)
	}
	return found[0], nil
}

// AllOpen returns the open loads by id. They are few.
func AllOpen(ctx context.Context, q store.Querier) ([]*payoutv1.Load, error) {
	return store.Messages[*payoutv1.Load](ctx, q, `SELECT body FROM loads WHERE state = 'open' ORDER BY id`)
}

func insert(ctx context.Context, tx *store.Tx, load *payoutv1.Load, beginTick queue.Tick) error {
	body, err := proto.Marshal(load)
	if err != nil {
		return err
	}
	err = tx.Exec(ctx, `INSERT INTO loads VALUES (?, 'open', ?, '', 0, ?)`, load.GetId(), int64(beginTick), body)
	if err != nil {
		return err
	}
	for _, subject := range subjectsOf(load) {
		err := tx.Exec(ctx, `INSERT INTO load_subjects VALUES (?, ?, ?, ?, ?)`,
			string(subject), load.GetId(), load.GetActor(), load.GetBeginTime().AsTime().UnixNano(), int64(never))
		if err != nil {
			return err
		}
	}
	return nil
}

// saveEnd records that the transaction's actor has ended a load at a tick.
func saveEnd(ctx context.Context, tx *store.Tx, load *payoutv1.Load, state State, tick queue.Tick) error {
	for _, subject := range subjectsOf(load) {
		// Only the last end on a subject can matter to a calculation.
		err := tx.Exec(ctx, `DELETE FROM load_subjects WHERE subject = ? AND end_tick < ?`, string(subject), int64(never))
		if err != nil {
			return err
		}
		err = tx.Exec(ctx, `UPDATE load_subjects SET end_tick = ? WHERE subject = ? AND load_id = ?`,
			int64(tick), string(subject), load.GetId())
		if err != nil {
			return err
		}
	}
	return tx.Exec(ctx, `UPDATE loads SET state = ?, ended_by = ?, end_time = ? WHERE id = ?`,
		string(state), tx.Actor, tx.Time.UnixNano(), load.GetId())
}
