package dossier

import (
	"context"
	"crypto/rand"
	"errors"
	"slices"
	"strings"
	"sync/atomic"
	"time"

	"google.golang.org/grpc/codes"

	"github.com/tantieme/tantieme/internal/fault"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/rpc"
	commonv1 "github.com/tantieme/tantieme/pkg/api/common/v1"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

const (
	// loadIDLength is enough for no two loads to get one id, and short enough to type.
	loadIDLength = 12
	// cleanUpTimeout bounds a call that is made even though the import has been cancelled.
	cleanUpTimeout = 10 * time.Second
)

// serverLoad is a load that the payout service keeps for an import. While that is open, no money follows from the
// facts that the import writes.
type serverLoad struct {
	payout  payoutv1.PayoutServiceClient
	request *payoutv1.BeginLoadRequest
	// mayStillWrite says that a write was given up before its reply came, so the server may yet carry it out.
	mayStillWrite atomic.Bool
}

func newLoadID() string { return strings.ToLower(rand.Text()[:loadIDLength]) }

// asOneLoad stores a dossier that has been checked, within a load. If that fails after anything was changed, the
// load stays open until the import is run again.
func (l *loader) asOneLoad(ctx context.Context, store func(context.Context) error) error {
	request := &payoutv1.BeginLoadRequest{Id: newLoadID(), Parts: l.loadParts(), Sync: l.options.Sync}
	if len(request.GetParts()) == 0 {
		return store(ctx)
	}
	load := &serverLoad{payout: l.clients.Payout, request: request}

	_, err := load.payout.BeginLoad(ctx, request)
	isOlderServer := fault.Status(err).Code() == codes.Unimplemented
	switch {
	case isOlderServer && l.options.Sync:
		return fault.Precondition("", phrase.New("load.older_server"))
	case isOlderServer:
		return store(ctx)
	case err != nil:
		load.abandonIfUnchanged(ctx) // it may be only the reply that was lost
		return phrase.Wrap(err, "load.cannot_begin", nil)
	}

	guard := func(request, reply any, send func() error) error { return load.write(ctx, request, reply, send) }
	if err := store(rpc.WithWriteGuard(ctx, guard)); err != nil {
		return load.stop(ctx, err)
	}
	finished, err := load.payout.FinishLoad(ctx, &payoutv1.FinishLoadRequest{Id: request.GetId()})
	if hasEnded(err) {
		return err
	}
	if err != nil {
		return phrase.Wrap(err, "load.cannot_finish", nil)
	}
	for _, other := range finished.GetUnfinished() {
		l.found.warn(Fault{Cause: stillOpen(other)})
	}
	return nil
}

// hasEnded reports whether an error says that a load was taken over or abandoned.
func hasEnded(err error) bool { return fault.ReasonOf(err) == fault.LoadEnded }

// write makes one of the import's writes, unless its load has ended. Only the payout service knows of loads, so
// for the others it asks before the write and after it.
func (s *serverLoad) write(ctx context.Context, request, reply any, send func() error) error {
	if batch, ok := request.(*payoutv1.BatchWriteRequest); ok {
		batch.Load = s.request.GetId()
		return s.await(ctx, send)
	}
	if err := s.check(ctx); err != nil {
		return err
	}
	if err := s.await(ctx, send); err != nil || changedNothing(reply) {
		return err
	}
	if err := s.check(ctx); !hasEnded(err) {
		return err
	}

	// The write may have come after those of the import that took over, so neither file is known to be stored
	// whole. A new load keeps the statements paused until one of them is imported again.
	again := &payoutv1.BeginLoadRequest{Id: newLoadID(), Parts: s.request.GetParts(), Sync: s.request.GetSync()}
	if _, err := s.payout.BeginLoad(ctx, again); err != nil {
		return phrase.Wrap(err, "load.cannot_begin_again", nil)
	}
	return fault.New(codes.Aborted, fault.LoadEnded, phrase.New("load.collided"))
}

func (s *serverLoad) await(ctx context.Context, send func() error) error {
	err := send()
	if err != nil && ctx.Err() != nil {
		s.mayStillWrite.Store(true)
	}
	return err
}

func (s *serverLoad) check(ctx context.Context) error {
	_, err := s.payout.CheckLoad(ctx, &payoutv1.CheckLoadRequest{Id: s.request.GetId()})
	return err
}

func changedNothing(reply any) bool {
	report, isReport := reply.(*commonv1.WriteReport)
	changes := func(t *commonv1.TableCount) bool { return t.GetAdded()+t.GetChanged()+t.GetRemoved() > 0 }
	return isReport && !slices.ContainsFunc(report.GetTables(), changes)
}

// stop returns the error of an import that has failed, with what that means for its load.
func (s *serverLoad) stop(ctx context.Context, failure error) error {
	if hasEnded(failure) {
		return fault.New(codes.Aborted, fault.LoadEnded, fault.Message(failure))
	}
	if !s.mayStillWrite.Load() && s.abandonIfUnchanged(ctx) {
		return failure
	}
	note := phrase.New("load.stays_open")
	if faults, ok := errors.AsType[Faults](failure); ok {
		return append(faults, Fault{Cause: note})
	}
	return errors.Join(failure, note.Err())
}

// abandonIfUnchanged gives the load up if the server finds its facts as they were, and reports whether it did.
func (s *serverLoad) abandonIfUnchanged(ctx context.Context) bool {
	ctx, cancel := context.WithTimeout(context.WithoutCancel(ctx), cleanUpTimeout)
	defer cancel()
	_, err := s.payout.AbandonLoad(ctx, &payoutv1.AbandonLoadRequest{Id: s.request.GetId(), OnlyIfUnchanged: true})
	return err == nil
}

// stillOpen warns of another load that this one has not completed.
func stillOpen(other *payoutv1.Load) phrase.Text {
	actor := other.GetActor()
	began := other.GetBeginTime().AsTime().Format(time.DateTime)
	if other.GetSync() {
		return phrase.Format("load.sync_still_open", phrase.Args{"Load": other.GetId(), "Actor": actor, "Time": began})
	}
	return phrase.Format("load.still_open", phrase.Args{"Load": other.GetId(), "Actor": actor, "Time": began})
}
