package dossier

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"google.golang.org/protobuf/reflect/protoreflect"

	"github.com/tantieme/tantieme/internal/dossier/notation"
	"github.com/tantieme/tantieme/internal/dossier/sheet"
	"github.com/tantieme/tantieme/internal/dossier/vocabulary"
	"github.com/tantieme/tantieme/internal/dossier/wordlist"
	kpiv1 "github.com/tantieme/tantieme/pkg/api/kpi/v1"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/civil"
)

// moneyMetrics are the metrics that a scale in a heading is taken to cover. Any other has to give its own unit.
var moneyMetrics = []string{"revenue", "operating_profit", "net_profit", "net_assets", "energy_costs", "dividends_received"}

// layFigures also takes the layout of the accounts: a column of line codes, and periods across.
func (r *reader) layFigures() {
	h := r.header
	if h.at("metric") < 0 {
		h.cells[figures.index("metric")] = h.code
	}
	if h.at("period") >= 0 {
		if h.at("actual") < 0 && h.at("plan") < 0 {
			r.found.fail(h.fault("actual", "is missing, and so is plan"))
		}
		return
	}
	var headers []*header
	h.unknown = slices.DeleteFunc(h.unknown, func(cell int) bool {
		period, value := periodTitled(h.titles[cell])
		if period.Text == "" {
			return false
		}
		if value == "" {
			value = r.valueAbove(cell)
		}
		i := slices.IndexFunc(headers, func(other *header) bool { return other.fixed["period"] == period && other.at(value) < 0 })
		if i >= 0 {
			headers[i].cells[figures.index(value)] = cell
			return true
		}
		one := h.across(cell, "period", value, period)
		one.cells[figures.index(map[protoreflect.Name]protoreflect.Name{"actual": "plan", "plan": "actual"}[value])] = -1
		headers = append(headers, one)
		return true
	})
	if len(headers) > 0 && h.at("actual") < 0 && h.at("plan") < 0 {
		r.headers = headers
	}
}

// valueAbove returns what a column holds whose title is a period alone: actuals, unless a row above
// says otherwise.
func (r *reader) valueAbove(cell int) protoreflect.Name {
	h := r.header
	for _, text := range textsAbove(r.source, slices.IndexFunc(r.source.top, func(row sheet.Row) bool { return row.Number == h.row }), cell) {
		if meaning := vocabulary.PlanOrActual.Meaning(text); meaning != "" {
			return protoreflect.Name(meaning)
		}
		if slices.ContainsFunc(notation.Words(text), func(word string) bool { return vocabulary.PlanOrActual.Meaning(word) == "plan" }) {
			examples := wordlist.FaultExamples()
			r.found.fail(h.fault(h.titles[cell].Text, `may hold plans, as %.60q suggests; write %q or %q beside the period`, text, examples.Plan, examples.Actual))
		}
	}
	return "actual"
}

// periodTitled reads a title such as "FY2023" or "Plan 2023, thousand roubles". The value is empty if it
// says neither plan nor actual.
func periodTitled(title sheet.Cell) (period sheet.Cell, value protoreflect.Name) {
	text, _ := notation.CutUnit(title.Text)
	words := slices.DeleteFunc(strings.Fields(text), func(word string) bool {
		meaning := vocabulary.PlanOrActual.Meaning(word)
		value = cmp.Or(protoreflect.Name(meaning), value)
		return meaning != ""
	})
	if text = strings.Trim(strings.Join(words, " "), ","); notation.IsPeriod(text) {
		// Written one way, a year's plan finds its actual. A date in doubt is left for the sheet to settle.
		if plain, err := new(notation.Style).Period(text); err == nil {
			text = plain
		}
		period = sheet.Cell{Text: text, Kind: title.Kind}
	}
	return period, value
}

func isPeriodTitle(title sheet.Cell) bool {
	period, _ := periodTitled(title)
	return period.Text != ""
}

// figure fills in a figure but for its company, and reports whether the row has one.
func (r *reader) figure(rec record, row sheet.Row) bool {
	figure := rec.message.(*kpiv1.Figure)
	metric, unit, ok := r.metric(rec, row)
	if !ok {
		return false
	}
	if figure.Metric = metric.GetName(); rec.cell(row, "period").Text == "" {
		r.found.fail(rec.fault("period", "is required"))
		return false
	}
	r.cell(rec, figures.column("period"), rec.cell(row, "period"))
	// A spreadsheet makes the first of the month out of 2023-04.
	if day, err := civil.Parse(figure.GetPeriod()); err == nil && day.Day() == 1 && metric.GetFrequency() == payoutv1.Frequency_FREQUENCY_MONTH {
		figure.Period = figure.GetPeriod()[:len("2023-04")]
	}
	if cell := rec.cell(row, "unit"); !isBlank(cell) {
		own, known := notation.ParseUnit(cell.Text)
		var err error
		if unit, err = agree(own, unit); !known || cell.Kind == sheet.Broken {
			r.found.fail(rec.fault("unit", "%.40q is not a unit; write thousand, million, billion or the like of %s", cell.Text, wordlist.FaultExamples().ScaledMoney))
		} else if err != nil {
			r.found.fail(rec.fault("unit", "%.40q %v", cell.Text, err))
		}
	}
	for _, name := range []protoreflect.Name{"actual", "plan"} {
		if c, cell := figures.column(name), rec.cell(row, name); !isBlank(cell) {
			text, err := r.figureValue(rec, c, cell, metric, unit)
			if rec.set(c, text); err != nil {
				r.found.fail(rec.fault(string(name), "%v", err))
			}
		}
	}
	return true
}

// figureValue reads an actual or a plan. A column of figures mixes money with people and ratios, so
// a unit over the whole of it covers only what is known to be money, and yields to a row's own.
func (r *reader) figureValue(rec record, c column, cell sheet.Cell, metric *payoutv1.Metric, unit notation.Unit) (string, error) {
	if answer := vocabulary.YesNo.Meaning(cell.Text); answer != "" && len([]rune(cell.Text)) > 1 && !notation.IsNumber(cell.Text) {
		return map[string]string{"true": "1", "false": "0"}[answer], nil
	}
	n, err := r.number(rec, c, cell, unit)
	if err != nil {
		return cell.Text, err
	}
	above := cmp.Or(rec.units[rec.at(c.name)], r.heading)
	declared := notation.UnitIn(strings.Join(inEveryLanguage(metric.GetTitle()), " "))
	switch {
	case n.Unit.Given || !above.Given:
	case above.Power > 0 && among(moneyMetrics, metric.GetName()) == "":
		examples := wordlist.FaultExamples()
		return cell.Text, fmt.Errorf("the heading says %s, which may not hold for %s; give the row a unit of its own, such as «%s», «%s» or «%s»", above.Scale(), metric.GetName(), examples.ScaledMoney, examples.Money, examples.People)
	default:
		n, err = r.number(rec, c, cell, above)
	}
	if err == nil && n.Unit.Percent && !declared.Percent {
		err = percentError(n)
	}
	if n.Bracketed && !strings.Contains(metric.GetName(), "profit") {
		r.found.warn(rec.fault(string(c.name), "%s is read as negative; write a cost without brackets", cell.Text))
	}
	return n.Value.String(), err
}
