// Package wordlist reads the words that a dossier may be written with. Each language keeps its own in
// internal/phrase/locales/TAG/dossier.yaml, and the comments in the English file explain the sections.
//
// This package only parses the files. Package vocabulary merges the names of tables, columns and values,
// and package notation the words in dates and units.
package wordlist

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"sync"

	"go.yaml.in/yaml/v3"

	"github.com/tantieme/tantieme/internal/phrase"
)

const fileName = "dossier.yaml"

// Spellings lists, for each name that the product uses, the words that a language has for it. The first
// word is the usual one.
type Spellings map[string][]string

// List is the words of one language. Any part of it may be empty.
type List struct {
	Language phrase.Language `yaml:"-"`

	Tables            Spellings            `yaml:"tables"`
	IgnoredSheets     Spellings            `yaml:"ignored_sheets"`
	NewSheet          []string             `yaml:"new_sheet"`
	Columns           Spellings            `yaml:"columns"`
	ColumnsOf         map[string]Spellings `yaml:"columns_of"`
	IgnoredColumns    Spellings            `yaml:"ignored_columns"`
	FallbackColumnsOf map[string]Spellings `yaml:"fallback_columns_of"`
	OtherColumns      Spellings            `yaml:"other_columns"`
	Footers           Spellings            `yaml:"footers"`
	BeforeNumber      []string             `yaml:"before_number"`
	PatronymicEndings []string             `yaml:"patronymic_endings"`
	Rows              Spellings            `yaml:"rows"`
	YesNo             Spellings            `yaml:"yes_no"`
	OpenEnd           Spellings            `yaml:"open_end"`
	Values            map[string]Spellings `yaml:"values"`
	Marks             Spellings            `yaml:"marks"`
	PlanOrActual      Spellings            `yaml:"plan_or_actual"`
	AccountLines      Spellings            `yaml:"account_lines"`
	SameLetters       map[string]string    `yaml:"same_letters"`
	LookAlikes        map[string]string    `yaml:"look_alikes"`
	Dates             Dates                `yaml:"dates"`
	Units             Units                `yaml:"units"`
	FaultExamples     Examples             `yaml:"fault_examples"`
}

// Dates is the words in dates and periods.
type Dates struct {
	// Months is keyed by the English name, in small letters.
	Months            Spellings `yaml:"months"`
	DaySuffixes       []string  `yaml:"day_suffixes"`
	YearPrefixes      []string  `yaml:"year_prefixes"`
	YearWords         []string  `yaml:"year_words"`
	YearAbbreviations []string  `yaml:"year_abbreviations"`
	Prepositions      []string  `yaml:"prepositions"`
	WholeYear         []string  `yaml:"whole_year"`
	PartsOfYear       []string  `yaml:"parts_of_year"`
	RangeStarts       []string  `yaml:"range_starts"`
	RangeEnds         []string  `yaml:"range_ends"`
	AfterRange        []string  `yaml:"after_range"`
}

// Units is the words in units.
type Units struct {
	// Scales is keyed by thousand, million and billion, and Currencies by ISO 4217 code.
	Scales       Spellings         `yaml:"scales"`
	Currencies   Spellings         `yaml:"currencies"`
	Percent      []string          `yaml:"percent"`
	Measures     []string          `yaml:"measures"`
	Replacements map[string]string `yaml:"replacements"`
	AfterHyphen  []string          `yaml:"after_hyphen"`
	// ScaleCodes has, for each classifier, the scale that each of its codes stands for.
	ScaleCodes map[string]map[string]string `yaml:"scale_codes"`
	Choices    []string                     `yaml:"choices"`
}

// Examples is the sample words that the advice in a fault quotes.
type Examples struct {
	Plan           string `yaml:"plan"`
	Actual         string `yaml:"actual"`
	ScaledMoney    string `yaml:"scaled_money"`
	Money          string `yaml:"money"`
	People         string `yaml:"people"`
	ColumnWithUnit string `yaml:"column_with_unit"`
}

// Read parses the list in a language's folder, and refuses an unknown section. A folder with no such
// file gives an empty list.
func Read(language phrase.Language, folder fs.FS) (List, error) {
	list := List{Language: language}
	source, err := fs.ReadFile(folder, fileName)
	if errors.Is(err, fs.ErrNotExist) {
		return list, nil
	}
	if err != nil {
		return List{}, err
	}

	decoder := yaml.NewDecoder(bytes.NewReader(source))
	decoder.KnownFields(true)
	err = decoder.Decode(&list)
	if err != nil && !errors.Is(err, io.EOF) { // a file of comments alone is empty
		return List{}, fmt.Errorf("%s/%s: %w", language, fileName, err)
	}
	return list, nil
}

var all = sync.OnceValue(func() []List {
	var lists []List
	for _, language := range phrase.Languages() {
		list, err := Read(language, phrase.Files(language))
		if err != nil {
			panic(err) // the files are built in, and the tests read each of them
		}
		lists = append(lists, list)
	}
	return lists
})

// All returns every language's list, English first. The files are parsed on the first call, so that a
// command that reads no dossier does not pay for them. Callers must not change the result.
func All() []List { return all() }

// Of returns one language's list, which is empty for an unknown language.
func Of(language phrase.Language) List {
	for _, list := range All() {
		if list.Language == language {
			return list
		}
	}
	return List{Language: language}
}

// FaultExamples returns the examples for a dossier in a language, or the English ones if it has none.
func FaultExamples(language phrase.Language) Examples {
	return cmp.Or(Of(language).FaultExamples, Of(phrase.English).FaultExamples)
}
