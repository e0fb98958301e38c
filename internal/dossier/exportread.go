package dossier

import (
	"context"
	"iter"
	"maps"
	"slices"

	"google.golang.org/protobuf/proto"
	"google.golang.org/protobuf/reflect/protoreflect"

	"github.com/tantieme/tantieme/internal/rpc"
	kpiv1 "github.com/tantieme/tantieme/pkg/api/kpi/v1"
	marketdatav1 "github.com/tantieme/tantieme/pkg/api/marketdata/v1"
)

// These functions read a server's records in a form that can be written to another. Export and package preview
// share them.

// CompanyRecords returns a service's Records with all the tables that it keeps for a company, without etags.
// The figures are the drafts.
func CompanyRecords[R proto.Message](ctx context.Context, clients rpc.Clients, company string) (R, error) {
	var none R
	records := none.ProtoReflect().New()
	for t := range tablesOf(records) {
		if !t.hasCompany() {
			continue
		}
		list := records.Mutable(t.list).List()
		for message, err := range t.stored(ctx, clients, company) {
			if err != nil {
				return none, err
			}
			record := message.ProtoReflect()
			record.Clear(record.Descriptor().Fields().ByName("etag"))
			list.Append(protoreflect.ValueOfMessage(record))
		}
	}
	return records.Interface().(R), nil
}

// PublishedFigures returns the latest revision of each year that a company has published, earliest first.
func PublishedFigures(ctx context.Context, clients rpc.Clients, company string) ([]*kpiv1.Financials, error) {
	years := map[int32]bool{}
	for message, err := range listAll(ctx, clients, financials, company) {
		if err != nil {
			return nil, err
		}
		years[message.(*kpiv1.Financials).GetYear()] = true
	}
	var published []*kpiv1.Financials
	for _, year := range slices.Sorted(maps.Keys(years)) {
		latest, err := clients.KPI.GetFinancials(ctx, &kpiv1.GetFinancialsRequest{Company: company, Year: year})
		if err != nil {
			return nil, err
		}
		published = append(published, latest)
	}
	return published, nil
}

// Republication returns the request that publishes an average again, without the quotes that it came from.
func Republication(average *marketdatav1.Average) *marketdatav1.PublishAverageRequest {
	return averageAsRow(average)
}

// tablesOf yields the tables that a service's Records has a list for.
func tablesOf(records protoreflect.Message) iter.Seq[*table] {
	return func(yield func(*table) bool) {
		for _, t := range tables {
			if t.list != nil && t.list.ContainingMessage() == records.Descriptor() && !yield(t) {
				return
			}
		}
	}
}

// rowsOf yields each record of some services' Records, with its table.
func rowsOf(all ...proto.Message) iter.Seq2[*table, proto.Message] {
	return func(yield func(*table, proto.Message) bool) {
		for _, records := range all {
			for t := range tablesOf(records.ProtoReflect()) {
				list := records.ProtoReflect().Get(t.list).List()
				for i := range list.Len() {
					if !yield(t, list.Get(i).Message().Interface()) {
						return
					}
				}
			}
		}
	}
}
