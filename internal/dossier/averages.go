package dossier

import (
	"context"
	"fmt"
	"strings"

	"github.com/tantieme/tantieme/internal/check"
	"github.com/tantieme/tantieme/internal/wire"
	commonv1 "github.com/tantieme/tantieme/pkg/api/common/v1"
	marketdatav1 "github.com/tantieme/tantieme/pkg/api/marketdata/v1"
)

// computed is the source of an average that the service worked out itself. No caller may claim it.
const computed = "quotes"

// checkAverage stands in for the service, which cannot validate an average without publishing it.
func (l *loader) checkAverage(r record, average *marketdatav1.PublishAverageRequest) {
	var f check.Fields
	f.ID("ticker", average.GetTicker())
	f.Window(average.GetFrom(), average.GetTo())
	f.Number("value", &average.Value, check.Positive)
	if f.Text("source", average.GetSource()); average.GetSource() == computed {
		f.Fail("source", "%q is kept for averages that the server computes", computed)
	}
	for _, v := range f.Faults {
		l.found.blame(r, v.Field, "%s", v.Description)
	}
}

func (l *loader) publishAverages(ctx context.Context, report *Report) error {
	for _, r := range l.records[averages] {
		a := r.message.(*marketdatav1.PublishAverageRequest)
		path := strings.Join([]string{string(averages.name), a.GetTicker(), wire.Word(a.GetMethod()), a.GetFrom(), a.GetTo()}, "/")
		standing, err := l.clients.MarketData.GetAverage(ctx, &marketdatav1.GetAverageRequest{Ticker: a.GetTicker(), Method: a.GetMethod(), From: a.GetFrom(), To: a.GetTo()})
		if err != nil {
			return fmt.Errorf("reading %s: %w", path, err)
		}
		count, change := &commonv1.TableCount{Table: string(averages.name)}, &commonv1.RecordChange{Record: path}
		switch before := asSupplied(standing); {
		case standing.GetRevision() == 0:
			count.Added, change.Action = 1, commonv1.Action_ACTION_ADDED
		case before.GetValue() != a.GetValue():
			count.Changed, change.Action = 1, commonv1.Action_ACTION_CHANGED
			change.Fields = []*commonv1.FieldChange{{Name: "value", Before: before.GetValue(), After: a.GetValue()}}
		case before.GetSource() != a.GetSource():
			count.Changed, change.Action = 1, commonv1.Action_ACTION_CHANGED
			change.Fields = []*commonv1.FieldChange{{Name: "source", Before: before.GetSource(), After: a.GetSource()}}
		default:
			count.Unchanged = 1
		}
		switch report.add(count); {
		case change.GetAction() == commonv1.Action_ACTION_UNSPECIFIED:
		case l.options.DryRun:
			report.Changes = append(report.Changes, Change{change, r.fault("", "").place()})
		default:
			if _, err := l.clients.MarketData.PublishAverage(ctx, a); err != nil {
				return fmt.Errorf("publishing %s: %w", path, err)
			}
		}
	}
	return nil
}

// asSupplied returns a published average as a row. One that was computed may have endless digits;
// twenty places are far below a kopeck's reach.
func asSupplied(average *marketdatav1.Average) *marketdatav1.PublishAverageRequest {
	row := &marketdatav1.PublishAverageRequest{
		Ticker: average.GetTicker(), Method: average.GetMethod(), From: average.GetFrom(), To: average.GetTo(), Source: average.GetSource(),
	}
	if value, err := wire.Number(average.GetValue()); err == nil {
		row.Value = value.Round(20).String()
	}
	if row.GetSource() == computed {
		row.Source = "computed from the quotes"
	}
	return row
}
