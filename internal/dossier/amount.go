package dossier

import (
	"cmp"
	"errors"
	"fmt"
	"math"

	"google.golang.org/protobuf/reflect/protoreflect"

	"github.com/tantieme/tantieme/internal/dossier/notation"
	"github.com/tantieme/tantieme/internal/dossier/sheet"
	"github.com/tantieme/tantieme/internal/dossier/vocabulary"
	"github.com/tantieme/tantieme/pkg/exact"
)

// number reads a cell and multiplies it by its unit, which the cell, its row or its column may give.
func (r *reader) number(rec record, c column, cell sheet.Cell, outer notation.Unit) (notation.Number, error) {
	if cell.Merged {
		return notation.Number{}, errors.New("is merged with the cell above, which does not say whether each row has the number or they share it")
	}
	n, err := r.source.values.Number(cell)
	if err != nil {
		return n, err
	}
	if n.Warning != "" {
		r.found.warn(rec.fault(string(c.name), "%s", n.Warning))
	}
	if n.Unit, err = agree(n.Unit, outer); err != nil {
		return n, fmt.Errorf("%.40q %w", cell.Text, err)
	}
	if n.Unit.Power != 0 {
		n.Value = n.Value.Mul(exact.Pow10(n.Unit.Power))
	}
	if n.Unit.Currency != "" && (c.name == "volume" || c.name == "count") {
		return n, fmt.Errorf("is in %s, and has to count shares; money traded goes in turnover", n.Unit.Currency)
	}
	// Peers' prices are only compared with themselves; any other money is added up.
	if n.Unit.Currency != "" && (r.table.owned() || c.name == "turnover") {
		if own := cmp.Or(r.directory.policyOf(rec.company()).GetCurrency(), notation.Roubles); n.Unit.Currency != own {
			return n, fmt.Errorf("is in %s, and cannot be added to %s; convert it", n.Unit.Currency, own)
		}
	}
	return n, nil
}

// agree returns the one unit that a number's own and an outer one come to. Saying "thousands"
// twice does not make millions.
func agree(own, outer notation.Unit) (notation.Unit, error) {
	switch {
	case !own.Given:
		return outer, nil
	case !outer.Given:
		return own, nil
	case own.Power != outer.Power:
		return own, fmt.Errorf("is in %s, and its row or column says %s", own.Scale(), outer.Scale())
	case own.Currency != "" && outer.Currency != "" && own.Currency != outer.Currency:
		return own, fmt.Errorf("is in %s, and its row or column says %s", own.Currency, outer.Currency)
	}
	own.Currency, own.Percent = cmp.Or(own.Currency, outer.Currency), own.Percent || outer.Percent
	return own, nil
}

func percentError(n notation.Number) error {
	return fmt.Errorf("is %s per cent, which may be meant as %[1]s or as %s; write the one that the policy expects, without the sign",
		n.Value, n.Value.Mul(exact.Pow10(-2)))
}

func (r *reader) amount(rec record, c column, cell sheet.Cell, unit notation.Unit) (string, error) {
	if !unit.Given && cell == (sheet.Cell{Text: cell.Text}) { // most cells of a long file, so it pays to be quick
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
	count, whole := n.Value.Int64()
	if err == nil && (!whole || n.Unit.Percent || count > math.MaxInt32 || count < math.MinInt32) {
		err = fmt.Errorf("%.40q is not a whole number", cell.Text)
	}
	return protoreflect.ValueOfInt32(int32(count)), err
}

// setting writes a number, a date or an answer as a policy does, and leaves lists and text alone.
func (r *reader) setting(rec record, c column, cell sheet.Cell, unit notation.Unit) (string, error) {
	switch {
	case cell.Kind == sheet.Number || cell.Kind == sheet.Percent || notation.IsNumber(cell.Text):
		n, err := r.number(rec, c, cell, unit)
		if n.Unit.Percent {
			return n.Value.String() + "%", err
		}
		return n.Value.String(), err
	case notation.IsDate(cell.Text):
		return r.date(c, cell)
	case len([]rune(cell.Text)) > 1 && len(notation.Words(cell.Text)) == 1 && cell.Text[0] != '[':
		return cmp.Or(vocabulary.YesNo.Meaning(cell.Text), cell.Text), nil
	}
	return cell.Text, nil
}
