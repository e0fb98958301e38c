package policy

import (
	"crypto/sha256"
	"encoding/hex"
	"regexp"
	"slices"
	"strconv"

	"github.com/tantieme/tantieme/internal/facts"
	"github.com/tantieme/tantieme/internal/formula"
	"github.com/tantieme/tantieme/internal/phrase"
)

var (
	idPattern       = regexp.MustCompile(`^[a-z0-9][a-z0-9._-]{0,63}$`)
	currencyPattern = regexp.MustCompile(`^[A-Z]{3}$`)
)

// reader builds a Policy from a document.
type reader struct {
	*Policy
	doc *document
	// symbols are the names that formulas may use. Under one name, the policy's own symbol comes first.
	symbols map[string][]*formula.Symbol
	// uncompiled has the keys of each rule whose formulas are not compiled yet.
	uncompiled map[*Rule]fields
	// ruleDepth counts the rules being compiled, each of which waits for the type of the next.
	ruleDepth int
	// uses records what each formula refers to.
	uses graph
	// lookups and flows are what inferKeys works from.
	lookups []formula.Lookup
	flows   flows
	// guessFaults are the faults found after guessing the type of a rule that refers back to itself. They
	// are reported only if the policy has no cycle, because a cycle would be their real cause.
	guessFaults Faults
	// constantRun evaluates all the constant formulas under one budget.
	constantRun formula.Run
}

// Parse reads and checks a policy. File is the name to use in faults. The error is of type Faults.
func Parse(file string, source []byte) (*Policy, error) {
	sum := sha256.Sum256(source)
	r := &reader{
		Policy: &Policy{
			Version:       hex.EncodeToString(sum[:8]),
			Source:        slices.Clone(source),
			constantTexts: map[string]bool{},
		},
		doc:         &document{file: file},
		symbols:     map[string][]*formula.Symbol{},
		uncompiled:  map[*Rule]fields{},
		uses:        graph{},
		flows:       flows{},
		constantRun: formula.Run{Host: constantHost{}},
	}
	root := r.doc.parse(source)
	if root.present() {
		r.read(root)
	} else if len(r.doc.faults) == 0 {
		root.fail(phrase.New("policy.empty"))
	}
	if len(r.doc.faults) > 0 {
		return nil, r.doc.faults.sorted()
	}
	return r.Policy, nil
}

// read declares every name before it compiles any formula, so that a formula may use a name that
// comes later in the file.
func (r *reader) read(root item) {
	top := root.fields("id", "title", "currency", "round_to", "units", "rates", "roles", "statuses", "attributes", "figures",
		"dates", "grants", "elections",
		"expense_kinds", "periods", "parameters", "rules", "components", "ceilings", "warn", "payment", "signatures", "examples")
	r.readIdentity(top)
	r.readMoney(top.get("round_to"))
	r.Vocabulary = facts.NewVocabulary(readDeclarations(top))
	r.readPeriods(top.require("periods"))

	prices := r.declareUnits(top.get("units"))
	r.declareParameters(top.get("parameters"))
	r.declareRules(top.get("rules"))
	deadlines := r.declareElections(top.get("elections"))
	componentFields := r.declareComponents(top.require("components"))
	for _, s := range slices.Concat(r.Vocabulary.Symbols(), r.querySymbols()) {
		r.symbols[s.Name] = append(r.symbols[s.Name], s)
	}

	for _, rule := range r.Rules {
		r.compileRule(rule)
	}
	for i, unit := range r.Units {
		r.compilePrice(unit, prices[i])
	}
	for i, election := range r.Elections {
		r.compileElection(election, deadlines[i])
	}
	for i, c := range r.Components {
		r.compileComponent(c, componentFields[i])
	}
	for i, it := range top.get("ceilings").list() {
		r.readPolicyCeiling(it, i)
	}
	r.readWarnings(top.get("warn"))
	r.readPayment(top.get("payment"))
	r.readSignatures(top.get("signatures"))

	r.groupCeilings()
	r.linkTotals()
	r.checkCycles()
	r.noteFactsRead()
	r.noteTotalsUsed()
	r.inferKeys()
	r.noteGrantsListed()
	r.readExamples(top.get("examples"))
}

func (r *reader) readIdentity(top fields) {
	id := top.require("id")
	currency := top.require("currency")
	r.ID = id.text()
	if id.present() && !idPattern.MatchString(r.ID) {
		id.fail(phrase.New("policy.wrong_id"))
	}
	r.Currency = currency.text()
	if currency.present() && !currencyPattern.MatchString(r.Currency) {
		currency.fail(phrase.New("policy.wrong_currency"))
	}
	r.Title = top.get("title").titleOr(r.ID)
}

// declare makes the name of a parameter or a rule known to formulas.
func (r *reader) declare(key item, s *formula.Symbol) {
	const maxNames = 2000
	if len(r.symbols) == maxNames {
		key.fail(phrase.Format("policy.too_many_names", phrase.Args{"Most": strconv.Itoa(maxNames)}))
		return
	}
	if s.Name != "" && r.symbols[s.Name] != nil {
		key.fail(phrase.Format("policy.name_taken", phrase.Args{"Name": s.Name}))
		return
	}
	r.symbols[s.Name] = []*formula.Symbol{s}
}
