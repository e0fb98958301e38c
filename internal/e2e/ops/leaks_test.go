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

// nothingLeaks takes a year to payment, with refusals and a failing rule. It then looks for names, amounts and
// secrets in everything that can be read without a role: the log, the metrics, the traces and the events.
func nothingLeaks(t *testing.T, binary string) {
	const password = "password-of-nats"
	const wrongKey = "tantieme_WRONGKEY"
	ctx := t.Context()
	traces := startCollector(t)
	natsAddress := rig.Address(t)
	accessFile := filepath.Join(t.TempDir(), "access.yaml")
	key := rig.Must(access.CreateKey(accessFile, "root", "", []access.Grant{"admin@*"}))
	startNATS(t, t.TempDir(), natsAddress)
	s := serve(t, binary,
		"--nats", "nats://user:"+password+"@"+natsAddress,
		"--otlp", traces.url,
		"--access", accessFile,
		"--log-level", "debug",
		"--log-format", "json",
	)

	s.run("import", sample, "--token", key)
	s.run("approve", "--company", "motor", "--period", "2023", "--revision", "1", "--on", "2024-06-20", "--token", key)
	s.Clients = rpc.NewClients(rig.Dial(t, s.address, rpc.Bearer(key)))
	overpayment := &payoutv1.RecordPaymentRequest{Company: "motor", Person: "belova", Date: "2024-07-01", Amount: "7654321"}
	if _, err := s.Ledger.RecordPayment(ctx, overpayment); status.Code(err) != codes.FailedPrecondition {
		t.Fatalf("an overpayment got %v", err)
	}
	wrongKeyClients := rpc.NewClients(rig.Dial(t, s.address, rpc.Bearer(wrongKey)))
	if _, err := wrongKeyClients.Ledger.RecordPayment(ctx, overpayment); status.Code(err) != codes.Unauthenticated {
		t.Fatalf("a wrong key got %v", err)
	}
	s.run("pay", "--company", "motor", "--on", "2024-07-01", "--token", key)
	s.breakStatement()
	metrics := rig.Must(s.get(ctx, "/metrics"))
	s.Stop()

	secrets := []string{"belova", "Белова", "496314", "1906623", "180000000", "7654321", "987654", key, wrongKey, password}
	// Each text must have something that is expected, or an empty one would pass.
	for _, output := range []struct{ what, text, expected string }{
		{"the log", logValues(t, s.Log()), "calculation failed"},
		{"the metrics", metricLabels(metrics), "RecordPayment"},
		{"the traces", spanTexts(traces), "calculate statement"},
		{"the events", eventTexts(t, natsAddress), "ledger_posted"},
	} {
		if !strings.Contains(output.text, output.expected) {
			t.Errorf("%q is not in %s:\n%s", output.expected, output.what, output.text)
		}
		for _, secret := range secrets {
			if strings.Contains(output.text, secret) {
				t.Errorf("%q is in %s", secret, output.what)
			}
		}
	}
}

// logValues returns the values of a JSON log. It leaves out times and trace ids, whose digits could match an amount.
func logValues(t *testing.T, log string) string {
	var text strings.Builder
	for line := range strings.Lines(log) {
		var entry map[string]json.RawMessage
		if err := json.Unmarshal([]byte(line), &entry); err != nil {
			t.Errorf("this line of the log is not JSON: %s", line)
		}
		for name, value := range entry {
			if name != "time" && name != "took" && name != "trace" {
				fmt.Fprintf(&text, "%s\n", value)
			}
		}
	}
	return text.String()
}

// metricLabels returns the name and labels of each sample that has labels, without its value.
func metricLabels(page string) string {
	var text strings.Builder
	for line := range strings.Lines(page) {
		if name, _, found := strings.Cut(line, "} "); found {
			fmt.Fprintln(&text, name)
		}
	}
	return text.String()
}

func spanTexts(c *collector) string {
	var text strings.Builder
	for _, span := range c.all() {
		fmt.Fprintln(&text, span.GetName(), span.GetAttributes(), span.GetStatus(), span.GetEvents())
	}
	return text.String()
}

// eventTexts returns each event's subject and payload. It leaves out hashes, whose digits could match an amount.
func eventTexts(t *testing.T, natsAddress string) string {
	var text strings.Builder
	stream := rig.Must(rig.Connect(t, natsAddress).Stream(t.Context(), events.Stream))
	for sequence := range stream.CachedInfo().State.LastSeq {
		message := rig.Must(stream.GetMsg(t.Context(), sequence+1))
		payload := rig.Must(events.Decode(message.Header, message.Data)).Payload
		if posted, ok := payload.(*payoutv1.LedgerPosted); ok {
			posted.Hash = ""
		}
		fmt.Fprintln(&text, message.Subject, payload)
	}
	return text.String()
}
