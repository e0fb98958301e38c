package fault

import (
	"fmt"

	"google.golang.org/grpc/codes"

	"github.com/tantieme/tantieme/internal/phrase"
)

// NewOld is New for a message in English only.
func NewOld(code codes.Code, reason Reason, format string, args ...any) *Error {
	return New(code, reason, phrase.Verbatim(fmt.Sprintf(format, args...)))
}

// NotFoundOld is NotFound for a message in English only.
func NotFoundOld(format string, args ...any) error {
	return NotFound(phrase.Verbatim(fmt.Sprintf(format, args...)))
}

// PreconditionOld is Precondition for a message in English only.
func PreconditionOld(reason Reason, format string, args ...any) error {
	return Precondition(reason, phrase.Verbatim(fmt.Sprintf(format, args...)))
}

// InvalidOld is Invalid for a message in English only.
func InvalidOld(field, format string, args ...any) error {
	return Invalid(field, phrase.Verbatim(fmt.Sprintf(format, args...)))
}

// AddOld is Add for a message in English only.
func (l *List) AddOld(field, format string, args ...any) {
	l.Add(field, phrase.Verbatim(fmt.Sprintf(format, args...)))
}
