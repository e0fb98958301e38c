package rpc

import (
	"context"
	"net"
	"time"

	"google.golang.org/grpc"
	"google.golang.org/grpc/backoff"
	"google.golang.org/grpc/connectivity"
	"google.golang.org/grpc/credentials/insecure"
	"google.golang.org/grpc/keepalive"
	"google.golang.org/grpc/test/bufconn"

	"github.com/tantieme/tantieme/internal/service"
	attendancev1 "github.com/tantieme/tantieme/pkg/api/attendance/v1"
	kpiv1 "github.com/tantieme/tantieme/pkg/api/kpi/v1"
	marketdatav1 "github.com/tantieme/tantieme/pkg/api/marketdata/v1"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// Clients reaches the four services.
type Clients struct {
	Attendance attendancev1.AttendanceServiceClient
	KPI        kpiv1.KpiServiceClient
	MarketData marketdatav1.MarketDataServiceClient
	Payout     payoutv1.PayoutServiceClient
	// Ledger is a part of the payout service.
	Ledger payoutv1.LedgerServiceClient
}

// NewClients returns clients of four services that share a connection.
func NewClients(conn grpc.ClientConnInterface) Clients {
	return ClientsBy(func(service.Name) grpc.ClientConnInterface { return conn })
}

// ClientsBy returns clients of services that each have their own connection.
func ClientsBy(conn func(service.Name) grpc.ClientConnInterface) Clients {
	return Clients{
		Attendance: attendancev1.NewAttendanceServiceClient(conn(service.Attendance)),
		KPI:        kpiv1.NewKpiServiceClient(conn(service.KPI)),
		MarketData: marketdatav1.NewMarketDataServiceClient(conn(service.MarketData)),
		Payout:     payoutv1.NewPayoutServiceClient(conn(service.Payout)),
		Ledger:     payoutv1.NewLedgerServiceClient(conn(service.Payout)),
	}
}

// Dial returns a connection to a HOST:PORT, or to several with commas between, which take turns. It
// is in plain text unless an option says otherwise.
func Dial(addresses string, options ...grpc.DialOption) (*grpc.ClientConn, error) {
	target, resolverOption, err := resolve(addresses)
	if err != nil {
		return nil, err
	}
	// By default a peer that was down for a while would be left alone for up to two minutes.
	reconnect := backoff.DefaultConfig
	reconnect.BaseDelay = 50 * time.Millisecond
	reconnect.MaxDelay = time.Second

	defaults := []grpc.DialOption{
		grpc.WithConnectParams(grpc.ConnectParams{Backoff: reconnect, MinConnectTimeout: 20 * time.Second}),
		resolverOption,
		grpc.WithDefaultServiceConfig(roundRobin),
		grpc.WithDisableServiceConfig(),
		grpc.WithChainUnaryInterceptor(guardWrites, askInLanguage),
		grpc.WithKeepaliveParams(keepalive.ClientParameters{Time: pingInterval, Timeout: pingInterval}),
		grpc.WithTransportCredentials(insecure.NewCredentials()),
		grpc.WithDefaultCallOptions(grpc.MaxCallRecvMsgSize(MaxMessage)),
	}
	return grpc.NewClient(target, append(defaults, options...)...)
}

// Await reports whether a connection comes up within the limit.
func Await(ctx context.Context, conn *grpc.ClientConn, limit time.Duration) bool {
	ctx, cancel := context.WithTimeout(ctx, limit)
	defer cancel()
	for state := conn.GetState(); state != connectivity.Ready; state = conn.GetState() {
		conn.Connect()
		if !conn.WaitForStateChange(ctx, state) {
			return false
		}
	}
	return true
}

// Pipe returns a listener in memory and a connection to it, for services in one process.
func Pipe(options ...grpc.DialOption) (net.Listener, *grpc.ClientConn, error) {
	listener := bufconn.Listen(1 << 20)
	dial := grpc.WithContextDialer(func(ctx context.Context, _ string) (net.Conn, error) {
		return listener.DialContext(ctx)
	})
	conn, err := Dial("passthrough:///pipe", append(options, dial)...)
	return listener, conn, err
}
