package dossier

import (
	"context"
	"slices"
	"strings"

	"google.golang.org/protobuf/proto"
	"google.golang.org/protobuf/reflect/protoreflect"

	"github.com/tantieme/tantieme/internal/phrase"
	marketdatav1 "github.com/tantieme/tantieme/pkg/api/marketdata/v1"
)

// An empty cell clears a stored value, but a column that a file lacks says nothing. A service replaces a
// record whole, so such a column is filled in from the stored record before the row is sent.

// field is a column other than the key, or an attribute, named as in a request: "plan", "attributes.grade".
type field string

const attributeField = "attributes."

// fieldSet says which fields a file has a column for.
type fieldSet func(field) bool

// gives reports whether the sheet has a column for a field.
func (h *header) gives(f field) bool {
	if name, ok := strings.CutPrefix(string(f), attributeField); ok {
		return slices.ContainsFunc(h.attributes, func(a attributeColumn) bool { return a.name == name })
	}
	name := protoreflect.Name(f)
	return !h.neverClears && (h.has(name) || h.fixed[name].Text != "")
}

// gives reports whether any of the sheets that the record was read from has a column for a field.
func (r record) gives(f field) bool {
	return r.header.gives(f) || r.rest != nil && r.rest.gives(f)
}

// mayLack reports whether a record has neither a value nor a column for a field.
func (r record) mayLack(name protoreflect.Name) bool {
	return r.text(r.table.column(name)) == "" && !r.gives(field(name))
}

// valuesIn returns the fields that have a value in a record.
func (t *table) valuesIn(message proto.Message) map[field]string {
	values := map[field]string{}
	for _, c := range t.columns {
		if !c.isKey() && message.ProtoReflect().Has(c.field) {
			values[field(c.name)] = c.write(message.ProtoReflect())
		}
	}
	for name, value := range t.attributesIn(message) {
		values[field(attributeField+name)] = value
	}
	return values
}

// fillLacking copies the values that a record lacks and has no column for, and returns their fields.
func (t *table) fillLacking(to, from proto.Message, given fieldSet) (filled []field) {
	target := to.ProtoReflect()
	source := from.ProtoReflect()
	for _, c := range t.columns {
		if !c.isKey() && source.Has(c.field) && !target.Has(c.field) && !given(field(c.name)) {
			target.Set(c.field, source.Get(c.field))
			filled = append(filled, field(c.name))
		}
	}
	own := t.attributesIn(to)
	for name, value := range t.attributesIn(from) {
		if own[name] == "" && !given(field(attributeField+name)) {
			key := protoreflect.ValueOfString(name).MapKey()
			target.Mutable(t.attributesField()).Map().Set(key, protoreflect.ValueOfString(value))
			filled = append(filled, field(attributeField+name))
		}
	}
	return filled
}

// keyOf returns the key of a record as one string.
func (t *table) keyOf(message proto.Message) string {
	var key strings.Builder
	for _, c := range t.columns {
		if c.isKey() {
			key.WriteString(c.textIn(message))
			key.WriteByte(0)
		}
	}
	return key.String()
}

// series is the quotes of a share on a venue, or with no ticker the values of the venue's index.
type series struct{ ticker, venue string }

// marketDay is a quote or an index value.
type marketDay interface {
	GetVenue() string
	GetDate() string
}

// keepMarketColumns fills in a batch of market data from the stored days that it covers.
func (l *loader) keepMarketColumns(ctx context.Context, b *batch) error {
	if l.options.Fresh {
		return nil
	}
	for _, t := range []*table{quotes, indices} {
		incomplete := map[series][]record{}
		for _, r := range b.records[t] {
			if !r.mayLack("turnover") && (t == indices || !r.mayLack("vwap")) {
				continue
			}
			s := series{venue: r.message.(marketDay).GetVenue()}
			if quote, ok := r.message.(*marketdatav1.Quote); ok {
				s.ticker = quote.GetTicker()
			}
			incomplete[s] = append(incomplete[s], r)
		}
		for s, records := range incomplete {
			if err := l.keepSeriesColumns(ctx, t, s, records); err != nil {
				return err
			}
		}
	}
	return nil
}

func (l *loader) keepSeriesColumns(ctx context.Context, t *table, s series, records []record) error {
	byDate := map[string]record{}
	first := records[0].message.(marketDay).GetDate()
	last := first
	for _, r := range records {
		date := r.message.(marketDay).GetDate()
		byDate[date] = r
		first = min(first, date)
		last = max(last, date)
	}

	where := filter{"ticker": s.ticker, "venue": s.venue, "from": first, "to": last}
	for stored, err := range listWhere(ctx, l.clients, t.name, where) {
		if isUnknownID(err) { // a row is at fault, which the service reports with its place
			return nil
		}
		if err != nil {
			return err
		}
		r, ok := byDate[stored.(marketDay).GetDate()]
		if ok && len(t.fillLacking(r.message, stored, r.gives)) > 0 && isRestated(r.message, stored) {
			l.found.warn(Fault{File: r.file, Cause: phrase.New("import.kept_turnover")})
		}
	}
	return nil
}

// isRestated reports whether a quote has another close or volume than the stored one, whose turnover and
// weighted price may then not fit it.
func isRestated(message, stored proto.Message) bool {
	quote, _ := message.(*marketdatav1.Quote)
	before, _ := stored.(*marketdatav1.Quote)
	return quote.GetClose() != before.GetClose() || quote.GetVolume() != before.GetVolume()
}
