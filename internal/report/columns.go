package report

import (
	"strconv"
	"strings"

	"github.com/tantieme/tantieme/internal/phrase"
)

// cellKind says how the cells of a column are written.
type cellKind int

const (
	textCell cellKind = iota
	// wordCell holds an enum's word, which a table translates.
	wordCell
	amountCell
	// numberCell is aligned like an amount, but written as it is.
	numberCell
	dateCell
)

// column is a column of a Listing.
type column struct {
	// name heads the column in CSV. Without one, the column is only in the table.
	name string
	kind cellKind
	// title heads the column in a table. Without one, the column is only in CSV.
	title phrase.ID
}

func csvOnly(name string) column { return column{name: name} }

func tableOnly(kind cellKind, title phrase.ID) column { return column{kind: kind, title: title} }

func (c column) alignment() alignment {
	if c.kind == amountCell || c.kind == numberCell {
		return alignRight
	}
	return alignLeft
}

// The columns that several listings have.
var (
	// recipientIDColumn is for a listing whose rows have no names. Its table shows the id, unless namedRow finds the name.
	recipientIDColumn   = column{"person", textCell, phrase.ID("column.recipient")}
	recipientNameColumn = column{"person_name", textCell, phrase.ID("column.recipient")}
	periodColumn        = column{"period", textCell, phrase.ID("column.period")}
	componentColumn     = column{"component", textCell, phrase.ID("column.component")}
	paidForColumn       = tableOnly(textCell, phrase.ID("column.paid_for"))
	amountColumn        = column{"amount", amountCell, phrase.ID("column.amount")}
	dueColumn           = column{"due", dateCell, phrase.ID("column.due")}
	currencyColumn      = column{"currency", textCell, phrase.ID("column.currency")}
	// measuredInColumn names a currency or a unit, in a table whose rows may be in either.
	measuredInColumn = tableOnly(textCell, phrase.ID("column.measured_in"))
	clauseColumn     = column{"clause", textCell, phrase.ID("column.clause")}
)

// paidFor returns what a line's id has after its component and person: its body or item.
func paidFor(lineID string) string {
	if parts := strings.SplitN(lineID, "/", 3); len(parts) == 3 {
		return strings.TrimLeft(parts[2], "/")
	}
	return ""
}

func blankIfZero[N int32 | int64](n N) string {
	if n == 0 {
		return ""
	}
	return strconv.FormatInt(int64(n), 10)
}
