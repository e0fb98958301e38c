package tables

import (
	"cmp"
	"context"

	"github.com/tantieme/tantieme/internal/phrase"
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
		reportOverlaps(batch, entries)
	}
	return nil
}

// reportOverlaps checks one company's entries, which are in order of managed company and first day.
func reportOverlaps(batch *records.Batch, entries []*kpiv1.PerimeterEntry) {
	var endsLast *kpiv1.PerimeterEntry // among the entries so far for the same managed company
	for _, entry := range entries {
		samePair := endsLast.GetManaged() == entry.GetManaged()
		if samePair && entry.GetFrom() < lastDay(endsLast) {
			// The fault goes to whichever of the two entries is in the request.
			field := cmp.Or(batch.Field(Perimeter.Kind, entry, "from"), batch.Field(Perimeter.Kind, endsLast, "to"))
			batch.Faults.Add(field, phrase.Format("kpi.perimeter_overlaps", phrase.Args{
				"Company": entry.GetCompany(),
				"Managed": entry.GetManaged(),
				"First":   endsLast.GetFrom(),
				"Second":  entry.GetFrom(),
			}))
		}
		if !samePair || lastDay(entry) > lastDay(endsLast) {
			endsLast = entry
		}
	}
}

func lastDay(e *kpiv1.PerimeterEntry) string { return cmp.Or(e.GetTo(), civil.Latest.String()) }

// managedOn selects the companies that a company manages on a day. It takes the company, then the day twice.
const managedOn = `SELECT DISTINCT p."managed" FROM perimeter p
	WHERE p."company" = ? AND p."from" <= ? AND (p."to" = '' OR p."to" >= ?)`

// Managed returns the ids of the companies that a company manages on a year's last day, in order.
func Managed(ctx context.Context, q store.Querier, company string, year int) ([]string, error) {
	day := civil.Year(year).To.String()
	return store.Column[string](ctx, q, managedOn+` ORDER BY p."managed"`, company, day, day)
}

// ManagedFigures returns a metric's figures of a year for each company that Managed returns, by its id.
func ManagedFigures(
	ctx context.Context, q store.Querier, company string, year int, metric string, draft bool,
) (map[string][]*kpiv1.Figure, error) {
	day := civil.Year(year).To.String()
	args := []any{company, day, day, metric}
	var table, ofYear string
	if draft {
		table = "figures"
		ofYear = draftOfYear
		args = append(args, yearText(year))
	} else {
		table = "published_figures"
		ofYear = `f."year" = ? AND f."revision" =
			(SELECT MAX(r."revision") FROM financials r WHERE r."company" = p."managed" AND r."year" = ?)`
		args = append(args, year, year)
	}
	// CROSS JOIN makes SQLite start from the perimeter, and not scan every company's figures.
	from := `(` + managedOn + `) p CROSS JOIN ` + table + ` f
		WHERE f."company" = p."managed" AND f."metric" = ? AND ` + ofYear
	figures, err := readFigures(ctx, q, from, args...)
	byCompany := map[string][]*kpiv1.Figure{}
	for _, figure := range figures {
		byCompany[figure.GetCompany()] = append(byCompany[figure.GetCompany()], figure)
	}
	return byCompany, err
}
