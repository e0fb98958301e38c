package policy_test

import (
	"strings"
	"testing"

	"github.com/tantieme/tantieme/internal/policy"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// reading makes a policy whose one amount reads the parameters t, nested and names in some way.
func reading(t *testing.T, amount string) *policy.Policy {
	t.Helper()
	p, err := policy.Parse("p.yaml", []byte(`id: p
currency: EUR
periods: {year: {every: year}}
attributes: {people: {grade: {type: text}, tier: {values: [high, low]}}}
parameters:
  t: {type: table of number}
  nested: {value: {audit: {cat: 1}}}
  names: {type: list of text}
rules:
  same: {formula: t}
  declared: {type: table of number, formula: t}
  by_id: {per: {id: text}, formula: 't[id]'}
  from_table: {per: [person, {table: table of number}], formula: 'table[person.id]'}
  code: {per: person, type: text, formula: person.id}
components:
  fee:
    for: {body: bodies, person: members(body)}
    amount: '`+amount+`'
`))
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func TestFormulasSayWhichKeysAreIDs(t *testing.T) {
	values := map[string]string{"t": "{ann: 1, high: 2}", "nested": "{audit: {bob: 1}, hr: {cat: 2}}", "names": "[dan]"}
	const both = "people/ann people/high"
	for amount, want := range map[string]string{
		`by_id(person.id)`:                                 both,
		`by_id(code) + or_else(t[person.id], 0)`:           both,
		`by_id(code) + t[body.id]`:                         "",
		`by_id(body.id)`:                                   "bodies/ann bodies/high",
		`by_id(person.grade) + t[person.id]`:               "",
		`by_id(person.id) + t.high`:                        "people/ann",
		`by_id(person.id) + t["high"]`:                     "people/ann",
		`by_id(person.id) + t[person.tier]`:                "people/ann",
		`by_id(person.id) + keys(t).sum(key, t[key])`:      both,
		`by_id(person.id) + t[true ? person.id : "other"]`: "",

		`t[person.id]`:                           both,
		`person.id in t ? 1 : 0`:                 both,
		`same[person.id]`:                        both,
		`declared[person.id]`:                    both,
		`from_table(person, t)`:                  both,
		`or_else(t, {"x": 1})[person.id]`:        both,
		`during(period, true ? {} : t)[code]`:    both,
		`members(board).sum(other, t[other.id])`: both,
		`t[person.name]`:                         "",
		`1`:                                      "",
		`nested[body.id][person.id]`:             "people/bob bodies/hr people/cat",
		`nested[body.id].cat`:                    "bodies/hr",
		`nested.hr[person.id]`:                   "people/bob people/cat",
		`person.id in names ? 1 : 0`:             "people/dan",
		`person.grade in names ? 1 : 0`:          "",
		`person.id in names + ["eve"] ? 1 : 0`:   "people/dan",
	} {
		p := reading(t, amount)
		var got []string
		for _, name := range []string{"t", "nested", "names"} {
			for _, reference := range p.ReferencesIn(name, values[name]) {
				got = append(got, string(reference.Table)+"/"+reference.ID)
			}
		}
		if strings.Join(got, " ") != want {
			t.Errorf("%s: got %q; want %q", amount, got, want)
		}
	}
}

func TestRenamingPeopleKeepsTheRestOfAValue(t *testing.T) {
	policies := []*policy.Policy{reading(t, `t[person.id] + nested[body.id][person.id] + (person.id in names ? 1 : 0)`)}
	newIDs := map[string]string{"ann": "bob", "bob": "ann", "1": "co:1", "co:2": "2", "аня": "Анна Рид", "cat": "dan"}
	for _, c := range []struct{ name, value, want string }{
		{"t", "{ann: 50%,  bob: 1_000, anna: 3}", "{bob: 50%,  ann: 1_000, anna: 3}"},
		{"t", `{1: 1, "co:2": 1}`, `{"co:1": 1, 2: 1}`},
		{"t", "{аня: 1, 'ann': 2}", "{Анна Рид: 1, bob: 2}"},
		{"t", "eve: 1\nann: 2", "eve: 1\nbob: 2"},
		{"t", "{cat: 1, dan: 2}", "{cat: 1, dan: 2}"},
		{"t", "{ann: much}", "{ann: much}"},
		{"nested", "{ann: {ann: 1}}", "{ann: {bob: 1}}"},
		{"names", "[eve, ann]", "[eve, bob]"},
		{"names", "ann", "bob"},
		{"unknown", "{ann: 1}", "{ann: 1}"},
	} {
		if got := policy.RenamePeople(policies, &payoutv1.Parameter{Name: c.name, Value: c.value}, newIDs); got != c.want {
			t.Errorf("%s = %s: got %s; want %s", c.name, c.value, got, c.want)
		}
	}
}
