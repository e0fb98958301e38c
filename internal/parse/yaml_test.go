package parse

import (
	"strings"
	"testing"

	"go.yaml.in/yaml/v3"

	"github.com/tantieme/tantieme/internal/phrase"
)

func TestFaultsOfYAMLAreWordedInRussian(t *testing.T) {
	for source, want := range map[string]string{
		"":                   "файл пуст или записан не в формате YAML",
		"year: 1\nyaer: 2":   "строка 2: поля «yaer» не бывает",
		"year: soon":         "строка 1: здесь нужно значение другого типа",
		"year: 1\n  more: 2": "строка 2: проверьте отступы, кавычки, скобки и повторы полей",
	} {
		decoder := yaml.NewDecoder(strings.NewReader(source))
		decoder.KnownFields(true)
		err := decoder.Decode(&struct{ Year int }{})
		if got := phrase.Of(YAMLError(err)); got.Ru != want || got.En != err.Error() {
			t.Errorf("%q: got %+v, want %q and the library's English", source, got, want)
		}
	}
}
