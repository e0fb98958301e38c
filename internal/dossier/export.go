package dossier

import (
	"context"
	"fmt"
	"maps"
	"slices"

	"google.golang.org/protobuf/proto"

	"github.com/tantieme/tantieme/internal/dossier/save"
	"github.com/tantieme/tantieme/internal/rpc"
	kpiv1 "github.com/tantieme/tantieme/pkg/api/kpi/v1"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// Exported is a company's records as tables.
type Exported struct {
	save.Book
	// Policies are those of its companies, by id.
	Policies []*payoutv1.Policy
	Warnings []string
}

// exporter is the state of one Export.
type exporter struct {
	clients  rpc.Clients
	records  map[*table][]proto.Message
	policies map[string]*payoutv1.Policy
	warnings []string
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

	for _, t := range tables {
		if !t.hasCompany() || t == figures {
			continue
		}
		for message, err := range t.stored(ctx, e.clients, id) {
			if err != nil {
				return nil, err
			}
			e.records[t] = append(e.records[t], message)
			switch m := message.(type) {
			case *kpiv1.PerimeterEntry:
				related = append(related, m.GetManaged())
			case *payoutv1.Adoption:
				if err := e.addPolicy(ctx, m.GetPolicy()); err != nil {
					return nil, err
				}
			}
		}
	}
	if err := e.warnOfLedger(ctx, id); err != nil {
		return nil, err
	}
	return related, e.addFigures(ctx, id)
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
		e.warn("the ledger of %s is left out, so from this dossier nothing counts as paid; "+
			"to move a server, use 'tantieme backup'", company)
	}
	return nil
}

// addFigures takes the published figures only. Loading a dossier publishes its figures, so a draft in it
// would change the statements.
func (e *exporter) addFigures(ctx context.Context, company string) error {
	years := map[int32]bool{}
	for message, err := range listAll(ctx, e.clients, financials, company) {
		if err != nil {
			return err
		}
		years[message.(*kpiv1.Financials).GetYear()] = true
	}
	published := map[figureContent]bool{}
	for _, year := range slices.Sorted(maps.Keys(years)) {
		latest, err := e.clients.KPI.GetFinancials(ctx, &kpiv1.GetFinancialsRequest{Company: company, Year: year})
		if err != nil {
			return err
		}
		for _, figure := range latest.GetFigures() {
			figure.Company = company
			e.records[figures] = append(e.records[figures], figure)
			published[contentOf(figure)] = true
		}
	}
	return e.warnOfDrafts(ctx, company, published)
}

// figureContent is what a draft and a published figure are compared by.
type figureContent struct{ metric, period, actual, plan string }

func contentOf(f *kpiv1.Figure) figureContent {
	return figureContent{f.GetMetric(), f.GetPeriod(), f.GetActual(), f.GetPlan()}
}

func (e *exporter) warnOfDrafts(ctx context.Context, company string, published map[figureContent]bool) error {
	drafts := 0
	for message, err := range figures.stored(ctx, e.clients, company) {
		if err != nil {
			return err
		}
		if !published[contentOf(message.(*kpiv1.Figure))] {
			drafts++
		}
	}
	if drafts > 0 {
		e.warn("figures of %s that are not yet published are left out: %d", company, drafts)
	}
	return nil
}

func (e *exporter) warn(format string, args ...any) {
	e.warnings = append(e.warnings, fmt.Sprintf(format, args...))
}
