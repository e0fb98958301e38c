// Package service names the four services, and defines [Service]: what each one's Open returns, and all that
// package node needs in order to run it.
package service

import (
	"context"

	"google.golang.org/grpc"

	"github.com/tantieme/tantieme/internal/store"
)

// Name names a service, in commands, event subjects and database files.
type Name string

// The services.
const (
	Attendance Name = "attendance"
	KPI        Name = "kpi"
	MarketData Name = "marketdata"
	Payout     Name = "payout"
)

// Names lists the services, those that keep facts first.
func Names() []Name { return []Name{Attendance, KPI, MarketData, Payout} }

// Service is an opened service. Whoever opened it closes its DB.
type Service struct {
	DB *store.DB
	// Register adds its RPCs to a server. It may be called for several servers.
	Register func(grpc.ServiceRegistrar)
	// Run does its background work until the context ends. Nil when it has none.
	Run func(context.Context)
	// Notify tells it that another service's change log has grown to a sequence. It returns once
	// the change is safely noted, and may be repeated or called out of order. Nil when it follows none.
	Notify func(ctx context.Context, source Name, sequence int64) error
}
