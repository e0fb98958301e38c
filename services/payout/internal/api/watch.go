package api

import (
	"context"
	"strconv"
	"time"

	"google.golang.org/grpc"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/metadata"

	"github.com/tantieme/tantieme/internal/check"
	"github.com/tantieme/tantieme/internal/fault"
	"github.com/tantieme/tantieme/internal/phrase"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/services/payout/internal/revisions"
)

const (
	// watchPollInterval bounds the delay of a revision that another replica made.
	watchPollInterval = time.Second
	watchPageSize     = 100
)

type watchStream = grpc.ServerStreamingServer[payoutv1.WatchStatementsResponse]

func (s *server) WatchStatements(r *payoutv1.WatchStatementsRequest, stream watchStream) (err error) {
	ctx := stream.Context()
	var f check.Fields
	f.ID("company", r.GetCompany())
	f.OptionalID("period", r.GetPeriod())
	after := r.GetAfter()
	if after < 0 {
		f.Fail("after", phrase.New("field.negative"))
	}
	if err := f.Err(); err != nil {
		return err
	}

	if r.After == nil { // the client wants only the revisions made from now on
		after, err = s.db.LastSequence(ctx)
		if err != nil {
			return err
		}
	}
	// The header tells the client that nothing from now on will be missed.
	if err := stream.SendHeader(metadata.MD{}); err != nil {
		return err
	}

	poll := time.NewTicker(watchPollInterval)
	defer poll.Stop()
	for {
		changed := s.db.Changed.Next() // taken before the log is read, so that no change is missed
		after, err = s.sendRevisions(ctx, r, after, stream)
		if err != nil {
			return err
		}
		select {
		case <-changed:
		case <-poll.C:
		case <-ctx.Done():
			return ctx.Err()
		case <-s.stopping:
			return fault.New(codes.Unavailable, "",
				phrase.Format("payout.watch_again", phrase.Args{"After": strconv.FormatInt(after, 10)}))
		}
	}
}

// sendRevisions sends the revisions that follow a sequence in the change log, and returns the last
// sequence that it has read.
func (s *server) sendRevisions(
	ctx context.Context, r *payoutv1.WatchStatementsRequest, after int64, stream watchStream,
) (int64, error) {
	for {
		var event payoutv1.StatementCalculated
		changes, err := s.db.CompanyChanges(ctx, r.GetCompany(), &event, after, watchPageSize)
		if err != nil || len(changes) == 0 {
			return after, err
		}
		for _, change := range changes {
			if err := change.GetEvent().UnmarshalTo(&event); err != nil {
				return after, err
			}
			after = change.GetSequence()
			if !matches(r.GetPeriod(), event.GetPeriod()) {
				continue
			}
			key := revisions.Key{Company: event.GetCompany(), Period: event.GetPeriod()}
			name := revisions.Name{Key: key, Revision: event.GetRevision()}
			statement, err := revisions.Summary(ctx, s.db.Querier, name)
			if err != nil {
				return after, err
			}
			response := &payoutv1.WatchStatementsResponse{Statement: statement, Sequence: after}
			if err := stream.Send(response); err != nil {
				return after, err
			}
		}
	}
}
