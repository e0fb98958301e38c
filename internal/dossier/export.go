package dossier

import (
	"context"
	"maps"
	"slices"
	"strconv"

	"google.golang.org/grpc/codes"
	"google.golang.org/protobuf/proto"

	"github.com/tantieme/tantieme/internal/check"
	"github.com/tantieme/tantieme/internal/dossier/save"
	"github.com/tantieme/tantieme/internal/fault"
	"github.com/tantieme/tantieme/internal/lists"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/rpc"
	attendancev1 "github.com/tantieme/tantieme/pkg/api/attendance/v1"
	kpiv1 "github.com/tantieme/tantieme/pkg/api/kpi/v1"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// Exported is a company's records as tables.
type Exported struct {
	save.Book
	// Policies are those of its companies, by id.
	Policies []*payoutv1.Policy
	Warnings []phrase.Text
}

// exporter is the state of one Export.
type exporter struct {
	clients  rpc.Clients
	records  map[*table][]proto.Message
	policies map[string]*payoutv1.Policy
	warnings []phrase.Text
}

// Export reads all that a company's statements rest on: its own records, those of its parents and of
// the companies that they manage, the people whom they name, and the market data that they may read.
func Export(ctx context.Context, clients rpc.Clients, company string) (*Exported, error) {
	e := &exporter{clients: clients, records: map[*table][]proto.Message{}, policies: map[string]*payoutv1.Policy{}}
	queue := []string{company}
	for i := 0; i < len(queue); i++ { // the queue grows on the way
		related, err := e.addCompany(ctx, queue[i])
		if err != nil {
			return nil, err
		}
		for _, id := range related {
			if id != "" && !slices.Contains(queue, id) {
				queue = append(queue, id)
			}
		}
	}
	if err := e.addSharedTables(ctx); err != nil {
		return nil, err
	}

	if err := e.warnOfLoads(ctx, queue); err != nil {
		return nil, err
	}

	exported := &Exported{Warnings: e.warnings}
	severalCompanies := len(e.records[companies]) > 1
	for _, t := range tables {
		if len(e.records[t]) > 0 {
			exported.Tables = append(exported.Tables, t.write(e.records[t], severalCompanies))
		}
	}
	for _, id := range slices.Sorted(maps.Keys(e.policies)) {
		exported.Policies = append(exported.Policies, e.policies[id])
	}
	return exported, nil
}

// addCompany reads one company's tables, and returns the companies that it depends on.
func (e *exporter) addCompany(ctx context.Context, id string) (related []string, _ error) {
	company, err := e.clients.Payout.GetCompany(ctx, &payoutv1.GetCompanyRequest{Id: id})
	if err != nil {
		return nil, err
	}
	e.records[companies] = append(e.records[companies], company)
	related = []string{company.GetParent()}
	if err := e.addPolicy(ctx, company.GetPolicy()); err != nil {
		return nil, err
	}

	own, err := CompanyRecords[*payoutv1.Records](ctx, e.clients, id)
	if err != nil {
		return nil, err
	}
	roster, err := CompanyRecords[*attendancev1.Records](ctx, e.clients, id)
	if err != nil {
		return nil, err
	}
	kpi, err := CompanyRecords[*kpiv1.Records](ctx, e.clients, id)
	if err != nil {
		return nil, err
	}
	for t, message := range rowsOf(own, roster, &kpiv1.Records{Perimeter: kpi.GetPerimeter()}) {
		e.records[t] = append(e.records[t], message)
	}
	for _, entry := range kpi.GetPerimeter() {
		related = append(related, entry.GetManaged())
	}
	for _, adoption := range own.GetAdoptions() {
		if err := e.addPolicy(ctx, adoption.GetPolicy()); err != nil {
			return nil, err
		}
	}
	if err := e.warnOfLedger(ctx, id); err != nil {
		return nil, err
	}
	return related, e.addFigures(ctx, id, kpi.GetFigures())
}

func (e *exporter) addPolicy(ctx context.Context, id string) error {
	if e.policies[id] != nil {
		return nil
	}
	p, err := e.clients.Payout.GetPolicy(ctx, &payoutv1.GetPolicyRequest{Id: id})
	if err != nil {
		return err
	}
	e.policies[id] = p
	return nil
}

func (e *exporter) warnOfLedger(ctx context.Context, company string) error {
	page, err := e.clients.Ledger.ListEntries(ctx, &payoutv1.ListEntriesRequest{Company: company, PageSize: 1})
	if err != nil {
		return err
	}
	if len(page.GetEntries()) > 0 {
		e.warn(phrase.Format("export.ledger_left_out", phrase.Args{"Company": company}))
	}
	return nil
}

// warnOfLoads names the companies whose records an unfinished import may have left half old and half new.
func (e *exporter) warnOfLoads(ctx context.Context, companyIDs []string) error {
	request := &payoutv1.ListLoadsRequest{PageSize: check.MaxPageSize}
	page, err := e.clients.Payout.ListLoads(ctx, request)
	if err != nil && fault.Status(err).Code() != codes.Unimplemented { // an older server has no loads
		return err
	}
	var loading []string
	for _, load := range page.GetLoads() {
		loading = append(loading, lists.Map(load.GetParts(), (*payoutv1.LoadPart).GetCompany)...)
	}
	for _, company := range companyIDs {
		if slices.Contains(loading, company) {
			e.warn(phrase.Format("export.half_loaded", phrase.Args{"Company": company}))
		}
	}
	return nil
}

// addFigures takes the published figures only. Loading a dossier publishes its figures, so a draft in it
// would change the statements.
func (e *exporter) addFigures(ctx context.Context, company string, drafts []*kpiv1.Figure) error {
	years, err := PublishedFigures(ctx, e.clients, company)
	if err != nil {
		return err
	}
	published := map[figureContent]bool{}
	for _, year := range years {
		for _, figure := range year.GetFigures() {
			e.records[figures] = append(e.records[figures], figure)
			published[contentOf(figure)] = true
		}
	}
	unpublished := lists.Filter(drafts, func(f *kpiv1.Figure) bool { return !published[contentOf(f)] })
	if len(unpublished) > 0 {
		count := strconv.Itoa(len(unpublished))
		e.warn(phrase.Format("export.drafts_left_out", phrase.Args{"Company": company, "Count": count}))
	}
	return nil
}

// figureContent is what a draft and a published figure are compared by.
type figureContent struct{ metric, period, actual, plan string }

func contentOf(f *kpiv1.Figure) figureContent {
	return figureContent{f.GetMetric(), f.GetPeriod(), f.GetActual(), f.GetPlan()}
}

func (e *exporter) warn(text phrase.Text) { e.warnings = append(e.warnings, text) }
