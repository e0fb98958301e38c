package dossier

import (
	"cmp"
	"path/filepath"
	"strings"

	"github.com/tantieme/tantieme/internal/dossier/feed"
	"github.com/tantieme/tantieme/internal/dossier/notation"
	"github.com/tantieme/tantieme/internal/dossier/sheet"
	"github.com/tantieme/tantieme/internal/dossier/vocabulary"
	"github.com/tantieme/tantieme/internal/phrase"
)

// classify returns a sheet's table, or nil. A vendor's file is known by its header whatever its name.
func (d *Dossier) classify(s *source, alone bool) *table {
	t := tableTitled(s.Title())
	if t != nil && t != quotes && t != indices {
		return t
	}
	options := feed.Options{Ticker: d.reading.Ticker, Venue: d.reading.Venue, Index: d.reading.Index, Alone: alone, Style: d.reading.style()}
	parts := strings.FieldsFunc(s.Title(), func(r rune) bool { return r == '_' || r == ' ' })
	var first *table
	if len(parts) > 0 {
		first = tableTitled(parts[0])
	}
	switch {
	case first == quotes && len(parts) >= 3 && (!alone || options.Ticker == ""):
		options.Ticker, options.Venue, options.Index, options.Alone = parts[1], venueNamed(parts[2]), false, false
	case first == indices && len(parts) >= 2 && (!alone || options.Venue == ""):
		options.Venue, options.Index, options.Alone = venueNamed(parts[1]), true, false
	case first == indices:
		options.Index = true
	}
	switch s.export = feed.Detect(s.Sheet, s.top, options); {
	case s.export != nil && s.export.Index:
		return indices
	case s.export != nil:
		return quotes
	case first == marks: // a grid for each body or year
		return marks
	}
	return t
}

func (d *Dossier) passOver(unknown []*source, unread []sheet.Unread) {
	for _, s := range unknown {
		nearest := nearestTable(s.Title())
		warning := Fault{File: s.File(), Cause: "is not a known table, and is ignored"}
		if nearest != "" {
			warning.Cause += phrase.Suggest(nearest, []string{nearest})
		} else if s.err != nil {
			warning.Cause = "is ignored, as it " + s.err.Error()
		}
		if meant := tableTitled(nearest); meant != nil && d.sheets[meant] == nil {
			d.misnamed = append(d.misnamed, warning)
		}
		d.ignored = append(d.ignored, warning)
	}
	for _, file := range unread {
		fault, meant := Fault{File: file.File, Cause: file.Cause.Error()}, tableTitled(sheet.Stem(file.File))
		switch {
		case strings.EqualFold(filepath.Ext(file.File), ".xlsx"), !file.UnknownType() && meant != nil && d.sheets[meant] == nil:
			d.unread = append(d.unread, fault)
		case !file.UnknownType() || meant != nil:
			d.ignored = append(d.ignored, Fault{File: fault.File, Cause: "is ignored, as it " + fault.Cause})
		}
	}
}

// noteRepeats warns of a table that is kept twice, since one of the two may be an old copy.
// Attendance and prices usually come in parts.
func (d *Dossier) noteRepeats() {
	for _, t := range tables {
		for i, s := range d.sheets[t] {
			if i > 0 && t != marks && t != quotes && t != indices {
				d.ignored = append(d.ignored, Fault{File: s.File(), Cause: "holds " + string(t.name) + ", as " + d.sheets[t][0].File() + " does; both are read"})
			}
		}
	}
}

// nearestTable returns the spelling of a table that a title is a slip for or starts with, or "".
func nearestTable(title string) string {
	known := tableNames()
	for _, name := range tableNames() {
		known = append(known, vocabulary.Tables.Spellings(name)...)
	}
	if words := notation.Words(title); len(words) > 1 && tableTitled(words[0]) != nil {
		return words[0]
	}
	return phrase.Nearest(title, known)
}

func venueNamed(text string) string { return cmp.Or(quotes.column("venue").words.Meaning(text), text) }
