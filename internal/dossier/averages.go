package dossier

import (
	"context"
	"fmt"

	"github.com/tantieme/tantieme/internal/check"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/wire"
	commonv1 "github.com/tantieme/tantieme/pkg/api/common/v1"
	marketdatav1 "github.com/tantieme/tantieme/pkg/api/marketdata/v1"
)

// computedSource is the source of an average that the service worked out itself. No caller may claim it.
const computedSource = "quotes"

// checkAverage makes the service's checks here, because the service cannot validate an average without
// publishing it.
func (l *loader) checkAverage(r record, average *marketdatav1.PublishAverageRequest) {
	var f check.Fields
	f.ID("ticker", average.GetTicker())
	f.Window(average.GetFrom(), average.GetTo())
	f.Number("value", &average.Value, check.Positive)
	f.Text("source", average.GetSource())
	if average.GetSource() == computedSource {
		f.Fail("source", phrase.Format("import.computed_source", phrase.Args{"Source": computedSource}))
	}
	for _, v := range f.Faults {
		l.found.failUnlessExplained(r, v.Field, v.Description)
	}
}

// publishAverage counts an average in the report, and publishes it if it differs from the server's.
func (l *loader) publishAverage(ctx context.Context, r record, report *Report) error {
	a := r.message.(*marketdatav1.PublishAverageRequest)
	path := fmt.Sprintf("%s/%s/%s/%s/%s", averages.name, a.GetTicker(), wire.Word(a.GetMethod()), a.GetFrom(), a.GetTo())
	current, err := l.clients.MarketData.GetAverage(ctx, &marketdatav1.GetAverageRequest{
		Ticker: a.GetTicker(),
		Method: a.GetMethod(),
		From:   a.GetFrom(),
		To:     a.GetTo(),
	})
	if err != nil {
		return phrase.Wrap(err, "import.reading", phrase.Args{"Record": path})
	}

	if current.GetSource() != computedSource {
		averages.fillLacking(a, averageAsRow(current), r.gives)
	}

	table := string(averages.name)
	change := &commonv1.RecordChange{Record: path}
	difference := firstDifference(averageAsRow(current), a)
	switch {
	case current.GetRevision() == 0:
		report.add(&commonv1.TableCount{Table: table, Added: 1})
		change.Action = commonv1.Action_ACTION_ADDED
	case difference != nil:
		report.add(&commonv1.TableCount{Table: table, Changed: 1})
		change.Action = commonv1.Action_ACTION_CHANGED
		change.Fields = []*commonv1.FieldChange{difference}
	default:
		report.add(&commonv1.TableCount{Table: table, Unchanged: 1})
		return nil
	}

	if l.options.DryRun {
		report.addSubject(r)
		report.Changes = append(report.Changes, l.change(ctx, r, change))
		return nil
	}
	if _, err := l.clients.MarketData.PublishAverage(ctx, a); err != nil {
		return phrase.Wrap(err, "import.publishing", phrase.Args{"Record": path})
	}
	return nil
}

// firstDifference returns nil for two averages with the same value and source.
func firstDifference(before, after *marketdatav1.PublishAverageRequest) *commonv1.FieldChange {
	switch {
	case before.GetValue() != after.GetValue():
		return &commonv1.FieldChange{Name: "value", Before: before.GetValue(), After: after.GetValue()}
	case before.GetSource() != after.GetSource():
		return &commonv1.FieldChange{Name: "source", Before: before.GetSource(), After: after.GetSource()}
	}
	return nil
}

// averageAsRow returns a published average as a dossier has it. One that was computed may have endless
// digits, so it is rounded to twenty places, which is too fine to move an amount by a kopeck.
func averageAsRow(average *marketdatav1.Average) *marketdatav1.PublishAverageRequest {
	row := &marketdatav1.PublishAverageRequest{
		Ticker: average.GetTicker(),
		Method: average.GetMethod(),
		From:   average.GetFrom(),
		To:     average.GetTo(),
		Source: average.GetSource(),
	}
	if value, err := wire.Number(average.GetValue()); err == nil {
		row.Value = value.Round(20).String()
	}
	if row.GetSource() == computedSource {
		row.Source = "computed from the quotes"
	}
	return row
}
