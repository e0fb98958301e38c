package rpc

import (
	"context"
	"net"

	"google.golang.org/grpc"
	"google.golang.org/grpc/credentials/insecure"
	"google.golang.org/grpc/test/bufconn"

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
}

// NewClients returns clients of four services that share a connection.
func NewClients(conn grpc.ClientConnInterface) Clients {
	return Clients{
		Attendance: attendancev1.NewAttendanceServiceClient(conn),
		KPI:        kpiv1.NewKpiServiceClient(conn),
		MarketData: marketdatav1.NewMarketDataServiceClient(conn),
		Payout:     payoutv1.NewPayoutServiceClient(conn),
	}
}

// Dial returns a connection, in plain text unless an option says otherwise.
func Dial(target string, options ...grpc.DialOption) (*grpc.ClientConn, error) {
	return grpc.NewClient(target, append([]grpc.DialOption{
		grpc.WithTransportCredentials(insecure.NewCredentials()),
		grpc.WithDefaultCallOptions(grpc.MaxCallRecvMsgSize(MaxMessage)),
	}, options...)...)
}

// Pipe returns a listener in memory and a connection to it, for services in one process.
func Pipe(options ...grpc.DialOption) (net.Listener, *grpc.ClientConn, error) {
	listener := bufconn.Listen(1 << 20)
	dial := grpc.WithContextDialer(func(ctx context.Context, _ string) (net.Conn, error) { return listener.DialContext(ctx) })
	conn, err := Dial("passthrough:///pipe", append(options, dial)...)
	return listener, conn, err
}
