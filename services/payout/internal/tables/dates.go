package tables

import (
	"context"

	"google.golang.org/grpc/codes"

	"github.com/tantieme/tantieme/internal/fault"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/records"
	"github.com/tantieme/tantieme/internal/store"
	commonv1 "github.com/tantieme/tantieme/pkg/api/common/v1"
	"github.com/tantieme/tantieme/pkg/civil"
)

// FutureDate is the reason for refusing a date that is probably a slip.
const FutureDate fault.Reason = "FUTURE_DATE"

// maxDaysAhead leaves room for a meeting or a payment that is prepared in advance, and none for a
// wrong year.
const maxDaysAhead = 90

// CheckNotFarAhead refuses the day of something done, if it is far in the future.
func CheckNotFarAhead(field string, day, today civil.Date) error {
	if day <= today.AddDays(maxDaysAhead) {
		return nil
	}
	var faults fault.List
	faults.Add(field, "%s is more than %d days ahead; if that is meant, give allow_future (--allow-future)", day, maxDaysAhead)
	refusal := fault.New(codes.InvalidArgument, FutureDate, "%s", faults[0])
	refusal.Violations = faults
	return refusal
}

type allowFutureKey struct{}

// AllowFuture returns a context whose writes may have resolutions far in the future, if allowed is set.
func AllowFuture(ctx context.Context, allowed bool) context.Context {
	return context.WithValue(ctx, allowFutureKey{}, allowed)
}

// CheckNewDates refuses a batch's new resolutions that are far in the future. It only warns of such a
// waiver, which moves no money by its date.
func CheckNewDates(ctx context.Context, tx *store.Tx, batch *records.Batch) error {
	if allowed, _ := ctx.Value(allowFutureKey{}).(bool); allowed {
		return nil
	}
	for _, edit := range Waivers.Edits(batch) {
		date := edit.Record.GetDate()
		if edit.Old == nil && CheckNotFarAhead("", civil.MustParse(date), civil.Of(tx.Time)) != nil {
			text := phrase.Format("ledger.waiver_far_ahead", phrase.Args{"Date": date})
			batch.Warnings = append(batch.Warnings, &commonv1.Warning{Field: edit.Field + ".date", Date: date, Message: text.Proto()})
		}
	}
	for _, edit := range Resolutions.Edits(batch) {
		if edit.Old != nil {
			continue
		}
		if err := CheckNotFarAhead(edit.Field+".date", civil.MustParse(edit.Record.GetDate()), civil.Of(tx.Time)); err != nil {
			return err
		}
	}
	return nil
}
