package recalc

import (
	"context"
	"database/sql"
	"errors"
	"fmt"

	"google.golang.org/grpc"
	"google.golang.org/protobuf/types/known/timestamppb"

	"github.com/tantieme/tantieme/internal/rpc"
	"github.com/tantieme/tantieme/internal/service"
	"github.com/tantieme/tantieme/internal/store"
	"github.com/tantieme/tantieme/internal/wire"
	commonv1 "github.com/tantieme/tantieme/pkg/api/common/v1"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/services/payout/internal/queue"
)

const (
	// logsTopic is read by every statement. It changes when a service's database is replaced.
	logsTopic wire.Topic = "logs"

	changesPerPull = 500
)

type changeLog interface {
	ListChanges(context.Context, *commonv1.ListChangesRequest, ...grpc.CallOption) (*commonv1.ListChangesResponse, error)
}

// source is a service whose change log is followed.
type source struct {
	name service.Name
	log  changeLog
	// turn is held while pulling, so that one process does not fetch the same changes twice.
	turn chan struct{}
}

func sourcesOf(peers rpc.Clients) []*source {
	return []*source{
		{service.Attendance, peers.Attendance, make(chan struct{}, 1)},
		{service.MarketData, peers.MarketData, make(chan struct{}, 1)},
		{service.KPI, peers.KPI, make(chan struct{}, 1)},
	}
}

// cursor is the last change read from a log.
type cursor struct {
	logID           string
	sequence, stamp int64
}

func (s *source) cursor(ctx context.Context, q store.Querier) (at cursor, err error) {
	err = q.Row(ctx, `SELECT log_id, sequence, stamp FROM cursors WHERE service = ?`, string(s.name)).Scan(&at.logID, &at.sequence, &at.stamp)
	if errors.Is(err, sql.ErrNoRows) {
		return cursor{}, nil
	}
	return at, err
}

// Notify reads a service's change log up to a sequence at least.
func (c *Calculator) Notify(ctx context.Context, name service.Name, sequence int64) error {
	for _, s := range c.sources {
		if s.name != name {
			continue
		}
		if at, err := s.cursor(ctx, c.db.Querier); err != nil || at.sequence >= sequence {
			return err
		}
		return c.pull(ctx, s)
	}
	// If another replica has written, there may be work to share, and revisions to stream.
	c.db.Heard(sequence)
	return nil
}

// CatchUp reads every change log to its end, and returns the tick by which all of it is noted.
func (c *Calculator) CatchUp(ctx context.Context) (queue.Tick, error) {
	for _, s := range c.sources {
		if err := c.pull(ctx, s); err != nil {
			return 0, err
		}
	}
	return queue.Now(ctx, c.db.Querier)
}

// pull reads a log as far as it reached when the call began.
func (c *Calculator) pull(ctx context.Context, s *source) error {
	select {
	case s.turn <- struct{}{}:
		defer func() { <-s.turn }()
	case <-ctx.Done():
		return ctx.Err()
	}
	ctx, cancel := context.WithTimeout(ctx, timeLimit)
	defer cancel()
	for end := int64(-1); ; {
		at, err := s.cursor(ctx, c.db.Querier)
		if err != nil || end >= 0 && at.sequence >= end {
			return err
		}
		// The last change read is fetched again: a log restored from a backup keeps its id.
		page, err := s.log.ListChanges(ctx, &commonv1.ListChangesRequest{After: max(at.sequence-1, 0), PageSize: changesPerPull})
		if err != nil {
			return fmt.Errorf("reading the changes of %s: %w", s.name, err)
		}
		changes := page.GetChanges()
		replaced := at.sequence > 0 && (len(changes) == 0 || cursorAt(page, changes[0]) != at)
		if !replaced && at.sequence == page.GetLastSequence() {
			return nil
		}
		if end < 0 || page.GetLastSequence() < end {
			end = page.GetLastSequence()
		}
		if err := c.advance(ctx, s, at, page, replaced); err != nil {
			return err
		}
	}
}

func cursorAt(page *commonv1.ListChangesResponse, change *commonv1.Change) cursor {
	return cursor{page.GetLogId(), change.GetSequence(), change.GetTime().AsTime().UnixNano()}
}

// advance notes a page of changes and moves the cursor past them, or back to the start of a log
// that has been replaced.
func (c *Calculator) advance(ctx context.Context, s *source, from cursor, page *commonv1.ListChangesResponse, replaced bool) error {
	defer c.noted.Fire()
	return c.db.Write(ctx, func(tx *store.Tx) error {
		if at, err := s.cursor(ctx, tx.Querier); err != nil || at != from {
			return err // another replica was first
		}
		var changes queue.Changes
		var to cursor
		if replaced {
			changes.Touch(logsTopic, queue.AfterBurst, &payoutv1.Cause{
				Service: string(s.name), Type: "ListChanges", Description: "the service's database was replaced or restored", Time: timestamppb.New(tx.Time),
			})
		}
		for _, change := range page.GetChanges() {
			if replaced || change.GetSequence() <= from.sequence {
				continue
			}
			if err := c.note(ctx, tx, s.name, change, &changes); err != nil {
				return err
			}
			to = cursorAt(page, change)
		}
		if err := changes.Apply(ctx, tx); err != nil {
			return err
		}
		return tx.Exec(ctx, `INSERT INTO cursors VALUES (?, ?, ?, ?)
			ON CONFLICT (service) DO UPDATE SET log_id = excluded.log_id, sequence = excluded.sequence, stamp = excluded.stamp`,
			string(s.name), to.logID, to.sequence, to.stamp)
	})
}
