package dossier

import (
	"cmp"
	"strings"

	"github.com/tantieme/tantieme/internal/dossier/notation"
	"github.com/tantieme/tantieme/internal/dossier/sheet"
	"github.com/tantieme/tantieme/internal/dossier/vocabulary"
	"github.com/tantieme/tantieme/internal/phrase"
	kpiv1 "github.com/tantieme/tantieme/pkg/api/kpi/v1"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/civil"
)

// moneyMetrics are the metrics that a scale in a heading is taken to cover. Any other has to give its own unit.
var moneyMetrics = []string{
	"revenue", "operating_profit", "net_profit", "net_assets", "energy_costs", "dividends_received",
}

// readFigure fills in a figure but for its company, and reports whether the row has one.
func (r *reader) readFigure(rec record, row sheet.Row) bool {
	name, unit, ok := r.metricName(rec, row)
	if !ok {
		return false
	}
	metric := metricNamed(r.directory.policyOf(rec.company()), name)
	figure := rec.message.(*kpiv1.Figure)
	figure.Metric = name

	if missing := r.readColumn(rec, figures.column("period"), row); missing {
		return false
	}
	// A spreadsheet makes the first of the month out of 2023-04.
	day, err := civil.Parse(figure.GetPeriod())
	if err == nil && day.Day() == 1 && metric.GetFrequency() == payoutv1.Frequency_FREQUENCY_MONTH {
		figure.Period = figure.GetPeriod()[:len("2023-04")]
	}

	unit = r.rowUnit(rec, rec.cell(row, "unit"), unit)
	for _, c := range []column{figures.column("actual"), figures.column("plan")} {
		cell := rec.cell(row, c.name)
		if isBlank(cell) {
			continue
		}
		text, err := r.figureValue(rec, c, cell, metric, unit)
		rec.set(c, text)
		if err != nil {
			r.found.fail(rec.fault(string(c.name), phrase.Of(err)))
		}
	}
	return true
}

// rowUnit combines the cell in the column unit with the unit that was written after the metric.
func (r *reader) rowUnit(rec record, cell sheet.Cell, afterMetric notation.Unit) notation.Unit {
	if isBlank(cell) {
		return afterMetric
	}
	own, known := notation.ParseUnit(cell.Text)
	unit, err := combineUnits(cell.Text, own, afterMetric)
	switch {
	case !known || cell.Kind == sheet.Broken:
		r.found.fail(rec.fault("unit", phrase.Format("read.not_unit", phrase.Args{
			"Text":    cell.Text,
			"Scales":  r.scaleWords(),
			"Example": r.examples().ScaledMoney,
		})))
	case err != nil:
		r.found.fail(rec.fault("unit", phrase.Of(err)))
	}
	return unit
}

// figureValue reads an actual or a plan. A column of figures mixes money with people and ratios, so a unit
// over the whole column covers only what is known to be money, and only in a row with no unit of its own.
func (r *reader) figureValue(
	rec record, c column, cell sheet.Cell, metric *payoutv1.Metric, rowUnit notation.Unit,
) (string, error) {
	if digit, ok := yesNoAsDigit(cell.Text); ok {
		return digit, nil
	}
	n, err := r.number(rec, c, cell, rowUnit)
	if err != nil {
		return cell.Text, err
	}

	columnUnit := cmp.Or(rec.units[rec.position(c.name)], r.headingUnit)
	if !n.Unit.Given && columnUnit.Given {
		if columnUnit.Power > 0 && matchName(moneyMetrics, metric.GetName()) == "" {
			return cell.Text, r.notMoneyError(columnUnit, metric)
		}
		n, err = r.number(rec, c, cell, columnUnit)
	}
	if err == nil && n.Unit.Percent && !IsInPercent(metric) {
		err = percentError(n)
	}
	if n.Bracketed && !strings.Contains(metric.GetName(), "profit") {
		r.found.warn(rec.fault(string(c.name), phrase.Format("read.bracketed", phrase.Args{"Text": cell.Text})))
	}
	return n.Value.String(), err
}

// yesNoAsDigit reads a word for yes as 1 and a word for no as 0. A single letter or sign is not taken.
func yesNoAsDigit(text string) (digit string, ok bool) {
	answer := vocabulary.YesNo.Meaning(text)
	switch {
	case answer == "" || len([]rune(text)) <= 1 || notation.IsNumber(text):
		return "", false
	case answer == "true":
		return "1", true
	}
	return "0", true
}

// IsInPercent reports whether the policy's title for a metric says that it is in per cent.
func IsInPercent(metric *payoutv1.Metric) bool {
	return notation.UnitIn(strings.Join(inEveryLanguage(metric.GetTitle()), " ")).Percent
}

func (r *reader) notMoneyError(columnUnit notation.Unit, metric *payoutv1.Metric) error {
	examples := r.examples()
	return phrase.Compose("read.not_money", phrase.Args{
		"Metric":      r.metricWord(metric),
		"ScaledMoney": examples.ScaledMoney,
		"Money":       examples.Money,
		"People":      examples.People,
	}, phrase.Parts{"Scale": columnUnit.Scale()}).Err()
}
