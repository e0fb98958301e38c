// Package api answers the RPCs of AttendanceService. Start reading at [New] in records.go, which has the plain
// handlers and sets the checks of every write: the caller's rights (people.go), people's names (names.go), and
// package review. participation.go answers questions about a roster, and merge.go joins two records of one person.
package api

import (
	"context"

	"google.golang.org/protobuf/types/known/emptypb"

	"github.com/tantieme/tantieme/internal/records"
	"github.com/tantieme/tantieme/internal/store"
	attendancev1 "github.com/tantieme/tantieme/pkg/api/attendance/v1"
	commonv1 "github.com/tantieme/tantieme/pkg/api/common/v1"
	"github.com/tantieme/tantieme/services/attendance/internal/review"
	"github.com/tantieme/tantieme/services/attendance/internal/tables"
)

type server struct {
	attendancev1.UnimplementedAttendanceServiceServer
	db   *store.DB
	book *records.Book
}

// New returns the service over a database.
func New(db *store.DB) attendancev1.AttendanceServiceServer {
	book := &records.Book{
		DB:     db,
		Kinds:  tables.Kinds(),
		Permit: permit,
		Advise: checkPeople,
		Verify: review.Verify,
	}
	return &server{db: db, book: book}
}

func (s *server) BatchWrite(ctx context.Context, r *attendancev1.BatchWriteRequest) (*commonv1.WriteReport, error) {
	return s.book.BatchWrite(withRequest(ctx, r), r)
}

func (s *server) ListChanges(
	ctx context.Context, r *commonv1.ListChangesRequest,
) (*commonv1.ListChangesResponse, error) {
	return s.db.ListChanges(ctx, r)
}

func (s *server) PutPerson(ctx context.Context, r *attendancev1.PutPersonRequest) (*attendancev1.Person, error) {
	return tables.People.Put(ctx, s.book, r)
}

func (s *server) DeletePerson(ctx context.Context, r *attendancev1.DeletePersonRequest) (*emptypb.Empty, error) {
	return tables.People.Delete(ctx, s.book, r)
}

func (s *server) GetBody(ctx context.Context, r *attendancev1.GetBodyRequest) (*attendancev1.Body, error) {
	return tables.Bodies.Get(ctx, s.book, r)
}

func (s *server) ListBodies(
	ctx context.Context, r *attendancev1.ListBodiesRequest,
) (*attendancev1.ListBodiesResponse, error) {
	page, token, err := tables.Bodies.List(ctx, s.book, r)
	return &attendancev1.ListBodiesResponse{Bodies: page, NextPageToken: token}, err
}

func (s *server) PutBody(ctx context.Context, r *attendancev1.PutBodyRequest) (*attendancev1.Body, error) {
	return tables.Bodies.Put(ctx, s.book, r)
}

func (s *server) DeleteBody(ctx context.Context, r *attendancev1.DeleteBodyRequest) (*emptypb.Empty, error) {
	return tables.Bodies.Delete(ctx, s.book, r)
}

func (s *server) GetTerm(ctx context.Context, r *attendancev1.GetTermRequest) (*attendancev1.Term, error) {
	return tables.Terms.Get(ctx, s.book, r)
}

func (s *server) ListTerms(
	ctx context.Context, r *attendancev1.ListTermsRequest,
) (*attendancev1.ListTermsResponse, error) {
	page, token, err := tables.Terms.List(ctx, s.book, r)
	return &attendancev1.ListTermsResponse{Terms: page, NextPageToken: token}, err
}

func (s *server) PutTerm(ctx context.Context, r *attendancev1.PutTermRequest) (*attendancev1.Term, error) {
	return tables.Terms.Put(ctx, s.book, r)
}

func (s *server) DeleteTerm(ctx context.Context, r *attendancev1.DeleteTermRequest) (*emptypb.Empty, error) {
	return tables.Terms.Delete(ctx, s.book, r)
}

func (s *server) GetStatus(ctx context.Context, r *attendancev1.GetStatusRequest) (*attendancev1.Status, error) {
	return tables.Statuses.Get(ctx, s.book, r)
}

func (s *server) ListStatuses(
	ctx context.Context, r *attendancev1.ListStatusesRequest,
) (*attendancev1.ListStatusesResponse, error) {
	page, token, err := tables.Statuses.List(ctx, s.book, r)
	return &attendancev1.ListStatusesResponse{Statuses: page, NextPageToken: token}, err
}

func (s *server) PutStatus(ctx context.Context, r *attendancev1.PutStatusRequest) (*attendancev1.Status, error) {
	return tables.Statuses.Put(ctx, s.book, r)
}

func (s *server) DeleteStatus(ctx context.Context, r *attendancev1.DeleteStatusRequest) (*emptypb.Empty, error) {
	return tables.Statuses.Delete(ctx, s.book, r)
}

func (s *server) GetMeeting(ctx context.Context, r *attendancev1.GetMeetingRequest) (*attendancev1.Meeting, error) {
	return tables.Meetings.Get(ctx, s.book, r)
}

func (s *server) ListMeetings(
	ctx context.Context, r *attendancev1.ListMeetingsRequest,
) (*attendancev1.ListMeetingsResponse, error) {
	page, token, err := tables.Meetings.List(ctx, s.book, r)
	return &attendancev1.ListMeetingsResponse{Meetings: page, NextPageToken: token}, err
}

func (s *server) PutMeeting(ctx context.Context, r *attendancev1.PutMeetingRequest) (*attendancev1.Meeting, error) {
	return tables.Meetings.Put(ctx, s.book, r)
}

func (s *server) DeleteMeeting(ctx context.Context, r *attendancev1.DeleteMeetingRequest) (*emptypb.Empty, error) {
	return tables.Meetings.Delete(ctx, s.book, r)
}

func (s *server) GetAttendance(
	ctx context.Context, r *attendancev1.GetAttendanceRequest,
) (*attendancev1.Attendance, error) {
	return tables.Attendance.Get(ctx, s.book, r)
}

func (s *server) ListAttendance(
	ctx context.Context, r *attendancev1.ListAttendanceRequest,
) (*attendancev1.ListAttendanceResponse, error) {
	page, token, err := tables.Attendance.List(ctx, s.book, r)
	return &attendancev1.ListAttendanceResponse{Attendance: page, NextPageToken: token}, err
}

func (s *server) PutAttendance(
	ctx context.Context, r *attendancev1.PutAttendanceRequest,
) (*attendancev1.Attendance, error) {
	return tables.Attendance.Put(ctx, s.book, r)
}

func (s *server) DeleteAttendance(
	ctx context.Context, r *attendancev1.DeleteAttendanceRequest,
) (*emptypb.Empty, error) {
	return tables.Attendance.Delete(ctx, s.book, r)
}
