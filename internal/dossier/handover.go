package dossier

import (
	"cmp"
	"context"
	"crypto/rand"

	"google.golang.org/grpc/codes"

	"github.com/tantieme/tantieme/internal/fault"
	"github.com/tantieme/tantieme/internal/lists"
	"github.com/tantieme/tantieme/internal/phrase"
	attendancev1 "github.com/tantieme/tantieme/pkg/api/attendance/v1"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// idChange takes a stored person to the id that they are to have.
type idChange struct {
	from, to string
	// interim is set if somebody has or had the id. The person waits under this one until it is free.
	interim string
	// name and row are the dossier's, and are empty for a person whom it lacks.
	name      string
	row       record
	companies []string
}

// checkRolesForMoves refuses a sync whose caller may not change its ids. Finding that out only once the dossier is
// stored would leave the load open, and all the company's pay stopped.
func (l *loader) checkRolesForMoves(ctx context.Context) error {
	for _, step := range l.moves.steps {
		for _, company := range step.companies {
			request := &attendancev1.CheckMergeRolesRequest{From: step.from, Into: step.to, Company: company}
			_, err := l.clients.Attendance.CheckMergeRoles(ctx, request)
			switch {
			case err == nil:
			case fault.Status(err).Code() == codes.PermissionDenied:
				return phrase.Wrap(err, "identity.may_not_move", phrase.Args{"From": step.from, "To": step.to})
			case fault.Status(err).Code() != codes.Unimplemented: // an older server refuses the sync itself
				return err
			}
		}
	}
	return nil
}

// moveIDs runs once the dossier is stored. If it stops halfway, the next sync finds everybody by their names.
func (l *loader) moveIDs(ctx context.Context) error {
	if len(l.moves.steps) == 0 {
		return nil
	}
	if err := l.changeIDs(ctx, l.moves.steps); err != nil {
		return phrase.Wrap(err, "identity.not_moved", nil)
	}
	return nil
}

// changeIDs works in two rounds, so that people may swap ids: all give up theirs, and then take the taken ones.
func (l *loader) changeIDs(ctx context.Context, steps []idChange) error {
	// The attendance service learns of a newcomer's claims only from the payout service.
	if err := l.settle(ctx); err != nil {
		return err
	}
	for _, step := range steps {
		if err := l.mergePerson(ctx, step, step.from, cmp.Or(step.interim, step.to)); err != nil {
			return err
		}
	}

	waiting := lists.Filter(steps, func(step idChange) bool { return step.interim != "" })
	if err := l.awaitFreeIDs(ctx, waiting); err != nil {
		return err
	}
	for _, step := range waiting {
		if err := l.mergePerson(ctx, step, step.interim, step.to); err != nil {
			return err
		}
	}
	if err := l.restorePeople(ctx, steps); err != nil {
		return err
	}
	// The load must not end while a claim or a waiver is still under a former id.
	return l.settle(ctx)
}

// mergePerson changes an id in all of the dossier's companies at once. If another company shares the person, it
// goes company by company, so that the other keeps the id.
func (l *loader) mergePerson(ctx context.Context, step idChange, from, into string) error {
	if from == into {
		return nil
	}
	// An id that could not be given to a stranger is one that another company has.
	stranger := &attendancev1.Person{Id: from, Name: rand.Text()}
	isShared, err := l.isTakenElsewhere(ctx, stranger, nil)
	if err != nil {
		return err
	}
	stored, err := l.findPerson(ctx, from)
	if err != nil {
		return err
	}
	companyIDs := []string{""}
	if isShared || stored == nil { // without a record there is no telling who else has the id
		companyIDs = step.companies
	}
	for _, company := range companyIDs {
		err := l.mergeIn(ctx, company, from, into, step.name)
		if err != nil && fault.Status(err).Code() != codes.NotFound { // the sync may have removed all that named them
			return err
		}
	}
	return nil
}

func (l *loader) mergeIn(ctx context.Context, company, from, into, name string) error {
	existing, err := l.findPerson(ctx, into)
	if err != nil {
		return err
	}
	request := &attendancev1.MergePeopleRequest{From: from, Into: into, Company: company}
	if existing == nil {
		request.Name = name
	}
	_, err = l.clients.Attendance.MergePeople(ctx, request)
	return err
}

// awaitFreeIDs makes sure that the payout service has nothing left under the ids that are about to be taken.
func (l *loader) awaitFreeIDs(ctx context.Context, waiting []idChange) error {
	if len(waiting) == 0 {
		return nil
	}
	if err := l.settle(ctx); err != nil {
		return err
	}
	for _, company := range l.ownCompanies() {
		found, err := l.readStakes(ctx, company, func(t *table) bool { return t.service == payoutService })
		if err != nil {
			return err
		}
		for _, step := range waiting {
			if found[step.to] > noStake {
				return phrase.FormatError("identity.not_free", phrase.Args{"Company": company, "ID": step.to})
			}
		}
	}
	return nil
}

// restorePeople writes the dossier's records of those who have moved, since a merge into a record that was
// there keeps that one's name and attributes.
func (l *loader) restorePeople(ctx context.Context, steps []idChange) error {
	b := newBatch(attendanceService)
	for _, step := range steps {
		if step.row.message != nil {
			step.row.set(people.column("id"), step.to)
			step.row.set(people.column("name"), step.name)
			b.add(step.row)
		}
	}
	if b.isEmpty() {
		return nil
	}
	_, err := b.write(ctx, l.clients, l.writeOptions())
	return err
}

// settle waits until the payout service has caught up with the others.
func (l *loader) settle(ctx context.Context) error {
	_, err := l.clients.Payout.Settle(ctx, &payoutv1.SettleRequest{})
	return err
}
