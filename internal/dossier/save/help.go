package save

import (
	"fmt"

	"github.com/xuri/excelize/v2"
)

const (
	// helpedRows is how far down a column has its list and its hint.
	helpedRows = 5000
	// The lengths past which Excel calls a workbook damaged.
	maxHintTitle, maxHint = 32, 255
)

// addHelp gives a column its hint and its drop-down list. The list refuses nothing: other spellings
// are read too, and faults are reported when the dossier is loaded.
func (w *workbook) addHelp(table string, column int, c Column) {
	rule := excelize.NewDataValidation(true)
	rule.SetSqref(fmt.Sprintf("%s2:%[1]s%d", columnName(column), helpedRows))
	switch {
	case len(c.Choices) > 0:
		rule.SetSqrefDropList(w.addList(c.Choices))
	case c.From != Place{}:
		rule.SetSqrefDropList(fmt.Sprintf("'%s'!$%s$2:$%[2]s$%d", c.From.Table, columnName(c.From.Column), helpedRows))
	case c.Hint == "":
		return
	}
	if c.Hint != "" {
		rule.SetInput(fmt.Sprintf("%.*s", maxHintTitle, c.Title), fmt.Sprintf("%.*s", maxHint, c.Hint))
	}
	w.check(w.AddDataValidation(table, rule))
}

// addList puts choices in a new column of the sheet of lists, and returns the range that they are in.
func (w *workbook) addList(choices []string) string {
	_, err := w.NewSheet(w.listSheet) // this keeps the sheet if it is there already
	w.check(err)
	column := columnName(w.lists)
	w.lists++
	w.check(w.SetSheetCol(w.listSheet, column+"1", &choices))
	return fmt.Sprintf("'%s'!$%s$1:$%[2]s$%d", w.listSheet, column, len(choices))
}
