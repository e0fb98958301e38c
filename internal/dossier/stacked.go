package dossier

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/tantieme/tantieme/internal/dossier/notation"
	"github.com/tantieme/tantieme/internal/dossier/sheet"
)

// A header may take several rows, as the income statement's does, with "January – December" above "2023". The
// texts that stand over one column are then read together as its title.

const maxHeaderRows = 3

// extended returns a complete header that starts at s.top[first], with the rows that carry it on, if any do.
func (s *source) extended(h *header, first int) *header {
	for last := min(first+maxHeaderRows, len(s.top)) - 1; s.top[last].Number > h.headerRow; last-- {
		longer := s.stackedHeader(h.table, first, last)
		if longer != nil && (longer.isComplete() || longer.hasDoubtfulPeriods()) {
			return longer
		}
	}
	return h
}

// stackedHeader reads some of the top rows as one header. It returns nil if the last of them adds no title, or if
// one has a value under a title and so is a row of records.
func (s *source) stackedHeader(t *table, first, last int) *header {
	rows := s.top[first : last+1]
	bottom := s.top[last]
	if bottom.Number-rows[0].Number != last-first {
		return nil
	}
	lines := newHeaderLines(rows)
	if t == figures {
		lines.joinWideColumns(s.top[last+1:])
	}
	lines.spreadGroups()

	titles := make([]sheet.Cell, len(lines[0]))
	addsTitle := false
	for position := range titles {
		title, known, isValue := t.stackedTitle(lines.over(position))
		if isValue {
			return nil
		}
		titles[position] = retitled(lowestCell(rows, position), title)
		addsTitle = addsTitle || known && isWords(lines[len(lines)-1][position])
	}
	if !addsTitle {
		return nil
	}
	h := matchHeader(t, s.File(), sheet.Row{Number: bottom.Number, Cells: titles})
	h.rows = rows
	return h
}

// lowestCell returns the last of the rows' cells at a position that has a text.
func lowestCell(rows []sheet.Row, position int) sheet.Cell {
	for _, row := range slices.Backward(rows) {
		if cell := row.At(position); cell.Text != "" {
			return cell
		}
	}
	return sheet.Cell{}
}

// retitled gives a title another text. One that is struck through or broken stays so.
func retitled(title sheet.Cell, text string) sheet.Cell {
	if title.Kind == sheet.Broken {
		return title
	}
	return sheet.Cell{Text: text, Struck: title.Struck}
}

// isWords reports whether text is more than a unit or a sign.
func isWords(text string) bool {
	_, isUnit := notation.ParseUnit(text)
	return !isUnit && len(notation.Words(text)) > 0
}

// headerLines is the texts of a header's rows, all of one length. A merged cell's text is in its first row only.
type headerLines [][]string

func newHeaderLines(rows []sheet.Row) headerLines {
	width := 0
	for _, row := range rows {
		width = max(width, len(row.Cells))
	}
	lines := make(headerLines, len(rows))
	for i, row := range rows {
		lines[i] = make([]string, width)
		for position, cell := range row.Cells {
			if i == 0 || cell.Text != rows[i-1].At(position).Text {
				lines[i][position] = cell.Text
			}
		}
	}
	return lines
}

// splitYear matches a year whose century the form has printed in a cell of its own.
var splitYear = regexp.MustCompile(`\b(19|20) (\d\d)\b`)

// joinWideColumns serves the printed form, which merges many narrow columns for each number, and has the
// pieces of one title above them.
func (lines headerLines) joinWideColumns(below []sheet.Row) {
	for _, row := range below {
		start := -1 // where the number that a cell continues is
		for position, cell := range row.Cells[:min(len(row.Cells), len(lines[0]))] {
			switch {
			case notation.IsNumber(cell.Text):
				start = position
			case cell.Text != "" || !cell.Merged:
				start = -1
			case start >= 0:
				for _, line := range lines {
					joined := strings.TrimSpace(line[start] + " " + line[position])
					line[start] = splitYear.ReplaceAllString(joined, "$1$2")
					line[position] = ""
				}
			}
		}
	}
}

// spreadGroups repeats a text that heads several columns, and stands in the first, over the others.
func (lines headerLines) spreadGroups() {
	for i, line := range lines[:len(lines)-1] {
		group := ""
		for position, text := range line {
			hasTextBelow := slices.ContainsFunc(lines[i+1:], func(lower []string) bool { return lower[position] != "" })
			switch {
			case text != "" && hasTextBelow:
				group = text
			case text != "":
				group = ""
			case hasTextBelow:
				line[position] = group
			}
		}
	}
}

// titlePiece is one of the texts over a column.
type titlePiece struct {
	text string
	// isShared says that it heads other columns too.
	isShared bool
}

// over returns the texts over a position, from the top down.
func (lines headerLines) over(position int) []titlePiece {
	var pieces []titlePiece
	for i, line := range lines {
		text := line[position]
		if text == "" {
			continue
		}
		isLast := i == len(lines)-1
		isShared := !isLast && (slices.Contains(line[:position], text) || slices.Contains(line[position+1:], text))
		pieces = append(pieces, titlePiece{text: text, isShared: isShared})
	}
	return pieces
}

// stackedTitle makes a column's title of the texts over it. Upper texts that only head a group of columns are
// left out. isValue says that the texts are a title and something else, which is then a value.
func (t *table) stackedTitle(pieces []titlePiece) (title string, known, isValue bool) {
	var texts []string
	for _, piece := range pieces {
		texts = append(texts, piece.text)
	}
	for first, piece := range pieces {
		downwards := texts[first:]
		upwards := slices.Clone(downwards)
		slices.Reverse(upwards)
		titles := []string{strings.Join(downwards, " "), strings.Join(upwards, " ")}
		if isInterimTitle(titles[0]) && !isInterimTitle(titles[1]) { // "2023" above "January – December"
			slices.Reverse(titles)
		}
		for _, title := range titles {
			if t.knowsTitle(title) {
				return title, true, false
			}
		}

		for end := first + 1; end < len(pieces); end++ {
			if !pieces[end-1].isShared && t.knowsTitle(strings.Join(texts[first:end], " ")) {
				return "", false, true
			}
		}
		if t.mustKeep(piece.text) {
			break
		}
	}
	return strings.Join(texts, " "), false, false
}

// knowsTitle reports whether a title means anything in the table.
func (t *table) knowsTitle(title string) bool {
	name, _, _ := t.parseTitle(title)
	if name != "" || t.hasRange() && isRangeTitle(title) {
		return true
	}
	period, _ := parsePeriodTitle(sheet.Cell{Text: title})
	return t == figures && (period.Text != "" || isPartOfYear(title) || isForecastTitle(title))
}

// mustKeep reports whether a text changes what the numbers under it mean. A scale over figures need not be kept,
// since readHeading finds it.
func (t *table) mustKeep(text string) bool {
	if t == figures {
		return notation.MentionsPartOfYear(text) || len(notation.YearsIn(text)) > 0
	}
	return notation.UnitIn(text).Power > 0
}

// isColumnNumbers reports whether a row is the "1 2 3 4" that forms put under a header.
func isColumnNumbers(row sheet.Row) bool {
	const fewest = 3
	count := 0
	for _, cell := range row.Cells {
		if cell.Text == "" {
			continue
		}
		count++
		if cell.Text != strconv.Itoa(count) {
			return false
		}
	}
	return count >= fewest
}
