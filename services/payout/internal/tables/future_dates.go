package tables

import (
	"context"
	"strconv"

	"google.golang.org/grpc/codes"

	"github.com/tantieme/tantieme/internal/fault"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/records"
	"github.com/tantieme/tantieme/internal/store"
	commonv1 "github.com/tantieme/tantieme/pkg/api/common/v1"
	"github.com/tantieme/tantieme/pkg/civil"
)

// FutureDate is the reason for refusing a date that is so far ahead that it is probably a typing mistake.
const FutureDate fault.Reason = "FUTURE_DATE"

// maxDaysAhead is long enough for a meeting or a payment that is prepared in advance, and short enough
// to catch a wrong year.
const maxDaysAhead = 90

func isFarAhead(day, today civil.Date) bool { return day > today.AddDays(maxDaysAhead) }

// CheckNotFarAhead refuses a date that is more than maxDaysAhead after today.
func CheckNotFarAhead(field string, day, today civil.Date) error {
	if !isFarAhead(day, today) {
		return nil
	}
	var faults fault.List
	faults.Add(field, phrase.Format("payout.far_ahead", phrase.Args{"Date": day.String(), "Count": strconv.Itoa(maxDaysAhead)}))
	refusal := fault.New(codes.InvalidArgument, FutureDate, faults[0].Text())
	refusal.Violations = faults
	return refusal
}

type allowFutureKey struct{}

// AllowFuture returns a context whose writes may have resolutions far in the future, if allowed is set.
func AllowFuture(ctx context.Context, allowed bool) context.Context {
	return context.WithValue(ctx, allowFutureKey{}, allowed)
}

// CheckNewDates refuses a batch's new resolutions that are far in the future. It only warns of such a
// waiver, election or grant, because that date makes no money leave early.
func CheckNewDates(ctx context.Context, tx *store.Tx, batch *records.Batch) error {
	if allowed, _ := ctx.Value(allowFutureKey{}).(bool); allowed {
		return nil
	}
	today := civil.Of(tx.Time)
	for _, edit := range Waivers.Edits(batch) {
		date := edit.Record.GetDate()
		if edit.Old == nil && isFarAhead(civil.MustParse(date), today) {
			warnOfDate(batch, edit.Field, date, phrase.Format("ledger.waiver_far_ahead", phrase.Args{"Date": date}))
		}
	}
	warnOfFarAhead(batch, Elections, today)
	warnOfFarAhead(batch, Grants, today)
	for _, edit := range Resolutions.Edits(batch) {
		if edit.Old != nil {
			continue
		}
		if err := CheckNotFarAhead(edit.Field+".date", civil.MustParse(edit.Record.GetDate()), today); err != nil {
			return err
		}
	}
	return nil
}

type datedRecord interface {
	records.Record
	GetDate() string
}

func warnOfFarAhead[M datedRecord](batch *records.Batch, table records.Table[M], today civil.Date) {
	for _, edit := range table.Edits(batch) {
		date := edit.Record.GetDate()
		if edit.Changed && !edit.Removed && isFarAhead(civil.MustParse(date), today) {
			warnOfDate(batch, edit.Field, date, phrase.Format("payout.check_year", phrase.Args{"Date": date}))
		}
	}
}

// warnOfDate adds a warning about the date of the record at recordField in the request.
func warnOfDate(batch *records.Batch, recordField, date string, text phrase.Text) {
	batch.Warnings = append(batch.Warnings, &commonv1.Warning{
		Field:   recordField + ".date",
		Date:    date,
		Message: text.Proto(),
	})
}
