package api

import (
	"context"
	"time"

	"google.golang.org/grpc"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/metadata"
	"google.golang.org/grpc/status"

	"github.com/tantieme/tantieme/internal/check"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/services/payout/internal/revisions"
)

const (
	// watchPoll bounds the delay of a revision that another replica made.
	watchPoll = time.Second
	watchPage = 100
)

type watchStream = grpc.ServerStreamingServer[payoutv1.WatchStatementsResponse]

func (s *server) WatchStatements(r *payoutv1.WatchStatementsRequest, stream watchStream) (err error) {
	ctx := stream.Context()
	var f check.Fields
	f.ID("company", r.GetCompany())
	f.OptionalID("period", r.GetPeriod())
	after := r.GetAfter()
	if after < 0 {
		f.Fail("after", "must not be negative")
	}
	if err := f.Err(); err != nil {
		return err
	}
	if r.After == nil {
		if after, err = s.db.LastSequence(ctx); err != nil {
			return err
		}
	}
	// The header tells the client that nothing from now on will be missed.
	if err := stream.SendHeader(metadata.MD{}); err != nil {
		return err
	}
	poll := time.NewTicker(watchPoll)
	defer poll.Stop()
	for {
		changed := s.db.Changed.Next()
		if after, err = s.sendRevisions(ctx, r, after, stream); err != nil {
			return err
		}
		select {
		case <-changed:
		case <-poll.C:
		case <-ctx.Done():
			return ctx.Err()
		case <-s.stopping:
			return status.Errorf(codes.Unavailable, "the server is stopping; watch again with after = %d", after)
		}
	}
}

// sendRevisions sends all that follow a sequence, and returns the last sequence seen.
func (s *server) sendRevisions(ctx context.Context, r *payoutv1.WatchStatementsRequest, after int64, stream watchStream) (int64, error) {
	for {
		var event payoutv1.StatementCalculated
		changes, err := s.db.CompanyChanges(ctx, r.GetCompany(), &event, after, watchPage)
		if err != nil || len(changes) == 0 {
			return after, err
		}
		for _, change := range changes {
			if err := change.GetEvent().UnmarshalTo(&event); err != nil {
				return after, err
			}
			if after = change.GetSequence(); !matches(r.GetPeriod(), event.GetPeriod()) {
				continue
			}
			name := revisions.Name{Key: revisions.Key{Company: event.GetCompany(), Period: event.GetPeriod()}, Revision: event.GetRevision()}
			statement, err := revisions.Summary(ctx, s.db.Querier, name)
			if err == nil {
				err = stream.Send(&payoutv1.WatchStatementsResponse{Statement: statement, Sequence: after})
			}
			if err != nil {
				return after, err
			}
		}
	}
}
