package phrase

import (
	"io/fs"
	"strings"
	"sync"
)

// Most messages are errors and help, which a run seldom needs, and parsing them all would add a third to the time
// of a calculation. So a file is parsed only when one of its messages is first used.

// index has, for each of a language's messages, the function that loads its file.
type index map[ID]func() *catalogue

// indexes builds a language's index when it is first used.
var indexes = map[Language]func() index{}

// The functions of a message read the indexes too, which Go would refuse as a cycle in the declaration.
func init() {
	for _, l := range languages() {
		indexes[l] = sync.OnceValue(func() index { return newIndex(l) })
	}
}

// catalogueWith returns nil if a language lacks a message.
func catalogueWith(l Language, id ID) *catalogue {
	if indexes[l] == nil {
		return nil
	}
	load := indexes[l]()[id]
	if load == nil || load().messages[id] == nil {
		return nil
	}
	return load()
}

// newIndex panics on an error, since the files are embedded and the tests load them all.
func newIndex(l Language) index {
	folder := Files(l)
	all := index{}
	for _, file := range messageFiles(folder) {
		source, err := fs.ReadFile(folder, file)
		if err != nil {
			panic(err)
		}
		load := sync.OnceValue(func() *catalogue {
			c, err := loadFiles(l, folder, file)
			if err != nil {
				panic(err)
			}
			return c
		})
		for _, id := range idsIn(string(source)) {
			all[id] = load
		}
	}
	return all
}

func messageFiles(folder fs.FS) []string {
	files, _ := fs.Glob(folder, "messages/*.yaml") // it fails only on a malformed pattern
	return files
}

// idsIn finds a file's ids without parsing it: each starts a line, and ends at a colon.
func idsIn(source string) []ID {
	var ids []ID
	for line := range strings.Lines(source) {
		id, _, found := strings.Cut(line, ":")
		if found && !strings.ContainsAny(id, " #") {
			ids = append(ids, ID(id))
		}
	}
	return ids
}
