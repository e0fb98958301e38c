package dossier

import (
	"cmp"
	"path/filepath"
	"slices"
	"strings"

	"github.com/tantieme/tantieme/internal/dossier/feed"
	"github.com/tantieme/tantieme/internal/dossier/notation"
	"github.com/tantieme/tantieme/internal/dossier/sheet"
	"github.com/tantieme/tantieme/internal/dossier/vocabulary"
	"github.com/tantieme/tantieme/internal/phrase"
)

// classify returns a sheet's table, or nil. A vendor's file is known by its header, unless it is named after
// a table of another kind. alone says that the sheet is all that the user gave.
func (d *Dossier) classify(s *source, alone bool) *table {
	t := tableTitled(s.Title())
	if t != nil && t != quotes && t != indices && t != rates {
		return t
	}

	// The title may start with a table's name, as in quotes_ACME_nyse or "attendance 2023".
	words := strings.FieldsFunc(s.Title(), func(r rune) bool { return r == '_' || r == ' ' })
	var leading *table
	if len(words) > 0 {
		leading = tableTitled(words[0])
	}
	s.export = feed.Detect(s.Sheet, s.top, d.reading.feedOptions(leading, words, alone))
	switch {
	case s.export != nil && s.export.HasRates():
		return rates
	case t == rates:
		s.export = nil
		if s.onlySharesTitleWith(rates) {
			return nil
		}
	case s.export != nil && s.export.Index:
		return indices
	case s.export != nil:
		return quotes
	case leading == attendance: // a grid for each body or year
		return attendance
	}
	return t
}

// onlySharesTitleWith reports whether a sheet has a table's less usual title and not its column of values. The
// Russian for exchange rates is also the word for training courses, and people keep lists of those.
func (s *source) onlySharesTitleWith(t *table) bool {
	usual := wordIn(vocabulary.Tables.LanguageOf(s.Title()), string(t.name), vocabulary.Tables)
	return matchName([]string{usual, string(t.name)}, s.Title()) == "" && len(s.top) > 0 && !bestHeader(t, s).has("value")
}

// feedOptions takes a vendor's ticker and venue from the words of the file's name, or else from the flags.
// For a file that is given alone, the flags come first. leading is the table that the first word names.
func (r Reading) feedOptions(leading *table, words []string, alone bool) feed.Options {
	style := r.style()
	switch {
	case leading == quotes && len(words) >= 3 && (!alone || r.Ticker == ""):
		return feed.Options{Ticker: words[1], Venue: venueNamed(words[2]), Style: style}
	case leading == indices && len(words) >= 2 && (!alone || r.Venue == ""):
		return feed.Options{Ticker: r.Ticker, Venue: venueNamed(words[1]), Index: true, Style: style}
	}
	isIndex := r.Index || leading == indices
	return feed.Options{Ticker: r.Ticker, Venue: r.Venue, Index: isIndex, Alone: alone, Style: style}
}

// isAlone reports whether one sheet is all that the user gave.
func isAlone(found sheet.Source) bool { return found.Single && len(found.Sheets) == 1 }

// whyUnknown words the fault of a file that is given alone, and none of whose sheets holds a table.
func whyUnknown(unknown []*source) phrase.Text {
	var titles []string
	var suggestion phrase.Text
	for _, s := range unknown {
		if s.err != nil {
			return phrase.Of(s.err)
		}
		titles = append(titles, s.Title())
		if nearest := nearestTable(s.Title()); nearest != "" {
			suggestion = phrase.Suggest(nearest, []string{nearest})
		}
	}
	tablesInLanguage := phrase.Collect(func(language phrase.Language) string {
		var names []string
		for _, name := range tableNames() {
			names = append(names, wordIn(language, name, vocabulary.Tables))
		}
		return strings.Join(names, ", ")
	})
	cause := phrase.Compose("file.unknown_alone", phrase.Args{"Names": shortList(titles)}, phrase.Parts{"Tables": tablesInLanguage})
	return cause.Plus("", suggestion)
}

func (d *Dossier) noteUnknownSheets(unknown []*source) {
	for _, s := range unknown {
		nearest := nearestTable(s.Title())
		warning := Fault{File: s.File(), Cause: phrase.New("file.unknown_table")}
		if nearest != "" {
			warning.Cause = warning.Cause.Plus("", phrase.Suggest(nearest, []string{nearest}))
		} else if s.err != nil {
			warning.Cause = ignoredFor(s.err)
		}
		if d.lacks(tableTitled(nearest)) {
			d.misnamed = append(d.misnamed, warning)
		}
		d.warnings = append(d.warnings, warning)
	}
}

// noteUnreadFiles notes the files that could not be opened. That is a fault if records may be lost by it. A
// file that plainly holds no table, such as minutes.pdf, is not even mentioned.
func (d *Dossier) noteUnreadFiles(unread []sheet.Unread) {
	for _, file := range unread {
		meant := tableTitled(sheet.Stem(file.File))
		isWorkbook := strings.EqualFold(filepath.Ext(file.File), ".xlsx")
		switch {
		case !isWorkbook && !file.UnknownType() && d.lacks(meant) && meant.needsDeclaring():
			d.unreadableOf[meant] = append(d.unreadableOf[meant], Fault{File: file.File, Cause: phrase.Of(file.Cause)})
		case isWorkbook, !file.UnknownType() && d.lacks(meant):
			d.unreadable = append(d.unreadable, Fault{File: file.File, Cause: phrase.Of(file.Cause)})
		case !file.UnknownType() || meant != nil:
			d.warnings = append(d.warnings, Fault{File: file.File, Cause: ignoredFor(file.Cause)})
		}
	}
}

func ignoredFor(cause error) phrase.Text { return phrase.Of(phrase.Wrap(cause, "file.ignored", nil)) }

// lacks reports whether t is a table, and no sheet holds it.
func (d *Dossier) lacks(t *table) bool { return t != nil && d.sheets[t] == nil }

// noteRepeatedTables warns of a table that is kept twice, since one of the two may be an old copy.
func (d *Dossier) noteRepeatedTables() {
	for _, t := range tables {
		sheets := slices.DeleteFunc(slices.Clone(d.sheets[t]), func(s *source) bool { return s.export != nil })
		usuallyInParts := t == attendance || t == quotes || t == indices || t == figures && d.hasUnlikeSheets(t)
		if len(sheets) < 2 || usuallyInParts {
			continue
		}
		first := sheet.Place(sheets[0].File())
		cause := phrase.Compose("file.repeated_table", phrase.Args{"Table": d.tableTitle(t)}, phrase.Parts{"Other": first})
		for _, s := range sheets[1:] {
			d.warnings = append(d.warnings, Fault{File: s.File(), Cause: cause})
		}
	}
}

// nearestTable returns the spelling of a table that a title starts with or is a misspelling of, or "".
func nearestTable(title string) string {
	if words := notation.Words(title); len(words) > 1 && tableTitled(words[0]) != nil {
		return words[0]
	}
	known := tableNames()
	for _, name := range tableNames() {
		known = append(known, vocabulary.Tables.Spellings(name)...)
	}
	return phrase.Nearest(title, known)
}

// venueNamed returns the product's name for a venue that it knows, and any other as it is.
func venueNamed(text string) string { return cmp.Or(quotes.column("venue").words.Meaning(text), text) }
