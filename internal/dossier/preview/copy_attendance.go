package preview

import (
	"context"
	"slices"

	"google.golang.org/grpc/codes"
	"google.golang.org/protobuf/proto"

	"github.com/tantieme/tantieme/internal/dossier"
	"github.com/tantieme/tantieme/internal/lists"
	"github.com/tantieme/tantieme/internal/rpc"
	attendancev1 "github.com/tantieme/tantieme/pkg/api/attendance/v1"
)

// copyPeople copies all whom the caller may read, since a dossier may name any of them. It comes before a load's
// first write, and so overwrites nothing.
func (r *replica) copyPeople(ctx context.Context) error {
	people, err := listAll(ctx, r.server.Attendance.ListPeople, &attendancev1.ListPeopleRequest{},
		(*attendancev1.ListPeopleResponse).GetPeople)
	if err != nil {
		return err
	}
	return r.putAttendance(ctx, &attendancev1.Records{People: withoutEtags(people)})
}

func (r *replica) copyRoster(ctx context.Context, company string) error {
	// Every calculation reads its company's roster, so this stops one whose company is only a stand-in.
	if err := r.provide(part{companyRecords, company}); err != nil {
		return err
	}
	records, err := dossier.CompanyRecords[*attendancev1.Records](ctx, r.server, company)
	if err != nil {
		return err
	}
	stored, err := r.server.Attendance.GetRoster(ctx, &attendancev1.GetRosterRequest{Company: company})
	if err != nil {
		return err
	}

	records.People, err = r.absentPeople(ctx, stored)
	if err != nil {
		return err
	}
	if err := r.putAttendance(ctx, records); err != nil {
		return err
	}
	return r.copyPayees(ctx, stored)
}

// absentPeople returns those of a roster's people whom the replica lacks. The others may have been changed by the load.
func (r *replica) absentPeople(ctx context.Context, stored *attendancev1.Roster) ([]*attendancev1.Person, error) {
	var absent []*attendancev1.Person
	named := stored.GetRecords().GetPeople()
	for _, person := range lists.DistinctBy(slices.Concat(named, stored.GetPayees()), (*attendancev1.Person).GetId) {
		present, err := findPerson(ctx, r.Clients, person.GetId())
		if err != nil {
			return nil, err
		}
		if present != nil {
			continue
		}
		if !slices.Contains(named, person) { // a roster has only the names of its payees
			person, err = findPerson(ctx, r.server, person.GetId())
			if err != nil {
				return nil, err
			}
		}
		if person != nil {
			absent = append(absent, person)
		}
	}
	return absent, nil
}

func (r *replica) copyPayees(ctx context.Context, stored *attendancev1.Roster) error {
	payees := &attendancev1.RegisterPayeesRequest{
		Company: stored.GetCompany(),
		Add:     lists.Map(stored.GetPayees(), (*attendancev1.Person).GetId),
	}
	for _, former := range stored.GetFormerIds() {
		if err := r.copyFormerID(ctx, stored.GetCompany(), former); err != nil {
			return err
		}
		payees.Remove = append(payees.Remove, former.GetPerson()) // those of Add are added afterwards
	}
	_, err := r.Attendance.RegisterPayees(ctx, payees)
	return err
}

// copyFormerID makes a former id in the only way that there is, by a merge. It then undoes what the merge has done
// to the two people, but leaves the one who remains as a payee.
func (r *replica) copyFormerID(ctx context.Context, company string, former *attendancev1.FormerId) error {
	into, err := findPerson(ctx, r.Clients, former.GetPerson())
	if into == nil {
		return err
	}
	people := []*attendancev1.Person{into}
	from, err := findPerson(ctx, r.Clients, former.GetId())
	if err != nil {
		return err
	}
	if from != nil {
		people = append(people, from)
	}

	payee := &attendancev1.RegisterPayeesRequest{Company: company, Add: []string{former.GetId()}}
	if _, err := r.Attendance.RegisterPayees(ctx, payee); err != nil {
		return err
	}
	merge := &attendancev1.MergePeopleRequest{Company: company, From: former.GetId(), Into: former.GetPerson()}
	if _, err := r.Attendance.MergePeople(ctx, merge); err != nil {
		return err
	}
	return r.putAttendance(ctx, &attendancev1.Records{People: people})
}

// findPerson returns a person without the etag, or nil.
func findPerson(ctx context.Context, clients rpc.Clients, id string) (*attendancev1.Person, error) {
	person, err := clients.Attendance.GetPerson(ctx, &attendancev1.GetPersonRequest{Id: id})
	if hasCode(err, codes.NotFound) {
		return nil, nil
	}
	if err != nil {
		return nil, err
	}
	person.Etag = ""
	return person, nil
}

func (r *replica) putAttendance(ctx context.Context, records *attendancev1.Records) error {
	if proto.Size(records) == 0 {
		return nil
	}
	_, err := r.Attendance.BatchWrite(ctx, &attendancev1.BatchWriteRequest{Put: records})
	return notCopied(err)
}
