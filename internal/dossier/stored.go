package dossier

import (
	"context"
	"iter"

	"google.golang.org/grpc"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"
	"google.golang.org/protobuf/proto"
	"google.golang.org/protobuf/reflect/protoreflect"

	"github.com/tantieme/tantieme/internal/check"
	"github.com/tantieme/tantieme/internal/fault"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/rpc"
)

// lister asks for a page of a table.
type lister func(ctx context.Context, where filter, token string) (page protoreflect.Message, err error)

// filter has values for the fields of a List request. A field that the request lacks is passed over.
type filter map[protoreflect.Name]string

// financials names the list of published years. The list of the table figures has the drafts.
const financials = "financials"

// listers returns the List call of each table.
func listers(c rpc.Clients) map[protoreflect.Name]lister {
	return map[protoreflect.Name]lister{
		"companies":   newLister(c.Payout.ListCompanies),
		"adoptions":   newLister(c.Payout.ListAdoptions),
		"parameters":  newLister(c.Payout.ListParameters),
		"resolutions": newLister(c.Payout.ListResolutions),
		"expenses":    newLister(c.Payout.ListExpenses),
		"waivers":     newLister(c.Payout.ListWaivers),
		"incomes":     newLister(c.Payout.ListIncomes),
		"milestones":  newLister(c.Payout.ListMilestones),
		"dates":       newLister(c.Payout.ListCompanyDates),
		"elections":   newLister(c.Payout.ListElections),
		"grants":      newLister(c.Payout.ListGrants),

		policyVersions: newLister(c.Payout.ListPolicyVersions),

		"people":     newLister(c.Attendance.ListPeople),
		"bodies":     newLister(c.Attendance.ListBodies),
		"terms":      newLister(c.Attendance.ListTerms),
		"statuses":   newLister(c.Attendance.ListStatuses),
		"meetings":   newLister(c.Attendance.ListMeetings),
		"attendance": newLister(c.Attendance.ListAttendance),

		"figures":   newLister(c.KPI.ListFigures),
		"perimeter": newLister(c.KPI.ListPerimeterEntries),
		financials:  newLister(c.KPI.ListFinancials),

		"quotes":   newLister(c.MarketData.ListQuotes),
		"shares":   newLister(c.MarketData.ListShareCounts),
		"indices":  newLister(c.MarketData.ListIndexValues),
		"rates":    newLister(c.MarketData.ListRates),
		"averages": newLister(c.MarketData.ListAverages),
	}
}

// newLister relies on every List request having the same names for its fields.
func newLister[Request, Page proto.Message](
	call func(context.Context, Request, ...grpc.CallOption) (Page, error),
) lister {
	return func(ctx context.Context, where filter, token string) (protoreflect.Message, error) {
		var zero Request
		request := zero.ProtoReflect().Type().New()
		fields := request.Descriptor().Fields()
		request.Set(fields.ByName("page_size"), protoreflect.ValueOfInt32(check.MaxPageSize))
		request.Set(fields.ByName("page_token"), protoreflect.ValueOfString(token))
		for name, value := range where {
			if field := fields.ByName(name); field != nil {
				request.Set(field, protoreflect.ValueOfString(value))
			}
		}
		page, err := call(ctx, request.Interface().(Request))
		return page.ProtoReflect(), err
	}
}

// stored yields what the server has of a table.
func (t *table) stored(ctx context.Context, clients rpc.Clients, company string) iter.Seq2[proto.Message, error] {
	return listAll(ctx, clients, t.name, company)
}

// listAll yields a company's records, or all of a shared table.
func listAll(
	ctx context.Context, clients rpc.Clients, name protoreflect.Name, company string,
) iter.Seq2[proto.Message, error] {
	return listWhere(ctx, clients, name, filter{"company": company})
}

// listWhere yields the records on every page of a list.
func listWhere(
	ctx context.Context, clients rpc.Clients, name protoreflect.Name, where filter,
) iter.Seq2[proto.Message, error] {
	return func(yield func(proto.Message, error) bool) {
		list := listers(clients)[name]
		token := ""
		for {
			page, err := list(ctx, where, token)
			if status.Code(err) == codes.Unimplemented { // an older server keeps no such records
				return
			}
			if err != nil {
				yield(nil, phrase.Wrap(err, "import.listing", phrase.Args{"Table": string(name)}))
				return
			}
			fields := page.Descriptor().Fields()
			records := page.Get(fields.ByNumber(1)).List() // every page has them in its first field
			for i := range records.Len() {
				if !yield(records.Get(i).Message().Interface(), nil) {
					return
				}
			}
			token = page.Get(fields.ByName("next_page_token")).String()
			if token == "" {
				return
			}
		}
	}
}

// isUnknownID reports whether a call failed because the id that it was given is unknown or malformed.
func isUnknownID(err error) bool {
	code := fault.Status(err).Code()
	return code == codes.NotFound || code == codes.InvalidArgument
}

// isRefusal reports whether a call failed because of what it asked, and not because the service did.
func isRefusal(err error) bool {
	code := fault.Status(err).Code()
	return isUnknownID(err) || code == codes.FailedPrecondition || code == codes.PermissionDenied
}
