// Package faulttest checks refusals in tests.
package faulttest

import (
	"slices"
	"testing"

	"google.golang.org/grpc/codes"

	"github.com/tantieme/tantieme/internal/fault"
)

// Refused requires an error with a code and a reason.
func Refused(t testing.TB, err error, code codes.Code, reason fault.Reason) {
	t.Helper()
	got := fault.Status(err).Code()
	if got != code || fault.ReasonOf(err) != reason {
		t.Fatalf("got %v, %s (%v); want %v, %s", got, fault.ReasonOf(err), err, code, reason)
	}
}

// Invalid requires INVALID_ARGUMENT that names exactly these fields, in any order.
func Invalid(t testing.TB, err error, fields ...string) {
	t.Helper()
	Refused(t, err, codes.InvalidArgument, fault.InvalidField)
	var got []string
	for _, v := range fault.Violations(err) {
		got = append(got, v.Field)
	}
	slices.Sort(got)
	if !slices.Equal(got, slices.Sorted(slices.Values(fields))) {
		t.Fatalf("got faults %q; want them in %q", fault.Violations(err), fields)
	}
}
