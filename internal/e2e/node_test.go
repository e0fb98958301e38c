package e2e

import (
	"strings"
	"testing"

	"google.golang.org/grpc/codes"
	healthv1 "google.golang.org/grpc/health/grpc_health_v1"
	reflectionv1 "google.golang.org/grpc/reflection/grpc_reflection_v1"
	"google.golang.org/grpc/status"
	"google.golang.org/protobuf/proto"

	"github.com/tantieme/tantieme/internal/bus"
	"github.com/tantieme/tantieme/internal/dossier"
	"github.com/tantieme/tantieme/internal/node"
	"github.com/tantieme/tantieme/internal/rpc"
	"github.com/tantieme/tantieme/internal/service"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/events"
)

func TestARestartKeepsStatementsAndEvents(t *testing.T) {
	t.Parallel()
	s := newTestServer(t, "uec-2016")
	before := s.latest()
	watch := must(s.Payout.WatchStatements(s.ctx, &payoutv1.WatchStatementsRequest{Company: "motor"}))
	must(watch.Header())
	check(t, s.node.Close())
	_, err := watch.Recv()
	if status.Code(err) != codes.Unavailable || !strings.Contains(err.Error(), "stopping") {
		t.Errorf("a watch ended with %v", err)
	}

	s.start()
	must(s.Payout.Settle(s.ctx, &payoutv1.SettleRequest{}))
	after := s.latest()
	if !proto.Equal(before, after) {
		t.Errorf("the statement changed from\n%v\nto\n%v", before, after)
	}
	stream := must(s.js.Stream(s.ctx, events.Stream))
	must(stream.GetLastMsgForSubject(s.ctx, "tantieme.payout.v1.statement_calculated.motor"))

	sub := s.subscribe("motor", "2023")
	s.restate(profit200Million)
	s.expectSum(sub.next("kpi"), "board", "belova", belovaAt200)
}

func TestServicesRunApartOnAnExternalNATS(t *testing.T) {
	t.Parallel()
	external := must(bus.Embed(t.TempDir(), freePort, configFor(t).Log))
	t.Cleanup(func() { check(t, external.Close()) })

	peers := map[service.Name]string{}
	clients := map[service.Name]rpc.Clients{}
	for _, name := range service.Names() {
		config := configFor(t)
		config.Services = []service.Name{name}
		config.Peers = peers
		config.NATS.URL = external.URL()
		n := startNode(t, config)
		peers[name] = n.Address
		clients[name] = rpc.NewClients(dial(t, n))
	}
	s := &testServer{TB: t, ctx: t.Context(), js: connect(t, external.URL()), Clients: rpc.Clients{
		Attendance: clients[service.Attendance].Attendance,
		KPI:        clients[service.KPI].KPI,
		MarketData: clients[service.MarketData].MarketData,
		Payout:     clients[service.Payout].Payout,
	}}

	sub := s.subscribe("motor", "2023")
	records := must(dossier.Open(sample("uec-2016")))
	must(records.Load(s.ctx, s.Clients, dossier.Options{}))
	s.expectSum(sub.next("kpi"), "board", "belova", belovaAt180)
	s.awaitConsumed()

	_, err := clients[service.KPI].Payout.Settle(s.ctx, &payoutv1.SettleRequest{})
	if status.Code(err) != codes.Unimplemented {
		t.Errorf("the KPI node answered a payout call with %v", err)
	}
}

func TestEveryServiceIsListedAndHealthy(t *testing.T) {
	t.Parallel()
	s := newTestServer(t)
	reflection := must(reflectionv1.NewServerReflectionClient(s.conn).ServerReflectionInfo(s.ctx))
	check(t, reflection.Send(&reflectionv1.ServerReflectionRequest{
		MessageRequest: &reflectionv1.ServerReflectionRequest_ListServices{},
	}))
	services := must(reflection.Recv()).GetListServicesResponse().GetService()

	health := healthv1.NewHealthClient(s.conn)
	healthy := 0
	for _, listed := range services {
		if !strings.HasPrefix(listed.GetName(), "tantieme.") {
			continue
		}
		response := must(health.Check(s.ctx, &healthv1.HealthCheckRequest{Service: listed.GetName()}))
		if response.GetStatus() == healthv1.HealthCheckResponse_SERVING {
			healthy++
		}
	}
	if healthy != 5 {
		t.Errorf("%d services are listed and healthy, want 5: payout has two", healthy)
	}
}

func TestASecondServerOnTheSameDataIsRefused(t *testing.T) {
	t.Parallel()
	s := newTestServer(t, "uec-2016")
	_, err := node.Start(s.ctx, s.config)
	if err == nil || !strings.Contains(err.Error(), "in use by another process") {
		t.Errorf("got %v", err)
	}

	// The first server still works.
	sub := s.subscribe("motor", "2023")
	s.restate(profit200Million)
	s.expectSum(sub.next("kpi"), "board", "belova", belovaAt200)
}
