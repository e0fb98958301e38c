package tables

import (
	"context"
	"strings"

	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/records"
	"github.com/tantieme/tantieme/internal/store"
)

// The date of a resolution or a waiver is part of its key. After a wrong date is corrected, importing
// the old file again would therefore add the record a second time. To prevent that, the table
// corrected_dates keeps each wrong date (the column "wrong") with the right one (the column "day").

// datedEdit is a batch's edit of a resolution or a waiver.
type datedEdit struct {
	field, company, date string
	// record is the table's name and the rest of the key.
	record                  string
	row                     row
	added, changed, removed bool
}

func datedEdits(batch *records.Batch) []datedEdit {
	var edits []datedEdit
	for _, edit := range Resolutions.Edits(batch) {
		r := edit.Record
		edits = append(edits, datedEdit{
			field:   edit.Field,
			company: r.GetCompany(),
			date:    r.GetDate(),
			record:  strings.Join([]string{"resolutions", r.GetPeriod(), r.GetComponent()}, "\n"),
			row:     resolutionRow(r),
			added:   edit.Old == nil,
			changed: edit.Changed,
			removed: edit.Removed,
		})
	}
	for _, edit := range Waivers.Edits(batch) {
		w := edit.Record
		edits = append(edits, datedEdit{
			field:   edit.Field,
			company: w.GetCompany(),
			date:    w.GetDate(),
			record:  strings.Join([]string{"waivers", w.GetPeriod(), w.GetPerson(), w.GetComponent()}, "\n"),
			row:     waiverRow(w),
			added:   edit.Old == nil,
			changed: edit.Changed,
			removed: edit.Removed,
		})
	}
	return edits
}

// NoteCorrectedDates remembers the wrong dates of the records that a batch moves to newDate.
func NoteCorrectedDates(ctx context.Context, tx *store.Tx, batch *records.Batch, newDate string) error {
	for _, edit := range datedEdits(batch) {
		if !edit.removed {
			continue
		}
		if err := saveCorrectedDate(ctx, tx, edit, newDate); err != nil {
			return err
		}
	}
	return nil
}

func saveCorrectedDate(ctx context.Context, tx *store.Tx, old datedEdit, newDate string) error {
	// The new date is no longer wrong, if it ever was. The old one gets a new row below.
	const forget = `DELETE FROM corrected_dates WHERE company = ? AND record = ? AND wrong IN (?, ?)`
	if err := tx.Exec(ctx, forget, old.company, old.record, newDate, old.date); err != nil {
		return err
	}
	// Dates that were corrected to the old date now lead to the new one.
	const redirect = `UPDATE corrected_dates SET day = ? WHERE company = ? AND record = ? AND day = ?`
	if err := tx.Exec(ctx, redirect, newDate, old.company, old.record, old.date); err != nil {
		return err
	}
	return tx.Exec(ctx, `INSERT INTO corrected_dates VALUES (?, ?, ?, ?)`, old.company, old.record, old.date, newDate)
}

// CheckCorrectedDates refuses a new record under a date that was corrected, because it would count a
// second time, or undo the correction. Once an earlier batch has removed the corrected record, the date may
// be used again.
func CheckCorrectedDates(ctx context.Context, tx *store.Tx, batch *records.Batch) error {
	edits := datedEdits(batch)
	for _, edit := range edits {
		if !edit.added {
			continue
		}
		const query = `SELECT day FROM corrected_dates WHERE company = ? AND record = ? AND wrong = ?`
		rightDates, err := store.Column[string](ctx, tx.Querier, query, edit.company, edit.record, edit.date)
		if err != nil {
			return err
		}
		for _, rightDate := range rightDates {
			batch.Faults.Add(edit.field+".date",
				phrase.Format("payout.date_corrected", phrase.Args{"Wrong": edit.date, "Right": rightDate}))
		}
	}
	for _, edit := range edits {
		if !edit.removed {
			continue
		}
		const forget = `DELETE FROM corrected_dates WHERE company = ? AND record = ? AND day = ?`
		if err := tx.Exec(ctx, forget, edit.company, edit.record, edit.date); err != nil {
			return err
		}
	}
	return nil
}
