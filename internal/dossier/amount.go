package dossier

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"google.golang.org/protobuf/reflect/protoreflect"

	"github.com/tantieme/tantieme/internal/dossier/notation"
	"github.com/tantieme/tantieme/internal/dossier/sheet"
	"github.com/tantieme/tantieme/internal/dossier/vocabulary"
	"github.com/tantieme/tantieme/internal/measure"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/pkg/exact"
)

// number reads a cell and multiplies it by its unit. The cell may give one, and outer is the one that its
// row or its column gives.
func (r *reader) number(rec record, c column, cell sheet.Cell, outer notation.Unit) (notation.Number, error) {
	if cell.Merged {
		return notation.Number{}, phrase.NewError("read.merged_number")
	}
	n, err := r.source.values.Number(cell)
	if err != nil {
		return n, err
	}
	if n.Warning != (phrase.Text{}) {
		r.found.warn(rec.fault(string(c.name), n.Warning))
	}
	n.Unit, err = combineUnits(cell.Text, n.Unit, outer)
	if err != nil {
		return n, err
	}
	if n.Unit.Power != 0 {
		n.Value = n.Value.Mul(exact.Pow10(n.Unit.Power))
	}
	return n, r.checkCurrency(rec, c, n.Unit.Currency)
}

// checkCurrency refuses money in a column of shares, and foreign money where it would be added up.
func (r *reader) checkCurrency(rec record, c column, currency string) error {
	if currency == "" {
		return nil
	}
	if c.name == "volume" || c.name == "count" {
		turnover := quotes.titleIn(r.source.language, "turnover")
		return phrase.FormatError("read.money_for_shares", phrase.Args{"Currency": currency, "Turnover": turnover})
	}
	if r.table == grants {
		return r.checkGrantCurrency(rec, currency)
	}
	// A peer's prices are only compared with one another, so they may be in any currency.
	isAddedUp := r.table.hasCompany() || c.name == "turnover"
	own := r.unitsOf(rec)
	if isAddedUp && !slices.Contains(own, measure.Unit(currency)) {
		return phrase.FormatError("read.foreign_money", phrase.Args{"Currency": currency, "Own": string(own[0])})
	}
	return nil
}

// unitsOf lists what a record's amounts may be in, under any of its company's policies: the unit of the component
// that it names, or else the policy's currency. The list is never empty.
func (r *reader) unitsOf(rec record) (units []measure.Unit) {
	d := &r.directory
	if ofComponent, ok := rec.message.(interface{ GetComponent() string }); ok {
		for _, p := range d.parsedVersions(rec.company()) {
			for _, component := range p.Components {
				if component.Name == ofComponent.GetComponent() {
					units = append(units, component.Unit.Code)
				}
			}
		}
	}
	if len(units) > 0 {
		return units
	}
	for _, id := range d.policyIDs(rec.company()) {
		units = append(units, measure.Unit(cmp.Or(d.policies[id].GetCurrency(), notation.Roubles)))
	}
	return units
}

// percentError refuses a percentage, since 5% may be meant as 5 or as 0.05.
func percentError(n notation.Number) error {
	share := n.Value.Mul(exact.Pow10(-2))
	return phrase.FormatError("read.percent", phrase.Args{"Percent": n.Value.String(), "Share": share.String()})
}

// amount reads a number as a plain decimal.
func (r *reader) amount(rec record, c column, cell sheet.Cell, unit notation.Unit) (string, error) {
	// Most cells of a long file are plain text with no unit, and have a quicker way.
	if !unit.Given && cell == (sheet.Cell{Text: cell.Text}) {
		if text, ok := r.source.values.Plain(cell.Text); ok {
			return text, nil
		}
	}
	n, err := r.number(rec, c, cell, unit)
	if err == nil && n.Unit.Percent {
		err = percentError(n)
	}
	return n.Value.String(), err
}

func (r *reader) count(rec record, c column, cell sheet.Cell, unit notation.Unit) (protoreflect.Value, error) {
	n, err := r.number(rec, c, cell, unit)
	if err != nil {
		return protoreflect.Value{}, err
	}
	count, whole := n.Value.Int64()
	if !whole || n.Unit.Percent || count > math.MaxInt32 || count < math.MinInt32 {
		return protoreflect.Value{}, phrase.FormatError("read.not_whole", phrase.Args{"Text": cell.Text})
	}
	return protoreflect.ValueOfInt32(int32(count)), nil
}

// parameter writes a number, a date, or a yes or no as a policy does, and so a status or a role.
// It leaves other text alone.
func (r *reader) parameter(rec record, c column, cell sheet.Cell, unit notation.Unit) (string, error) {
	switch {
	case cell.Kind == sheet.Number || cell.Kind == sheet.Percent || notation.IsNumber(cell.Text):
		n, err := r.number(rec, c, cell, unit)
		if n.Unit.Percent {
			return n.Value.String() + "%", err
		}
		return n.Value.String(), err
	case notation.IsDate(cell.Text):
		return r.date(cell)
	}
	isOneWord := len([]rune(cell.Text)) > 1 && len(notation.Words(cell.Text)) == 1
	isList := strings.HasPrefix(cell.Text, "[")
	if answer := vocabulary.YesNo.Meaning(cell.Text); answer != "" && isOneWord && !isList {
		return answer, nil
	}
	return r.translatedValue(rec, cell.Text), nil
}
