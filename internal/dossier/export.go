package dossier

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"

	"google.golang.org/protobuf/proto"

	"github.com/tantieme/tantieme/internal/dossier/save"
	"github.com/tantieme/tantieme/internal/rpc"
	kpiv1 "github.com/tantieme/tantieme/pkg/api/kpi/v1"
	marketdatav1 "github.com/tantieme/tantieme/pkg/api/marketdata/v1"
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
	for queue, i := []string{company}, 0; i < len(queue); i++ {
		related, err := e.company(ctx, queue[i])
		if err != nil {
			return nil, err
		}
		for _, id := range related {
			if id != "" && !slices.Contains(queue, id) {
				queue = append(queue, id)
			}
		}
	}
	if err := e.shared(ctx); err != nil {
		return nil, err
	}
	exported := &Exported{Warnings: e.warnings}
	for _, t := range tables {
		if len(e.records[t]) > 0 {
			exported.Tables = append(exported.Tables, t.write(e.records[t], len(e.records[companies]) > 1))
		}
	}
	for _, id := range slices.Sorted(maps.Keys(e.policies)) {
		exported.Policies = append(exported.Policies, e.policies[id])
	}
	return exported, nil
}

// company reads one company's tables, and returns the companies that it depends on.
func (e *exporter) company(ctx context.Context, id string) (related []string, _ error) {
	company, err := e.clients.Payout.GetCompany(ctx, &payoutv1.GetCompanyRequest{Id: id})
	if err != nil {
		return nil, err
	}
	e.records[companies], related = append(e.records[companies], company), []string{company.GetParent()}
	if err := e.policy(ctx, company.GetPolicy()); err != nil {
		return nil, err
	}
	for _, t := range tables {
		if !t.owned() || t == figures {
			continue
		}
		for message, err := range t.stored(ctx, e.clients, id) {
			if err != nil {
				return nil, err
			}
			if entry, ok := message.(*kpiv1.PerimeterEntry); ok {
				related = append(related, entry.GetManaged())
			}
			if adoption, ok := message.(*payoutv1.Adoption); ok {
				if err := e.policy(ctx, adoption.GetPolicy()); err != nil {
					return nil, err
				}
			}
			e.records[t] = append(e.records[t], message)
		}
	}
	entries, err := e.clients.Ledger.ListEntries(ctx, &payoutv1.ListEntriesRequest{Company: id, PageSize: 1})
	if err != nil {
		return nil, err
	} else if len(entries.GetEntries()) > 0 {
		e.warnings = append(e.warnings, fmt.Sprintf("the ledger of %s is left out, so from this dossier nothing counts as paid; to move a server, use 'tantieme backup'", id))
	}
	return related, e.figures(ctx, id)
}

func (e *exporter) policy(ctx context.Context, id string) (err error) {
	if e.policies[id] == nil {
		e.policies[id], err = e.clients.Payout.GetPolicy(ctx, &payoutv1.GetPolicyRequest{Id: id})
	}
	return err
}

// figures takes the published ones: loading a dossier publishes, so a draft would change the statements.
func (e *exporter) figures(ctx context.Context, company string) error {
	years := map[int32]bool{}
	for message, err := range listed(ctx, e.clients, financials, company) {
		if err != nil {
			return err
		}
		years[message.(*kpiv1.Financials).GetYear()] = true
	}
	identity := func(f *kpiv1.Figure) [4]string {
		return [4]string{f.GetMetric(), f.GetPeriod(), f.GetActual(), f.GetPlan()}
	}
	published, drafts := map[[4]string]bool{}, 0
	for _, year := range slices.Sorted(maps.Keys(years)) {
		latest, err := e.clients.KPI.GetFinancials(ctx, &kpiv1.GetFinancialsRequest{Company: company, Year: year})
		if err != nil {
			return err
		}
		for _, figure := range latest.GetFigures() {
			figure.Company = company
			e.records[figures], published[identity(figure)] = append(e.records[figures], figure), true
		}
	}
	for message, err := range figures.stored(ctx, e.clients, company) {
		if err != nil {
			return err
		}
		if !published[identity(message.(*kpiv1.Figure))] {
			drafts++
		}
	}
	if drafts > 0 {
		e.warnings = append(e.warnings, fmt.Sprintf("figures of %s that are not yet published are left out: %d", company, drafts))
	}
	return nil
}

// shared reads the tables of no company, and keeps the rows that the companies' records or policies mention.
func (e *exporter) shared(ctx context.Context) error {
	named, texts := map[string]bool{}, []string(nil)
	mention := func(t *table, message proto.Message) {
		row := record{header: &header{table: t}, message: message}
		for _, c := range t.columns {
			if named[row.text(c)] = true; c.cell == settingCell {
				texts = append(texts, row.text(c))
			}
		}
		for _, value := range t.attributesOf(message) {
			named[value] = true
		}
	}
	for t, messages := range e.records {
		for _, message := range messages {
			mention(t, message)
		}
	}
	for _, policy := range e.policies {
		texts = append(texts, policy.GetSource())
	}
	for _, t := range tables {
		if t.owned() || t == companies {
			continue
		}
		wanted := map[string]bool{}
		for message, err := range t.stored(ctx, e.clients, "") {
			if err != nil {
				return err
			}
			if average, ok := message.(*marketdatav1.Average); ok {
				message = asSupplied(average)
			}
			id := message.ProtoReflect().Get(t.columns[0].field).String()
			if _, known := wanted[id]; !known {
				wanted[id] = named[id] || t != people && slices.ContainsFunc(texts, func(text string) bool { return hasWord(text, id) })
			}
			if wanted[id] {
				if e.records[t] = append(e.records[t], message); t == people {
					mention(t, message)
				}
			}
		}
	}
	return nil
}

// hasWord reports whether a word stands in text other than as a part of a longer one.
func hasWord(text, word string) bool {
	const inWords = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_"
	parts := strings.Split(text, word)
	for i := 1; i < len(parts); i++ {
		if strings.TrimRight(parts[i-1], inWords) == parts[i-1] && strings.TrimLeft(parts[i], inWords) == parts[i] {
			return true
		}
	}
	return false
}
