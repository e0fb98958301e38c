package policy

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"go.yaml.in/yaml/v3"

	"github.com/tantieme/tantieme/internal/formula"
	"github.com/tantieme/tantieme/internal/phrase"
)

// item is a value in the file, or the lack of one. Reading it as the wrong thing records a fault
// and yields a zero value, so that one pass finds every fault.
type item struct {
	d *document
	// node is nil for a key that is absent.
	node *yaml.Node
	// path names it in messages.
	path string
	at   Position
}

func (it item) child(n *yaml.Node, path string) item {
	at := Position{n.Line, n.Column}
	if n.Alias != nil {
		n = n.Alias
	}
	if n.Kind == yaml.ScalarNode && n.Tag == "!!null" && n.Value == "" && it.d.runeAt(at) != '!' {
		n = nil
	}
	return item{it.d, n, path, at}
}

func (it item) present() bool { return it.node != nil }

func (it item) is(kind yaml.Kind) bool { return it.node != nil && it.node.Kind == kind }

func (it item) fail(format string, args ...any) { it.d.fail(it.at, format, args...) }

// text reads a scalar as it is written; "" if it is absent.
func (it item) text() string {
	switch {
	case !it.present():
	case it.d.runeAt(Position{it.node.Line, it.node.Column}) == '!' || it.node.Style&yaml.TaggedStyle != 0:
		it.fail(droppedBang)
	case it.is(yaml.ScalarNode):
		return it.node.Value
	case it.node.Style&yaml.FlowStyle != 0:
		it.fail("%s must be one value; if it starts with a bracket, put it in quotes", it.path)
	default:
		it.fail("%s must be one value, not a list or a set of keys", it.path)
	}
	return ""
}

// word reads one of some words; "" if it is absent or another.
func (it item) word(what string, words ...string) string {
	text := it.text()
	if text == "" {
		return ""
	}
	if err := formula.OneOf(what, words).Admit(formula.Text(text)); err != nil {
		it.fail("%v", err)
		return ""
	}
	return text
}

var namePattern = regexp.MustCompile(`^[a-z][a-z0-9_]{0,63}$`)

// name reads a name that formulas can use.
func (it item) name() string {
	switch text := it.text(); {
	case formula.Reserved(text):
		it.fail("%q has a meaning of its own in formulas; choose another name", text)
	case namePattern.MatchString(text):
		return text
	case it.is(yaml.ScalarNode) || !it.present():
		it.fail("%.70q is not a name; use small Latin letters, digits and _, starting with a letter", text)
	}
	return ""
}

func (it item) flag() bool { return it.word("yes-or-no value", "true", "false") == "true" }

// whole reads a whole number within bounds, and reports whether there is one.
func (it item) whole(low, high int) (int, bool) {
	text := it.text()
	n, err := strconv.Atoi(text)
	ok := err == nil && n >= low && n <= high
	if text != "" && !ok {
		it.fail("%s must be a whole number from %d to %d", it.path, low, high)
	}
	return n, ok
}

// line reads text for people: on one line and of a sane length.
func (it item) line() string {
	const maxLength = 1000
	text := strings.Join(strings.Fields(it.text()), " ")
	if len([]rune(text)) > maxLength || strings.ContainsFunc(text, unicode.IsControl) {
		it.fail("%s is longer than %d characters, or has a control character", it.path, maxLength)
		return ""
	}
	return text
}

// phrase reads {en: ..., ru: ...} with a key for any known language, or one text for all of them.
func (it item) phrase() phrase.Text {
	if !it.is(yaml.MappingNode) {
		return phrase.Verbatim(it.line())
	}
	var tags []string
	for _, language := range phrase.Languages() {
		tags = append(tags, string(language))
	}
	f := it.fields(tags...)
	given := phrase.Collect(func(language phrase.Language) string {
		return f.get(string(language)).line()
	})
	// A language that the policy leaves out takes the text of one that it gives.
	return phrase.Collect(given.In)
}

