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
	w := newWorld(t, "uec-2016")
	before := w.latest()
	watch := must(w.Payout.WatchStatements(w.ctx, &payoutv1.WatchStatementsRequest{Company: "motor"}))
	must(watch.Header())
	check(t, w.node.Close())
	if _, err := watch.Recv(); status.Code(err) != codes.Unavailable || !strings.Contains(err.Error(), "stopping") {
		t.Errorf("a watch ended with %v", err)
	}

	w.start()
	must(w.Payout.Settle(w.ctx, &payoutv1.SettleRequest{}))
	if after := w.latest(); !proto.Equal(before, after) {
		t.Errorf("the statement changed from\n%v\nto\n%v", before, after)
	}
	must(must(w.js.Stream(w.ctx, events.Stream)).GetLastMsgForSubject(w.ctx, "tantieme.payout.v1.statement_calculated.motor"))
	f := w.follow("motor", "2023")
	w.restate(million200)
	w.expect(f.next("kpi"), "board", "belova", belovaAt200)
}

func TestServicesRunApartOnAnExternalNATS(t *testing.T) {
	t.Parallel()
	external := must(bus.Embed(t.TempDir(), freePort, configFor(t).Log))
	t.Cleanup(func() { check(t, external.Close()) })
	peers, clients := map[service.Name]string{}, map[service.Name]rpc.Clients{}
	for _, name := range service.Names() {
		config := configFor(t)
		config.Services, config.Peers, config.NATS.URL = []service.Name{name}, peers, external.URL()
		n := startNode(t, config)
		peers[name], clients[name] = n.Address, rpc.NewClients(dial(t, n))
	}
	w := &world{TB: t, ctx: t.Context(), js: connect(t, external.URL()), Clients: rpc.Clients{
		Attendance: clients[service.Attendance].Attendance, KPI: clients[service.KPI].KPI,
		MarketData: clients[service.MarketData].MarketData, Payout: clients[service.Payout].Payout,
	}}
	f := w.follow("motor", "2023")
	must(must(dossier.Open(sample("uec-2016"))).Load(w.ctx, w.Clients, dossier.Options{}))
	w.expect(f.next("kpi"), "board", "belova", belovaAt180)
	w.drain()
	if _, err := clients[service.KPI].Payout.Settle(w.ctx, &payoutv1.SettleRequest{}); status.Code(err) != codes.Unimplemented {
		t.Errorf("the KPI node answered a payout call with %v", err)
	}
}

func TestEveryServiceIsListedAndHealthy(t *testing.T) {
	t.Parallel()
	w := newWorld(t)
	reflection := must(reflectionv1.NewServerReflectionClient(w.conn).ServerReflectionInfo(w.ctx))
	check(t, reflection.Send(&reflectionv1.ServerReflectionRequest{MessageRequest: &reflectionv1.ServerReflectionRequest_ListServices{}}))
	healthy := 0
	for _, listed := range must(reflection.Recv()).GetListServicesResponse().GetService() {
		if strings.HasPrefix(listed.GetName(), "tantieme.") &&
			must(healthv1.NewHealthClient(w.conn).Check(w.ctx, &healthv1.HealthCheckRequest{Service: listed.GetName()})).GetStatus() == healthv1.HealthCheckResponse_SERVING {
			healthy++
		}
	}
	if healthy != 5 {
		t.Errorf("%d services are listed and healthy, want 5: payout has two", healthy)
	}
}

func TestASecondServerOnTheSameDataIsRefused(t *testing.T) {
	t.Parallel()
	w := newWorld(t, "uec-2016")
	if _, err := node.Start(w.ctx, w.config); err == nil || !strings.Contains(err.Error(), "in use by another process") {
		t.Errorf("got %v", err)
	}
	f := w.follow("motor", "2023")
	w.restate(million200)
	w.expect(f.next("kpi"), "board", "belova", belovaAt200)
}
