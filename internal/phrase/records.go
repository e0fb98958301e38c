package phrase

import (
	"io/fs"
	"strings"
	"sync"

	"go.yaml.in/yaml/v3"
)

// tableTitles has each language's words for a dossier's tables, the usual one first.
var tableTitles = sync.OnceValue(func() map[Language]map[string][]string {
	all := map[Language]map[string][]string{}
	for _, l := range languages() {
		var words struct{ Tables map[string][]string }
		// A fault in the file is for package wordlist to report. Here it only leaves the tables' ids in place.
		if source, err := fs.ReadFile(Files(l), "dossier.yaml"); err == nil && yaml.Unmarshal(source, &words) == nil {
			all[l] = words.Tables
		}
	}
	return all
})

// records rewrites a list of paths such as "meetings/acme/b-1, people/ann", with each table named as in a workbook.
func (l Language) records(list string) string {
	const separator = ", "
	paths := strings.Split(list, separator)
	for i, path := range paths {
		table, key, isPath := strings.Cut(path, "/")
		if titles := tableTitles()[l][table]; isPath && len(titles) > 0 {
			paths[i] = titles[0] + "/" + key
		}
	}
	return strings.Join(paths, separator)
}
