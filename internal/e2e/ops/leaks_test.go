package ops

import (
	"encoding/json"
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"

	"github.com/tantieme/tantieme/internal/access"
	"github.com/tantieme/tantieme/internal/rig"
	"github.com/tantieme/tantieme/internal/rpc"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/events"
)

// nothingLeaks takes a year to payment, with refusals and a failing rule, and reads all that reaches
// people who have no role: the log, the metrics, the traces and the events.
func nothingLeaks(t *testing.T, binary string) {
	const password, wrongKey = "password-of-nats", "tantieme_WRONGKEY"
	ctx, c, nats, file := t.Context(), startCollector(t), rig.Address(t), filepath.Join(t.TempDir(), "access.yaml")
	key := rig.Must(access.CreateKey(file, "root", "", []access.Grant{"admin@*"}))
	startNATS(t, t.TempDir(), nats)
	s := serve(t, binary, "--nats", "nats://user:"+password+"@"+nats, "--otlp", c.url, "--access", file, "--log-level", "debug", "--log-format", "json")
	s.run("import", sample, "--token", key)
	s.run("approve", "--company", "motor", "--period", "2023", "--revision", "1", "--on", "2024-06-20", "--token", key)
	s.Clients = rpc.NewClients(rig.Dial(t, s.address, rpc.Bearer(key)))
	overpayment := &payoutv1.RecordPaymentRequest{Company: "motor", Person: "belova", Date: "2024-07-01", Amount: "7654321"}
	if _, err := s.Ledger.RecordPayment(ctx, overpayment); status.Code(err) != codes.FailedPrecondition {
		t.Fatalf("an overpayment got %v", err)
	}
	if _, err := rpc.NewClients(rig.Dial(t, s.address, rpc.Bearer(wrongKey))).Ledger.RecordPayment(ctx, overpayment); status.Code(err) != codes.Unauthenticated {
		t.Fatalf("a wrong key got %v", err)
	}
	s.run("pay", "--company", "motor", "--on", "2024-07-01", "--token", key)
	s.breakStatement()
	metrics := rig.Must(s.get(ctx, "/metrics"))
	s.Stop()

	var log, traces, sent strings.Builder
	for line := range strings.Lines(s.Log()) {
		var entry map[string]json.RawMessage
		if err := json.Unmarshal([]byte(line), &entry); err != nil {
			t.Errorf("this line of the log is not JSON: %s", line)
		}
		for name, value := range entry {
			if name != "time" && name != "took" && name != "trace" { // random digits might spell an amount
				fmt.Fprintf(&log, "%s\n", value)
			}
		}
	}
	for _, span := range c.all() {
		fmt.Fprintln(&traces, span.GetName(), span.GetAttributes(), span.GetStatus(), span.GetEvents())
	}
	var labels strings.Builder
	for line := range strings.Lines(metrics) {
		name, _, _ := strings.Cut(line, "} ")
		if name != line {
			fmt.Fprintln(&labels, name)
		}
	}
	stream := rig.Must(rig.Connect(t, nats).Stream(ctx, events.Stream))
	for sequence := range stream.CachedInfo().State.LastSeq {
		message := rig.Must(stream.GetMsg(ctx, sequence+1))
		payload := rig.Must(events.Decode(message.Header, message.Data)).Payload
		if posted, ok := payload.(*payoutv1.LedgerPosted); ok {
			posted.Hash = ""
		}
		fmt.Fprintln(&sent, message.Subject, payload)
	}

	for _, seen := range []struct{ what, text, has string }{
		{"the log", log.String(), "calculation failed"},
		{"the metrics", labels.String(), "RecordPayment"},
		{"the traces", traces.String(), "calculate statement"},
		{"the events", sent.String(), "ledger_posted"},
	} {
		if !strings.Contains(seen.text, seen.has) {
			t.Errorf("%q is not in %s:\n%s", seen.has, seen.what, seen.text)
		}
		for _, secret := range []string{"belova", "Белова", "496314", "1906623", "180000000", "7654321", "987654", key, wrongKey, password} {
			if strings.Contains(seen.text, secret) {
				t.Errorf("%q is in %s", secret, seen.what)
			}
		}
	}
}
