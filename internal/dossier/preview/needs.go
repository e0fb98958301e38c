package preview

import (
	"google.golang.org/protobuf/proto"
	"google.golang.org/protobuf/reflect/protoreflect"

	"github.com/tantieme/tantieme/internal/lists"
	"github.com/tantieme/tantieme/internal/phrase"
	attendancev1 "github.com/tantieme/tantieme/pkg/api/attendance/v1"
	kpiv1 "github.com/tantieme/tantieme/pkg/api/kpi/v1"
	marketdatav1 "github.com/tantieme/tantieme/pkg/api/marketdata/v1"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// part is a piece of the server that is copied whole.
type part struct {
	kind partKind
	id   string
}

type partKind int

const (
	// allPeople has no id.
	allPeople partKind = iota

	// These are what the payout, attendance and KPI services keep of a company.
	companyRecords
	roster
	figures
	// parentRecords is companyRecords for a company that is named as a parent, which takes no right to view it.
	parentRecords

	policyHistory
	share
	index
	rate
)

// partsByField says, by the package of a request, which part each of its fields names, at any depth.
var partsByField = map[protoreflect.FullName]map[protoreflect.Name]partKind{
	"tantieme.payout.v1":     {"company": companyRecords, "parent": parentRecords, "policy": policyHistory},
	"tantieme.attendance.v1": {"company": roster},
	"tantieme.kpi.v1":        {"company": figures},
	"tantieme.marketdata.v1": {"ticker": share, "venue": index, "name": rate},
}

// provideFor copies the parts that a request reads or writes.
func (r *replica) provideFor(request proto.Message) error {
	message := request.ProtoReflect()
	var parts []part
	switch request.(type) {
	case *attendancev1.GetRosterRequest, *attendancev1.RegisterPayeesRequest: // a calculation needs no other people
	default:
		if message.Descriptor().ParentFile().Package() == "tantieme.attendance.v1" {
			parts = append(parts, part{kind: allPeople})
		}
	}
	named := map[part]bool{}
	addNamed(message, named)
	for p := range named {
		parts = append(parts, p)
	}
	if err := r.provide(parts...); err != nil {
		return err
	}
	if consolidation, ok := request.(*kpiv1.ConsolidateFigureRequest); ok && consolidation.GetMetric() != "" {
		return r.provideManaged(consolidation.GetCompany(), consolidation.GetYear())
	}
	return nil
}

// addNamed adds the parts that a message and the messages within it name.
func addNamed(message protoreflect.Message, named map[part]bool) {
	kinds := partsByField[message.Descriptor().ParentFile().Package()]
	switch m := message.Interface().(type) {
	case *marketdatav1.Quote: // its venue is no index
		named[part{share, m.GetTicker()}] = true
		return
	case *payoutv1.Company:
		named[part{companyRecords, m.GetId()}] = true
	case *payoutv1.GetCompanyRequest:
		named[part{companyRecords, m.GetId()}] = true
	case *payoutv1.GetPolicyRequest:
		named[part{policyHistory, m.GetId()}] = true
	case *payoutv1.ListPolicyVersionsRequest:
		named[part{policyHistory, m.GetId()}] = true
	}
	for field, value := range message.Range {
		kind, namesPart := kinds[field.Name()]
		switch {
		case field.IsMap():
		case field.IsList() && field.Message() != nil:
			for i := range value.List().Len() {
				addNamed(value.List().Get(i).Message(), named)
			}
		case field.Message() != nil:
			addNamed(value.Message(), named)
		case namesPart && !field.IsList():
			named[part{kind, value.String()}] = true
		}
	}
}

// provideManaged copies the figures of the companies that a company manages in a year.
func (r *replica) provideManaged(company string, year int32) error {
	perimeter, err := r.KPI.ConsolidateFigure(r.copying, &kpiv1.ConsolidateFigureRequest{Company: company, Year: year})
	if err != nil {
		return err
	}
	managed := lists.Map(perimeter.GetContributions(), (*kpiv1.Contribution).GetCompany)
	_, err = mapAtOnce(managed, func(id string) (struct{}, error) { return struct{}{}, r.provide(part{figures, id}) })
	return err
}

// provide copies those of some parts that have not been copied yet. One that has failed fails again.
func (r *replica) provide(parts ...part) error {
	for _, p := range parts {
		_, err := r.copied.get(p, func() (struct{}, error) { return struct{}{}, r.copyPart(p) })
		if err != nil {
			return err
		}
	}
	return nil
}

func (r *replica) copyPart(p part) error {
	ctx := r.copying
	switch p.kind {
	case allPeople:
		return r.copyPeople(ctx)
	case companyRecords:
		return r.copyCompanyRecords(ctx, p.id)
	case parentRecords:
		return r.copyParent(ctx, p.id)
	case roster:
		return r.copyRoster(ctx, p.id)
	case figures:
		return r.copyFigures(ctx, p.id)
	case policyHistory:
		return r.copyPolicy(ctx, p.id)
	case share:
		return r.copyShare(ctx, p.id)
	case index:
		return r.copyIndex(ctx, p.id)
	default:
		return r.copyRate(ctx, p.id)
	}
}

// notCopied explains a refusal by the replica of what the server has, as may follow from a check that is newer
// than the record. It returns nil for no error.
func notCopied(err error) error {
	if err == nil {
		return nil
	}
	return phrase.Wrap(err, "preview.not_copied", nil)
}
