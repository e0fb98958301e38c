package ops

import (
	"context"
	"encoding/hex"
	"fmt"
	"net"
	"slices"
	"strings"
	"sync"
	"testing"

	collectorv1 "go.opentelemetry.io/proto/otlp/collector/trace/v1"
	tracev1 "go.opentelemetry.io/proto/otlp/trace/v1"
	"google.golang.org/grpc"
	"google.golang.org/grpc/metadata"

	"github.com/tantieme/tantieme/internal/rig"
)

// collector takes spans over OTLP.
type collector struct {
	collectorv1.UnimplementedTraceServiceServer
	url string

	mu    sync.Mutex
	spans []*tracev1.Span
}

func startCollector(t *testing.T) *collector {
	listener := rig.Must(new(net.ListenConfig).Listen(t.Context(), "tcp", "127.0.0.1:0"))
	c := &collector{url: "http://" + listener.Addr().String()}
	server := grpc.NewServer()
	collectorv1.RegisterTraceServiceServer(server, c)
	go func() { _ = server.Serve(listener) }() // it returns when stopped
	t.Cleanup(server.Stop)
	return c
}

func (c *collector) Export(
	_ context.Context, r *collectorv1.ExportTraceServiceRequest,
) (*collectorv1.ExportTraceServiceResponse, error) {
	c.mu.Lock()
	defer c.mu.Unlock()
	for _, resource := range r.GetResourceSpans() {
		for _, scope := range resource.GetScopeSpans() {
			c.spans = append(c.spans, scope.GetSpans()...)
		}
	}
	return &collectorv1.ExportTraceServiceResponse{}, nil
}

func (c *collector) all() []*tracev1.Span {
	c.mu.Lock()
	defer c.mu.Unlock()
	return slices.Clone(c.spans)
}

// paths returns each span of a trace as its ancestors' names and its own, such as "PublishFinancials > send event".
func (c *collector) paths(trace string) (paths []string) {
	byID := map[string]*tracev1.Span{}
	for _, span := range c.all() {
		if hex.EncodeToString(span.GetTraceId()) == trace {
			byID[string(span.GetSpanId())] = span
		}
	}
	for _, span := range byID {
		var names []string
		for ; span != nil; span = byID[string(span.GetParentSpanId())] {
			// A call's span is named service/method. Only the method is kept.
			name := span.GetName()[strings.LastIndex(span.GetName(), "/")+1:]
			names = slices.Insert(names, 0, name)
		}
		paths = append(paths, strings.Join(names, " > "))
	}
	return paths
}

func aTraceFollowsAPublication(t *testing.T, binary string) {
	c := startCollector(t)
	url := "nats://" + rig.Address(t)
	startNATS(t, t.TempDir(), url)
	facts := serve(t, binary, "attendance", "kpi", "marketdata", "--nats", url, "--otlp", c.url)
	peers := fmt.Sprintf("attendance=%s,kpi=%[1]s,marketdata=%[1]s", facts.address)
	payout := serve(t, binary, "payout", "--nats", url, "--otlp", c.url, "--peer", peers)
	payout.run("import", sample, "--peer", peers)
	facts.AwaitServing(facts.conn)

	const trace = "0123456789abcdef0123456789abcdef"
	ctx := metadata.AppendToOutgoingContext(t.Context(), "traceparent", "00-"+trace+"-0123456789abcdef-01")
	rig.Must(facts.KPI.PublishFinancials(ctx, rig.Publication("motor", "200000000")))
	for _, want := range []string{
		"PublishFinancials > send event > process event",
		"PublishFinancials > calculate statement > GetRoster",
		"PublishFinancials > calculate statement > send event",
	} {
		rig.Await(t, want, func(context.Context) error {
			if paths := c.paths(trace); !slices.Contains(paths, want) {
				return fmt.Errorf("the trace has %q", paths)
			}
			return nil
		})
	}
}
