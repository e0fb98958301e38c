package sheet

import (
	"errors"
	"io/fs"
	"math"
	"os"
	"path/filepath"
	"strings"

	"github.com/tantieme/tantieme/internal/phrase"
)

// Source is what a path holds.
type Source struct {
	Sheets []Sheet
	// Unread has the files that may hold tables and cannot be read.
	Unread []Unread
	// Single says that the path is one file, not a folder.
	Single bool
}

// Unread is a file that is not read.
type Unread struct {
	File  string
	Cause error
}

var errNoTables = phrase.NewError("file.unknown_type")

// Open lists the sheets of a file, or of the files in a folder. The encoding, if given, is that of
// text files that are not Unicode. Errors do not repeat the path.
func Open(path string, encoding Encoding) (Source, error) {
	info, err := os.Stat(path)
	if err != nil {
		return Source{}, unreadable(err)
	}
	if !info.IsDir() {
		sheets, err := sheetsOf(path, encoding)
		return Source{Sheets: sheets, Single: true}, err
	}
	entries, err := os.ReadDir(path)
	if err != nil {
		return Source{}, unreadable(err)
	}
	var source Source
	for _, entry := range entries {
		name := entry.Name()
		if entry.IsDir() || belongsToSystem(name) {
			continue
		}
		sheets, err := sheetsOf(filepath.Join(path, name), encoding)
		source.Sheets = append(source.Sheets, sheets...)
		if err != nil {
			source.Unread = append(source.Unread, Unread{File: name, Cause: err})
		}
	}
	return source, nil
}

// UnknownType reports whether the file is of a type that holds no tables, such as a PDF.
func (u Unread) UnknownType() bool { return errors.Is(u.Cause, errNoTables) }

// sheetsOf reads the types of file that are in readExtensions.
func sheetsOf(path string, encoding Encoding) ([]Sheet, error) {
	extension := strings.ToLower(filepath.Ext(path))
	switch extension {
	case ".csv", ".tsv", ".txt":
		return []Sheet{&textFile{path: path, encoding: encoding}}, nil
	case ".json":
		return []Sheet{&jsonFile{textFile{path: path, encoding: encoding}}}, nil
	case ".xml":
		return openXML(path, encoding)
	case ".xlsx", ".xlsm":
		return openWorkbook(path)
	case ".xls", ".xlsb", ".ods", ".numbers":
		return nil, phrase.FormatError("file.other_workbook", phrase.Args{"Extension": extension})
	}
	return nil, errNoTables
}

// Stem returns a file's name without its extension.
func Stem(file string) string { return strings.TrimSuffix(file, filepath.Ext(file)) }

// noLimit lets a file of any size be opened.
const noLimit = math.MaxInt64

// open opens a regular file that is within a limit, and returns its size.
func open(path string, limit int64) (*os.File, int64, error) {
	info, err := os.Stat(path)
	switch {
	case err != nil:
		return nil, 0, unreadable(err)
	case !info.Mode().IsRegular(): // opening a pipe would wait for ever, and it could not be read twice
		return nil, 0, phrase.NewError("file.not_regular")
	case info.Size() > limit:
		return nil, 0, phrase.FormatError("file.too_large", phrase.Args{"Most": mebibytes(limit)})
	}
	file, err := os.Open(path)
	if err != nil {
		return nil, 0, unreadable(err)
	}
	return file, info.Size(), nil
}

// unreadable rewords the system's error, without the path.
func unreadable(err error) error {
	if errors.Is(err, fs.ErrNotExist) {
		return phrase.NewError("file.missing")
	}
	if inner, ok := errors.AsType[*fs.PathError](err); ok {
		err = inner.Err
	}
	return phrase.Wrap(err, "file.unreadable", nil)
}
