package parse

import (
	"strings"
	"testing"

	"go.yaml.in/yaml/v3"

	"github.com/tantieme/tantieme/internal/phrase"
)

func TestFaultsOfYAMLAreWordedInBothLanguages(t *testing.T) {
	type file struct {
		Year  int
		Bands []struct {
			UpTo int `yaml:"up_to"`
		}
	}
	for source, want := range map[string]phrase.Text{
		"": {En: "it is empty or is not YAML", Ru: "файл пуст или записан не в формате YAML"},
		"year: 1\nyaer: 2": {
			En: `line 2: there is no key "yaer"; the keys here are year, bands`,
			Ru: "строка 2: ключа «yaer» не бывает; здесь допустимы year, bands",
		},
		"bands: [{to: 1}]": {
			En: `line 1: there is no key "to"; the keys here are up_to`,
			Ru: "строка 1: ключа «to» не бывает; здесь допустимы up_to",
		},
		"year: soon": {En: "line 1: the value is of the wrong kind", Ru: "строка 1: здесь нужно значение другого типа"},
		"year: 1\n  more: 2": {
			En: "line 2: mapping values are not allowed in this context",
			Ru: "строка 2: проверьте отступы, кавычки, скобки и повторы полей",
		},
	} {
		decoder := yaml.NewDecoder(strings.NewReader(source))
		decoder.KnownFields(true)
		err := decoder.Decode(&file{})
		if got := phrase.Of(YAMLError[file](err)); got.Ru != want.Ru || got.En != want.En {
			t.Errorf("%q: got %+v, want %+v", source, got, want)
		}
	}
}
