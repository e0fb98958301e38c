package phrase

import (
	"fmt"
	"io/fs"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/nicksnyder/go-i18n/v2/i18n"
)

// optional are the families of messages that a language may have or lack, whatever English does.
var optional = []string{"month.", "short_month.", "currency.", "spelt."}

var (
	action   = regexp.MustCompile(`(?s)\{\{.*?\}\}`)
	argument = regexp.MustCompile(`\.([A-Z]\w*)`)
)

// namedIn lists the arguments that a text names, sorted. A comment such as {{/* .Kind */}} names one
// too, which is how a translation leaves it out on purpose.
func namedIn(text string) []string {
	var names []string
	for _, found := range argument.FindAllStringSubmatch(strings.Join(action.FindAllString(text, -1), " "), -1) {
		names = append(names, found[1])
	}
	slices.Sort(names)
	return slices.Compact(names)
}

// faultsOf compares a catalogue with the calls that use it, and with the English one.
func faultsOf(c, english *catalogue, calls []call) []string {
	var faults []string
	for _, call := range calls {
		if call.family {
			continue
		}
		if message := c.messages[call.id]; message == nil {
			faults = append(faults, fmt.Sprintf("%s is missing; %s asks for it", call.id, call.place))
		} else if named := namedIn(message.Other); !slices.Equal(named, call.args) {
			faults = append(faults, fmt.Sprintf("%s has the arguments %v, but %s gives %v", call.id, named, call.place, call.args))
		}
	}
	for id := range english.messages {
		if c.messages[id] == nil && !isOptional(id) {
			faults = append(faults, fmt.Sprintf("%s is missing; English has it", id))
		}
	}
	for id, message := range c.messages {
		if !isUsed(id, calls) || english.messages[id] == nil && !isOptional(id) {
			faults = append(faults, fmt.Sprintf("%s is unused", id))
		}
		if err := checkForms(c, message); err != nil {
			faults = append(faults, fmt.Sprintf("%s: %v", id, err))
		}
	}
	slices.Sort(faults)
	return faults
}

func isOptional(id ID) bool {
	return slices.ContainsFunc(optional, func(family string) bool { return strings.HasPrefix(string(id), family) })
}

func isUsed(id ID, calls []call) bool {
	return slices.ContainsFunc(calls, func(c call) bool {
		return c.id == id || c.family && strings.HasPrefix(string(id), string(c.id))
	})
}

// checkForms renders a message for counts that reach every plural form of any language.
func checkForms(c *catalogue, message *i18n.Message) error {
	if message.Other == "" {
		return fmt.Errorf("it has no text, or no form %q", "other")
	}
	// A form may spell its count out, as in "one day"; it needs all the other arguments.
	besidesCount := func(text string) []string {
		return slices.DeleteFunc(namedIn(text), func(name string) bool { return name == countArg })
	}
	wanted := besidesCount(message.Other)
	for _, form := range []string{message.Zero, message.One, message.Two, message.Few, message.Many} {
		if form != "" && !slices.Equal(besidesCount(form), wanted) {
			return fmt.Errorf("the form %q does not have the arguments %v", form, wanted)
		}
	}
	counts := []int{1}
	if hasPluralForms(message) {
		if !isOptional(ID(message.ID)) && !slices.Contains(namedIn(message.Other), countArg) {
			return fmt.Errorf("it has plural forms, but no %s to choose by", countArg)
		}
		counts = []int{0, 1, 2, 3, 5, 6, 7, 11, 21, 100, 1_000_000}
	}
	for _, count := range counts {
		args := Args{countArg: strconv.Itoa(count)}
		for _, name := range wanted {
			args[name] = name
		}
		if _, err := c.render(ID(message.ID), args); err != nil {
			return err
		}
	}
	return nil
}

func TestEveryCatalogueMatchesTheCode(t *testing.T) {
	calls, err := callsIn(productSource())
	if err != nil {
		t.Fatal(err)
	}
	calls = append(calls, ownCalls()...)
	for _, language := range Languages() {
		for _, fault := range faultsOf(wholeCatalogue(t, language), wholeCatalogue(t, English), calls) {
			t.Errorf("%s: %s", language, fault)
		}
	}
}

