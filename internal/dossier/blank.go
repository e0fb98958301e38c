package dossier

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"google.golang.org/protobuf/reflect/protoreflect"

	"github.com/tantieme/tantieme/internal/dossier/save"
	"github.com/tantieme/tantieme/internal/dossier/vocabulary"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/policy"
	"github.com/tantieme/tantieme/internal/wire"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// blank makes an empty dossier.
type blank struct {
	policy   *policy.Policy
	api      *payoutv1.Policy
	needs    needs
	language phrase.Language
}

// Blank returns a dossier to fill in for one company: the tables and columns that a policy reads,
// with a row for each of a year's figures.
func Blank(p *policy.Policy, year int, language phrase.Language) save.Book {
	b := blank{policy: p, api: p.Proto(), needs: needsOf(p.Source), language: language}
	book := save.Book{Guide: save.Table{
		Name:    b.word(vocabulary.AsideSheets, "readme"),
		Columns: []save.Column{{Title: p.ID, Required: true}, {Title: p.Title.In(language), Required: true}},
	}}
	for _, line := range guide {
		book.Guide.Rows = append(book.Guide.Rows, []string{"", line.In(language)})
	}
	b.add(&book, companies, year)
	// People and their offices come before what is decided about them.
	order := []*service{attendance, kpi, marketData, payout}
	for _, t := range slices.SortedStableFunc(slices.Values(tables[1:]), func(a, b *table) int { return slices.Index(order, a.service) - slices.Index(order, b.service) }) {
		if b.needs.has(string(t.name)) && (t.name != "parameters" || len(p.Parameters) > 0) {
			b.add(&book, t, year)
		}
	}
	return book
}

func (b blank) add(book *save.Book, t *table, year int) {
	saved, names := save.Table{Name: b.word(vocabulary.Tables, string(t.name))}, []protoreflect.Name(nil)
	for _, c := range t.columns {
		if c.name != owner.name && b.needs.has(string(t.name+"."+c.name)) {
			saved.Columns, names = append(saved.Columns, b.column(t, c)), append(names, c.name)
		}
	}
	// A managing company's workbook also has the figures of those that it manages.
	if t.owned() && b.needs.has("perimeter") {
		saved.Columns, names = append(saved.Columns, b.column(t, t.columns[0])), append(names, owner.name)
	}
	for _, a := range b.api.GetAttributes() {
		if a.GetTable() == string(t.name) {
			kind := attributeCells[a.GetType()]
			saved.Columns = append(saved.Columns, save.Column{
				Title: a.GetName(), Kind: savedKinds[kind], Hint: phrase.FromProto(a.GetTitle()).In(b.language),
				Choices: append(b.choices(t, column{cell: kind}), a.GetValues()...),
			})
		}
	}
	switch t {
	case companies:
		saved.Rows = [][]string{make([]string, len(names))}
		saved.Rows[0][slices.Index(names, "policy")] = b.policy.ID
	case figures:
		saved.Columns = append(saved.Columns, save.Column{Title: b.word(vocabulary.AsideColumns, "note")})
		saved.Rows = b.figures(len(saved.Columns), year)
	}
	book.Tables = append(book.Tables, saved)
	book.Guide.Rows = append(book.Guide.Rows, []string{saved.Name, hints[string(t.name)].In(b.language)})
}

func (b blank) column(t *table, c column) save.Column {
	saved := save.Column{
		Title: string(c.name), Kind: savedKinds[c.cell], Required: c.use&optional == 0, Choices: b.choices(t, c),
		Hint: cmp.Or(hints[string(t.name+"."+c.name)], hints["."+string(c.name)]).In(b.language),
	}
	if spellings := t.spellings(c.name); b.language == phrase.Russian && len(spellings) > 0 {
		saved.Title = spellings[0]
	}
	if len(c.needs) > 0 {
		saved.From.Table = b.word(vocabulary.Tables, string(c.needs[0]))
		if c.needs[0] == people.name || c.needs[0] == bodies.name {
			saved.From.Column = 1 // their names
		}
	}
	return saved
}

func (b blank) choices(t *table, c column) (words []string) {
	switch {
	case c.cell == yesNoCell:
		return map[phrase.Language][]string{phrase.English: {"yes", "no"}, phrase.Russian: {"да", "нет"}}[b.language]
	case c.name == "unit" && b.language == phrase.Russian:
		return []string{"руб.", "тыс. руб.", "млн руб.", "млрд руб.", "тыс.", "млн", "чел.", "%"}
	case c.cell == wordCell:
		words = wire.Words(c.field.Enum())
	case c.name == "role":
		words = b.api.GetRoles()
	case c.name == "status":
		words = b.api.GetStatuses()
	case c.name == "metric":
		return metricNames(b.api)
	case c.name == "component":
		for _, component := range b.policy.Components {
			words = append(words, component.Name)
		}
		words = distinct(words)
	case t.name == "parameters" && c.name == "name":
		for _, parameter := range b.policy.Parameters {
			words = append(words, parameter.Name)
		}
	case t.name == "rates" && c.name == "name":
		words = slices.DeleteFunc(slices.Clone(c.words.Names()), func(name string) bool { return !b.needs[name] })
	}
	translated := make([]string, len(words))
	for i, word := range words {
		translated[i] = b.word(c.words, word)
	}
	return translated
}

// figures returns rows that start with a metric and a period, and end with the metric's title. One
// with no value is left out when the dossier is read.
func (b blank) figures(width, year int) (rows [][]string) {
	for _, metric := range b.api.GetMetrics() {
		periods := []string{strconv.Itoa(year)}
		switch metric.GetFrequency() {
		case payoutv1.Frequency_FREQUENCY_MONTH:
			periods = nil
			for month := range 12 {
				periods = append(periods, fmt.Sprintf("%d-%02d", year, month+1))
			}
		case payoutv1.Frequency_FREQUENCY_DATE: // the days on which accounts are drawn up
			periods = nil
			for quarter := range 8 {
				periods = append(periods, fmt.Sprint(year-1+quarter/4, [...]string{"-03-31", "-06-30", "-09-30", "-12-31"}[quarter%4]))
			}
		}
		for _, period := range periods {
			row := make([]string, width)
			row[0], row[1], row[width-1] = metric.GetName(), period, phrase.FromProto(metric.GetTitle()).In(b.language)
			rows = append(rows, row)
		}
	}
	return rows
}

func (b blank) word(section vocabulary.Section, name string) string {
	if b.language == phrase.Russian {
		return section.Russian(name)
	}
	return name
}
