package policy

import (
	"slices"
	"strconv"
	"strings"

	"go.yaml.in/yaml/v3"

	"github.com/tantieme/tantieme/internal/formula"
	"github.com/tantieme/tantieme/internal/lists"
	"github.com/tantieme/tantieme/internal/phrase"
)

// fields is a mapping with known keys.
type fields struct {
	item
	byKey map[string]item
	// misspelt has the known key nearest to each unknown one. Such a key is not also reported as missing.
	misspelt []string
}

// fields reads a mapping that may have only the given keys. The tests of the schema find the keys in
// the source of each call, so write them there as literals.
func (it item) fields(keys ...string) fields {
	f := fields{item: it, byKey: map[string]item{}}
	for _, e := range it.entries() {
		name := e.key.text()
		if slices.Contains(keys, name) {
			f.byKey[name] = e.value
			continue
		}
		hint := phrase.Suggest(name, keys)
		if !e.value.present() && it.inline() {
			hint = phrase.New("policy.quote_commas")
		} else if hint == (phrase.Text{}) {
			hint = phrase.Format("policy.it_takes", phrase.Args{"Keys": strings.Join(keys, ", ")})
		}
		f.misspelt = append(f.misspelt, phrase.Nearest(name, keys))
		e.key.fail(phrase.Compose("policy.unknown_key",
			phrase.Args{"Key": name},
			phrase.Parts{"Item": it.label(), "Hint": hint},
		))
	}
	return f
}

// get returns a key's value, which may be absent.
func (f fields) get(key string) item {
	if it, ok := f.byKey[key]; ok {
		return it
	}
	return item{doc: f.doc, path: key, at: f.at}
}

// has reports whether a key has a value.
func (f fields) has(key string) bool { return f.get(key).present() }

// require is get for a key that must be there.
func (f fields) require(key string) item {
	return f.get(f.oneOf(key))
}

// oneOf returns the first of the keys that has a value, or "". It records a fault unless exactly one has.
func (f fields) oneOf(keys ...string) string {
	given := slices.DeleteFunc(slices.Clone(keys), func(key string) bool { return !f.has(key) })
	if len(given) > 1 {
		f.get(given[1]).fail(phrase.Compose("policy.both_keys",
			phrase.Args{"First": given[0], "Second": given[1]},
			phrase.Parts{"Item": f.label()},
		))
	}
	if len(given) > 0 {
		return given[0]
	}
	// A misspelt key, or a value that is not a mapping, has been reported already.
	misspelt := slices.ContainsFunc(keys, func(key string) bool { return slices.Contains(f.misspelt, key) })
	notMapping := f.present() && !f.is(yaml.MappingNode)
	if !misspelt && !notMapping {
		wanted := lists.Map(keys, func(key string) phrase.Text { return phrase.Format("format.typed", phrase.Args{"Text": key}) })
		f.fail(phrase.Compose("policy.needs_key", nil, phrase.Parts{
			"Item": f.label(),
			"Keys": formula.Alternatives(wanted),
		}))
	}
	return ""
}

// heading reads the clause and the title. Where either is left out, the owner's is used. With no
// owner, the title defaults to the name.
func (f fields) heading(name string, owner *Heading) Heading {
	if owner == nil {
		owner = &Heading{Title: phrase.Verbatim(name)}
	}
	h := Heading{Name: name, Clause: f.get("clause").line(), Title: f.get("title").phrase(), At: f.at}
	if h.Clause == "" {
		h.Clause = owner.Clause
	}
	if h.Title == (phrase.Text{}) {
		h.Title = owner.Title
	}
	return h
}

// partName names the item at index i of the list under a key, counting from 1: "board.unless[1]".
func partName(owner, key string, i int) string {
	return strings.TrimPrefix(owner+"."+key+"["+strconv.Itoa(i+1)+"]", ".")
}
