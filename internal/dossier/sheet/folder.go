package sheet

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
)

// Open lists the sheets of a folder, by file name. Its errors do not repeat the path.
func Open(path string) (Source, error) {
	if info, err := os.Stat(path); err == nil && !info.IsDir() {
		return Source{}, errors.New("is a file; a dossier is a folder of CSV files")
	}
	entries, err := os.ReadDir(path)
	if err != nil {
		return Source{}, unreadable(err)
	}
	var source Source
	for _, entry := range entries {
		switch name := entry.Name(); {
		case strings.HasPrefix(name, ".") || strings.HasPrefix(name, "~$"): // editors' and systems' own files
		case strings.EqualFold(filepath.Ext(name), ".csv"):
			source.Sheets = append(source.Sheets, csvFile(filepath.Join(path, name)))
		default:
			source.Skipped = append(source.Skipped, name)
		}
	}
	return source, nil
}

// Stem returns a file's name without its extension.
func Stem(file string) string { return strings.TrimSuffix(file, filepath.Ext(file)) }

func unreadable(err error) error {
	if errors.Is(err, fs.ErrNotExist) {
		return errors.New("does not exist")
	}
	if inner, ok := errors.AsType[*fs.PathError](err); ok {
		err = inner.Err
	}
	return fmt.Errorf("cannot be read: %w", err)
}
