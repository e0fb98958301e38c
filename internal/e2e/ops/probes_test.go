package ops

import (
	"os"
	"testing"

	"google.golang.org/grpc"
	"google.golang.org/grpc/codes"
	healthv1 "google.golang.org/grpc/health/grpc_health_v1"
	"google.golang.org/grpc/status"

	"github.com/tantieme/tantieme/internal/rig"
	"github.com/tantieme/tantieme/internal/store/storetest"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// positive matches a metric's value that is above zero.
const positive = `[1-9]\d*`

func readinessFollowsNATS(t *testing.T, binary string) {
	dir := t.TempDir()
	url := "nats://" + rig.Address(t)
	s := serve(t, binary, "--nats", url)
	s.await("/readyz", `503\nnot ready: \[nats\]`)
	s.await("/healthz", "200")
	s.run("import", sample)
	healthClient := healthv1.NewHealthClient(s.conn)
	health := rig.Must(healthClient.Check(t.Context(), &healthv1.HealthCheckRequest{}, grpc.WaitForReady(true)))
	if health.GetStatus() != healthv1.HealthCheckResponse_NOT_SERVING {
		t.Errorf("with no NATS, gRPC health is %v", health.GetStatus())
	}
	s.await("/metrics", `tantieme_outbox_lag\{service="kpi"\} `+positive)
	s.await("/metrics", `tantieme_event_failures_total\{task="relay kpi"\} `+positive)
	s.await("/metrics", `tantieme_ready\{service="kpi"\} 0`)

	stop := startNATS(t, dir, url)
	s.AwaitServing(s.conn)
	s.await("/readyz", "200")
	s.await("/metrics", `tantieme_outbox_lag\{service="kpi"\} 0`)
	s.await("/metrics", `tantieme_consumer_lag\{service="payout"\} 0`)
	s.await("/metrics", `tantieme_recalculation_seconds_count\{outcome="calculated"\} `+positive)

	stop()
	s.await("/readyz", `503\nnot ready: \[nats\]`)
}

func readinessFollowsPostgres(t *testing.T, binary string) {
	if os.Getenv(storetest.PostgresVariable) == "" {
		t.Skip("needs PostgreSQL; run make test-postgres")
	}
	postgres := rig.StartPostgres(t)
	postgres.Stop()
	s := serve(t, binary, "--postgres", postgres.URL, "--nats-listen", rig.Address(t))
	s.await("/readyz", `503\nnot ready: \[database start\]`)
	postgres.Start()
	s.await("/readyz", "200")
	s.run("import", sample)

	postgres.Crash()
	s.await("/readyz", `503\nnot ready: \[database\]`)
	s.await("/healthz", "200")
	request := &payoutv1.GetStatementRequest{Company: "motor", Period: "2023"}
	if _, err := s.Payout.GetStatement(t.Context(), request); status.Code(err) != codes.Unavailable {
		t.Errorf("with no database, a call got %v", err)
	}
	postgres.Start()
	s.await("/readyz", "200")
	rig.Must(s.Payout.GetStatement(t.Context(), request))
}

// failingPolicy divides by zero.
const failingPolicy = `id: failing
title: {en: Failing}
currency: RUB
periods:
  year: {every: year}
components:
  fee:
    clause: "1"
    title: {en: Fee}
    for: {person: members(board)}
    amount: 987654 / (size(attended(person, board)) - size(attended(person, board)))
`

// breakStatement adds a company whose statement cannot be calculated.
func (s *server) breakStatement() {
	ctx := s.t.Context()
	upload := &payoutv1.CreatePolicyVersionRequest{Source: failingPolicy}
	rig.Must(s.Payout.CreatePolicyVersion(ctx, upload, grpc.WaitForReady(true)))
	rig.Check(s.t, rig.LoadHolding(ctx, s.Clients, 1))
	company := &payoutv1.Company{Id: rig.CompanyID(0), Name: "Failing", Policy: "failing"}
	rig.Must(s.Payout.PutCompany(ctx, &payoutv1.PutCompanyRequest{Company: company}))
	_, err := s.Payout.CalculateStatement(ctx, &payoutv1.CalculateStatementRequest{Company: company.GetId(), Period: rig.Period})
	if status.Code(err) != codes.FailedPrecondition {
		s.t.Fatalf("a division by zero gave %v", err)
	}
}

func failuresAreCounted(t *testing.T, binary string) {
	s := serve(t, binary, "--nats-listen", rig.Address(t))
	s.run("import", sample)
	s.await("/metrics", `tantieme_recalculation_seconds_count\{outcome="failed"\} 0`)
	s.await("/metrics", `tantieme_statements_stale\{service="payout"\} 0`)
	s.breakStatement()
	s.await("/metrics",
		`tantieme_calls_total\{code="FailedPrecondition",method="tantieme.payout.v1.PayoutService/CalculateStatement"\} 1`)
	s.await("/metrics", `tantieme_recalculation_seconds_count\{outcome="failed"\} `+positive)
	s.await("/metrics", `tantieme_statements_parked\{service="payout"\} 1`)
}

func stopIsBounded(t *testing.T, binary string) {
	s := serve(t, binary, "--nats-listen", rig.Address(t), "--stop-timeout", "10s")
	s.AwaitServing(s.conn)
	// Two calls begin, and send no request yet. One will send it while the server is stopping, and the other never.
	begin := func() grpc.ClientStream {
		const method = payoutv1.PayoutService_ListCompanies_FullMethodName
		return rig.Must(s.conn.NewStream(t.Context(), &grpc.StreamDesc{}, method))
	}
	late := begin()
	silent := begin()
	s.AwaitServing(s.conn) // an answer on the same connection shows that both calls have reached the server
	answered := make(chan error, 1)
	go func() {
		s.await("/readyz", `503\nnot ready: \[stop\]`)
		_ = late.SendMsg(&payoutv1.ListCompaniesRequest{}) // RecvMsg has the outcome
		answered <- late.RecvMsg(&payoutv1.ListCompaniesResponse{})
	}()
	s.Stop()
	if err := <-answered; err != nil {
		t.Errorf("a call in progress got %v", err)
	}
	if err := silent.RecvMsg(&payoutv1.ListCompaniesResponse{}); status.Code(err) != codes.Unavailable {
		t.Errorf("the call that never ends got %v", err)
	}
}
