package dossier

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/tantieme/tantieme/internal/dossier/notation"
	"github.com/tantieme/tantieme/internal/dossier/sheet"
	"github.com/tantieme/tantieme/internal/dossier/vocabulary"
	"github.com/tantieme/tantieme/internal/phrase"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// metricName reads a row's metric, which is given by its name, its title or its line in the accounts. It
// also returns the unit written after the title. It reports false for a row that is left out.
func (r *reader) metricName(rec record, row sheet.Row) (name string, unit notation.Unit, ok bool) {
	title := rec.cell(row, "metric")
	policy := r.directory.policyOf(rec.company())
	name, unit = metricAndUnit(policy, title.Text)

	code := row.At(rec.codePosition).Text
	if code == "" && name == "" && notation.IsNumber(title.Text) {
		code = title.Text
	}
	byCode := vocabulary.AccountLines.Meaning(code)

	switch {
	case title.Kind == sheet.Broken:
		r.found.fail(rec.fault("metric", phrase.Of(title.Err())))
	case byCode != "" && name != "" && byCode != name:
		r.found.fail(rec.fault("metric", phrase.Format("read.other_line", phrase.Args{
			"Text":   title.Text,
			"Line":   code,
			"Metric": r.metricWord(metricNamed(policy, byCode)),
		})))
	case byCode != "" || name != "":
		name = cmp.Or(byCode, name)
		r.noteTyped(name, cmp.Or(title.Text, code))
		return name, unit, true
	case code != "":
		cause := phrase.Format("read.unread_line", phrase.Args{"Line": fmt.Sprintf("%.20s", code), "Lines": accountLines()})
		r.found.warn(rec.rowFault(row, cause))
	case title.Text == "":
		r.found.fail(rec.fault("metric", phrase.New("field.required")))
	default:
		// A metric that the policy does not read is stored all the same, and checkMetric warns of it.
		c := figures.column("metric")
		if other := asName(title.Text); isName(other) {
			return other, notation.Unit{}, true
		}
		var words []string
		for _, metric := range policy.GetMetrics() {
			words = append(words, r.metricWord(metric))
		}
		r.found.fail(rec.fault("metric", notAmong(title.Text, words, c.spellings(metricNames(policy)))))
	}
	return "", notation.Unit{}, false
}

// metricAndUnit reads a title such as "Revenue, thousand roubles". If the metric is known only by its whole
// title, what looks like a unit at the end is a part of that title.
func metricAndUnit(policy *payoutv1.Policy, title string) (string, notation.Unit) {
	byWholeTitle := metricTitled(policy, title)
	bare, unit := notation.CutUnit(title)
	if !unit.Given {
		return byWholeTitle, notation.Unit{}
	}
	byBareTitle := metricTitled(policy, bare)
	if byWholeTitle != "" && byWholeTitle != byBareTitle {
		return byWholeTitle, notation.Unit{}
	}
	return byBareTitle, unit
}

// metricTitled returns the metric that a title stands for, in the policy or else in the word lists, or "".
func metricTitled(policy *payoutv1.Policy, title string) string {
	if title == "" {
		return ""
	}
	if name := matchName(metricNames(policy), title); name != "" {
		return name
	}
	for _, metric := range policy.GetMetrics() {
		for _, own := range inEveryLanguage(metric.GetTitle()) {
			bare, _ := notation.CutUnit(own)
			if matchName([]string{own, bare}, title) != "" {
				return metric.GetName()
			}
		}
	}
	return cmp.Or(figures.column("metric").words.Meaning(title), vocabulary.AccountLines.Meaning(title))
}

// metricWord returns what the sheet would call a metric.
func (r *reader) metricWord(metric *payoutv1.Metric) string {
	word := wordIn(r.source.language, metric.GetName(), figures.column("metric").words)
	if word != metric.GetName() {
		return word
	}
	return titleIn(r.source.language, word, phrase.FromProto(metric.GetTitle()))
}

// metricNamed returns the policy's metric, or else one with nothing but the name.
func metricNamed(policy *payoutv1.Policy, name string) *payoutv1.Metric {
	for _, metric := range policy.GetMetrics() {
		if metric.GetName() == name {
			return metric
		}
	}
	return &payoutv1.Metric{Name: name}
}

func metricNames(policy *payoutv1.Policy) []string {
	var names []string
	for _, metric := range policy.GetMetrics() {
		names = append(names, metric.GetName())
	}
	return names
}

// accountLines lists the usual code of each line of the accounts that is read.
func accountLines() string {
	var codes []string
	for _, name := range vocabulary.AccountLines.Names() {
		for _, language := range phrase.Languages() {
			if code := vocabulary.AccountLines.Usual(name, language); code != "" {
				codes = append(codes, code)
			}
		}
	}
	return strings.Join(distinct(codes), ", ")
}
