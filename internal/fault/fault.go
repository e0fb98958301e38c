// Package fault holds the errors that callers are meant to see, and their gRPC form. Start reading at [Error].
// [Invalid], [NotFound] and [Precondition] make the usual ones, and a [List] gathers several faults into one.
// Their words are in every language, and status.go picks the one that a caller asks for.
// An error that carries no gRPC status reaches a client only as INTERNAL.
package fault

import (
	"strconv"

	"google.golang.org/grpc/codes"

	"github.com/tantieme/tantieme/internal/phrase"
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
	LoadEnded           Reason = "LOAD_ENDED"
)

// Violation is one fault in a request.
type Violation struct {
	Field       string
	Description phrase.Text
}

// Text writes the field and the description.
func (v Violation) Text() phrase.Text {
	if v.Field == "" {
		return v.Description
	}
	return phrase.Verbatim(v.Field).Plus(": ", v.Description)
}

func (v Violation) String() string { return v.Text().In(phrase.English) }

// Error is a refusal with a gRPC code.
type Error struct {
	Code       codes.Code
	Reason     Reason
	Message    phrase.Text
	Violations []Violation
}

func (e *Error) Error() string { return e.Message.In(phrase.English) }

// Text returns the message in every language.
func (e *Error) Text() phrase.Text { return e.Message }

// New returns a refusal.
func New(code codes.Code, reason Reason, message phrase.Text) *Error {
	return &Error{Code: code, Reason: reason, Message: message}
}

// NotFound says that what was asked for does not exist.
func NotFound(message phrase.Text) error {
	return New(codes.NotFound, RecordNotFound, message)
}

// Precondition refuses a well-formed request that the stored state does not allow.
func Precondition(reason Reason, message phrase.Text) error {
	return New(codes.FailedPrecondition, reason, message)
}

// Invalid refuses a request for one field.
func Invalid(field string, description phrase.Text) error {
	return List{{field, description}}.Err()
}

// List gathers the faults of a request, so that all are reported at once.
type List []Violation

// Details travel in gRPC's trailers, which clients limit in size.
const (
	maxViolations = 1000
	maxInMessage  = 5
)

// Add records a fault. One with no field is a fault in stored records that the request would cause.
func (l *List) Add(field string, description phrase.Text) {
	*l = append(*l, Violation{field, description})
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
	var parts []phrase.Text
	for i, v := range l {
		if v.Field != "" {
			e.Code = codes.InvalidArgument
			e.Reason = InvalidField
		}
		if i < maxInMessage {
			parts = append(parts, v.Text())
		}
	}
	if len(l) > maxInMessage {
		parts = append(parts, phrase.Format("list.and_more", phrase.Args{"Count": strconv.Itoa(len(l) - maxInMessage)}))
	}
	e.Message = phrase.Join(parts, "; ")
	return e
}
