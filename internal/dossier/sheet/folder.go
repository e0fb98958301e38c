package sheet

import (
	"path/filepath"
	"slices"
	"strings"
)

var readExtensions = []string{".csv", ".tsv", ".txt", ".json", ".xml", ".xlsx", ".xlsm"}

// ReadInFolder reports whether Open would look for tables in a folder's file of this name.
func ReadInFolder(name string) bool {
	return !belongsToSystem(name) && slices.Contains(readExtensions, strings.ToLower(filepath.Ext(name)))
}

// belongsToSystem is true of hidden files, and of the lock files that editors make.
func belongsToSystem(name string) bool {
	return strings.HasPrefix(name, ".") || strings.HasPrefix(name, "~$")
}
