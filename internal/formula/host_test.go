package formula_test

import (
	"errors"
	"maps"
	"slices"
	"strings"

	"github.com/tantieme/tantieme/internal/formula"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/pkg/civil"
	"github.com/tantieme/tantieme/pkg/exact"
)

// host has the numbers a = 6 and b = −4, the missing numbers x and y, the period's year as now, a
// word of a fixed set, and a name whose source is down.
type host struct{}

type name string

func (n name) Label() string { return string(n) }

var (
	errDown = errors.New("the service is down")
	colour  = formula.OneOf("colour", []string{"red", "green"})
	types   = map[string]*formula.Type{
		"a": formula.NumberType, "b": formula.NumberType, "x": formula.NumberType, "y": formula.NumberType,
		"now": formula.NumberType, "down": formula.NumberType, "colour": colour,
	}
)

func (host) Lookup(n string) []*formula.Symbol {
	if n == "painted" {
		return []*formula.Symbol{{Name: n, Params: formula.Takes(colour), Result: formula.NumberType, Target: name("a")}}
	}
	if types[n] == nil {
		return nil
	}
	return []*formula.Symbol{{Name: n, Result: types[n], Bare: true, Target: name(n)}}
}

func (host) Advice(string) phrase.Text { return phrase.Text{} }

func (host) Names() []string { return slices.Collect(maps.Keys(types)) }

func (host) Use(use formula.Use) (*formula.Type, error) { return use.Symbol.Result, nil }

func (host) Call(target formula.Target, period civil.Window, _ []formula.Value) (formula.Value, error) {
	switch target.Label() {
	case "a":
		return exact.Int(6), nil
	case "b":
		return exact.Int(-4), nil
	case "now":
		return formula.Int(period.To.Year()), nil
	case "colour":
		return formula.Text("red"), nil
	case "down":
		return nil, errDown
	}
	return nil, formula.Lacks(target.Label(), phrase.Text{})
}

// outcome evaluates a formula for 2023, and writes its value or its error.
func outcome(source string) (result, calculation string) {
	f, err := formula.Compile(source, host{}, nil, nil)
	if err != nil {
		return strings.TrimPrefix(err.Error(), "at character "), ""
	}
	v, shown, err := f.Explain(&formula.Run{Host: host{}}, civil.Year(2023))
	if err != nil {
		return err.Error(), shown.String()
	}
	return v.String(), shown.String()
}
