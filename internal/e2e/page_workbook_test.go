package e2e

import (
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/xuri/excelize/v2"
)

// typeIntoWorkbook types a page's table into a sheet of the only workbook in dir, and saves it.
//
// The table looks like the sheet: its first column has the numbers of the rows, and its header the names
// of the columns. A cell in italics is not typed, and must be in the sheet already.
func typeIntoWorkbook(dir, sheet string, table [][]string) error {
	paths := must(filepath.Glob(filepath.Join(dir, "*.xlsx")))
	if len(paths) != 1 {
		return fmt.Errorf("the table for the sheet %s needs one workbook, and there are %d", sheet, len(paths))
	}
	workbook, err := excelize.OpenFile(paths[0])
	if err != nil {
		return err
	}
	if err := typeIntoSheet(workbook, sheet, table); err != nil {
		return errors.Join(fmt.Errorf("sheet %s: %w", sheet, err), workbook.Close())
	}
	return errors.Join(workbook.Save(), workbook.Close())
}

func typeIntoSheet(workbook *excelize.File, sheet string, table [][]string) error {
	existing, err := workbook.GetRows(sheet)
	if err != nil {
		return err
	}
	for i := 1; i < len(table[0]); i++ {
		heading := table[0][i]
		index := slices.Index(existing[0], heading)
		if index < 0 {
			return fmt.Errorf("no column %q among %q", heading, existing[0])
		}
		column := must(excelize.ColumnNumberToName(index + 1))
		for _, row := range table[1:] {
			if err := typeIntoCell(workbook, sheet, column+row[0], row[i]); err != nil {
				return err
			}
		}
	}
	return nil
}

func typeIntoCell(workbook *excelize.File, sheet, cell, text string) error {
	if strings.HasPrefix(text, "*") {
		got, err := workbook.GetCellValue(sheet, cell)
		if err == nil && got != strings.Trim(text, "*") {
			return fmt.Errorf("%s has %q, and the page shows %s", cell, got, text)
		}
		return err
	}

	styleID, err := workbook.GetCellStyle(sheet, cell)
	if err != nil {
		return err
	}
	const textFormat = 49 // the built-in number format "@"
	if must(workbook.GetStyle(styleID)).NumFmt == textFormat {
		return workbook.SetCellStr(sheet, cell, text)
	}

	// In any other cell a spreadsheet program makes a number or a date of what looks like one.
	if number, err := strconv.ParseInt(text, 10, 64); err == nil {
		return workbook.SetCellInt(sheet, cell, number)
	}
	for _, layout := range []string{time.DateOnly, "02.01.2006"} {
		if day, err := time.Parse(layout, text); err == nil {
			return workbook.SetCellValue(sheet, cell, day)
		}
	}
	return workbook.SetCellStr(sheet, cell, text)
}