// list reads a sequence. Any other value is a list of one.
func (it item) list() []item {
	if !it.is(yaml.SequenceNode) {
		return slices.DeleteFunc([]item{it}, func(it item) bool { return !it.present() })
	}
	items := make([]item, len(it.node.Content))
	for i, n := range it.node.Content {
		items[i] = it.child(n, it.path+"["+strconv.Itoa(i+1)+"]")
	}
	return items
}

// entry is a key with its value.
type entry struct{ key, value item }

// entries reads a mapping in the file's order.
func (it item) entries() []entry {
	if !it.is(yaml.MappingNode) {
		if it.present() {
			it.fail("%s must be a set of keys with values, as in key: value", it.path)
		}
		return nil
	}
	var entries []entry
	seen := map[string]int{}
	for pair := range slices.Chunk(it.node.Content, 2) {
		key := it.child(pair[0], "a key")
		name := key.text()
		if line, repeated := seen[name]; repeated {
			key.fail("%q is here twice; the first is on line %d", name, line)
			continue
		}
		value := it.child(pair[1], name)
		if !value.present() || value.is(yaml.MappingNode) && value.node.Style&yaml.FlowStyle == 0 {
			value.at = key.at
		}
		seen[name], entries = key.at.Line, append(entries, entry{key, value})
	}
	return entries
}

// fields is a mapping with known keys.
type fields struct {
	item
	byKey map[string]item
	// misspelt has the keys that unknown ones were taken to mean.
	misspelt []string
}

func (it item) fields(keys ...string) fields {
	f := fields{item: it, byKey: map[string]item{}}
	for _, e := range it.entries() {
		name := e.key.text()
		if slices.Contains(keys, name) {
			f.byKey[name] = e.value
			continue
		}
		hint := phrase.Suggest(name, keys)
		if !e.value.present() && it.node.Style&yaml.FlowStyle != 0 {
			hint = "; inside { }, a value with a comma goes in quotes"
		} else if hint == "" {
			hint = "; it takes " + strings.Join(keys, ", ")
		}
		f.misspelt = append(f.misspelt, phrase.Nearest(name, keys))
		e.key.fail("%s has no key %.70q%s", it.path, name, hint)
	}
	return f
}

func (f fields) get(key string) item {
	if it, ok := f.byKey[key]; ok {
		return it
	}
	return item{d: f.d, path: key, at: f.at}
}

// need is get for a key that must be there.
func (f fields) need(key string) item {
	return f.get(f.oneOf(key))
}

// oneOf returns which of some keys is there; exactly one must be.
func (f fields) oneOf(keys ...string) string {
	given := slices.DeleteFunc(slices.Clone(keys), func(key string) bool { return !f.get(key).present() })
	meant := slices.ContainsFunc(keys, func(key string) bool { return slices.Contains(f.misspelt, key) })
	switch {
	case len(given) > 1:
		f.get(given[1]).fail("%s has both %q and %q; keep one", f.path, given[0], given[1])
	case len(given) == 0 && !meant && (f.is(yaml.MappingNode) || !f.present()):
		f.fail(`%s needs "%s"`, f.path, strings.Join(keys, `" or "`))
	}
	if len(given) == 0 {
		return ""
	}
	return given[0]
}

// heading reads the clause and the title. A part of something takes its owner's where it has none.
func (f fields) heading(name string, owner *Heading) Heading {
	h := Heading{Name: name, Clause: f.get("clause").line(), Title: f.get("title").phrase(), At: f.at}
	if owner != nil && h.Clause == "" {
		h.Clause = owner.Clause
	}
	if h.Title == (phrase.Text{}) && owner != nil {
		h.Title = owner.Title
	} else if h.Title == (phrase.Text{}) {
		h.Title = phrase.Verbatim(name)
	}
	return h
}

// partName names the i-th item of a list under a key: "board.unless[1]".
func partName(owner, key string, i int) string {
	return strings.TrimPrefix(owner+"."+key+"["+strconv.Itoa(i+1)+"]", ".")
}
