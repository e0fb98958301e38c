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

// item is a value in the file, or the place of one that is absent. Reading it as the wrong thing
// records a fault and yields a zero value, so that one pass finds every fault.
type item struct {
	doc *document
	// node is nil for a key that is absent or has no value.
	node *yaml.Node
	// Its name in messages is noun, if it has one, followed by path.
	noun phrase.ID
	path string
	at   Position
}

// item wraps a node. It follows an alias, and takes an empty value for an absent one.
func (d *document) item(n *yaml.Node, noun phrase.ID, path string) item {
	at := Position{n.Line, n.Column}
	if n.Alias != nil {
		n = n.Alias
	}
	empty := n.Kind == yaml.ScalarNode && n.Tag == "!!null" && n.Value == ""
	if empty && d.runeAt(at) != '!' {
		n = nil
	}
	return item{doc: d, node: n, noun: noun, path: path, at: at}
}

func (it item) present() bool { return it.node != nil }

func (it item) isMapping() bool { return it.is(yaml.MappingNode) }

func (it item) is(kind yaml.Kind) bool { return it.node != nil && it.node.Kind == kind }

// inline reports whether an item that is present is written in { } or [ ].
func (it item) inline() bool { return it.node.Style&yaml.FlowStyle != 0 }

func (it item) fail(message phrase.Text) { it.doc.fail(it.at, message) }

// label names the item in a message.
func (it item) label() phrase.Text {
	if it.noun == "" {
		return phrase.Verbatim(it.path)
	}
	return phrase.New(it.noun).Plus("", phrase.Verbatim(it.path))
}

// text reads a scalar as it is written; "" if it is absent.
func (it item) text() string {
	switch {
	case !it.present():
	case it.doc.runeAt(Position{it.node.Line, it.node.Column}) == '!' || it.node.Style&yaml.TaggedStyle != 0:
		it.fail(phrase.New("policy.leading_bang"))
	case it.is(yaml.ScalarNode):
		return it.node.Value
	case it.inline():
		it.fail(phrase.Compose("policy.bracketed_value", nil, phrase.Parts{"Item": it.label()}))
	default:
		it.fail(phrase.Compose("policy.not_one_value", nil, phrase.Parts{"Item": it.label()}))
	}
	return ""
}

// word reads one of the given words; "" if it is absent or faulty. What names their kind in the fault,
// as the name of a formula.Type does.
func (it item) word(what string, words ...string) string {
	text := it.text()
	if text == "" {
		return ""
	}
	if err := formula.OneOf(what, words).Admit(formula.Text(text)); err != nil {
		it.fail(phrase.Of(err))
		return ""
	}
	return text
}

var namePattern = regexp.MustCompile(`^[a-z][a-z0-9_]{0,63}$`)

// name reads a name that formulas can use.
func (it item) name() string {
	text := it.text()
	switch {
	case formula.Reserved(text):
		it.fail(phrase.Format("policy.reserved_name", phrase.Args{"Name": text}))
	case namePattern.MatchString(text):
		return text
	case it.is(yaml.ScalarNode) || !it.present():
		it.fail(phrase.Format("policy.not_name", phrase.Args{"Name": text}))
	}
	return ""
}

// optionalName reads a name that may be absent.
func (it item) optionalName() string {
	if !it.present() {
		return ""
	}
	return it.name()
}

// boolean reads true or false; false if it is absent.
func (it item) boolean() bool { return it.word("yes-or-no value", "true", "false") == "true" }

// integer reads a whole number within bounds, and reports whether there is one.
func (it item) integer(low, high int) (int, bool) {
	text := it.text()
	n, err := strconv.Atoi(text)
	ok := err == nil && n >= low && n <= high
	if text != "" && !ok {
		it.fail(phrase.Compose("policy.not_whole",
			phrase.Args{"Low": strconv.Itoa(low), "High": strconv.Itoa(high)},
			phrase.Parts{"Item": it.label()},
		))
	}
	return n, ok
}

// line reads a short text, such as a title, and joins its lines into one.
func (it item) line() string {
	const maxLength = 1000
	text := strings.Join(strings.Fields(it.text()), " ")
	if len([]rune(text)) > maxLength || strings.ContainsFunc(text, unicode.IsControl) {
		it.fail(phrase.Compose("policy.long_text",
			phrase.Args{"Most": strconv.Itoa(maxLength)},
			phrase.Parts{"Item": it.label()},
		))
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

// titleOr reads a title, and falls back on a name if there is none.
func (it item) titleOr(name string) phrase.Text {
	if title := it.phrase(); title != (phrase.Text{}) {
		return title
	}
	return phrase.Verbatim(name)
}

// list reads a sequence. Any other value is a list of one.
func (it item) list() []item {
	if !it.present() {
		return nil
	}
	if !it.is(yaml.SequenceNode) {
		return []item{it}
	}
	items := make([]item, len(it.node.Content))
	for i, n := range it.node.Content {
		items[i] = it.doc.item(n, it.noun, it.path+"["+strconv.Itoa(i+1)+"]")
	}
	return items
}

// entry is a key with its value.
type entry struct{ key, value item }

// entries reads a mapping in the file's order.
func (it item) entries() []entry {
	if !it.is(yaml.MappingNode) {
		if it.present() {
			it.fail(phrase.Compose("policy.not_mapping", nil, phrase.Parts{"Item": it.label()}))
		}
		return nil
	}
	var entries []entry
	firstLine := map[string]int{}
	for pair := range slices.Chunk(it.node.Content, 2) {
		key := it.doc.item(pair[0], phrase.ID("policy.key"), "")
		name := key.text()
		if line, repeated := firstLine[name]; repeated {
			key.fail(phrase.Format("policy.repeated_key", phrase.Args{"Name": name, "Line": strconv.Itoa(line)}))
			continue
		}
		firstLine[name] = key.at.Line
		value := it.doc.item(pair[1], "", name)
		// A fault in an absent value, or in a block of keys as a whole, points at its key.
		isBlock := value.is(yaml.MappingNode) && !value.inline()
		if !value.present() || isBlock {
			value.at = key.at
		}
		entries = append(entries, entry{key, value})
	}
	return entries
}
