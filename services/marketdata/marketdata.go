// Package marketdata is the service that keeps quotes, share counts, indices and reference rates,
// and computes capitalisation from them. It also keeps the calendars of working days.
//
// Start at the handlers in internal/api. They read and write through internal/tables, and leave the
// arithmetic to internal/market.
package marketdata

import (
	"context"

	"google.golang.org/grpc"

	"github.com/tantieme/tantieme/internal/service"
	"github.com/tantieme/tantieme/internal/store"
	marketdatav1 "github.com/tantieme/tantieme/pkg/api/marketdata/v1"
	"github.com/tantieme/tantieme/services/marketdata/internal/api"
	"github.com/tantieme/tantieme/services/marketdata/internal/tables"
)

// Open opens the service's database, creating and migrating it as needed.
func Open(ctx context.Context, options store.Options) (service.Service, error) {
	db, err := store.Open(ctx, string(service.MarketData), tables.Migrations, options)
	if err != nil {
		return service.Service{}, err
	}
	server := api.New(db)
	return service.Service{DB: db, Register: func(r grpc.ServiceRegistrar) {
		marketdatav1.RegisterMarketDataServiceServer(r, server)
	}}, nil
}
