package tables

import (
	"context"
	"strings"

	"github.com/tantieme/tantieme/internal/records"
	"github.com/tantieme/tantieme/internal/store"
)

// datedEdit is a batch's resolution or waiver, whose key ends with its date.
type datedEdit struct {
	field, company, record, date string
	added, removed               bool
}

func datedEdits(batch *records.Batch) (edits []datedEdit) {
	for _, e := range Resolutions.Edits(batch) {
		r := e.Record
		record := strings.Join([]string{"resolutions", r.GetPeriod(), r.GetComponent()}, "\n")
		edits = append(edits, datedEdit{e.Field, r.GetCompany(), record, r.GetDate(), e.Old == nil, e.Removed})
	}
	for _, e := range Waivers.Edits(batch) {
		w := e.Record
		record := strings.Join([]string{"waivers", w.GetPeriod(), w.GetPerson(), w.GetComponent()}, "\n")
		edits = append(edits, datedEdit{e.Field, w.GetCompany(), record, w.GetDate(), e.Old == nil, e.Removed})
	}
	return edits
}

// NoteCorrectedDates remembers the wrong dates of the records that a batch moves to another day.
func NoteCorrectedDates(ctx context.Context, tx *store.Tx, batch *records.Batch, day string) error {
	for _, e := range datedEdits(batch) {
		if !e.removed {
			continue
		}
		if err := tx.Exec(ctx, `DELETE FROM corrected_dates WHERE company = ? AND record = ? AND wrong IN (?, ?)`, e.company, e.record, day, e.date); err != nil {
			return err
		}
		if err := tx.Exec(ctx, `UPDATE corrected_dates SET day = ? WHERE company = ? AND record = ? AND day = ?`, day, e.company, e.record, e.date); err != nil {
			return err
		}
		if err := tx.Exec(ctx, `INSERT INTO corrected_dates VALUES (?, ?, ?, ?)`, e.company, e.record, e.date, day); err != nil {
			return err
		}
	}
	return nil
}

// CheckCorrectedDates refuses a record under a date that was corrected: it would count a second time.
// Removing the corrected record frees the date.
func CheckCorrectedDates(ctx context.Context, tx *store.Tx, batch *records.Batch) error {
	edits := datedEdits(batch)
	for _, e := range edits {
		if !e.removed {
			continue
		}
		if err := tx.Exec(ctx, `DELETE FROM corrected_dates WHERE company = ? AND record = ? AND day = ?`, e.company, e.record, e.date); err != nil {
			return err
		}
	}
	for _, e := range edits {
		if !e.added {
			continue
		}
		days, err := store.Column[string](ctx, tx.Querier, `SELECT day FROM corrected_dates WHERE company = ? AND record = ? AND wrong = ?`, e.company, e.record, e.date)
		if err != nil {
			return err
		}
		for _, day := range days {
			batch.Faults.Add(e.field+".date", "%s was corrected to %s with 'tantieme ledger redate'; write that date", e.date, day)
		}
	}
	return nil
}
