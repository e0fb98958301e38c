package tables

import (
	"cmp"
	"context"

	"github.com/tantieme/tantieme/internal/records"
	"github.com/tantieme/tantieme/internal/store"
	kpiv1 "github.com/tantieme/tantieme/pkg/api/kpi/v1"
	"github.com/tantieme/tantieme/pkg/civil"
)

// verifyPerimeter refuses entries of one pair of companies that overlap by more than the day on
// which one ends and the next begins.
func verifyPerimeter(ctx context.Context, tx *store.Tx, batch *records.Batch) error {
	seen := map[string]bool{}
	for _, edit := range Perimeter.Edits(batch) {
		company := edit.Record.GetCompany()
		if seen[company] {
			continue
		}
		seen[company] = true
		entries, err := Perimeter.Select(ctx, tx.Querier, `"company" = ?`, company)
		if err != nil {
			return err
		}
		var longest *kpiv1.PerimeterEntry // of the pair's entries so far, the one that ends last
		for _, entry := range entries {
			samePair := longest.GetManaged() == entry.GetManaged()
			if samePair && entry.GetFrom() < end(longest) {
				batch.Faults.Add(cmp.Or(batch.Field(Perimeter.Kind, entry, "from"), batch.Field(Perimeter.Kind, longest, "to")),
					"%s's entries for %s from %s and from %s overlap", company, entry.GetManaged(), longest.GetFrom(), entry.GetFrom())
			}
			if !samePair || end(entry) > end(longest) {
				longest = entry
			}
		}
	}
	return nil
}

func end(e *kpiv1.PerimeterEntry) string { return cmp.Or(e.GetTo(), civil.Latest.String()) }

// managedOn selects the companies that a company manages on a day, which it takes twice.
const managedOn = `SELECT DISTINCT p."managed" FROM perimeter p WHERE p."company" = ? AND p."from" <= ? AND (p."to" = '' OR p."to" >= ?)`

// Managed returns the ids of the companies that a company manages on a year's last day, in order.
func Managed(ctx context.Context, q store.Querier, company string, year int) ([]string, error) {
	day := civil.Year(year).To.String()
	return store.Column[string](ctx, q, managedOn+` ORDER BY p."managed"`, company, day, day)
}

// ManagedFigures returns a metric's figures of a year for each of those companies, by its id.
func ManagedFigures(ctx context.Context, q store.Querier, company string, year int, metric string, draft bool) (map[string][]*kpiv1.Figure, error) {
	day := civil.Year(year).To.String()
	table, ofYear, args := "figures", draftOfYear, []any{company, day, day, metric, yearText(year)}
	if !draft {
		table, args = "published_figures", []any{company, day, day, metric, year, year}
		ofYear = `f."year" = ? AND f."revision" = (SELECT MAX(r."revision") FROM financials r WHERE r."company" = p."managed" AND r."year" = ?)`
	}
	// CROSS JOIN makes SQLite walk the perimeter rather than everybody's figures.
	figures, err := readFigures(ctx, q,
		`(`+managedOn+`) p CROSS JOIN `+table+` f WHERE f."company" = p."managed" AND f."metric" = ? AND `+ofYear, args...)
	byCompany := map[string][]*kpiv1.Figure{}
	for _, figure := range figures {
		byCompany[figure.GetCompany()] = append(byCompany[figure.GetCompany()], figure)
	}
	return byCompany, err
}
