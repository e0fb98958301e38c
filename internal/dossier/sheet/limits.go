package sheet

import (
	"errors"
	"fmt"
	"strconv"

	"github.com/tantieme/tantieme/internal/phrase"
)

// The limits on what is read. They are far above real use, and bound time and memory.
const (
	// MaxFile is the size of a CSV file, and of a workbook once unpacked.
	MaxFile = 512 << 20
	// MaxHeld is the size of what has to be held whole: a JSON or XML file, or a workbook's shared text.
	MaxHeld = 64 << 20
	// MaxRows is the rows of one sheet.
	MaxRows = 5_000_000
	// MaxRow is the size of one row.
	MaxRow = 1 << 20
	// MaxColumns is the columns of one sheet.
	MaxColumns = 2000
)

var (
	errLongRow     = phrase.FormatError("file.long_row", phrase.Args{"Most": mebibytes(MaxRow)})
	errManyRows    = phrase.FormatError("file.many_rows", phrase.Args{"Most": strconv.Itoa(MaxRows)})
	errManyColumns = phrase.FormatError("file.many_columns", phrase.Args{"Most": strconv.Itoa(MaxColumns)})
)

func isOverLimit(err error) bool {
	return errors.Is(err, errManyRows) || errors.Is(err, errManyColumns) || errors.Is(err, errLongRow)
}

func mebibytes(size int64) string { return strconv.FormatInt(size>>20, 10) }

// shortened cuts a name from a file to a length that a message can show.
func shortened(name string) string { return fmt.Sprintf("%.80s", name) }
