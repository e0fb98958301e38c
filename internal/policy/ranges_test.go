package policy_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/tantieme/tantieme/internal/formula"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/policy"
	"github.com/tantieme/tantieme/pkg/exact"
)

func TestAFaultyRangeGivesOneFault(t *testing.T) {
	const fee, profit = "{value: 1_000}", "profit: {}"
	for _, c := range []struct{ old, new, want string }{
		{fee, "{value: 1_000, range: {up_to: 999}}", "8:16: fee must be at most 999, not 1000"},
		{fee, "{value: 50, range: {from: 0, under: 1}}", "must be at least 0 and below 1, not 50; did you mean 50%, that is 0.5?"},
		{fee, "{values: {2020-01-01: 1, 2021-01-01: 0}, range: {over: 0}}", "8:45: fee must be above 0, not 0"},
		{fee, "{value: 1, range: {from: 2, up_to: 1}}", "8:26: no number is in this range"},
		{fee, "{value: 1, range: {over: 1, under: 2, whole: true}}", "no number is in this range"},
		{fee, "{value: 1, range: {step: 0}}", "a step must be above zero"},
		{fee, "{value: 1, range: {}}", `a range needs "from"`},
		{fee, "{value: 1, range: {from: 0, over: 0}}", `range has both "from" and "over"`},
		{fee, "{value: 1, range: {max: 1}}", `range has no key "max"`},
		{fee, "{value: 1, range: {from: none}}", `"none" is not a number`},
		{fee, "{value: 1, range: 0..1}", "range must be a set of keys"},
		{fee, fee + "\n  word: {value: audit, range: {from: 0}}", "only numbers take a range, and this is a text"},
		{fee, fee + "\n  fees: {value: {a: {chair: -1}}, range: {from: 0}}", "fees.a.chair must be at least 0, not -1"},
		{fee, fee + "\n  fees: {value: [1, 2.5], range: {whole: true}}", "fees must be a whole number, not 2.5"},
		{profit, "profit: {default: 0, range: {over: 0}}", "6:21: profit must be above 0, not 0"},
		{profit, profit + "\nattributes: {people: {age: {type: number, default: 5, range: {from: 18}}}}", "age must be at least 18"},
	} {
		faults := faultsOf(validWith(c.old, c.new))
		if len(faults) != 1 || !strings.Contains(faults[0].String(), c.want) {
			t.Errorf("%s\n got %v\nwant %s", c.new, faults, c.want)
		}
	}
}

func TestAParameterIsCheckedAgainstItsRange(t *testing.T) {
	for _, c := range []struct{ allowed, value, want string }{
		{"{from: 0, up_to: 300%}", "0", "<nil>"},
		{"{from: 0, up_to: 300%}", "3", "<nil>"},
		{"{from: 0, up_to: 300%}", "50", "fee must be at least 0 and at most 300%, not 50; did you mean 50%, that is 0.5?"},
		{"{from: 0, up_to: 300%}", "5000", "fee must be at least 0 and at most 300%, not 5000"},
		{"{from: 0, up_to: 300%}", "-1%", "fee must be at least 0 and at most 300%, not -0.01"},
		{"{from: 0, up_to: 100%, step: 25%}", "75%", "<nil>"},
		{"{up_to: 100%, step: 25%}", "30%", "fee must be at most 100%, a multiple of 25%, not 0.3"},
		{"{under: 3}", "3", "fee must be below 3, not 3; did you mean 3%, that is 0.03?"},
		{"{up_to: 1_000}", "2000", "fee must be at most 1000, not 2000"},
		{"{from: 0, up_to: 1, whole: true}", "100", "fee must be a whole number, at least 0 and at most 1, not 100"},
		{"{from: 0, up_to: 1, whole: true}", "0.5", "fee must be a whole number, at least 0 and at most 1, not 0.5"},
	} {
		source := validWith("{value: 1_000}", "{type: number, range: "+c.allowed+"}")
		p, err := policy.Parse("p.yaml", []byte(source))
		if err != nil {
			t.Fatal(err)
		}
		if err := validate(t, source); err != nil {
			t.Error(err)
		}
		if got := fmt.Sprint(p.CheckParameter("fee", c.value)); got != c.want {
			t.Errorf("%s in %s\n got %s\nwant %s", c.value, c.allowed, got, c.want)
		}
	}
}

func TestEveryShippedNumberHasARangeThatCatchesAMissingPercentSign(t *testing.T) {
	hundred := exact.Int(100)
	for _, id := range policy.ShippedIDs() {
		p, _ := policy.Shipped(id)
		for _, parameter := range p.Parameters {
			if parameter.Type.Kind != formula.KindNumber {
				continue
			}
			if parameter.Range.Proto() == nil {
				t.Errorf("%s: %s has no range", id, parameter.Name)
			}
			value := formula.As[exact.Number](parameter.Values[0].Value)
			isShare := value.Cmp(exact.Int(1)) < 0
			if isShare && parameter.Range.Holds(value.Mul(hundred)) {
				t.Errorf("%s: %s may be a hundred times its value", id, parameter.Name)
			}
		}
	}
}

func TestFaultsAreWordedInRussian(t *testing.T) {
	for _, c := range []struct{ old, new, want string }{
		{"fee * seen", "fee * board", "p.yaml:31:11: знак * применим только к числам, а у board тип «орган»"},
		{"10 * fee", "members(board)", "формула: нужен тип «число», а у members(board) тип «список (лицо)»"},
		{`"ceo"`, `"seo"`, "значения «seo» нет (статус); возможно, имелось в виду «ceo»?"},
		{"currency: RUB\n", "", "положение: нужен ключ «currency»"},
		{"10 * fee", "(10 * fee", "не закрыта скобка"},
		{"10 * fee", `"10`, "ошибка в YAML: файл неожиданно кончился"},
		{"1_000}", "50, range: {up_to: 12.5%}}", "fee: нужно число не больше 12,5%, а указано 50"},
	} {
		got := phrase.Of(faultsOf(validWith(c.old, c.new))).In(phrase.Russian)
		if !strings.Contains(got, c.want) {
			t.Errorf("%s\n got %s\nwant %s", c.new, got, c.want)
		}
	}
}
