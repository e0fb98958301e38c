package dossier

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"google.golang.org/protobuf/reflect/protoreflect"

	"github.com/tantieme/tantieme/internal/dossier/notation"
	"github.com/tantieme/tantieme/internal/dossier/vocabulary"
	"github.com/tantieme/tantieme/internal/dossier/wordlist"
	"github.com/tantieme/tantieme/internal/phrase"
)

// A fault is worded in its reader's language, but it names tables, columns and values in the language that
// the dossier is written in, since those are the words to look for and to type. For English they are the
// product's own names.

// votes counts the titles that are in each language.
type votes map[phrase.Language]int

// winner returns the language with the most votes, or the fallback if none has more than that one.
func (v votes) winner(fallback phrase.Language) phrase.Language {
	best := fallback
	for _, language := range phrase.Languages() {
		if v[language] > v[best] {
			best = language
		}
	}
	return best
}

// findLanguages tells the language of the dossier and of each sheet from their titles.
func (d *Dossier) findLanguages() {
	all := votes{}
	bySheet := map[*source]votes{}
	for t, sheets := range d.sheets {
		for _, s := range sheets {
			bySheet[s] = titleVotes(t, s)
			for language, count := range bySheet[s] {
				all[language] += count
			}
		}
	}
	d.language = all.winner(phrase.English)
	for s, own := range bySheet {
		s.language = own.winner(d.language)
	}
}

// titleVotes counts a sheet's name and the titles of its columns. A vendor's words are not the user's.
func titleVotes(t *table, s *source) votes {
	v := votes{}
	if s.export != nil {
		return v
	}
	v[vocabulary.Tables.LanguageOf(s.Title())]++
	if len(s.top) == 0 {
		return v
	}
	for _, title := range bestHeader(t, s).titles {
		bare, _ := notation.CutUnit(title.Text)
		v[cmp.Or(vocabulary.ColumnsOf(string(t.name)).LanguageOf(bare), vocabulary.Columns.LanguageOf(bare))]++
	}
	return v
}

// languageOf returns the language of a table's first sheet, or the dossier's if it has none.
func (d *Dossier) languageOf(t *table) phrase.Language {
	if sheets := d.sheets[t]; len(sheets) > 0 {
		return sheets[0].language
	}
	return d.language
}

// tableTitle returns what the dossier calls a table, or would call it if it had one.
func (d *Dossier) tableTitle(t *table) string {
	for _, s := range d.sheets[t] {
		switch language := vocabulary.Tables.LanguageOf(s.Title()); {
		case language == phrase.English:
			return string(t.name)
		case language != "":
			return s.Title()
		}
	}
	return wordIn(d.languageOf(t), string(t.name), vocabulary.Tables)
}

// columnTitle returns what the dossier calls a column, or would call it if it had one.
func (d *Dossier) columnTitle(t *table, column protoreflect.Name) string {
	for _, s := range d.sheets[t] {
		if len(s.top) == 0 || s.language == phrase.English || s.export != nil || t.index(column) < 0 {
			continue
		}
		h := bestHeader(t, s)
		if title := h.titleAt(h.position(column)); title != "" {
			return title
		}
	}
	return t.titleIn(d.languageOf(t), column)
}

// titleIn returns a column's usual title in a language.
func (t *table) titleIn(language phrase.Language, column protoreflect.Name) string {
	return wordIn(language, string(column), vocabulary.ColumnsOf(string(t.name)), vocabulary.Columns)
}

// valueWord returns the dossier's word for one of a column's values, such as in_person. A value that the
// language has no word for stays as it is.
func (d *Dossier) valueWord(c column, value string) string {
	return wordIn(d.languageOf(tableNamed(c.table)), value, c.words)
}

// wordIn returns a language's usual word for a name, from the first of the sections that has one.
func wordIn(language phrase.Language, name string, sections ...vocabulary.Section) string {
	if language == phrase.English {
		return name
	}
	for _, section := range sections {
		if word := section.Usual(name, language); word != "" {
			return word
		}
	}
	return name
}

// typedNames has what a sheet that is not in English wrote for each name, such as the title of net_profit.
type typedNames map[skippedValue]string

func (r *reader) noteTyped(name, text string) {
	if r.source.language == phrase.English || name == text {
		return
	}
	if r.found.typed == nil {
		r.found.typed = typedNames{}
	}
	r.found.typed[skippedValue{r.table.name, name}] = text
}

// nameOrID matches a whole name, id or flag.
var nameOrID = regexp.MustCompile(`[\pL\d_/-]+`)

// restore puts the sheet's words for a record's names in a sentence that was written by someone who saw only the
// names. In English a name of one word, such as "chair", may be just a word, so it stays unless it is a metric's.
func (t typedNames) restore(r record, sentence phrase.Text) phrase.Text {
	for _, c := range r.table.columns {
		name := r.text(c)
		typed := t[skippedValue{r.table.name, name}]
		if c.kind != nameCell || typed == "" {
			continue
		}
		sentence = sentence.Map(func(language phrase.Language, text string) string {
			if language == phrase.English && r.table != figures && !strings.Contains(name, "_") {
				return text
			}
			return nameOrID.ReplaceAllStringFunc(text, func(word string) string {
				if word == name {
					return typed
				}
				return word
			})
		})
	}
	return sentence
}

// titleIn returns what a dossier in a language calls a part of a policy: by its title, or in English by its name.
func titleIn(language phrase.Language, name string, title phrase.Text) string {
	if language == phrase.English {
		return name
	}
	return cmp.Or(title.In(language), name)
}

// examples returns what a fault's advice may tell the sheet's author to type.
func (r *reader) examples() wordlist.Examples { return wordlist.FaultExamples(r.source.language) }

// notOneOf is the cause for a word that is none of a column's known values.
func (d *Dossier) notOneOf(c column, text string, known []string) phrase.Text {
	var words []string
	for _, name := range known {
		words = append(words, d.valueWord(c, name))
	}
	return notAmong(text, words, c.spellings(known))
}

// notAmong lists the words that text may be, and suggests the nearest of them or of the other spellings.
func notAmong(text string, words, spellings []string) phrase.Text {
	cause := phrase.Format("read.not_one_of", phrase.Args{"Text": text, "Words": strings.Join(words, ", ")})
	return cause.Plus("", phrase.Suggest(text, slices.Concat(words, spellings)))
}

// spellings lists the ways to write some of a column's values that are worth suggesting.
func (c column) spellings(names []string) []string {
	const shortest = 4 // a shorter spelling is near to almost any short word
	all := slices.Clone(names)
	for _, name := range names {
		for _, spelling := range c.words.Spellings(name) {
			if len([]rune(spelling)) >= shortest {
				all = append(all, spelling)
			}
		}
	}
	return all
}
