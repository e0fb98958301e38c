package policy_test

import (
	"encoding/json"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/santhosh-tekuri/jsonschema/v6"
	"go.yaml.in/yaml/v3"

	"github.com/tantieme/tantieme/internal/facts"
	"github.com/tantieme/tantieme/internal/formula"
	"github.com/tantieme/tantieme/internal/policy"
	"github.com/tantieme/tantieme/policies"
)

// asJSON writes YAML as an editor hands it to a validator.
func asJSON(n *yaml.Node) string {
	var parts []string
	for _, child := range n.Content {
		parts = append(parts, asJSON(child))
	}
	switch {
	case n.Alias != nil:
		return asJSON(n.Alias)
	case n.Kind == yaml.MappingNode:
		var pairs []string
		for i := 0; i < len(parts); i += 2 {
			pairs = append(pairs, fmt.Sprintf("%q: %s", n.Content[i].Value, parts[i+1]))
		}
		return "{" + strings.Join(pairs, ",") + "}"
	case n.Kind == yaml.SequenceNode:
		return "[" + strings.Join(parts, ",") + "]"
	case n.Kind == yaml.DocumentNode:
		return parts[0]
	case n.Tag != "!!str" && json.Valid([]byte(n.Value)):
		return n.Value
	}
	return fmt.Sprintf("%q", n.Value)
}

func validate(t *testing.T, source string) error {
	t.Helper()
	var node yaml.Node
	if err := yaml.Unmarshal([]byte(source), &node); err != nil {
		t.Fatal(err)
	}
	document, err := jsonschema.UnmarshalJSON(strings.NewReader(asJSON(&node)))
	if err != nil {
		t.Fatal(err)
	}
	schema, err := jsonschema.NewCompiler().Compile("../../policies/policy.schema.json")
	if err != nil {
		t.Fatal(err)
	}
	return schema.Validate(document)
}

func read(t *testing.T, patterns ...string) (text string) {
	t.Helper()
	for _, pattern := range patterns {
		files, _ := filepath.Glob(pattern)
		if len(files) == 0 {
			t.Fatal("no file is like", pattern)
		}
		for _, file := range files {
			content, err := os.ReadFile(file)
			if err != nil {
				t.Fatal(err)
			}
			text += string(content)
		}
	}
	return text
}

func TestTheSchemaTakesValidPoliciesAndNoOthers(t *testing.T) {
	sources := []string{valid}
	for _, name := range []string{"recipes", "recipes-beyond-cash", "recipes-across-periods"} {
		sources = append(sources, read(t, "../../docs/"+name+".yaml"))
	}
	for _, id := range policy.ShippedIDs() {
		p, _ := policy.Shipped(id)
		sources = append(sources, string(p.Source))
	}
	for _, source := range sources {
		if err := validate(t, source); err != nil {
			t.Error(err)
		}
	}
	for old, mistake := range map[string]string{
		"amount: >-":       "ammount: >-",
		"every: year":      "every: yaer",
		"{person: members": "{who: members",
		"up_to: 0":         "up_to: none",
	} {
		if validate(t, validWith(old, mistake)) == nil {
			t.Errorf("it takes %s", mistake)
		}
	}
}

// keySets returns the sets of keys that the reader accepts, from its source.
func keySets(t *testing.T) (sets [][]string) {
	t.Helper()
	fieldsCall := regexp.MustCompile(`\.fields\(("[^)]*)\)`)
	word := regexp.MustCompile(`\w+`)
	for _, call := range fieldsCall.FindAllStringSubmatch(read(t, "*.go"), -1) {
		keys := word.FindAllString(call[1], -1)
		slices.Sort(keys)
		sets = append(sets, keys)
	}
	if len(sets) < 10 {
		t.Fatalf("only %d sets of keys found", len(sets))
	}
	return sets
}

func TestTheSchemaHasEveryKeyThatTheReaderHas(t *testing.T) {
	var known []string
	var collect func(json.RawMessage)
	collect = func(raw json.RawMessage) {
		var object, properties map[string]json.RawMessage
		var list []json.RawMessage
		if json.Unmarshal(raw, &object) != nil && json.Unmarshal(raw, &list) != nil {
			return
		}
		if json.Unmarshal(object["properties"], &properties) == nil {
			known = append(known, fmt.Sprint(slices.Sorted(maps.Keys(properties))))
		}
		for _, child := range slices.AppendSeq(list, maps.Values(object)) {
			collect(child)
		}
	}
	collect([]byte(policies.Schema))
	for _, keys := range keySets(t) {
		if !slices.Contains(known, fmt.Sprint(keys)) {
			t.Errorf("no object of the schema has just the keys %v", keys)
		}
	}
}

func TestTheReferenceHasEveryKeyAndFunction(t *testing.T) {
	names := slices.Concat(slices.Concat(keySets(t)...), formula.Builtins())
	words := []facts.Word{{Name: "any"}}
	for _, s := range facts.NewVocabulary(facts.Declarations{Dates: words, Grants: words}).Symbols() {
		names = append(names, s.Name)
	}
	reference := read(t,
		"../../docs/policy-language.md",
		"../../docs/formulas.md",
		"../../docs/payment.md",
		"../../docs/units.md",
		"../../docs/vesting.md",
	)
	for _, name := range names {
		if !regexp.MustCompile("[`.{ ]" + name + "[`(:]").MatchString(reference) {
			t.Errorf("%s is not in the reference", name)
		}
	}
}
