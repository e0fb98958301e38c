// Package save writes tables as a folder of CSV files or as a workbook. It never replaces a file.
// Start at Book.Write.
package save

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/tantieme/tantieme/internal/dossier/sheet"
	"github.com/tantieme/tantieme/internal/phrase"
)

// Table is a file or a sheet.
type Table struct {
	Name    string
	Columns []Column
	// Rows hold plain decimals and ISO dates.
	Rows [][]string
}

// Column is a table's column. All but its title and kind is for workbooks alone.
type Column struct {
	Title string
	// Kind is sheet.Text, sheet.Number or sheet.Date.
	Kind sheet.Kind
	// Mixed says that a column of text may hold numbers too.
	Mixed    bool
	Hint     string
	Required bool
	// Choices, or else the values in the column From, are offered as a drop-down list.
	Choices []string
	From    Place
}

// Place is a column of a table. The zero value is none.
type Place struct {
	Table  string
	Column int
}

// Book is what is written.
type Book struct {
	Tables []Table
	// Guide, if it has rows, is a first sheet for people to read.
	Guide Table
	// ListSheet names the hidden sheet that holds the columns' Choices. They are too long for their cells' rules.
	ListSheet string
}

// ErrExists is wrapped when the path is taken.
var ErrExists = phrase.NewError("export.exists")

// IsWorkbook reports whether a path names a workbook, not a folder.
func IsWorkbook(path string) bool { return strings.EqualFold(filepath.Ext(path), ".xlsx") }

// Free returns an error if a path is taken by anything but an empty folder.
func Free(path string) error {
	_, err := os.Lstat(path)
	if errors.Is(err, fs.ErrNotExist) {
		return nil
	}
	if err != nil {
		return err
	}
	entries, err := os.ReadDir(path)
	if err == nil && len(entries) == 0 && !IsWorkbook(path) {
		return nil
	}
	return phrase.Wrap(ErrExists, "export.path_taken", phrase.Args{"Path": path})
}

// Write makes a workbook or a folder, by the path's extension. It writes a draft beside the path and then
// renames it, since half a dossier could be taken for a whole one.
func (b Book) Write(path string) error {
	path, err := filepath.Abs(path)
	if err != nil {
		return err
	}
	if err := Free(path); err != nil {
		return err
	}
	scratch, err := os.MkdirTemp(filepath.Dir(path), ".tantieme-")
	if err != nil {
		return phrase.Wrap(errors.Unwrap(err), "export.cannot_write", phrase.Args{"Folder": filepath.Dir(path)})
	}
	defer func() { _ = os.RemoveAll(scratch) }() // at worst, a hidden folder is left

	draft := filepath.Join(scratch, filepath.Base(path))
	if IsWorkbook(path) {
		if err := b.writeWorkbook(draft); err != nil {
			return err
		}
		return os.Rename(draft, path)
	}
	if err := b.writeFolder(draft); err != nil {
		return err
	}
	_ = os.Remove(path) // an empty folder, if it is there
	return os.Rename(draft, path)
}
