package policy

import (
	"crypto/sha256"
	"encoding/hex"
	"regexp"
	"slices"

	"github.com/tantieme/tantieme/internal/facts"
	"github.com/tantieme/tantieme/internal/formula"
	"github.com/tantieme/tantieme/pkg/exact"
)

var (
	idPattern       = regexp.MustCompile(`^[a-z0-9][a-z0-9._-]{0,63}$`)
	currencyPattern = regexp.MustCompile(`^[A-Z]{3}$`)
)

// reader builds a Policy from a document.
type reader struct {
	*Policy
	d *document
	// symbols are the names that formulas may use: the policy's own first.
	symbols map[string][]*formula.Symbol
	// pending has the rules whose formulas are not compiled yet.
	pending map[*Rule]fields
	// compiling counts the rules that wait for one another's types.
	compiling int
	uses      graph
	// guesses are the faults that may only follow from a circle of rules.
	guesses Faults
	// trial evaluates constant formulas, under one budget.
	trial formula.Run
}

// Parse reads and checks a policy. File names it in faults. The error is Faults.
func Parse(file string, source []byte) (*Policy, error) {
	sum := sha256.Sum256(source)
	r := &reader{
		Policy: &Policy{Version: hex.EncodeToString(sum[:8]), Source: slices.Clone(source), words: map[string]bool{}},
		d:      &document{file: file}, symbols: map[string][]*formula.Symbol{}, pending: map[*Rule]fields{}, uses: graph{},
		trial: formula.Run{Host: defaults{}},
	}
	if root := r.d.open(source); root.present() {
		r.read(root.fields("id", "title", "currency", "round_to", "roles", "statuses", "attributes", "figures",
			"periods", "parameters", "rules", "components", "ceilings", "payment", "examples"))
	} else if len(r.d.faults) == 0 {
		root.fail("the file is empty")
	}
	if len(r.d.faults) > 0 {
		return nil, r.d.faults.sorted()
	}
	return r.Policy, nil
}

// read takes the names first and the formulas after, so that the file's order is free.
func (r *reader) read(top fields) {
	r.readIdentity(top)
	r.Vocabulary = facts.NewVocabulary(readDeclarations(top))
	r.readPeriods(top.need("periods"))
	for _, e := range top.get("parameters").entries() {
		p := r.readParameter(e)
		r.Parameters = append(r.Parameters, p)
		r.declare(e.key, &formula.Symbol{Name: p.Name, Result: p.Type, Bare: true, Target: p})
	}
	for _, e := range top.get("rules").entries() {
		rule := r.declareRule(e)
		r.Rules = append(r.Rules, rule)
		r.declare(e.key, &formula.Symbol{Name: rule.Name, Params: rule.Per, Bare: true, Target: rule})
	}
	components := top.need("components").entries()
	bodies := make([]fields, len(components))
	for i, e := range components {
		bodies[i] = r.declareComponent(e)
	}
	if top.get("components").present() && len(components) == 0 {
		top.get("components").fail("a policy has at least one component")
	}
	for _, s := range slices.Concat(r.Vocabulary.Symbols(), r.querySymbols()) {
		r.symbols[s.Name] = append(r.symbols[s.Name], s)
	}
	for _, rule := range r.Rules {
		r.compileRule(rule)
	}
	for i, c := range r.Components {
		r.compileComponent(c, bodies[i])
	}
	for i, it := range top.get("ceilings").list() {
		r.readCeiling(it, i, nil)
	}
	r.readPayment(top.get("payment"))
	r.link()
	r.readExamples(top.get("examples"))
}

func (r *reader) readIdentity(top fields) {
	id, currency := top.need("id"), top.need("currency")
	if r.ID = id.text(); id.present() && !idPattern.MatchString(r.ID) {
		id.fail("an id is up to 64 small Latin letters, digits, dots and dashes, such as acme-2025")
	}
	if r.Currency = currency.text(); currency.present() && !currencyPattern.MatchString(r.Currency) {
		currency.fail("a currency is its three-letter code, such as RUB")
	}
	r.Title, r.Step = top.get("title").titleOr(r.ID), exact.Pow10(-2)
	if step, ok := top.get("round_to").constant(formula.NumberType).(exact.Number); ok {
		if r.Step = step; step.Sign() <= 0 || step.Round(2).Cmp(step) != 0 {
			top.get("round_to").fail("amounts have two decimals, so the step is a multiple of 0.01, such as 0.05 or 1")
		}
	}
}

func (r *reader) readPeriods(periods item) {
	for _, e := range periods.entries() {
		kind := readPeriodKind(e)
		for _, other := range r.Kinds {
			for _, pair := range [][2]*PeriodKind{{kind, other}, {other, kind}} {
				if i := slices.IndexFunc(pair[0].samples(), func(id string) bool { _, ok := pair[1].parse(id); return ok }); i >= 0 {
					e.key.fail(`%s and %s both have a period %q; give one a "prefix"`, other.Name, kind.Name, pair[0].samples()[i])
				}
			}
		}
		const maxKinds = 50
		if r.Kinds = append(r.Kinds, kind); len(r.Kinds) > maxKinds {
			e.key.fail("a policy has at most %d kinds of period", maxKinds)
			return
		}
	}
	if periods.present() && len(r.Kinds) == 0 {
		periods.fail("a policy has at least one kind of period")
	}
}

func (r *reader) declare(key item, s *formula.Symbol) {
	const maxNames = 2000
	if len(r.symbols) == maxNames {
		key.fail("a policy has at most %d parameters and rules", maxNames)
		return
	}
	if s.Name != "" && r.symbols[s.Name] != nil {
		key.fail("%q is the name of a parameter already", s.Name)
		return
	}
	r.symbols[s.Name] = []*formula.Symbol{s}
}
