package dossier

import (
	"context"
	"fmt"
	"iter"

	"google.golang.org/grpc"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"
	"google.golang.org/protobuf/proto"
	"google.golang.org/protobuf/reflect/protoreflect"

	"github.com/tantieme/tantieme/internal/check"
	"github.com/tantieme/tantieme/internal/rpc"
)

// lister asks for a page of a table: of one company's records, unless the table is shared.
type lister func(ctx context.Context, company, token string) (page protoreflect.Message, err error)

func listers(c rpc.Clients) map[protoreflect.Name]lister {
	a, k, m, p := c.Attendance, c.KPI, c.MarketData, c.Payout
	return map[protoreflect.Name]lister{
		"companies": paged(p.ListCompanies), "adoptions": paged(p.ListAdoptions),
		"parameters": paged(p.ListParameters), "resolutions": paged(p.ListResolutions),
		"expenses": paged(p.ListExpenses), "waivers": paged(p.ListWaivers), "incomes": paged(p.ListIncomes), "milestones": paged(p.ListMilestones),
		"people": paged(a.ListPeople), "bodies": paged(a.ListBodies), "terms": paged(a.ListTerms), "statuses": paged(a.ListStatuses),
		"meetings": paged(a.ListMeetings), "attendance": paged(a.ListAttendance),
		"figures": paged(k.ListFigures), "perimeter": paged(k.ListPerimeterEntries), financials: paged(k.ListFinancials),
		"quotes": paged(m.ListQuotes), "shares": paged(m.ListShareCounts), "indices": paged(m.ListIndexValues), "rates": paged(m.ListRates),
		"averages": paged(m.ListAverages),
	}
}

// financials is the list of published years; the table's own list has the drafts.
const financials = "financials"

func paged[Q, P proto.Message](call func(context.Context, Q, ...grpc.CallOption) (P, error)) lister {
	return func(ctx context.Context, company, token string) (protoreflect.Message, error) {
		var zero Q
		request := zero.ProtoReflect().Type().New()
		fields := request.Descriptor().Fields()
		request.Set(fields.ByName("page_size"), protoreflect.ValueOfInt32(check.MaxPageSize))
		request.Set(fields.ByName("page_token"), protoreflect.ValueOfString(token))
		if field := fields.ByName("company"); field != nil {
			request.Set(field, protoreflect.ValueOfString(company))
		}
		page, err := call(ctx, request.Interface().(Q))
		return page.ProtoReflect(), err
	}
}

// stored yields what the server has of a table.
func (t *table) stored(ctx context.Context, clients rpc.Clients, company string) iter.Seq2[proto.Message, error] {
	return listed(ctx, clients, t.name, company)
}

func listed(ctx context.Context, clients rpc.Clients, name protoreflect.Name, company string) iter.Seq2[proto.Message, error] {
	return func(yield func(proto.Message, error) bool) {
		list := listers(clients)[name]
		for token := ""; ; {
			page, err := list(ctx, company, token)
			if status.Code(err) == codes.Unimplemented { // an older server keeps no such records
				return
			} else if err != nil {
				yield(nil, fmt.Errorf("listing the %s: %w", name, err))
				return
			}
			fields := page.Descriptor().Fields()
			records := page.Get(fields.ByNumber(1)).List() // where every page has them
			for i := range records.Len() {
				if !yield(records.Get(i).Message().Interface(), nil) {
					return
				}
			}
			if token = page.Get(fields.ByName("next_page_token")).String(); token == "" {
				return
			}
		}
	}
}
