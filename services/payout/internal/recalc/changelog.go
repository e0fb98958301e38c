package recalc

import (
	"context"
	"database/sql"
	"errors"
	"fmt"
	"math"

	"google.golang.org/grpc"
	"google.golang.org/protobuf/types/known/timestamppb"

	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/rpc"
	"github.com/tantieme/tantieme/internal/service"
	"github.com/tantieme/tantieme/internal/store"
	"github.com/tantieme/tantieme/internal/wire"
	commonv1 "github.com/tantieme/tantieme/pkg/api/common/v1"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/services/payout/internal/queue"
)

const (
	// logsTopic is a topic that every statement depends on. It is touched when a service's database is
	// replaced, since any fact may then have changed.
	logsTopic wire.Topic = "logs"

	changesPerPage = 500
)

type changeLister interface {
	ListChanges(
		context.Context, *commonv1.ListChangesRequest, ...grpc.CallOption,
	) (*commonv1.ListChangesResponse, error)
}

// changeLog is the change log of another service, which this one reads from a cursor that it stores.
type changeLog struct {
	service service.Name
	client  changeLister
	// pulling is a lock that is held during a pull, so that one process does not fetch the same changes
	// twice. It is a channel so that waiting for it can end with a context.
	pulling chan struct{}
}

func changeLogsOf(peers rpc.Clients) []*changeLog {
	return []*changeLog{
		newChangeLog(service.Attendance, peers.Attendance),
		newChangeLog(service.MarketData, peers.MarketData),
		newChangeLog(service.KPI, peers.KPI),
	}
}

func newChangeLog(name service.Name, client changeLister) *changeLog {
	return &changeLog{service: name, client: client, pulling: make(chan struct{}, 1)}
}

// cursor identifies the last change read from a log. The zero value is the start of the log.
type cursor struct {
	logID    string
	sequence int64
	// stamp is the time of that change, in Unix nanoseconds.
	stamp int64
}

func cursorAt(page *commonv1.ListChangesResponse, change *commonv1.Change) cursor {
	return cursor{
		logID:    page.GetLogId(),
		sequence: change.GetSequence(),
		stamp:    change.GetTime().AsTime().UnixNano(),
	}
}

// logReplaced reports whether a page, which should begin with the cursor's own change, comes from
// another log than the one that was being read. The log's id alone would not tell, because a database
// restored from a backup keeps it.
func (at cursor) logReplaced(page *commonv1.ListChangesResponse) bool {
	if at.sequence == 0 {
		return false
	}
	changes := page.GetChanges()
	return len(changes) == 0 || cursorAt(page, changes[0]) != at
}

func (l *changeLog) loadCursor(ctx context.Context, q store.Querier) (cursor, error) {
	var at cursor
	row := q.Row(ctx, `SELECT log_id, sequence, stamp FROM cursors WHERE service = ?`, string(l.service))
	err := row.Scan(&at.logID, &at.sequence, &at.stamp)
	if errors.Is(err, sql.ErrNoRows) {
		return cursor{}, nil
	}
	return at, err
}

func (l *changeLog) saveCursor(ctx context.Context, tx *store.Tx, at cursor) error {
	return tx.Exec(ctx, `INSERT INTO cursors VALUES (?, ?, ?, ?) ON CONFLICT (service) DO UPDATE
		SET log_id = excluded.log_id, sequence = excluded.sequence, stamp = excluded.stamp`,
		string(l.service), at.logID, at.sequence, at.stamp)
}

// Notify handles an event which says that a service's change log has reached a sequence. It reads
// that log, unless the cursor is already that far.
func (c *Calculator) Notify(ctx context.Context, name service.Name, sequence int64) error {
	for _, log := range c.changeLogs {
		if log.service != name {
			continue
		}
		at, err := log.loadCursor(ctx, c.db.Querier)
		if err != nil || at.sequence >= sequence {
			return err
		}
		return c.pull(ctx, log)
	}

	// The event is this service's own. If another replica wrote it, there may be work to share, and
	// revisions to stream to watchers.
	c.db.Heard(sequence)
	return nil
}

// poll reads a log at intervals until the context ends, so that a lost event only delays its change.
func (c *Calculator) poll(ctx context.Context, log *changeLog) {
	pull := func() error { return c.pull(ctx, log) }
	repeat(ctx, pollInterval, pull, func(err error) {
		c.log.WarnContext(ctx, "cannot follow a service; will keep trying", "source", string(log.service), "error", err)
	})
}

// catchUp reads every change log to its end, and returns a tick by which all those changes are applied.
func (c *Calculator) catchUp(ctx context.Context) (queue.Tick, error) {
	for _, log := range c.changeLogs {
		if err := c.pull(ctx, log); err != nil {
			return 0, err
		}
	}
	return queue.Now(ctx, c.db.Querier)
}

// pull reads a log as far as it reached when the call began, so it ends even while writes go on.
func (c *Calculator) pull(ctx context.Context, log *changeLog) error {
	select {
	case log.pulling <- struct{}{}:
		defer func() { <-log.pulling }()
	case <-ctx.Done():
		return ctx.Err()
	}
	ctx, cancel := context.WithTimeout(ctx, timeout)
	defer cancel()

	end := int64(math.MaxInt64) // until the first page tells
	for {
		at, err := log.loadCursor(ctx, c.db.Querier)
		if err != nil || at.sequence >= end {
			return err
		}

		// The last change read is fetched again, to check that this is still the same log.
		request := &commonv1.ListChangesRequest{After: max(at.sequence-1, 0), PageSize: changesPerPage}
		page, err := log.client.ListChanges(ctx, request)
		if err != nil {
			return fmt.Errorf("reading the changes of %s: %w", log.service, err)
		}
		if at.sequence == page.GetLastSequence() && !at.logReplaced(page) {
			return nil
		}

		end = min(end, page.GetLastSequence())
		if err := c.applyPage(ctx, log, at, page); err != nil {
			return err
		}
	}
}

// applyPage marks the statements that a page of changes affects, and moves the cursor past it in the
// same transaction. If the log has been replaced, it marks every statement instead, and moves the
// cursor back to the start.
func (c *Calculator) applyPage(
	ctx context.Context, log *changeLog, from cursor, page *commonv1.ListChangesResponse,
) error {
	defer c.queueChanged.Fire()
	return c.db.Write(ctx, func(tx *store.Tx) error {
		stored, err := log.loadCursor(ctx, tx.Querier)
		if err != nil {
			return err
		}
		if stored != from {
			return nil // another replica was first
		}
		if from.logReplaced(page) {
			return log.restart(ctx, tx)
		}

		var changes queue.Changes
		var to cursor
		for _, change := range page.GetChanges() {
			if change.GetSequence() <= from.sequence {
				continue
			}
			if err := c.noteChange(ctx, tx, log.service, change, &changes); err != nil {
				return err
			}
			to = cursorAt(page, change)
		}
		if err := changes.Apply(ctx, tx); err != nil {
			return err
		}
		return log.saveCursor(ctx, tx, to)
	})
}

// restart marks every statement, and moves the cursor back to the start of the log.
func (l *changeLog) restart(ctx context.Context, tx *store.Tx) error {
	var changes queue.Changes
	description := phrase.New("cause.restored")
	changes.Touch(logsTopic, queue.Debounced, &payoutv1.Cause{
		Service:         string(l.service),
		Type:            "ListChanges",
		Description:     description.En,
		DescriptionText: description.Proto(),
		Time:            timestamppb.New(tx.Time),
	})
	if err := changes.Apply(ctx, tx); err != nil {
		return err
	}
	return l.saveCursor(ctx, tx, cursor{})
}
