// Package recordstest holds what the tests of services that keep records have in common. [Serve] starts a
// service, [Call] and [Try] send it requests written in protobuf's text format, and [Lifecycle] tests the four
// RPCs of a kind of record.
package recordstest

import (
	"context"
	"strings"
	"testing"

	"google.golang.org/grpc"
	"google.golang.org/protobuf/encoding/prototext"
	"google.golang.org/protobuf/proto"

	"github.com/tantieme/tantieme/internal/rpc/rpctest"
	"github.com/tantieme/tantieme/internal/service"
	"github.com/tantieme/tantieme/internal/store"
	"github.com/tantieme/tantieme/internal/store/storetest"
	commonv1 "github.com/tantieme/tantieme/pkg/api/common/v1"
)

// Serve opens a service on an empty database, and serves it until the test ends.
func Serve(t testing.TB, open func(context.Context, store.Options) (service.Service, error)) *grpc.ClientConn {
	t.Helper()
	opened, err := open(t.Context(), store.Options{Location: storetest.Location(t)})
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() {
		if err := opened.DB.Close(); err != nil {
			t.Error(err)
		}
	})
	return rpctest.Serve(t, opened.Register)
}

// Method is a method of a generated client.
type Method[In, Out proto.Message] = func(context.Context, In, ...grpc.CallOption) (Out, error)

// Parse reads a message from protobuf's text format.
func Parse[M proto.Message](t testing.TB, text string) (m M) {
	t.Helper()
	m, _ = m.ProtoReflect().New().Interface().(M)
	if err := prototext.Unmarshal([]byte(text), m); err != nil {
		t.Fatalf("%s: %v", text, err)
	}
	return m
}

// Try calls a method with a request in text format, and returns its error.
func Try[In, Out proto.Message](t testing.TB, method Method[In, Out], request string) error {
	t.Helper()
	_, err := method(t.Context(), Parse[In](t, request))
	return err
}

// Call calls a method with a request in text format, and requires it to succeed.
func Call[In, Out proto.Message](t testing.TB, method Method[In, Out], request string) Out {
	t.Helper()
	response, err := method(t.Context(), Parse[In](t, request))
	if err != nil {
		t.Fatalf("%.200s: %v", request, err)
	}
	return response
}

// Equal requires a message to be the one given in text format.
func Equal[M proto.Message](t testing.TB, got M, want string) {
	t.Helper()
	wanted := Parse[M](t, want)
	if !proto.Equal(got, wanted) {
		t.Fatalf("got  %v\nwant %v", got, wanted)
	}
}

// Log follows a service's change log.
type Log struct {
	List  Method[*commonv1.ListChangesRequest, *commonv1.ListChangesResponse]
	after int64
}

// Next returns the changes since the last call.
func (l *Log) Next(t testing.TB) []*commonv1.Change {
	t.Helper()
	response, err := l.List(t.Context(), &commonv1.ListChangesRequest{After: l.after})
	if err != nil {
		t.Fatal(err)
	}
	l.after = response.GetLastSequence()
	return response.GetChanges()
}

// Expect requires the changes since the last call to be those given, each as its event's type and
// its topics: "RecordsChanged roster/acme".
func (l *Log) Expect(t testing.TB, want ...string) []*commonv1.Change {
	t.Helper()
	changes := l.Next(t)
	got := make([]string, len(changes))
	for i, change := range changes {
		eventType := string(change.GetEvent().MessageName().Name())
		got[i] = strings.Join(append([]string{eventType}, change.GetTopics()...), " ")
	}
	if strings.Join(got, "\n") != strings.Join(want, "\n") {
		t.Fatalf("got changes %q; want %q", got, want)
	}
	return changes
}
