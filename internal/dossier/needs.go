package dossier

import (
	"regexp"
	"slices"

	"go.yaml.in/yaml/v3"

	"github.com/tantieme/tantieme/internal/phrase"
)

// readBy lists, for each table and column that not every policy needs, the words of the formula language
// that read it. A blank dossier has it only if the policy uses one of them.
var readBy = map[string][]string{
	"companies.parent":    {"has_parent", "parent_total"},
	"companies.ticker":    {"ticker"},
	"companies.listed_on": {"listed_on"},
	"expenses":            {"expenses"},
	"expenses.days":       {"days"},
	"expenses.limit":      {"limit"},
	"bodies.seats":        {"seats"},
	"statuses":            {"has_status", "days_with_status"},
	"figures":             {"actual", "plan", "monthly_mean", "managed_sum"},
	"figures.plan":        {"plan"},
	"perimeter":           {"managed", "managed_sum"},
	"quotes": {
		"weighted_capitalisation", "mean_capitalisation", "capitalisation",
		"first_trading_day", "last_trading_day", "volume", "turnover", "quotes",
	},
	"quotes.vwap":      {"mean_capitalisation", "vwap"},
	"quotes.turnover":  {"mean_capitalisation", "vwap", "turnover"},
	"shares":           {"weighted_capitalisation", "mean_capitalisation", "capitalisation", "shares_issued"},
	"indices":          {"index_average", "index_turnover"},
	"indices.turnover": {"index_turnover"},
	"rates":            {"rate"},

	// No blank dossier has these.
	"averages":   nil, // they stand in for quotes, and few companies have them
	"adoptions":  nil, // a new dossier has had one policy
	"incomes":    nil, // no statement reads them
	"milestones": nil, // no statement reads them
}

// formulaWords is the set of words in a policy's formulas.
type formulaWords map[string]bool

var identifier = regexp.MustCompile(`[a-z_][a-z0-9_]*`)

func formulaWordsOf(policySource []byte) formulaWords {
	var root yaml.Node
	_ = yaml.Unmarshal(policySource, &root) // the policy has been parsed before
	words := formulaWords{}
	words.collect(&root)
	return words
}

func (w formulaWords) collect(node *yaml.Node) {
	for _, word := range identifier.FindAllString(node.Value, -1) {
		w[word] = true
	}
	if node.Kind != yaml.MappingNode {
		for _, child := range node.Content {
			w.collect(child)
		}
		return
	}
	for pair := range slices.Chunk(node.Content, 2) {
		key, value := pair[0], pair[1]
		if !holdsNoFormula(key.Value) {
			w.collect(value)
		}
	}
}

// holdsNoFormula reports whether a key of a policy has only prose or examples under it.
func holdsNoFormula(key string) bool {
	return slices.Contains([]string{"id", "title", "clause", "reading", "examples"}, key) ||
		slices.Contains(phrase.Languages(), phrase.Language(key))
}

// need reports whether the formulas need a table, or a column given as "table.column".
func (w formulaWords) need(name string) bool {
	readers, conditional := readBy[name]
	return !conditional || slices.ContainsFunc(readers, func(word string) bool { return w[word] })
}
