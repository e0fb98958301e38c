package feed

import (
	"fmt"
	"iter"
	"slices"

	"github.com/tantieme/tantieme/internal/dossier/sheet"
	"github.com/tantieme/tantieme/pkg/civil"
)

// Bar is one day of a share or an index. Its numbers are plain decimals, empty where not known.
type Bar struct {
	Row                           int
	Ticker, Venue                 string
	Date                          civil.Date
	Close, VWAP, Volume, Turnover string
}

// Note is a warning about a file, or a fault in it.
type Note struct {
	Row           int
	Column, Cause string
	Fault         bool
}

// pass is one reading of an export.
type pass struct {
	*Export
	note func(Note)
	// stopped says that a fault holds for the whole file.
	stopped    bool
	rows, bars int
	days       map[string][]civil.Date
	compact    compactDates
	// repeats has each warning once, with the number of rows that it holds for.
	repeats []repeat
}

type repeat struct {
	Note
	rows int
}

// Bars yields the file's trading days. They are sound only if no note is a fault, and some faults
// show only after the last row.
func (e *Export) Bars(note func(Note)) iter.Seq[Bar] {
	return func(yield func(Bar) bool) {
		p := &pass{Export: e, note: note, days: map[string][]civil.Date{}}
		if p.checkHeader(); p.stopped {
			return
		}
		var page cursor
		seen, inData := 0, false
		for row, err := range e.sheet.Rows() {
			switch seen++; {
			case err != nil:
				p.stop(row, wholeRow, "%v", err)
			case seen == e.skip || p.isHeader(row): // it comes again where pages were pasted together
				inData = true
			case !inData:
				page.read(row)
			case e.format.iss && isBlockName(row):
				inData = false
			default:
				if bar, ok := p.bar(row); ok && !yield(bar) {
					return
				}
			}
			if p.stopped {
				return
			}
		}
		p.finish(page)
	}
}

func isBlockName(row sheet.Row) bool {
	first := row.At(0).Text
	return first != "" && first[0] >= 'a' && first[0] <= 'z' && len(row.Filled()) == 1
}

func (p *pass) isHeader(row sheet.Row) bool { return slices.Equal(row.Cells, p.header.Cells) }

func (p *pass) checkHeader() {
	switch {
	case p.format.refusal != "":
		p.stop(sheet.Row{}, wholeRow, "%s", p.format.refusal)
	case !p.has(closing) && !p.has(official):
		p.stop(p.header, wholeRow, "is from %s and has no closing price; download it with that column", p.format.name)
	case !p.has(volume) && !p.Index:
		p.stop(p.header, wholeRow, "is from %s and has no volume; download it with that column, or pass --index if it is an index", p.format.name)
	}
}

func (p *pass) finish(page cursor) {
	if p.checkSpacing(); p.stopped {
		return
	}
	for _, r := range p.repeats {
		if r.rows > 1 {
			r.Cause += fmt.Sprintf(" (%d rows in all)", r.rows)
		}
		r.Fault = p.bars == 0 // with nothing left, the reason why is the fault
		p.note(r.Note)
	}
	if p.rows == 0 {
		p.note(Note{Cause: "is from " + p.format.name + " and has no rows"})
	}
	p.checkPage(page)
}

// warn notes what may hold for many rows.
func (p *pass) warn(row sheet.Row, f field, cause string) {
	if i := slices.IndexFunc(p.repeats, func(r repeat) bool { return r.Cause == cause }); i >= 0 {
		p.repeats[i].rows++
		return
	}
	p.repeats = append(p.repeats, repeat{Note{Row: row.Number, Column: p.column(f), Cause: cause}, 1})
}

func (p *pass) fail(row sheet.Row, f field, format string, args ...any) {
	p.note(Note{Row: row.Number, Column: p.column(f), Cause: fmt.Sprintf(format, args...), Fault: true})
}

func (p *pass) stop(row sheet.Row, f field, format string, args ...any) {
	p.fail(row, f, format, args...)
	p.stopped = true
}

func (p *pass) column(f field) string {
	if f == wholeRow {
		return ""
	}
	return p.cell(p.header, f).Text
}
