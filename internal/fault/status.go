package fault

import (
	"errors"

	"google.golang.org/genproto/googleapis/rpc/errdetails"
	"google.golang.org/grpc/status"
	"google.golang.org/protobuf/protoadapt"

	"github.com/tantieme/tantieme/internal/phrase"
)

// GRPCStatus returns the error with its ErrorInfo and BadRequest details.
func (e *Error) GRPCStatus() *status.Status { return e.statusIn(phrase.English) }

func (e *Error) statusIn(language phrase.Language) *status.Status {
	var details []protoadapt.MessageV1
	if e.Reason != "" {
		details = append(details, &errdetails.ErrorInfo{Reason: string(e.Reason), Domain: Domain})
	}
	if len(e.Violations) > 0 {
		bad := &errdetails.BadRequest{}
		for _, v := range e.Violations {
			bad.FieldViolations = append(bad.FieldViolations, &errdetails.BadRequest_FieldViolation{
				Field:            v.Field,
				Description:      v.Description.In(phrase.English),
				LocalizedMessage: localise(v.Description, language),
			})
		}
		details = append(details, bad)
	}
	if message := localise(e.Message, language); message != nil {
		details = append(details, message)
	}

	s := status.New(e.Code, e.Error())
	if with, err := s.WithDetails(details...); err == nil {
		return with
	}
	return s
}

// localise returns nil for words that are no different from the English.
func localise(text phrase.Text, language phrase.Language) *errdetails.LocalizedMessage {
	if text.In(language) == text.In(phrase.English) {
		return nil
	}
	return &errdetails.LocalizedMessage{Locale: string(language), Message: text.In(language)}
}

// wordsOf is the reverse of localise.
func wordsOf(english string, localised *errdetails.LocalizedMessage) phrase.Text {
	return phrase.Collect(func(l phrase.Language) string {
		if string(l) == localised.GetLocale() {
			return localised.GetMessage()
		}
		return english
	})
}

// StatusIn is Status for a caller who asks for a language. The message and the reason stay in English.
func StatusIn(err error, language phrase.Language) *status.Status {
	if inner, ok := errors.AsType[statusError](err); ok {
		if own, ok := errors.AsType[*Error](inner); ok {
			return own.statusIn(language)
		}
	}
	return Status(err)
}

// Status returns the gRPC status inside err, with its own message rather than the wrappers'.
func Status(err error) *status.Status {
	if inner, ok := errors.AsType[statusError](err); ok {
		return inner.GRPCStatus()
	}
	return status.FromContextError(err)
}

type statusError interface {
	error
	GRPCStatus() *status.Status
}

// Received makes the error of a gRPC call a [phrase.Worded], whose words are without "rpc error: code = …".
func Received(err error) error {
	if _, ok := errors.AsType[statusError](err); !ok {
		return err
	}
	return received{err}
}

type received struct{ error }

func (r received) Unwrap() error              { return r.error }
func (r received) GRPCStatus() *status.Status { return Status(r.error) }
func (r received) Text() phrase.Text          { return Message(r.error) }

// Message returns the words of a refusal without those of its wrappers, whether local or received over gRPC.
func Message(err error) phrase.Text {
	if own, ok := errors.AsType[*Error](err); ok {
		return own.Message
	}
	s := Status(err)
	for _, detail := range s.Details() {
		if localised, ok := detail.(*errdetails.LocalizedMessage); ok {
			return wordsOf(s.Message(), localised)
		}
	}
	return phrase.Verbatim(s.Message())
}

// Violations returns the faults that an error carries, whether local or received over gRPC.
func Violations(err error) List {
	if own, ok := errors.AsType[*Error](err); ok {
		return own.Violations
	}
	var list List
	for _, detail := range Status(err).Details() {
		if bad, ok := detail.(*errdetails.BadRequest); ok {
			for _, v := range bad.GetFieldViolations() {
				list.Add(v.GetField(), wordsOf(v.GetDescription(), v.GetLocalizedMessage()))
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
