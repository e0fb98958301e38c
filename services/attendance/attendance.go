// Package attendance is the service that keeps who held which office when, and who took part in
// which meeting. Its only export is [Open]. Start reading in internal/api, which answers the RPCs;
// internal/tables stores the records, and internal/review checks them against each other.
package attendance

import (
	"context"

	"google.golang.org/grpc"

	"github.com/tantieme/tantieme/internal/service"
	"github.com/tantieme/tantieme/internal/store"
	attendancev1 "github.com/tantieme/tantieme/pkg/api/attendance/v1"
	"github.com/tantieme/tantieme/services/attendance/internal/api"
	"github.com/tantieme/tantieme/services/attendance/internal/tables"
)

// Open opens the service's database, creating and migrating it as needed.
func Open(ctx context.Context, options store.Options) (service.Service, error) {
	db, err := store.Open(ctx, string(service.Attendance), tables.Migrations, options)
	if err != nil {
		return service.Service{}, err
	}
	server := api.New(db)
	register := func(r grpc.ServiceRegistrar) { attendancev1.RegisterAttendanceServiceServer(r, server) }
	return service.Service{DB: db, Register: register}, nil
}
