package dossier

import (
	"strconv"
	"strings"

	"github.com/tantieme/tantieme/internal/dossier/sheet"
)

// maxListed is how many places one warning names.
const maxListed = 30

// rowSet is the numbers of some rows, for a warning to name. The zero value is empty.
type rowSet struct {
	count int
	// spans stops growing once it has more than can be listed.
	spans []rowSpan
}

type rowSpan struct{ first, last int }

// add takes the rows in order.
func (s *rowSet) add(row int) {
	last := len(s.spans) - 1
	switch {
	case last >= 0 && s.spans[last].last == row:
		return
	case last >= 0 && s.spans[last].last == row-1:
		s.spans[last].last = row
	case len(s.spans) <= maxListed:
		s.spans = append(s.spans, rowSpan{first: row, last: row})
	}
	s.count++
}

// String writes "4, 7-9".
func (s *rowSet) String() string {
	var spans []string
	for _, span := range s.spans {
		text := strconv.Itoa(span.first)
		if span.last > span.first {
			text += "-" + strconv.Itoa(span.last)
		}
		spans = append(spans, text)
	}
	return shortList(spans)
}

func shortList(places []string) string {
	if len(places) > maxListed {
		return strings.Join(places[:maxListed], ", ") + ", …"
	}
	return strings.Join(places, ", ")
}

// columnLabel writes "C (amount)". The title of a hidden column cannot be seen, so its letter is what finds it.
func columnLabel(position int, title string) string {
	if title == "" {
		return sheet.ColumnLetters(position)
	}
	return sheet.ColumnLetters(position) + " (" + title + ")"
}
