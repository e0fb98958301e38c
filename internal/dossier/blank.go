package dossier

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"github.com/tantieme/tantieme/internal/dossier/notation"
	"github.com/tantieme/tantieme/internal/dossier/save"
	"github.com/tantieme/tantieme/internal/dossier/vocabulary"
	"github.com/tantieme/tantieme/internal/dossier/wordlist"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/policy"
	"github.com/tantieme/tantieme/internal/wire"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// blank makes an empty dossier.
type blank struct {
	policy   *policy.Policy
	api      *payoutv1.Policy
	formulas formulaWords
	year     int
	language phrase.Language
}

// Blank returns a dossier to fill in for one company: the tables and columns that a policy reads,
// with a row for each of a year's figures. English stands in for any word that the language lacks.
func Blank(p *policy.Policy, year int, language phrase.Language) save.Book {
	b := blank{policy: p, api: p.Proto(), formulas: formulaWordsOf(p.Source), year: year, language: language}
	book := save.Book{Guide: save.Table{
		Name:    b.word("readme", vocabulary.IgnoredSheets),
		Columns: []save.Column{{Title: p.ID, Required: true}, {Title: p.Title.In(language), Required: true}},
		Rows: [][]string{
			{"", language.Say("workbook.how_to_fill")},
			{"", language.Say("workbook.how_to_run")},
			{"", ""},
		},
	}}
	book.ListSheet = b.word("lists", vocabulary.IgnoredSheets)
	for _, t := range b.tables() {
		saved := b.table(t)
		purpose, _ := language.Lookup(phrase.ID("workbook.sheet."+string(t.name)), nil)
		book.Tables = append(book.Tables, saved)
		book.Guide.Rows = append(book.Guide.Rows, []string{saved.Name, purpose})
		book.Guide.Rows = append(book.Guide.Rows, b.declaredRows(t)...)
	}
	return book
}

// declaredRows explains, in the guide, each name that the policy declares for a table.
func (b blank) declaredRows(t *table) (rows [][]string) {
	for _, declared := range declaredFor(t, b.policy) {
		text := phrase.Verbatim(declared.name)
		if declared.title != (phrase.Text{}) {
			text = text.Plus(": ", declared.title)
		}
		if t == elections {
			text = text.Plus("; ", b.electionHint(b.policy.Election(declared.name)))
		}
		rows = append(rows, []string{"", text.In(b.language)})
	}
	return rows
}

// tables lists the tables that the policy reads, in the order in which they are filled in: people and their
// offices come before what is decided about them.
func (b blank) tables() []*table {
	needed := []*table{companies}
	for _, s := range []*service{attendanceService, kpiService, marketDataService, payoutService} {
		for _, t := range tables {
			nothingToSet := t == parameters && len(b.policy.Parameters) == 0 ||
				t.needsDeclaring() && len(declaredFor(t, b.policy)) == 0
			isRead := b.formulas.need(string(t.name)) || len(declaredFor(t, b.policy)) > 0
			if t.service == s && t != companies && isRead && !nothingToSet {
				needed = append(needed, t)
			}
		}
	}
	return needed
}

func (b blank) table(t *table) save.Table {
	saved := save.Table{Name: b.word(string(t.name), vocabulary.Tables)}
	columns := b.columns(t)
	for _, c := range columns {
		saved.Columns = append(saved.Columns, b.column(t, c))
	}
	for _, a := range b.api.GetAttributes() {
		if a.GetTable() == string(t.name) {
			saved.Columns = append(saved.Columns, b.attributeColumn(t, a))
		}
	}

	switch t {
	case companies:
		row := make([]string, len(columns))
		policyCell := slices.IndexFunc(columns, func(c column) bool { return c.name == "policy" })
		row[policyCell] = b.policy.ID
		saved.Rows = [][]string{row}
	case figures:
		saved.Columns = append(saved.Columns, save.Column{Title: b.word("note", vocabulary.IgnoredColumns)})
		saved.Rows = b.figureRows(len(saved.Columns))
	}
	return saved
}

// columns lists the columns of a table that the policy reads.
func (b blank) columns(t *table) []column {
	var needed []column
	for _, c := range t.columns {
		if c.name != companyColumn.name && b.formulas.need(string(t.name+"."+c.name)) {
			needed = append(needed, c)
		}
	}
	// A managing company's workbook also has the figures of those that it manages.
	if t.hasCompany() && b.formulas.need("perimeter") {
		needed = append(needed, t.columns[0])
	}
	return needed
}

func (b blank) column(t *table, c column) save.Column {
	saved := save.Column{
		Title:    b.word(string(c.name), vocabulary.ColumnsOf(string(t.name)), vocabulary.Columns),
		Kind:     savedKinds[c.kind],
		Required: !c.isOptional(),
		Choices:  b.choices(t, c),
		Hint:     b.hint(t, c),
	}
	if other := c.refersTo(); other != "" {
		saved.From.Table = b.word(string(other), vocabulary.Tables)
		if other == people.name || other == bodies.name {
			saved.From.Column = 1 // their names
		}
	}
	return saved
}

func (b blank) attributeColumn(t *table, a *payoutv1.Attribute) save.Column {
	kind := attributeCells[a.GetType()]
	return save.Column{
		Title:   b.attributeTitle(t, a),
		Kind:    savedKinds[kind],
		Choices: append(b.choices(t, column{kind: kind}), a.GetValues()...),
		Hint:    hintWithRange(a.GetTitle(), a.GetRange()).In(b.language),
	}
}

