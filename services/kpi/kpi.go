// Package kpi is the service that keeps plans and actuals, publishes each year's financials, and
// consolidates and scores them.
//
// Start at the handlers in internal/api. They read and write through internal/tables, and leave the
// arithmetic to internal/metrics and internal/scoring.
package kpi

import (
	"context"

	"google.golang.org/grpc"

	"github.com/tantieme/tantieme/internal/service"
	"github.com/tantieme/tantieme/internal/store"
	kpiv1 "github.com/tantieme/tantieme/pkg/api/kpi/v1"
	"github.com/tantieme/tantieme/services/kpi/internal/api"
	"github.com/tantieme/tantieme/services/kpi/internal/tables"
)

// Open opens the service's database, creating and migrating it as needed.
func Open(ctx context.Context, options store.Options) (service.Service, error) {
	db, err := store.Open(ctx, string(service.KPI), tables.Migrations, options)
	if err != nil {
		return service.Service{}, err
	}
	server := api.New(db)
	return service.Service{DB: db, Register: func(r grpc.ServiceRegistrar) {
		kpiv1.RegisterKpiServiceServer(r, server)
	}}, nil
}
