package events_test

import (
	"errors"
	"strings"
	"testing"
	"time"

	"github.com/nats-io/nats.go"
	"google.golang.org/protobuf/proto"

	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/events"
)

func sample() events.Event {
	return events.Event{
		ID: "LOG-7", Service: "payout", Sequence: 7, Subject: "ПАО 100%",
		Time:    time.Date(2024, 3, 1, 12, 0, 0, 5, time.FixedZone("", 3*60*60)),
		Payload: &payoutv1.StatementCalculated{Company: "ПАО 100%", Period: "2023", Revision: 2},
	}
}

func encoded(t *testing.T) *nats.Msg {
	t.Helper()
	message, err := events.Encode(sample())
	if err != nil {
		t.Fatal(err)
	}
	return message
}

func TestAnyIDIsOneToken(t *testing.T) {
	for id, want := range map[string]string{
		"motor-1_A": "motor-1_A", "a.b": "a%2Eb", "* >": "%2A%20%3E", "Я": "%D0%AF", "%": "%25", "": "%",
	} {
		got := events.Subject("payout", (*payoutv1.StatementCalculated)(nil), id)
		if got != "tantieme.payout.v1.statement_calculated."+want {
			t.Errorf("subject of %q = %s, want it to end in %s", id, got, want)
		}
	}
}

func TestHeadersAreThoseOfCloudEvents(t *testing.T) {
	header := encoded(t).Header
	want := map[string]string{
		"ce-specversion":     "1.0",
		"ce-id":              "LOG-7",
		"Nats-Msg-Id":        "LOG-7",
		"ce-source":          "/tantieme/payout",
		"ce-type":            "tantieme.payout.v1.StatementCalculated",
		"ce-subject":         "%D0%9F%D0%90%D0%9E%20100%25",
		"ce-time":            "2024-03-01T09:00:00.000000005Z",
		"ce-datacontenttype": "application/protobuf",
		"ce-sequence":        "00000000000000000007",
	}
	for name := range want {
		if header.Get(name) != want[name] {
			t.Errorf("%s = %q, want %q", name, header.Get(name), want[name])
		}
	}
	if len(header) != len(want) {
		t.Errorf("unexpected headers in %v", header)
	}
}

func TestDecodeReversesEncode(t *testing.T) {
	message := encoded(t)
	want := sample()
	got, err := events.Decode(message.Header, message.Data)
	if err != nil || !got.Time.Equal(want.Time) || !proto.Equal(got.Payload, want.Payload) {
		t.Fatalf("got %v, %v; want %v", got, err, want)
	}
	// These two are checked above, and cannot be compared with ==.
	got.Time = want.Time
	got.Payload = want.Payload
	if got != want {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestANewerTypeKeepsItsEnvelope(t *testing.T) {
	message := encoded(t)
	message.Header.Set("ce-type", "tantieme.payout.v1.NotInventedYet")
	got, err := events.Decode(message.Header, message.Data)
	if !errors.Is(err, events.ErrUnknownType) || got.Sequence != 7 {
		t.Errorf("got %v, %v", got, err)
	}
}

func TestMalformedEventsAreRefused(t *testing.T) {
	for name, value := range map[string]string{
		"ce-source":      "/elsewhere",
		"ce-specversion": "0.3",
		"ce-id":          "",
		"ce-sequence":    "seven",
		"ce-time":        "noon",
		"ce-subject":     "%zz",
	} {
		message := encoded(t)
		message.Header.Set(name, value)
		if _, err := events.Decode(message.Header, message.Data); err == nil || !strings.Contains(err.Error(), name) {
			t.Errorf("%s: %q gave %v", name, value, err)
		}
	}
	if _, err := events.Decode(encoded(t).Header, []byte{0xff}); err == nil {
		t.Error("a broken payload was accepted")
	}
	if _, err := events.Encode(events.Event{}); err == nil {
		t.Error("an empty event was encoded")
	}
}
