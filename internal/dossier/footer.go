package dossier

import (
	"iter"
	"regexp"
	"slices"
	"strings"

	"github.com/tantieme/tantieme/internal/dossier/notation"
	"github.com/tantieme/tantieme/internal/dossier/sheet"
	"github.com/tantieme/tantieme/internal/dossier/vocabulary"
)

// footer tells the lines under a table, such as "Secretary ______ /Ivanova/", from its records.
//
// A record that is half filled in must not pass for one. So a row is taken only if it reads like a signature, has
// no value that belongs in its column, and could not be read as a record anyway. Even then it gets a warning.
type footer struct {
	// headers has one for each record that a row may hold.
	headers []*header
	// knows, if set, reports whether text names something that a column may hold, such as a person.
	knows func(c column, text string) bool

	lastRow int
	// started says that the row before was taken.
	started bool
}

func (r *reader) newFooter() *footer { return &footer{headers: r.recordHeaders, knows: r.knows} }

// signatureLine matches a line to sign on, or a name between slashes.
var signatureLine = regexp.MustCompile(`(?:^|[^\pL\d_])_{3,}|_{3,}(?:$|[^\pL\d_])|(?:^|[ _])/[\pL .-]{3,}/`)

// takes reports whether a row is a footer. It is to be given the rows in their order.
func (f *footer) takes(row sheet.Row) bool {
	afterGap := f.lastRow > 0 && row.Number > f.lastRow+1
	f.lastRow = row.Number
	f.started = f.isFooter(row, afterGap)
	return f.started
}

func (f *footer) isFooter(row sheet.Row, afterGap bool) bool {
	first := slices.IndexFunc(row.Cells, func(c sheet.Cell) bool { return c.Text != "" })
	mayHaveNumbers := f.started && f.headers[0].table == figures && first >= 0 && hasStrayNumbers(row, first)
	isValue := func(c column, position int) bool {
		return c.isValue(row.At(position)) && (c.kind != numberCell || !mayHaveNumbers)
	}
	hasValue := f.anyCell(row, func(c column, position int) bool { return position != first && isValue(c, position) })
	if hasValue || first < 0 {
		return false
	}

	label := row.At(first).Text
	isLabelled := isFooterLabel(label)
	hasLine := slices.ContainsFunc(row.Texts(), signatureLine.MatchString)
	looksLikeOne := isLabelled || hasLine || f.isDateLine(row, first, afterGap) || afterGap && isPostAndName(row)
	if !looksLikeOne && !f.started {
		return false
	}
	namesSomething := f.anyCell(row, func(c column, position int) bool {
		switch {
		case position == first && isLabelled && hasLine: // "Chair" is a role too
			return false
		case position != first && isLabelled && c.refersTo() == people.name: // a director may be the one who signs
			return false
		}
		return isValue(c, position) || f.knows != nil && f.knows(c, row.At(position).Text)
	})
	if namesSomething || vocabulary.AccountLines.Meaning(row.At(f.headers[0].codePosition).Text) != "" {
		return false
	}
	// Any two cells make a person, so that table never finds a signature unreadable.
	isCaption := isLabelled && f.headers[0].table == people && !mayBeID(label, afterGap || f.started)
	return isCaption || f.isUnreadable(row)
}

// hasStrayNumbers reports whether a row's numbers are a telephone's, or those of the date under the printed accounts,
// which is in several cells. Any other numbers under the figures are figures, even after a footnote.
func hasStrayNumbers(row sheet.Row, first int) bool {
	return vocabulary.Footers.Starts(row.At(first).Text) || notation.IsSpeltOutDate(strings.Join(row.Texts(), " "))
}

// isFooterLabel tells the "М.П." that stands for a seal from somebody's initials.
func isFooterLabel(text string) bool {
	return strings.HasPrefix(text, "*") || vocabulary.Footers.Starts(text) && !nameWithInitials.MatchString(text)
}

// mayBeID reports whether a footer's label may as well be a person's id, such as "secretary" or "Director 2".
func mayBeID(label string, isSetApart bool) bool {
	if isName(label) || strings.ContainsAny(label, "0123456789") {
		return true
	}
	isWholePhrase := strings.Contains(label, " ") && vocabulary.Footers.Meaning(label) != ""
	return !isSetApart && !isWholePhrase && !strings.ContainsAny(label, ".:")
}

