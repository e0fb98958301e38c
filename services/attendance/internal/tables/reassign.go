package tables

import (
	"cmp"
	"context"
	"maps"
	"slices"

	"google.golang.org/protobuf/proto"

	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/records"
	"github.com/tantieme/tantieme/internal/store"
	"github.com/tantieme/tantieme/internal/wire"
	attendancev1 "github.com/tantieme/tantieme/pkg/api/attendance/v1"
	commonv1 "github.com/tantieme/tantieme/pkg/api/common/v1"
	"github.com/tantieme/tantieme/pkg/civil"
)

// reassignField is the field of the merge request at which a fault in a moved record is reported.
const reassignField = "into"

// Reassign adds to a batch the edits that give one person's records in a company to another. Where both have a
// record for the same days, one is left. It changes the stored records that it is given.
func Reassign(batch *records.Batch, company string, stored *attendancev1.Records, from, into string) {
	reassignTerms(batch, company, stored.GetTerms(), from, into)
	reassignStatuses(batch, company, stored.GetStatuses(), from, into)
	for _, meeting := range stored.GetMeetings() {
		if meeting.GetChair() == from {
			meeting.Company = company
			meeting.Chair = into
			batch.Put(Meetings.Kind, reassignField, meeting)
		}
	}
	reassignAttendance(batch, company, stored.GetAttendance(), from, into)
}

// reassignAttendance moves the marks, except at meetings where the other person is already marked present.
func reassignAttendance(batch *records.Batch, company string, stored []*attendancev1.Attendance, from, into string) {
	present := map[string]bool{}
	for _, mark := range stored {
		if mark.GetPerson() == into && mark.GetMode() != attendancev1.Mode_MODE_ABSENT {
			present[mark.GetMeeting()] = true
		}
	}
	for _, mark := range stored {
		if mark.GetPerson() != from {
			continue
		}
		mark.Company = company
		batch.Delete(Attendance.Kind, reassignField, mark)
		if present[mark.GetMeeting()] {
			continue
		}
		batch.Put(Attendance.Kind, reassignField, &attendancev1.Attendance{
			Company: company,
			Meeting: mark.GetMeeting(),
			Person:  into,
			Mode:    mark.GetMode(),
		})
	}
}

// reassignTerms removes the terms of both people and puts them back under one id, with overlapping terms in the
// same body and role joined.
func reassignTerms(batch *records.Batch, company string, stored []*attendancev1.Term, from, into string) {
	var terms []*attendancev1.Term
	for _, old := range stored {
		if old.GetPerson() == from || old.GetPerson() == into {
			old.Company = company
			batch.Delete(Terms.Kind, reassignField, old)
			terms = append(terms, proto.CloneOf(old))
		}
	}
	slices.SortFunc(terms, func(a, b *attendancev1.Term) int {
		return cmp.Or(
			cmp.Compare(a.GetBody(), b.GetBody()),
			cmp.Compare(a.GetRole(), b.GetRole()),
			cmp.Compare(a.GetFrom(), b.GetFrom()),
		)
	})
	var joined []*attendancev1.Term
	var last *attendancev1.Term
	for _, term := range terms {
		// Two terms may share the day of a re-election.
		overlaps := term.GetFrom() < lastDay(last.GetTo()) || term.GetFrom() == last.GetFrom()
		if overlaps && term.GetBody() == last.GetBody() && term.GetRole() == last.GetRole() {
			last.To = laterEnd(last.GetTo(), term.GetTo())
			joinAttributes(batch, last, term)
			continue
		}
		term.Person = into
		last = term
		joined = append(joined, term)
	}
	for _, term := range joined {
		batch.Put(Terms.Kind, reassignField, term)
	}
}

// joinAttributes gives a term the attributes of another that becomes part of it. Two values of one attribute
// are a fault, because either may decide the person's pay.
func joinAttributes(batch *records.Batch, term, other *attendancev1.Term) {
	joined := map[string]string{}
	maps.Copy(joined, term.GetAttributes())
	for _, name := range slices.Sorted(maps.Keys(other.GetAttributes())) {
		value := other.GetAttributes()[name]
		if joined[name] != "" && joined[name] != value {
			batch.Faults.Add(reassignField, phrase.Format("terms.merged_attributes_differ", phrase.Args{
				"Company":   term.GetCompany(),
				"Body":      term.GetBody(),
				"Date":      other.GetFrom(),
				"Attribute": name,
				"First":     joined[name],
				"Second":    value,
			}))
		}
		joined[name] = value
	}
	term.Attributes = joined
}

// reassignStatuses moves the statuses. Two of one kind that start on the same day become one, with the later end.
func reassignStatuses(batch *records.Batch, company string, stored []*attendancev1.Status, from, into string) {
	for _, old := range stored {
		if old.GetPerson() != from {
			continue
		}
		old.Company = company
		batch.Delete(Statuses.Kind, reassignField, old)
		moved := &attendancev1.Status{
			Company: company,
			Person:  into,
			Status:  old.GetStatus(),
			From:    old.GetFrom(),
			To:      old.GetTo(),
		}
		for _, other := range stored {
			if other.GetPerson() == into && other.GetStatus() == old.GetStatus() && other.GetFrom() == old.GetFrom() {
				moved.To = laterEnd(old.GetTo(), other.GetTo())
			}
		}
		batch.Put(Statuses.Kind, reassignField, moved)
	}
}

// lastDay makes an open end compare as the latest.
func lastDay(to string) string { return cmp.Or(to, civil.Latest.String()) }

func laterEnd(a, b string) string {
	if lastDay(a) < lastDay(b) {
		return b
	}
	return a
}

// AnnouncePerson emits a change of a company's roster for news about a person, such as a death or a new id, that
// may change none of the company's own records.
func AnnouncePerson(ctx context.Context, tx *store.Tx, company, person string) error {
	return tx.Emit(ctx, store.Event{
		Subject: company,
		Company: company,
		Topics:  []wire.Topic{wire.RosterTopic(company)},
		Payload: &commonv1.RecordsChanged{Subject: company, Records: []string{"people/" + person}, Count: 1},
	})
}