func TestTheIndexHasEveryMessage(t *testing.T) {
	for _, language := range Languages() {
		for id := range wholeCatalogue(t, language).messages {
			if catalogueWith(language, id) == nil {
				t.Errorf("%s: %s is not found; write its whole id at the start of a line, with no quotes", language, id)
			}
		}
	}
}

func loadCatalogue(l Language, folder fs.FS) (*catalogue, error) {
	return loadFiles(l, folder, messageFiles(folder)...)
}

func wholeCatalogue(t *testing.T, language Language) *catalogue {
	t.Helper()
	c, err := loadCatalogue(language, Files(language))
	if err != nil {
		t.Fatal(err)
	}
	return c
}

func catalogueOf(t *testing.T, language Language, messages map[string]string) *catalogue {
	t.Helper()
	var source strings.Builder
	for id, text := range messages {
		if text != "" {
			fmt.Fprintf(&source, "%s: %s\n", id, text)
		}
	}
	c, err := loadCatalogue(language, fstest.MapFS{"messages/all.yaml": {Data: []byte(source.String())}})
	if err != nil {
		t.Fatal(err)
	}
	return c
}

func TestEachFaultOfACatalogueIsFound(t *testing.T) {
	calls, err := callsIn(fstest.MapFS{
		"a.go": {Data: []byte(`package a
			var title = phrase.New("a.title")
			var column = phrase.ID("a.column")
			var days = l.Format("a.days", phrase.Args{"Count": n, "Person": name})
			var word, _ = l.Lookup(phrase.ID("word." + key), nil)`)},
		"a.html": {Data: []byte(`<p>{{format "a.total" "Currency" (currency .Currency)}}</p>`)},
	})
	if err != nil {
		t.Fatal(err)
	}
	sound := map[string]string{
		"a.title":  "Title",
		"a.column": "Column",
		"a.days":   `"{{.Person}}: {{.Count}}"`,
		"a.total":  "In {{.Currency}}",
		"word.air": "air",
	}
	english := catalogueOf(t, English, sound)
	const all = `"{{.Person}} {{.Count}}"`
	for _, test := range []struct{ id, text, fault string }{
		{"a.title", "Other words", ""},
		{"a.total", "In all{{/* .Currency */}}", ""},
		{"a.title", "", "a.title is missing"},
		{"a.column", "", "a.column is missing; a.go"},
		{"word.air", "", "word.air is missing"},
		{"a.spare", "Spare", "a.spare is unused"},
		{"word.ari", "air", "word.ari is unused"},
		{"a.title", "Of {{.Company}}", "a.title has the arguments [Company]"},
		{"a.total", "In all", "a.total has the arguments []"},
		{"a.days", `"{{.Name}}: {{.Count}}"`, "a.days has the arguments [Count Name]"},
		{"a.total", "In {{if .Currency}}", "a.total: template"},
		{"a.days", "{one: " + all + ", few: " + all + ", many: " + all + ", other: " + all + "}", ""},
		{"a.days", "{one: " + all + ", many: " + all + ", other: " + all + "}", `no plural form "few"`},
		{"a.days", "{one: x, few: " + all + ", many: " + all + ", other: " + all + "}", `the form "x" does not have`},
		{"a.title", "{one: x, few: x, many: x, other: x}", "no Count to choose by"},
	} {
		changed := maps.Clone(sound)
		changed[test.id] = test.text
		faults := strings.Join(faultsOf(catalogueOf(t, Russian, changed), english, calls), "\n")
		if !strings.Contains(faults, test.fault) || test.fault == "" && faults != "" {
			t.Errorf("%s: %s: got %q, want %q", test.id, test.text, faults, test.fault)
		}
	}
}

func TestAMessageInTwoFilesIsRefused(t *testing.T) {
	file := &fstest.MapFile{Data: []byte("a.title: Title\n")}
	_, err := loadCatalogue(English, fstest.MapFS{"messages/a.yaml": file, "messages/b.yaml": file})
	if want := "locales/en/messages/b.yaml: another file has a.title too"; err == nil || err.Error() != want {
		t.Errorf("got %v, want %s", err, want)
	}
}
