package dossier

import (
	"slices"
	"strings"

	"google.golang.org/protobuf/reflect/protoreflect"
)

// table is a kind of record. Its name is a field of its service's Records message, and its
// columns are fields of the record.
type table struct {
	name    protoreflect.Name
	service *service
	columns []column

	list protoreflect.FieldDescriptor
}

type column struct {
	name protoreflect.Name
	cell cellType
	use  use
	// needs lists the tables that a value is checked against, first the one that it is an id of.
	// While one of them cannot be read, the value cannot be blamed.
	needs []protoreflect.Name

	field protoreflect.FieldDescriptor
}

// use is a set of flags.
type use int

const (
	required use = 0
	optional use = 1
	// key marks the columns that identify a record.
	key use = 2
)

func col(name protoreflect.Name, cell cellType, use use, needs ...protoreflect.Name) column {
	return column{name: name, cell: cell, use: use, needs: needs}
}

// owner is the column of the tables that belong to a company.
var owner = col("company", textCell, key|optional, "companies")

var (
	companies = define("companies", payout,
		col("id", textCell, key), col("name", textCell, required), col("policy", textCell, required),
		col("parent", textCell, optional, "companies"), col("ticker", textCell, optional), col("listed_on", dateCell, optional))
	people = define("people", attendance,
		col("id", textCell, key), col("name", textCell, required))
	figures = define("figures", kpi, owner,
		col("metric", textCell, key), col("period", periodCell, key),
		col("actual", numberCell, optional), col("plan", numberCell, optional), col("unit", wordCell, optional))
)

// tables lists every table, those that others refer to first.
var tables = []*table{
	companies,
	define("parameters", payout, owner,
		col("name", textCell, key), col("from", dateCell, key|optional), col("value", textCell, required)),
	define("resolutions", payout, owner,
		col("date", dateCell, key), col("period", textCell, key), col("component", textCell, key|optional),
		col("decision", wordCell, required), col("amount", numberCell, optional), col("due", dateCell, optional)),
	people,
	define("expenses", payout, owner,
		col("id", textCell, key), col("person", textCell, required, "people"),
		col("date", dateCell, required), col("submitted", dateCell, required),
		col("purpose", wordCell, required), col("kind", wordCell, required), col("amount", numberCell, required),
		col("days", countCell, optional), col("limit", numberCell, optional), col("documented", yesNoCell, required)),
	define("waivers", payout, owner,
		col("person", textCell, key, "people"), col("date", dateCell, key), col("period", textCell, key),
		col("component", textCell, key|optional), col("amount", numberCell, optional)),
	define("bodies", attendance, owner,
		col("id", textCell, key), col("name", textCell, required), col("kind", wordCell, required), col("seats", countCell, optional)),
	define("terms", attendance, owner,
		col("person", textCell, key, "people"), col("body", textCell, key, "bodies"), col("role", textCell, key),
		col("from", dateCell, key), col("to", dateCell, optional)),
	define("statuses", attendance, owner,
		col("person", textCell, key, "people"), col("status", textCell, key), col("from", dateCell, key), col("to", dateCell, optional)),
	define("meetings", attendance, owner,
		col("id", textCell, key), col("body", textCell, required, "bodies"), col("date", dateCell, required),
		col("form", wordCell, required), col("chair", textCell, optional, "people", "terms")),
	define("attendance", attendance, owner,
		col("meeting", textCell, key, "meetings"), col("person", textCell, key, "people", "terms"), col("mode", wordCell, required)),
	figures,
	define("perimeter", kpi, owner,
		col("managed", textCell, key, "companies"), col("from", dateCell, key), col("to", dateCell, optional)),
	define("quotes", marketData,
		col("ticker", textCell, key), col("venue", textCell, key), col("date", dateCell, key), col("close", numberCell, required),
		col("vwap", numberCell, optional), col("volume", numberCell, required), col("turnover", numberCell, optional)),
	define("shares", marketData,
		col("ticker", textCell, key), col("from", dateCell, key), col("count", numberCell, required)),
	define("indices", marketData,
		col("venue", textCell, key), col("date", dateCell, key), col("value", numberCell, required), col("turnover", numberCell, optional)),
	define("rates", marketData,
		col("name", textCell, key), col("from", dateCell, key), col("value", numberCell, required)),
}

func define(name protoreflect.Name, service *service, columns ...column) *table {
	t := &table{name: name, service: service, columns: columns, list: service.records.Descriptor().Fields().ByName(name)}
	for i, c := range columns {
		columns[i].field = t.list.Message().Fields().ByName(c.name)
	}
	return t
}

// fold returns a table's or a column's name as the schema writes it.
func fold(title string) protoreflect.Name {
	return protoreflect.Name(strings.ToLower(strings.TrimSpace(title)))
}

// tableNamed returns nil for an unknown name.
func tableNamed(name protoreflect.Name) *table {
	if i := slices.IndexFunc(tables, func(t *table) bool { return t.name == name }); i >= 0 {
		return tables[i]
	}
	return nil
}

func tableNames() []string {
	var names []string
	for _, t := range tables {
		names = append(names, string(t.name))
	}
	return names
}

// index returns a column's place in the table, or -1.
func (t *table) index(name protoreflect.Name) int {
	return slices.IndexFunc(t.columns, func(c column) bool { return c.name == name })
}

// owned reports whether the records belong to a company, which is then the first column.
func (t *table) owned() bool { return t.columns[0].name == owner.name }

// attributes returns the field of a record's attributes, or nil if it has none.
func (t *table) attributes() protoreflect.FieldDescriptor {
	return t.list.Message().Fields().ByName("attributes")
}

func (t *table) blank() protoreflect.Message {
	return t.service.records.Zero().NewField(t.list).List().NewElement().Message()
}
