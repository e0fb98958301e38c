package dossier

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/tantieme/tantieme/internal/dossier/notation"
	"github.com/tantieme/tantieme/internal/dossier/sheet"
	"github.com/tantieme/tantieme/internal/dossier/vocabulary"
	"github.com/tantieme/tantieme/internal/phrase"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// metric reads a row's metric by name, title or statement line, and the unit written after it.
func (r *reader) metric(rec record, row sheet.Row) (metric *payoutv1.Metric, unit notation.Unit, ok bool) {
	title, code := rec.cell(row, "metric"), row.At(rec.code).Text
	policy := r.directory.policyOf(rec.company())
	name := metricTitled(policy, title.Text)
	if bare, own := notation.CutUnit(title.Text); name == "" || own.Given && metricTitled(policy, bare) == name {
		name, unit = metricTitled(policy, bare), own
	}
	if code == "" && name == "" && notation.IsNumber(title.Text) {
		code = title.Text
	}
	switch line := vocabulary.AccountLines.Meaning(code); {
	case title.Kind == sheet.Broken:
		r.found.fail(rec.fault("metric", "%s", title.Text))
		return nil, unit, false
	case line != "" && name != "" && line != name:
		r.found.fail(rec.fault("metric", "%.80q is not what line %s of the accounts holds, which is %s", title.Text, code, line))
		return nil, unit, false
	case line != "" || name != "":
		name = cmp.Or(line, name)
	case code != "":
		r.found.warn(Fault{File: rec.file, Row: rec.number, Cause: fmt.Sprintf("line %.20s of the accounts is none of %s, and is left out", code, statementLines())})
		return nil, unit, false
	case title.Text == "":
		r.found.fail(rec.fault("metric", "is required"))
		return nil, unit, false
	default:
		if name, unit = r.name(rec, figures.column("metric"), title.Text), (notation.Unit{}); !isName(name) {
			r.found.fail(rec.fault("metric", "%v", notOneOf(title.Text, metricNames(policy), figures.column("metric").words)))
			return nil, unit, false
		}
	}
	for _, metric := range policy.GetMetrics() {
		if metric.GetName() == name {
			return metric, unit, true
		}
	}
	return &payoutv1.Metric{Name: name}, unit, true
}

func metricTitled(policy *payoutv1.Policy, title string) string {
	if title == "" {
		return ""
	}
	if name := among(metricNames(policy), title); name != "" {
		return name
	}
	for _, metric := range policy.GetMetrics() {
		for _, own := range inEveryLanguage(metric.GetTitle()) {
			if bare, _ := notation.CutUnit(own); among([]string{own, bare}, title) != "" {
				return metric.GetName()
			}
		}
	}
	return cmp.Or(figures.column("metric").words.Meaning(title), vocabulary.AccountLines.Meaning(title))
}

func metricNames(policy *payoutv1.Policy) (names []string) {
	for _, metric := range policy.GetMetrics() {
		names = append(names, metric.GetName())
	}
	return names
}

func statementLines() string {
	var codes []string
	for _, name := range vocabulary.AccountLines.Names() {
		for _, language := range phrase.Languages() {
			if code := vocabulary.AccountLines.Usual(name, language); code != "" {
				codes = append(codes, code)
			}
		}
	}
	slices.Sort(codes)
	return strings.Join(codes, ", ")
}
