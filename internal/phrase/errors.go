package phrase

import (
	"context"
	"errors"
	"io/fs"
	"strings"
	"syscall"
)

// Worded is an error that can be read in every language. Its Error method gives the English.
type Worded interface {
	error
	Text() Text
}

// wordedError is worded only when it is read. So it may be a package's variable, and it is cheap for code
// that tries one reading after another.
type wordedError struct {
	words func(Language) string
	cause error
}

func (e *wordedError) Error() string { return e.words(English) }
func (e *wordedError) Text() Text    { return Collect(e.words) }
func (e *wordedError) Unwrap() error { return e.cause }

// NewError is New for an error.
func NewError(id ID) error { return FormatError(id, nil) }

// FormatError is Format for an error.
func FormatError(id ID, args Args) error {
	return &wordedError{words: func(l Language) string { return l.Format(id, args) }}
}

// Wrap returns an error whose message has the words of another as its argument Cause.
func Wrap(cause error, id ID, args Args) error {
	words := func(l Language) string { return l.compose(id, args, Parts{causeArg: Of(cause)}) }
	return &wordedError{words: words, cause: cause}
}

// Err returns the phrase as an error.
func (t Text) Err() error { return &wordedError{words: t.In} }

// Of returns an error's words in every language. Within an error that is not Worded, such as one from
// fmt.Errorf or errors.Join, the errors that it wraps are translated, and the rest stays as it is.
func Of(err error) Text {
	if worded, ok := err.(Worded); ok { //nolint:errorlint // a wrapper's own words must not be skipped
		return worded.Text()
	}
	if file, ok := err.(*fs.PathError); ok { //nolint:errorlint // a wrapper's own words must not be skipped
		text := Verbatim(file.Path).Plus(": ", Of(file.Err)) // without the name of the system call
		text.En = err.Error()
		return text
	}
	causes := unwrap(err)
	if len(causes) == 0 {
		return ofSystem(err)
	}
	return Collect(func(l Language) string {
		text := err.Error()
		for _, cause := range causes {
			text = strings.Replace(text, cause.Error(), Of(cause).In(l), 1)
		}
		return text
	})
}

func unwrap(err error) []error {
	if joined, ok := err.(interface{ Unwrap() []error }); ok { //nolint:errorlint // only this error's own causes
		return joined.Unwrap()
	}
	if cause := errors.Unwrap(err); cause != nil {
		return []error{cause}
	}
	return nil
}

// systemErrors are the errors of the system and of Go that people commonly meet.
var systemErrors = []struct {
	err error
	id  ID
}{
	{fs.ErrNotExist, "system.not_found"},
	{fs.ErrPermission, "system.permission"},
	{fs.ErrExist, "system.exists"},
	{syscall.EISDIR, "system.is_folder"},
	{syscall.ENOTDIR, "system.not_folder"},
	{syscall.ENOSPC, "system.no_space"},
	{syscall.EADDRINUSE, "system.address_in_use"},
	{context.Canceled, "system.cancelled"},
	{context.DeadlineExceeded, "system.timed_out"},
}

// ofSystem keeps the system's own words for English, since they may be more exact.
func ofSystem(err error) Text {
	for _, known := range systemErrors {
		if errors.Is(err, known.err) {
			text := New(known.id)
			text.En = err.Error()
			return text
		}
	}
	return Verbatim(err.Error())
}
