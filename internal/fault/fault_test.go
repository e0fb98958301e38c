package fault_test

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"testing"

	"google.golang.org/grpc/codes"

	"github.com/tantieme/tantieme/internal/fault"
	"github.com/tantieme/tantieme/internal/phrase"
)

var say = phrase.Verbatim

func TestStatus(t *testing.T) {
	noField := fault.List{{Description: say("p1 is in use")}}
	oneField := fault.List{{Description: say("a")}, {Field: "f", Description: say("b")}}
	for _, c := range []struct {
		err     error
		code    codes.Code
		reason  fault.Reason
		message string
	}{
		{fault.Invalid("date", say("is required")), codes.InvalidArgument, fault.InvalidField, "date: is required"},
		{noField.Err(), codes.FailedPrecondition, fault.InconsistentRecords, "p1 is in use"},
		{oneField.Err(), codes.InvalidArgument, fault.InvalidField, "a; f: b"},
		{fmt.Errorf("wrapped: %w", fault.NotFound(say("no m1"))), codes.NotFound, fault.RecordNotFound, "no m1"},
		{fault.Precondition(fault.MissingFacts, say("no quotes")), codes.FailedPrecondition, fault.MissingFacts, "no quotes"},
		{context.Canceled, codes.Canceled, "", "context canceled"},
		{errors.New("disk full"), codes.Unknown, "", "disk full"},
		{fault.List{}.Err(), codes.OK, "", ""},
	} {
		s := fault.Status(c.err)
		reason := fault.ReasonOf(s.Err())
		if s.Code() != c.code || s.Message() != c.message || reason != c.reason {
			t.Errorf("got %v, %q, %s; want %v, %q, %s", s.Code(), s.Message(), reason, c.code, c.message, c.reason)
		}
	}
}

func TestLongListIsCut(t *testing.T) {
	var list fault.List
	for i := range 1200 {
		list.Add(fmt.Sprint("f", i), say("bad"))
	}
	sent := fault.Status(list.Err())
	if want := "f0: bad; f1: bad; f2: bad; f3: bad; f4: bad; and 1195 more"; sent.Message() != want {
		t.Errorf("got %q; want %q", sent.Message(), want)
	}
	if got := fault.Violations(sent.Err()); !slices.Equal(got, list[:1000]) {
		t.Errorf("got %d faults; want the first 1000", len(got))
	}
}
