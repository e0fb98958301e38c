// Package fault holds the errors that callers are meant to see, and their gRPC form. Start reading at [Error].
// [Invalid], [NotFound] and [Precondition] make the usual ones, and a [List] gathers several faults into one.
// An error that carries no gRPC status reaches a client only as INTERNAL.
package fault

import (
	"errors"
	"fmt"
	"strings"

	"google.golang.org/genproto/googleapis/rpc/errdetails"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"
)

// Domain is the ErrorInfo domain of every error.
const Domain = "tantieme"

// Reason is the ErrorInfo reason, which clients may match on.
type Reason string

// The reasons that several services share.
const (
	InvalidField        Reason = "INVALID_FIELD"
	RecordNotFound      Reason = "NOT_FOUND"
	EtagMismatch        Reason = "ETAG_MISMATCH"
	RequestIDReused     Reason = "REQUEST_ID_REUSED"
	InconsistentRecords Reason = "INCONSISTENT_RECORDS"
	MissingFacts        Reason = "MISSING_FACTS"
	RuleFailed          Reason = "RULE_FAILED"
)

// Violation is one fault in a request.
type Violation struct{ Field, Description string }

func (v Violation) String() string {
	if v.Field == "" {
		return v.Description
	}
	return v.Field + ": " + v.Description
}

// Error is a refusal with a gRPC code.
type Error struct {
	Code       codes.Code
	Reason     Reason
	Message    string
	Violations []Violation
}

func (e *Error) Error() string { return e.Message }

// GRPCStatus returns the error with its ErrorInfo and BadRequest details.
func (e *Error) GRPCStatus() *status.Status {
	s := status.New(e.Code, e.Message)
	if with, err := s.WithDetails(&errdetails.ErrorInfo{Reason: string(e.Reason), Domain: Domain}); err == nil {
		s = with
	}
	if len(e.Violations) == 0 {
		return s
	}
	bad := &errdetails.BadRequest{}
	for _, v := range e.Violations {
		violation := &errdetails.BadRequest_FieldViolation{Field: v.Field, Description: v.Description}
		bad.FieldViolations = append(bad.FieldViolations, violation)
	}
	if with, err := s.WithDetails(bad); err == nil {
		s = with
	}
	return s
}

// New returns a refusal.
func New(code codes.Code, reason Reason, format string, args ...any) *Error {
	return &Error{Code: code, Reason: reason, Message: fmt.Sprintf(format, args...)}
}

// NotFound says that what was asked for does not exist.
func NotFound(format string, args ...any) error {
	return New(codes.NotFound, RecordNotFound, format, args...)
}

// Precondition refuses a well-formed request that the stored state does not allow.
func Precondition(reason Reason, format string, args ...any) error {
	return New(codes.FailedPrecondition, reason, format, args...)
}

// Invalid refuses a request for one field.
func Invalid(field, format string, args ...any) error {
	return List{{field, fmt.Sprintf(format, args...)}}.Err()
}

// List gathers the faults of a request, so that all are reported at once.
type List []Violation

// Details travel in gRPC's trailers, which clients limit in size.
const (
	maxViolations = 1000
	maxInMessage  = 5
)

// Add records a fault. One with no field is a fault in stored records that the request would cause.
func (l *List) Add(field, format string, args ...any) {
	*l = append(*l, Violation{field, fmt.Sprintf(format, args...)})
}

// Err returns nil for no faults, INVALID_ARGUMENT if any names a field, else FAILED_PRECONDITION.
func (l List) Err() error {
	if len(l) == 0 {
		return nil
	}
	e := &Error{
		Code:       codes.FailedPrecondition,
		Reason:     InconsistentRecords,
		Violations: l[:min(len(l), maxViolations)],
	}
	var parts []string
	for i, v := range l {
		if v.Field != "" {
			e.Code = codes.InvalidArgument
			e.Reason = InvalidField
		}
		if i < maxInMessage {
			parts = append(parts, v.String())
		}
	}
	if len(l) > maxInMessage {
		parts = append(parts, fmt.Sprintf("and %d more", len(l)-maxInMessage))
	}
	e.Message = strings.Join(parts, "; ")
	return e
}

// Violations returns the faults that an error carries, whether local or received over gRPC.
func Violations(err error) List {
	var list List
	for _, detail := range Status(err).Details() {
		if bad, ok := detail.(*errdetails.BadRequest); ok {
			for _, v := range bad.GetFieldViolations() {
				list = append(list, Violation{v.GetField(), v.GetDescription()})
			}
		}
	}
	return list
}

// ReasonOf returns an error's reason, whether local or received over gRPC.
func ReasonOf(err error) Reason {
	for _, detail := range Status(err).Details() {
		if info, ok := detail.(*errdetails.ErrorInfo); ok {
			return Reason(info.GetReason())
		}
	}
	return ""
}

type statusError interface {
	error
	GRPCStatus() *status.Status
}

// Status returns the gRPC status inside err, with its own message rather than the wrappers'.
func Status(err error) *status.Status {
	if inner, ok := errors.AsType[statusError](err); ok {
		return inner.GRPCStatus()
	}
	return status.FromContextError(err)
}
