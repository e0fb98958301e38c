package facts

import (
	"slices"
	"strings"

	"github.com/tantieme/tantieme/internal/formula"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/trace"
	"github.com/tantieme/tantieme/internal/wire"
	commonv1 "github.com/tantieme/tantieme/pkg/api/common/v1"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/civil"
	"github.com/tantieme/tantieme/pkg/exact"
)

// factKey names a fact. Its path is an array, and not a slice, so that it can be a map's key.
type factKey struct {
	path   [5]string
	window civil.Window
}

// keyOf returns the key with a path of up to five parts.
func keyOf(path ...string) factKey {
	var key factKey
	copy(key.path[:], path)
	return key
}

// during returns the key of the same fact for a window.
func (k factKey) during(w civil.Window) factKey {
	k.window = w
	return k
}

// String returns the key as statements show and store it, such as "figures/acme/net_profit/2023".
func (k factKey) String() string {
	parts := k.path[:]
	if k.window != (civil.Window{}) {
		parts = append(parts, k.window.String())
	}
	parts = slices.DeleteFunc(parts, func(part string) bool { return part == "" })
	return strings.Join(parts, "/")
}

// readFact gives a fact's step its title and subject, and returns the fact's value.
type readFact func(*trace.Step) (formula.Value, error)

// fact returns a fact's value, and makes its step an input of the current step. It calls read only the
// first time that it meets the key.
func (r *Reader) fact(key factKey, read readFact) (formula.Value, error) {
	if s := r.steps[key]; s != nil {
		return r.trace.Use(s)
	}

	s := &trace.Step{Kind: payoutv1.StepKind_STEP_KIND_FACT, Name: key.String()}
	r.steps[key] = s
	r.trace.Within(s, func() { s.Value, s.Err = read(s) })
	if err := r.run.Spend(factCost); err != nil {
		return nil, err
	}
	return r.trace.Use(s)
}

// cite is fact for a caller that needs the step in the explanation, but not its value. It lets a set of
// records, such as a person's terms, appear once, however many functions look into it.
func (r *Reader) cite(key factKey, read readFact) error {
	_, err := r.fact(key, read)
	return err
}

// notRecorded is the outcome of a missing fact. It takes the key and the description from the fact's step.
func notRecorded(s *trace.Step) (formula.Value, error) {
	description := s.Title
	if len(s.Subject) > 0 {
		description = description.Plus(" ", phrase.Verbatim("("+s.Subject.String()+")"))
	}
	return nil, formula.Lacks(s.Name, description)
}

// defaultOrMissing is notRecorded for a fact to which the policy may give a default.
func defaultOrMissing(s *trace.Step, defaultValue formula.Value) (formula.Value, error) {
	if defaultValue == nil {
		return notRecorded(s)
	}
	s.Remark(phrase.New("fact.default_applies"))
	return defaultValue, nil
}

// reportedMissing is the outcome of a fact that a service could not work out. It names the facts that
// the service says are missing, or else the fact itself.
func reportedMissing(s *trace.Step, reported []*commonv1.MissingFact) (formula.Value, error) {
	if len(reported) == 0 {
		return notRecorded(s)
	}
	missing := make(formula.Missing, len(reported))
	for i, fact := range reported {
		missing[i] = formula.Fact{Key: fact.GetKey(), Description: phrase.FromProto(fact.GetDescription())}
	}
	return nil, missing
}

// numberOrMissing returns the number in a service's answer, or reportedMissing if it has none.
func numberOrMissing(s *trace.Step, n *commonv1.Fraction, reported []*commonv1.MissingFact) (formula.Value, error) {
	if n == nil {
		return reportedMissing(s, reported)
	}
	return wire.Number(n)
}

func parseDate(text string) (formula.Value, error) { return civil.Parse(text) }

func parseNumber(text string) (formula.Value, error) { return exact.ParseFraction(text) }

// listOf converts a slice to a formula's list.
func listOf[Item any, V formula.Value](items []Item, convert func(Item) V) formula.List {
	list := make(formula.List, len(items))
	for i, item := range items {
		list[i] = convert(item)
	}
	return list
}
