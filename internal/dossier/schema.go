package dossier

import (
	"cmp"
	"slices"

	"google.golang.org/protobuf/reflect/protoreflect"

	"github.com/tantieme/tantieme/internal/dossier/notation"
	"github.com/tantieme/tantieme/internal/dossier/vocabulary"
	marketdatav1 "github.com/tantieme/tantieme/pkg/api/marketdata/v1"
)

// table is a kind of record. Its name is a field of its service's Records message, and its
// columns are fields of the record.
type table struct {
	name    protoreflect.Name
	service *service
	columns []column

	message protoreflect.MessageType
	// list is nil for averages, which are published one by one and are not among the Records.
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
	// words has the spellings of its values, if they are words.
	words vocabulary.Section
}

// use is a set of flags.
type use int

const (
	required use = 0
	optional use = 1
	// key marks the columns that identify a record.
	key use = 2
	// sparse marks a column that must be there, and whose service says when a cell may be empty.
	sparse use = 4
)

func col(name protoreflect.Name, cell cellType, use use, needs ...protoreflect.Name) column {
	return column{name: name, cell: cell, use: use, needs: needs}
}

// owner is the column of the tables that belong to a company.
var owner = col("company", textCell, key|optional, "companies")

var (
	companies = define("companies", payout,
		col("id", textCell, key), col("name", textCell, required), col("policy", nameCell, required),
		col("parent", textCell, optional, "companies"), col("ticker", textCell, optional), col("listed_on", dateCell, optional))
	adoptions = define("adoptions", payout, owner,
		col("from", dateCell, key), col("policy", nameCell, required))
	people = define("people", attendance,
		col("id", textCell, key), col("name", textCell, required))
	bodies = define("bodies", attendance, owner,
		col("id", textCell, key), col("name", textCell, required), col("kind", wordCell, required), col("seats", countCell, optional))
	meetings = define("meetings", attendance, owner,
		col("id", textCell, key), col("body", textCell, required, "bodies"), col("date", dateCell, required),
		col("form", wordCell, required), col("chair", textCell, optional, "people", "terms"))
	marks = define("attendance", attendance, owner,
		col("meeting", textCell, key, "meetings"), col("person", textCell, key, "people", "terms"), col("mode", wordCell, required))
	figures = define("figures", kpi, owner,
		col("metric", nameCell, key), col("period", periodCell, key),
		col("actual", numberCell, optional), col("plan", numberCell, optional), col("unit", wordCell, optional))
	quotes = define("quotes", marketData,
		col("ticker", codeCell, key), col("venue", codeCell, key), col("date", dateCell, key), col("close", numberCell, sparse),
		col("vwap", numberCell, optional), col("volume", numberCell, required), col("turnover", numberCell, optional))
	indices = define("indices", marketData,
		col("venue", codeCell, key), col("date", dateCell, key), col("value", numberCell, required), col("turnover", numberCell, optional))
	averages = describe("averages", nil, new(marketdatav1.PublishAverageRequest).ProtoReflect().Type(),
		col("ticker", codeCell, key), col("method", wordCell, key), col("from", dateCell, key), col("to", dateCell, key),
		col("value", numberCell, required), col("source", textCell, optional))
)

// tables lists every table, those that others refer to first.
var tables = []*table{
	companies,
	adoptions,
	define("parameters", payout, owner,
		col("name", nameCell, key), col("from", dateCell, key|optional), col("value", settingCell, required)),
	define("resolutions", payout, owner,
		col("date", dateCell, key), col("period", labelCell, key), col("component", nameCell, key|optional),
		col("decision", wordCell, required), col("amount", numberCell, optional), col("due", dateCell, optional)),
	people,
	define("expenses", payout, owner,
		col("id", textCell, key), col("person", textCell, required, "people"),
		col("date", dateCell, required), col("submitted", dateCell, required),
		col("purpose", wordCell, required), col("kind", wordCell, required), col("amount", numberCell, required),
		col("days", countCell, optional), col("limit", numberCell, optional), col("documented", yesNoCell, required)),
	define("waivers", payout, owner,
		col("person", textCell, key, "people"), col("date", dateCell, key), col("period", labelCell, key),
		col("component", nameCell, key|optional), col("amount", numberCell, optional)),
	define("incomes", payout, owner,
		col("person", textCell, key, "people"), col("date", dateCell, key), col("amount", numberCell, required)),
	define("milestones", payout, owner,
		col("period", labelCell, key), col("name", nameCell, key), col("date", dateCell, required)),
	bodies,
	define("terms", attendance, owner,
		col("person", textCell, key, "people"), col("body", textCell, key, "bodies"), col("role", nameCell, key),
		col("from", dateCell, key), col("to", dateCell, optional)),
	define("statuses", attendance, owner,
		col("person", textCell, key, "people"), col("status", nameCell, key), col("from", dateCell, key), col("to", dateCell, optional)),
	meetings,
	marks,
	figures,
	define("perimeter", kpi, owner,
		col("managed", textCell, key, "companies"), col("from", dateCell, key), col("to", dateCell, optional)),
	quotes,
	define("shares", marketData,
		col("ticker", codeCell, key), col("from", dateCell, key), col("count", numberCell, required)),
	indices,
	define("rates", marketData,
		col("name", nameCell, key), col("from", dateCell, key), col("value", numberCell, required)),
	averages,
}

func define(name protoreflect.Name, service *service, columns ...column) *table {
	list := service.records.Descriptor().Fields().ByName(name)
	t := describe(name, service, service.records.Zero().NewField(list).List().NewElement().Message().Type(), columns...)
	t.list = list
	return t
}

func describe(name protoreflect.Name, service *service, message protoreflect.MessageType, columns ...column) *table {
	for i, c := range columns {
		columns[i].field, columns[i].words = message.Descriptor().Fields().ByName(c.name), vocabulary.ValuesOf(string(name), string(c.name))
	}
	return &table{name: name, service: service, columns: columns, message: message}
}

// tableNamed returns nil for an unknown name.
func tableNamed(name protoreflect.Name) *table {
	if i := slices.IndexFunc(tables, func(t *table) bool { return t.name == name }); i >= 0 {
		return tables[i]
	}
	return nil
}

// tableTitled is tableNamed for any spelling.
func tableTitled(title string) *table {
	return tableNamed(protoreflect.Name(cmp.Or(vocabulary.Tables.Meaning(title), among(tableNames(), title))))
}

// among returns the name that text is a spelling of, or "".
func among(names []string, text string) string {
	if slices.Contains(names, text) {
		return text
	}
	key := notation.Key(text)
	if i := slices.IndexFunc(names, func(name string) bool { return notation.Key(name) == key }); i >= 0 {
		return names[i]
	}
	return ""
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
	return t.message.Descriptor().Fields().ByName("attributes")
}

// column returns a column that the table is known to have.
func (t *table) column(name protoreflect.Name) column { return t.columns[t.index(name)] }
