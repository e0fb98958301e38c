package phrase

import (
	"embed"
	"io/fs"
	"path"
	"slices"
	"sync"
)

// Language is the name of a folder of locales, which is a BCP 47 tag such as "de".
type Language string

// The two languages that the API's Text message has fields for. Any other is known by its folder alone.
const (
	// English also stands in for whatever another language lacks.
	English Language = "en"
	Russian Language = "ru"
)

const localesDir = "locales"

//go:embed locales
var locales embed.FS

var languages = sync.OnceValue(func() []Language {
	folders, err := locales.ReadDir(localesDir)
	if err != nil {
		panic(err) // the build embeds the folder
	}
	found := []Language{English}
	for _, folder := range folders {
		if language := Language(folder.Name()); folder.IsDir() && language != English {
			found = append(found, language)
		}
	}
	return found
})

// Languages returns English, and then the other languages in the order of their tags.
func Languages() []Language {
	return slices.Clone(languages())
}

// Files returns a language's folder.
func Files(language Language) fs.FS {
	folder, err := fs.Sub(locales, path.Join(localesDir, string(language)))
	if err != nil {
		panic(err) // a tag is a valid file name
	}
	return folder
}