// nameWithInitials matches "Ivanova A. P." and "A. Ivanova".
var nameWithInitials = regexp.MustCompile(`^(?:\p{Lu}[\pL-]+ (?:\p{Lu}\. ?){1,2}|(?:\p{Lu}\. ?){1,2}\p{Lu}[\pL-]+)$`)

// isPostAndName reports whether a row has only a few words and then a name, as for a post that no word list has.
func isPostAndName(row sheet.Row) bool {
	texts := sheet.Row{Cells: row.Filled()}.Texts()
	return len(texts) == 2 && strings.Contains(texts[0], " ") && !strings.ContainsAny(texts[0], "0123456789") &&
		nameWithInitials.MatchString(texts[1])
}

// anyCell reports whether any of the row's filled cells that a column reads passes a test.
func (f *footer) anyCell(row sheet.Row, test func(c column, position int) bool) bool {
	for _, h := range f.headers {
		for i, c := range h.table.columns {
			if row.At(h.positions[i]).Text != "" && test(c, h.positions[i]) {
				return true
			}
		}
	}
	return false
}

// isDateLine reports whether a row has a date and nothing else. In a column of dates it may be the start of a
// record, unless it is set apart.
func (f *footer) isDateLine(row sheet.Row, position int, afterGap bool) bool {
	text := row.At(position).Text
	if len(row.Filled()) > 1 {
		return false
	}
	isInPlace := f.anyCell(row, func(c column, _ int) bool { return c.kind == dateCell || c.name == "meeting" })
	return hasDate(text) && (afterGap || !isInPlace)
}

// isUnreadable reports whether a row that has no values would give a fault if it were read as a record.
func (f *footer) isUnreadable(row sheet.Row) bool {
	h := f.headers[0]
	if h.table == figures || h.label != "" || h.lacksRequired(row) {
		return true
	}
	return f.anyCell(row, func(c column, position int) bool {
		cell := row.At(position)
		switch {
		case isBlank(cell):
			return false
		case signatureLine.MatchString(cell.Text):
			return true
		case c.kind == dateCell:
			_, isRange := notation.CutRange(cell.Text)
			return !isRange && !notation.IsDate(cell.Text) && cell.Kind != sheet.Number && !isOpenEnd(cell.Text)
		case c.kind == nameCell && c.name != "policy":
			return !isName(asName(cell.Text)) || c.table == parameters.name && !isName(cell.Text)
		}
		return c.kind == numberCell || c.kind == countCell || c.kind == enumCell
	})
}

// isValue reports whether a cell has what its column is for, and no signature has. So a date or a name does not count.
func (c column) isValue(cell sheet.Cell) bool {
	switch c.kind {
	case numberCell, countCell, parameterCell:
		return notation.IsNumber(cell.Text) || len(cell.Text) > 1 && vocabulary.YesNo.Meaning(cell.Text) != ""
	case enumCell:
		return c.words.Meaning(cell.Text) != "" || c.name == "mode" && isMark(cell.Text)
	case nameCell:
		return c.words.Meaning(cell.Text) != ""
	case policyPeriodCell:
		return !notation.IsDate(cell.Text) && len(notation.YearsIn(cell.Text)) > 0 && len(notation.Words(cell.Text)) <= 2
	default:
		return false
	}
}

// knows reports whether text names a person, a body, a company or a part of a policy, as a column needs.
func (r *reader) knows(c column, text string) bool {
	return slices.ContainsFunc(r.companiesInvolved(), func(company string) bool {
		switch {
		case c.name == "metric":
			name, _ := metricAndUnit(r.directory.policyOf(company), text)
			return name != ""
		case c.kind == nameCell:
			return len(namesMeant(r.directory.namesFor(company, c), c, text)) > 0
		case c.name == "managed":
			return r.directory.companies[r.directory.companyNamed(text)] != nil
		case c.refersTo() == "", c.refersTo() == companies.name:
			return false
		}
		return len(r.find(r.ctx, tableNamed(c.refersTo()), company, text)) > 0
	})
}

// recordRows yields the rows of a sheet that hold records. It is for looking ahead, and reports nothing.
func (h *header) recordRows(s *source, footer *footer) iter.Seq[sheet.Row] {
	return func(yield func(sheet.Row) bool) {
		for row := range sheet.Readable(s) {
			isOther := row.Number <= h.headerRow || h.isStruckOut(row) || h.isNoRecord(row) || isTotal(row)
			if !isOther && !footer.takes(row) && !yield(row) {
				return
			}
		}
	}
}
