package dossier

import (
	"cmp"
	"slices"

	"google.golang.org/protobuf/reflect/protoreflect"

	"github.com/tantieme/tantieme/internal/dossier/notation"
	"github.com/tantieme/tantieme/internal/dossier/vocabulary"
)

// table is a kind of record. Its name is a field of its service's Records message, and its
// columns are fields of the record.
type table struct {
	name    protoreflect.Name
	columns []column
	message protoreflect.MessageType

	// service takes the table's records in batches, and list is their field in its Records. Both are nil
	// for a table that is not written in batches.
	service *service
	list    protoreflect.FieldDescriptor
}

type column struct {
	name  protoreflect.Name
	kind  cellKind
	flags columnFlags
	// checkedAgainst lists the tables that a value is checked against, first the one that it is an id of.
	// While one of them cannot be read, a failed check says nothing about the value.
	checkedAgainst []protoreflect.Name

	table protoreflect.Name
	field protoreflect.FieldDescriptor
	// words has the spellings of its values, if they are words.
	words vocabulary.Section
}

// cellKind is how a column's values are written.
type cellKind int

const (
	textCell cellKind = iota
	// nameCell is a name of the kind that policies use, such as "deputy_chair".
	nameCell
	// codeCell is a ticker or a venue, which no table lists.
	codeCell
	dateCell
	// periodCell is a year, a month or a day.
	periodCell
	// policyPeriodCell is the id of one of a policy's periods, such as 2018/19.
	policyPeriodCell
	numberCell
	// countCell is a whole number.
	countCell
	yesNoCell
	// enumCell is a value of the field's enum.
	enumCell
	// parameterCell is a parameter's value, of any type.
	parameterCell
	// choiceCell is the value of an election, of the type that the policy declares.
	choiceCell
)

type columnFlags int

const (
	required columnFlags = 0
	// optional marks a column that a sheet may leave out, or leave empty.
	optional columnFlags = 1
	// key marks the columns that identify a record.
	key columnFlags = 2
	// sparse marks a column that must be there, and whose service says when a cell may be empty.
	sparse columnFlags = 4
)

func col(name protoreflect.Name, kind cellKind, flags columnFlags, checkedAgainst ...protoreflect.Name) column {
	return column{name: name, kind: kind, flags: flags, checkedAgainst: checkedAgainst}
}

func (c column) isKey() bool      { return c.flags&key != 0 }
func (c column) isOptional() bool { return c.flags&optional != 0 }
func (c column) mayBeEmpty() bool { return c.flags&(optional|sparse) != 0 }

// refersTo returns the name of the table whose ids the column holds, or "".
func (c column) refersTo() protoreflect.Name {
	if len(c.checkedAgainst) == 0 {
		return ""
	}
	return c.checkedAgainst[0]
}

func newTable(name protoreflect.Name, service *service, columns ...column) *table {
	list := service.records.Descriptor().Fields().ByName(name)
	element := service.records.Zero().NewField(list).List().NewElement()
	t := newUnbatchedTable(name, element.Message().Type(), columns...)
	t.service = service
	t.list = list
	return t
}

func newUnbatchedTable(name protoreflect.Name, message protoreflect.MessageType, columns ...column) *table {
	for i, c := range columns {
		columns[i].table = name
		columns[i].field = message.Descriptor().Fields().ByName(c.name)
		columns[i].words = vocabulary.ValuesOf(string(name), string(c.name))
	}
	return &table{name: name, columns: columns, message: message}
}

func tableNames() []string {
	var names []string
	for _, t := range tables {
		names = append(names, string(t.name))
	}
	return names
}

// tableNamed returns nil for an unknown name.
func tableNamed(name protoreflect.Name) *table {
	for _, t := range tables {
		if t.name == name {
			return t
		}
	}
	return nil
}

// tableTitled is tableNamed for any spelling in any language.
func tableTitled(title string) *table {
	name := cmp.Or(vocabulary.Tables.Meaning(title), matchName(tableNames(), title))
	return tableNamed(protoreflect.Name(name))
}

// matchName returns the name that text is but for case, spaces, punctuation and look-alike letters, or "".
func matchName(names []string, text string) string {
	if slices.Contains(names, text) {
		return text
	}
	for _, keyOf := range []func(string) string{notation.Key, notation.LooseKey} {
		key := keyOf(text)
		for _, name := range names {
			if keyOf(name) == key {
				return name
			}
		}
	}
	return ""
}

// index returns a column's place in the table, or -1.
func (t *table) index(name protoreflect.Name) int {
	return slices.IndexFunc(t.columns, func(c column) bool { return c.name == name })
}

// column returns a column that the table is known to have.
func (t *table) column(name protoreflect.Name) column { return t.columns[t.index(name)] }

func (t *table) columnNames() []string {
	var names []string
	for _, c := range t.columns {
		names = append(names, string(c.name))
	}
	return names
}

// columnTitled returns the column that a title in any language stands for, or "".
func (t *table) columnTitled(title string) protoreflect.Name {
	own := cmp.Or(matchName(t.columnNames(), title), vocabulary.ColumnsOf(string(t.name)).Meaning(title))
	if own != "" {
		return protoreflect.Name(own)
	}
	if common := protoreflect.Name(vocabulary.Columns.Meaning(title)); t.index(common) >= 0 {
		return common
	}
	return ""
}

// spellings lists a column's titles in all languages.
func (t *table) spellings(column protoreflect.Name) []string {
	own := vocabulary.ColumnsOf(string(t.name)).Spellings(string(column))
	return slices.Concat(own, vocabulary.Columns.Spellings(string(column)))
}

// mayIgnore reports whether a title is one that people add for their own use, such as "Notes".
func (t *table) mayIgnore(title string) bool {
	if matchName(t.columnNames(), title) != "" {
		return false
	}
	return vocabulary.IgnoredColumns.Meaning(trimFootnoteMark(title)) != "" ||
		vocabulary.FallbackColumnsOf(string(t.name)).Meaning(title) != ""
}

// hasCompany reports whether the records belong to a company, which is then the first column.
func (t *table) hasCompany() bool { return t.columns[0].name == companyColumn.name }

// mayBeKeyedByName reports whether the name is the id in a sheet that has no ids. It is not so for companies, since
// a company that is renamed would then be a new one, and be paid again.
func (t *table) mayBeKeyedByName() bool { return t == people || t == bodies }

func (t *table) hasNumbers() bool {
	return slices.ContainsFunc(t.columns, func(c column) bool { return c.kind == numberCell })
}

// attributesField returns the field of a record's attributes, or nil if it has none.
func (t *table) attributesField() protoreflect.FieldDescriptor {
	return t.message.Descriptor().Fields().ByName("attributes")
}