// attributeTitle returns the policy's title for an attribute if that would be read back as the same one, and
// otherwise its name.
func (b blank) attributeTitle(t *table, a *payoutv1.Attribute) string {
	title := titleIn(b.language, a.GetName(), phrase.FromProto(a.GetTitle()))
	bare, _ := notation.CutUnit(title)
	isTaken := func(text string) bool {
		return t.columnTitled(text) != "" || t == meetings && t.sideColumnTitled(text) != 0
	}
	reader := directory{policies: map[string]*payoutv1.Policy{b.policy.ID: b.api}}
	if isTaken(title) || isTaken(bare) || reader.attributeTitled(t, title) != a.GetName() {
		return a.GetName()
	}
	return title
}

// hint returns the table's own hint for a column, or else the one for that column in any table, or else "".
func (b blank) hint(t *table, c column) string {
	own, _ := b.language.Lookup(phrase.ID("workbook.column."+string(t.name+"."+c.name)), nil)
	general, _ := b.language.Lookup(phrase.ID("workbook.column."+string(c.name)), nil)
	return cmp.Or(own, general)
}

// choices returns a column's drop-down list, which may be empty.
func (b blank) choices(t *table, c column) []string {
	switch {
	case c.kind == yesNoCell:
		return []string{b.word("true", vocabulary.YesNo), b.word("false", vocabulary.YesNo)}
	case c.kind == choiceCell:
		return b.electionValues()
	case t.needsDeclaring() && c.kind == nameCell:
		return b.declaredChoices(t)
	case c.name == "unit":
		return b.unitChoices()
	case c.name == "metric": // not translated, since the rows are written with the same names
		return metricNames(b.api)
	}
	words := []string{}
	if t == rates && c.kind == nameCell {
		words = append(words, b.declaredChoices(t)...)
	}
	for _, value := range b.values(t, c) {
		words = append(words, b.word(value, c.words))
	}
	if c.isExpenseKind() {
		words = append(words, b.ownExpenseKindChoices()...)
	}
	return words
}

// declaredChoices lists a table's declared names by their titles, where those would be read back as the same names.
func (b blank) declaredChoices(t *table) (choices []string) {
	known := declaredFor(t, b.policy)
	for _, declared := range known {
		title := cmp.Or(declared.title.In(b.language), declared.name)
		if !slices.Equal(namesMeant(known, column{}, title), []string{declared.name}) {
			title = declared.name
		}
		choices = append(choices, title)
	}
	return choices
}

func (b blank) unitChoices() []string {
	choices := wordlist.Of(b.language).Units.Choices
	if len(choices) == 0 {
		choices = wordlist.Of(phrase.English).Units.Choices
	}
	return slices.Clone(choices)
}

// values lists the names that a column may hold under the policy, if there is such a list.
func (b blank) values(t *table, c column) []string {
	var names []string
	switch {
	case c.kind == enumCell:
		return wire.Words(c.field.Enum())
	case c.name == "role":
		return b.api.GetRoles()
	case c.name == "status":
		return b.api.GetStatuses()
	case c.name == "component":
		for _, component := range b.policy.Components {
			names = append(names, component.Name)
		}
		return distinct(names)
	case t == parameters && c.name == "name":
		for _, parameter := range b.policy.Parameters {
			names = append(names, parameter.Name)
		}
	case t == rates && c.name == "name":
		for _, rate := range c.words.Names() {
			if b.formulas[rate] && b.policy.Vocabulary.Rate(rate) == nil {
				names = append(names, rate)
			}
		}
	}
	return names
}

// figureRows returns rows that start with a metric and a period, and end with the metric's title. A row
// that is given no value is left out when the dossier is read.
func (b blank) figureRows(width int) [][]string {
	var rows [][]string
	for _, metric := range b.api.GetMetrics() {
		for _, period := range periodsToFill(metric.GetFrequency(), b.year) {
			row := make([]string, width)
			row[0] = metric.GetName()
			row[1] = period
			row[width-1] = hintWithRange(metric.GetTitle(), metric.GetRange()).In(b.language)
			rows = append(rows, row)
		}
	}
	return rows
}

// periodsToFill lists the periods of a year for which a metric gets a row.
func periodsToFill(frequency payoutv1.Frequency, year int) []string {
	var periods []string
	switch frequency {
	case payoutv1.Frequency_FREQUENCY_MONTH:
		for month := 1; month <= 12; month++ {
			periods = append(periods, fmt.Sprintf("%d-%02d", year, month))
		}
	case payoutv1.Frequency_FREQUENCY_DATE: // the days on which accounts are drawn up, from the year before
		for _, y := range []int{year - 1, year} {
			for _, quarterEnd := range []string{"03-31", "06-30", "09-30", "12-31"} {
				periods = append(periods, fmt.Sprintf("%d-%s", y, quarterEnd))
			}
		}
	default:
		periods = append(periods, strconv.Itoa(year))
	}
	return periods
}

// word returns the language's usual word for a name, from the first of the sections that has one. Failing
// that it returns the English word, and failing that the name.
func (b blank) word(name string, sections ...vocabulary.Section) string {
	for _, language := range []phrase.Language{b.language, phrase.English} {
		for _, section := range sections {
			if word := section.Usual(name, language); word != "" {
				return word
			}
		}
	}
	return name
}
