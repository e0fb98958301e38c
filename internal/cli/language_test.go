package cli

import (
	"strings"
	"testing"

	"github.com/tantieme/tantieme/internal/phrase"
)

func TestTheLanguageComesFromTheFlagThenTheVariableThenTheLocale(t *testing.T) {
	for _, test := range []struct {
		variables, args string
		want            phrase.Language
	}{
		{"LANG=ru_RU.UTF-8", "", phrase.Russian},
		{"LANG=ru_UA.KOI8-U@modifier", "", phrase.Russian},
		{"LANG=ru", "", phrase.Russian},
		{"LANG=rue_SK", "", phrase.English},
		{"LANG=kk_KZ.UTF-8", "", phrase.English},
		{"LANG=POSIX", "", phrase.English},
		{"LANG=ru_RU LC_MESSAGES=en_GB", "", phrase.English},
		{"LANG=en_GB LC_MESSAGES=ru_RU", "", phrase.Russian},
		{"LC_MESSAGES=ru_RU LC_ALL=C", "", phrase.English},
		{"LANG=ru_RU LC_ALL=kk_KZ", "", phrase.English},
		{"LANG=en_GB LC_TIME=ru_RU", "", phrase.English},
		{"LANG=en_GB LANGUAGE=kk:ru:en", "", phrase.Russian},
		{"LANG=ru_RU LANGUAGE=en_US:ru", "", phrase.English},
		{"LANG=C.UTF-8 LANGUAGE=ru", "", phrase.English},
		{"LC_ALL=C TANTIEME_LANG=ru", "", phrase.Russian},
		{"LC_ALL=ru_RU TANTIEME_LANG=en", "", phrase.English},
		{"TANTIEME_LANG=ru", "calc --lang en", phrase.English},
		{"TANTIEME_LANG=nonsense", "--lang=ru calc", phrase.Russian},
		{"LANG=C", "calc --lang en --lang ru", phrase.Russian},
		{"LANG=C", "calc -- --lang ru", phrase.English},
		{"LANG=ru_RU", "calc --lang xx", phrase.Russian},
		{"LANG=ru_RU", "calc --lang", phrase.Russian},
	} {
		t.Run(test.variables+" "+test.args, func(t *testing.T) {
			for _, name := range []string{"TANTIEME_LANG", "LANGUAGE", "LC_ALL", "LC_MESSAGES", "LANG"} {
				t.Setenv(name, "")
			}
			for _, assignment := range strings.Fields(test.variables) {
				name, value, _ := strings.Cut(assignment, "=")
				t.Setenv(name, value)
			}
			if got, err := chooseLanguage(strings.Fields(test.args)); got != test.want || err != nil {
				t.Errorf("got %s, %v; want %s", got, err, test.want)
			}
		})
	}
}
