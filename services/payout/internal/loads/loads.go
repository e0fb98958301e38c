package loads

import (
	"context"
	"slices"
	"time"

	"google.golang.org/grpc/codes"
	"google.golang.org/protobuf/proto"
	"google.golang.org/protobuf/types/known/timestamppb"

	"github.com/tantieme/tantieme/internal/fault"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/store"
	"github.com/tantieme/tantieme/internal/wire"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/services/payout/internal/queue"
)

// Unfinished is the reason for refusing what must wait for an open load.
const Unfinished fault.Reason = "LOAD_UNFINISHED"

// Begin opens a load, and pauses the statements that read its subjects. It returns the loads that it has
// taken over. A load that is open already is left as it is.
func Begin(ctx context.Context, tx *store.Tx, load *payoutv1.Load) (takenOver []*payoutv1.Load, err error) {
	load.Actor = tx.Actor
	load.BeginTime = timestamppb.New(tx.Time)
	existing, err := Find(ctx, tx.Querier, load.GetId())
	if err == nil {
		return nil, checkRepeat(ctx, tx.Querier, existing, load)
	}
	if fault.ReasonOf(err) != fault.RecordNotFound {
		return nil, err
	}

	tick, err := queue.PauseReaders(ctx, tx, subjectsOf(load), func(subject wire.Topic) phrase.Text {
		return Overlap{subject: subject, actor: tx.Actor, beginTime: tx.Time}.Reason()
	})
	if err != nil {
		return nil, err
	}
	open, err := AllOpen(ctx, tx.Querier)
	if err != nil {
		return nil, err
	}
	takenOver = slices.DeleteFunc(open, func(earlier *payoutv1.Load) bool { return !covers(load, earlier) })

	beginTick := tick
	for _, earlier := range takenOver {
		s, err := statusOf(ctx, tx.Querier, earlier.GetId())
		if err != nil {
			return nil, err
		}
		beginTick = min(beginTick, s.beginTick)
		if err := saveEnd(ctx, tx, earlier, TakenOver, tick); err != nil {
			return nil, err
		}
	}
	return takenOver, insert(ctx, tx, load, beginTick)
}

// checkRepeat refuses a load that has the id of an existing one, unless it is the same and still open.
func checkRepeat(ctx context.Context, q store.Querier, existing, load *payoutv1.Load) error {
	load.BeginTime = existing.GetBeginTime()
	if !proto.Equal(existing, load) {
		return fault.Invalid("id", phrase.New("store.id_reused"))
	}
	return Check(ctx, q, load.GetId())
}

// Check returns nil while a load is open, and otherwise says what has become of it.
func Check(ctx context.Context, q store.Querier, id string) error {
	s, err := statusOf(ctx, q, id)
	if err != nil || s.state == Open {
		return err
	}
	return s.refusal(id)
}

func (s status) refusal(id string) error {
	var message phrase.Text
	when := inUTC(s.endTime)
	switch s.state {
	case TakenOver:
		message = phrase.Format("load.taken_over", phrase.Args{"Load": id, "Actor": s.endedBy, "Time": when})
	case Abandoned:
		message = phrase.Format("load.abandoned", phrase.Args{"Load": id, "Actor": s.endedBy, "Time": when})
	default:
		message = phrase.Format("load.finished", phrase.Args{"Load": id, "Actor": s.endedBy, "Time": when})
	}
	return fault.New(codes.Aborted, fault.LoadEnded, message)
}

func inUTC(t time.Time) string { return t.UTC().Format(time.DateTime) }

// End ends a load as Finished or Abandoned, resumes the statements that it had paused, and asks for a check
// of its companies. The changes that the load made must have been applied to the queue. A load that has
// ended in the same way already is left as it is.
func End(ctx context.Context, tx *store.Tx, load *payoutv1.Load, state State) error {
	s, err := statusOf(ctx, tx.Querier, load.GetId())
	if err != nil || s.state == state {
		return err
	}
	if s.state != Open {
		return s.refusal(load.GetId())
	}

	subjects := subjectsOf(load)
	tick, err := queue.Resume(ctx, tx, subjects)
	if err != nil {
		return err
	}
	for _, subject := range subjects {
		company, ok := subject.Company()
		if !ok {
			continue
		}
		if err := queue.RequestCheck(ctx, tx, company); err != nil {
			return err
		}
	}
	return saveEnd(ctx, tx, load, state, tick)
}

// CheckUnchanged refuses an open load if a fact of one of its subjects has changed since it began.
func CheckUnchanged(ctx context.Context, q store.Querier, load *payoutv1.Load) error {
	s, err := statusOf(ctx, q, load.GetId())
	if err != nil || s.state != Open {
		return err
	}
	for _, subject := range subjectsOf(load) {
		changed, err := queue.SubjectChangedAfter(ctx, q, subject, s.beginTick)
		if err != nil {
			return err
		}
		if changed {
			return Refusal(phrase.Format("load.has_changed", phrase.Args{"Load": load.GetId()}))
		}
	}
	return nil
}

// Sharing returns the other open loads that have one of a load's subjects.
func Sharing(ctx context.Context, q store.Querier, load *payoutv1.Load) ([]*payoutv1.Load, error) {
	open, err := AllOpen(ctx, q)
	own := partsBySubject(load)
	isShared := func(subject wire.Topic) bool { return own[subject] != nil }
	return slices.DeleteFunc(open, func(other *payoutv1.Load) bool {
		return other.GetId() == load.GetId() || !slices.ContainsFunc(subjectsOf(other), isShared)
	}), err
}
