package dossier

import (
	"regexp"
	"slices"
	"strings"

	"go.yaml.in/yaml/v3"

	"github.com/tantieme/tantieme/internal/phrase"
)

// calledFor lists, for each table and column that not every policy needs, the words of the formula
// language that read it.
var calledFor = map[string]string{
	"companies.parent":    "has_parent parent_total",
	"companies.ticker":    "ticker",
	"companies.listed_on": "listed_on",
	"expenses":            "expenses",
	"expenses.days":       "days",
	"expenses.limit":      "limit",
	"bodies.seats":        "seats",
	"statuses":            "has_status days_with_status",
	"figures":             "actual plan monthly_mean managed_sum",
	"figures.plan":        "plan",
	"perimeter":           "managed managed_sum",
	"quotes":              "weighted_capitalisation mean_capitalisation capitalisation first_trading_day last_trading_day volume turnover quotes",
	"quotes.vwap":         "mean_capitalisation vwap",
	"quotes.turnover":     "mean_capitalisation vwap turnover",
	"shares":              "weighted_capitalisation mean_capitalisation capitalisation shares_issued",
	"indices":             "index_average index_turnover",
	"indices.turnover":    "index_turnover",
	"rates":               "rate",
	"averages":            "", // they stand in for quotes, and few companies have them
	"adoptions":           "", // a new dossier has had one policy
	"incomes":             "", // no statement reads these two
	"milestones":          "",
}

// needs is the words in a policy's formulas.
type needs map[string]bool

var identifier = regexp.MustCompile(`[a-z_][a-z0-9_]*`)

// needsOf reads a policy that is known to be sound.
func needsOf(source []byte) needs {
	var root yaml.Node
	_ = yaml.Unmarshal(source, &root)
	n := needs{}
	n.collect(&root)
	return n
}

func (n needs) collect(node *yaml.Node) {
	for _, word := range identifier.FindAllString(node.Value, -1) {
		n[word] = true
	}
	for i, child := range node.Content {
		if node.Kind != yaml.MappingNode || i%2 == 1 && !holdsNoFormula(node.Content[i-1].Value) {
			n.collect(child)
		}
	}
}

// holdsNoFormula reports whether a key of a policy has only prose or examples under it.
func holdsNoFormula(key string) bool {
	return slices.Contains([]string{"id", "title", "clause", "reading", "examples"}, key) ||
		slices.Contains(phrase.Languages(), phrase.Language(key))
}

// has takes a table's name, or a column's as "table.column".
func (n needs) has(name string) bool {
	words, sometimes := calledFor[name]
	return !sometimes || slices.ContainsFunc(strings.Fields(words), func(word string) bool { return n[word] })
}
