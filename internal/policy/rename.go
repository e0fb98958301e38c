package policy

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"go.yaml.in/yaml/v3"

	"github.com/tantieme/tantieme/internal/facts"
	"github.com/tantieme/tantieme/internal/lists"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// RenamePeople returns a company's value of a parameter with some people's ids replaced, and the rest of its text as it
// was. It goes by the last of the company's policies that finds ids in the value.
func RenamePeople(policies []*Policy, own *payoutv1.Parameter, newIDs map[string]string) string {
	for _, p := range slices.Backward(policies) {
		if len(p.ReferencesIn(own.GetName(), own.GetValue())) > 0 {
			return p.Parameter(own.GetName()).renamePeople(own.GetValue(), newIDs)
		}
	}
	return own.GetValue()
}

// renamePeople changes nothing if a table would then have a person twice, since only the company can choose the entry.
func (p *Parameter) renamePeople(value string, newIDs map[string]string) string {
	d := &document{}
	ids := lists.Distinct(peopleIn(d.parse([]byte(value)), p.levels)) // an alias repeats a node

	// Going from the end keeps the places of the earlier ids.
	slices.SortFunc(ids, func(a, b *yaml.Node) int { return Position{b.Line, b.Column}.Compare(Position{a.Line, a.Column}) })
	lines := strings.Split(value, "\n")
	for _, id := range ids {
		if newID, ok := newIDs[id.Value]; ok && id.Line <= len(lines) {
			lines[id.Line-1] = replaceScalar(lines[id.Line-1], id, newID)
		}
	}

	renamed := strings.Join(lines, "\n")
	if _, err := p.Parse(renamed); err != nil {
		return value
	}
	return renamed
}

// peopleIn returns the scalars of a value that are people's ids.
func peopleIn(it item, levels []*level) (ids []*yaml.Node) {
	if len(levels) == 0 {
		return nil
	}
	add := func(key item) {
		if key.is(yaml.ScalarNode) && levels[0].refersTo(key.node.Value) == facts.People {
			ids = append(ids, key.node)
		}
	}
	if it.isMapping() {
		for _, e := range it.entries() {
			add(e.key)
			ids = append(ids, peopleIn(e.value, levels[1:])...)
		}
		return ids
	}
	for _, member := range it.list() {
		add(member)
		ids = append(ids, peopleIn(member, levels[1:])...)
	}
	return ids
}

// needsNoQuotes matches the ids that YAML reads as they are written, inside brackets too.
var needsNoQuotes = regexp.MustCompile(`^[\pL\d]([\pL\d_. -]*[\pL\d_.])?$`)

// replaceScalar puts a text in place of a scalar on its line. It leaves a scalar that is spelt in an unusual way.
func replaceScalar(line string, scalar *yaml.Node, text string) string {
	if !needsNoQuotes.MatchString(text) {
		text = strconv.Quote(text)
	}
	runes := []rune(line)
	start := min(scalar.Column-1, len(runes))
	singleQuoted := "'" + strings.ReplaceAll(scalar.Value, "'", "''") + "'"
	for _, spelling := range []string{strconv.Quote(scalar.Value), singleQuoted, scalar.Value} {
		if rest, ok := strings.CutPrefix(string(runes[start:]), spelling); ok {
			return string(runes[:start]) + text + rest
		}
	}
	return line
}
