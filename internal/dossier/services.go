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
	name    string
	records protoreflect.MessageType
	write   func(ctx context.Context, clients rpc.Clients, put proto.Message, how writing) (*commonv1.WriteReport, error)
}

// writing is what a batch's request says besides its records.
type writing struct {
	validateOnly, allowFuture bool
	// companies are those whose dossier it is.
	companies, renamed []string
}

var (
	attendance = newService("attendance",
		func(ctx context.Context, c rpc.Clients, put *attendancev1.Records, how writing) (*commonv1.WriteReport, error) {
			return c.Attendance.BatchWrite(ctx, &attendancev1.BatchWriteRequest{Put: put, ValidateOnly: how.validateOnly, OnBehalfOf: how.companies, Renamed: how.renamed})
		})
	kpi = newService("KPI",
		func(ctx context.Context, c rpc.Clients, put *kpiv1.Records, how writing) (*commonv1.WriteReport, error) {
			return c.KPI.BatchWrite(ctx, &kpiv1.BatchWriteRequest{Put: put, ValidateOnly: how.validateOnly})
		})
	marketData = newService("market-data",
		func(ctx context.Context, c rpc.Clients, put *marketdatav1.Records, how writing) (*commonv1.WriteReport, error) {
			return c.MarketData.BatchWrite(ctx, &marketdatav1.BatchWriteRequest{Put: put, ValidateOnly: how.validateOnly})
		})
	payout = newService("payout",
		func(ctx context.Context, c rpc.Clients, put *payoutv1.Records, how writing) (*commonv1.WriteReport, error) {
			return c.Payout.BatchWrite(ctx, &payoutv1.BatchWriteRequest{Put: put, ValidateOnly: how.validateOnly, AllowFuture: how.allowFuture})
		})
)

func newService[R proto.Message](name string, write func(context.Context, rpc.Clients, R, writing) (*commonv1.WriteReport, error)) *service {
	var zero R
	return &service{
		name: name, records: zero.ProtoReflect().Type(),
		write: func(ctx context.Context, clients rpc.Clients, put proto.Message, how writing) (*commonv1.WriteReport, error) {
			return write(ctx, clients, put.(R), how)
		},
	}
}
