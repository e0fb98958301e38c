package dossier

import (
	"context"

	"google.golang.org/protobuf/proto"
	"google.golang.org/protobuf/reflect/protoreflect"

	"github.com/tantieme/tantieme/internal/rpc"
	attendancev1 "github.com/tantieme/tantieme/pkg/api/attendance/v1"
	commonv1 "github.com/tantieme/tantieme/pkg/api/common/v1"
	kpiv1 "github.com/tantieme/tantieme/pkg/api/kpi/v1"
	marketdatav1 "github.com/tantieme/tantieme/pkg/api/marketdata/v1"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// service is where a table's records go.
type service struct {
	name string
	// records is the type of its Records message, which has a list for each of its tables.
	records protoreflect.MessageType
	write   writeFunc[proto.Message]
}

// writeFunc calls a service's BatchWrite with its Records.
type writeFunc[R proto.Message] func(
	ctx context.Context, c rpc.Clients, put, remove R, o writeOptions,
) (*commonv1.WriteReport, error)

// writeOptions is what a batch's request says besides its records.
type writeOptions struct {
	validateOnly bool
	allowFuture  bool
	// onBehalfOf has the companies whose dossier it is.
	onBehalfOf []string
	renamed    []string
}

var (
	attendanceService = newService("attendance", writeAttendance)
	kpiService        = newService("KPI", writeKPI)
	marketDataService = newService("market-data", writeMarketData)
	payoutService     = newService("payout", writePayout)
)

func newService[R proto.Message](name string, write writeFunc[R]) *service {
	var zero R
	s := &service{name: name, records: zero.ProtoReflect().Type()}
	s.write = func(
		ctx context.Context, c rpc.Clients, put, remove proto.Message, o writeOptions,
	) (*commonv1.WriteReport, error) {
		return write(ctx, c, put.(R), remove.(R), o)
	}
	return s
}

// pack returns the service's Records.
func (s *service) pack(byTable map[*table][]record) proto.Message {
	packed := s.records.New()
	for t, records := range byTable {
		list := packed.Mutable(t.list).List()
		for _, r := range records {
			list.Append(protoreflect.ValueOfMessage(r.message.ProtoReflect()))
		}
	}
	return packed.Interface()
}

func writeAttendance(
	ctx context.Context, c rpc.Clients, put, remove *attendancev1.Records, o writeOptions,
) (*commonv1.WriteReport, error) {
	return c.Attendance.BatchWrite(ctx, &attendancev1.BatchWriteRequest{
		Put:          put,
		Delete:       remove,
		ValidateOnly: o.validateOnly,
		OnBehalfOf:   o.onBehalfOf,
		Renamed:      o.renamed,
	})
}

func writeKPI(
	ctx context.Context, c rpc.Clients, put, remove *kpiv1.Records, o writeOptions,
) (*commonv1.WriteReport, error) {
	return c.KPI.BatchWrite(ctx, &kpiv1.BatchWriteRequest{Put: put, Delete: remove, ValidateOnly: o.validateOnly})
}

func writeMarketData(
	ctx context.Context, c rpc.Clients, put, _ *marketdatav1.Records, o writeOptions,
) (*commonv1.WriteReport, error) {
	return c.MarketData.BatchWrite(ctx, &marketdatav1.BatchWriteRequest{Put: put, ValidateOnly: o.validateOnly})
}

func writePayout(
	ctx context.Context, c rpc.Clients, put, remove *payoutv1.Records, o writeOptions,
) (*commonv1.WriteReport, error) {
	return c.Payout.BatchWrite(ctx, &payoutv1.BatchWriteRequest{
		Put:          put,
		Delete:       remove,
		ValidateOnly: o.validateOnly,
		AllowFuture:  o.allowFuture,
	})
}
