package dossier

import (
	"context"
	"maps"
	"slices"
	"strconv"

	"google.golang.org/protobuf/proto"

	"github.com/tantieme/tantieme/internal/dossier/sheet"
	"github.com/tantieme/tantieme/internal/phrase"
	marketdatav1 "github.com/tantieme/tantieme/pkg/api/marketdata/v1"
)

// Market data is shared by all companies, so no load removes it. But a rate whose date was corrected in a
// workbook leaves the old row on the server, where it still counts. A whole dossier is warned of such rows.

// sharedSeries is what a dossier has of one ticker, venue or rate in one table.
type sharedSeries struct {
	table *table
	file  string
	// where picks the series in a List call. For daily data it covers only the dossier's own stretch of days,
	// since the days before and after it usually come from elsewhere.
	where filter
	keys  map[string]bool
}

// sharedRows has a dossier's series by their table and name.
type sharedRows map[string]*sharedSeries

func (s sharedRows) add(r record) {
	t := r.table
	naming := t.columns[:1]
	if t == quotes {
		naming = t.columns[:2]
	}
	name := string(t.name)
	for _, c := range naming {
		name += "/" + r.text(c)
	}
	if s[name] == nil {
		s[name] = &sharedSeries{table: t, file: r.file, where: filter{}, keys: map[string]bool{}}
		for _, c := range naming {
			s[name].where[c.name] = r.text(c)
		}
	}

	series := s[name]
	series.keys[t.keyOf(r.message)] = true
	if day, ok := r.message.(marketDay); ok {
		if first := series.where["from"]; first == "" || day.GetDate() < first {
			series.where["from"] = day.GetDate()
		}
		series.where["to"] = max(series.where["to"], day.GetDate())
	}
}

// noteShared notes records of market data, if the load is to look for the stored ones that it lacks.
func (l *loader) noteShared(byTable map[*table][]record) {
	if l.options.Fresh || !l.dossier.isWhole() {
		return
	}
	for _, records := range byTable {
		for _, r := range records {
			l.shared.add(r)
		}
	}
}

func (l *loader) warnOfSharedLeftovers(ctx context.Context) ([]Fault, error) {
	l.noteShared(map[*table][]record{averages: l.records[averages]})
	var warnings []Fault
	for _, name := range slices.Sorted(maps.Keys(l.shared)) {
		series := l.shared[name]
		onServer := newHeader(series.table, series.file, sheet.Row{})
		var absent []record
		for stored, err := range listWhere(ctx, l.clients, series.table.name, series.where) {
			if err != nil {
				return nil, err
			}
			if row, ok := asRow(stored); ok && !series.keys[series.table.keyOf(row)] {
				absent = append(absent, record{header: onServer, message: row})
			}
		}
		if len(absent) > 0 {
			warnings = append(warnings, Fault{File: series.file, Cause: phrase.Compose("import.shared_leftovers",
				phrase.Args{"Count": strconv.Itoa(len(absent))}, phrase.Parts{"Rows": l.describeRows(ctx, absent)})})
		}
	}
	return warnings, nil
}

// asRow returns a stored record as a dossier would have it. An average that the server computed is in no dossier.
func asRow(stored proto.Message) (row proto.Message, ok bool) {
	if average, isAverage := stored.(*marketdatav1.Average); isAverage {
		return averageAsRow(average), average.GetSource() != computedSource
	}
	return stored, true
}
