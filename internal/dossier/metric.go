package dossier

import (
	"cmp"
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
		r.found.fail(rec.faultOld("metric", "%.80q is not what line %s of the accounts holds, which is %s",
			title.Text, code, byCode))
	case byCode != "" || name != "":
		return cmp.Or(byCode, name), unit, true
	case code != "":
		r.found.warn(rec.rowFaultOld(row, "line %.20s of the accounts is none of %s, and is left out",
			code, accountLines()))
	case title.Text == "":
		r.found.fail(rec.faultOld("metric", "is required"))
	default:
		// A metric that the policy does not read is stored all the same, and checkMetric warns of it.
		c := figures.column("metric")
		if other := r.name(rec, c, title.Text); isName(other) {
			return other, notation.Unit{}, true
		}
		r.found.fail(rec.fault("metric", r.dossier.notOneOf(c, title.Text, metricNames(policy))))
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
