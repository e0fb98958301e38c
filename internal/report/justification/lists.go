package justification

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/tantieme/tantieme/internal/phrase"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/exact"
)

const (
	amountPlaces = 2
	zero         = "0.00"
)

// A list longer than foldAbove shows its first foldTo items.
const (
	foldAbove = 12
	foldTo    = 5
)

func fold[T any](items []T) (kept, folded []T) {
	if len(items) <= foldAbove {
		return items, nil
	}
	return items[:foldTo:foldTo], items[foldTo:]
}

// folded ends a long list with how many items it leaves out.
func (d *Document) folded(items []string) []string {
	kept, rest := fold(items)
	if len(rest) > 0 {
		kept = append(kept, d.Words.Format("list.and_more", phrase.Args{"Count": strconv.Itoa(len(rest))}))
	}
	return kept
}

// Add adds amounts up; the sum is empty if one of them is.
func Add(amounts ...string) string {
	var total exact.Number
	for _, amount := range amounts {
		n, err := exact.ParseFraction(amount)
		if err != nil {
			return ""
		}
		total = total.Add(n)
	}
	return total.Fixed(amountPlaces)
}

func sum(lines []*payoutv1.Line) string { return Add(each(lines, (*payoutv1.Line).GetAmount)...) }

// of picks a component's lines.
func of(component *payoutv1.ComponentTotal, lines []*payoutv1.Line) []*payoutv1.Line {
	return where(lines, func(line *payoutv1.Line) bool { return line.GetComponent() == component.GetComponent() })
}

// number reads a value that is a number, in full.
func number(value *payoutv1.Value) (exact.Number, bool) {
	if value.GetType() != payoutv1.ValueType_VALUE_TYPE_NUMBER {
		return exact.Number{}, false
	}
	n, err := exact.ParseFraction(cmp.Or(value.GetExact(), value.GetText()))
	return n, err == nil
}

func each[T, U any](items []T, convert func(T) U) []U {
	converted := make([]U, len(items))
	for i, item := range items {
		converted[i] = convert(item)
	}
	return converted
}

func where[T any](items []T, keep func(T) bool) []T {
	return slices.DeleteFunc(slices.Clone(items), func(item T) bool { return !keep(item) })
}

// groupBy keeps the order in which keys first appear.
func groupBy[T any, K comparable](items []T, key func(T) K) (groups [][]T) {
	places := map[K]int{}
	for _, item := range items {
		k := key(item)
		if _, seen := places[k]; !seen {
			places[k], groups = len(groups), append(groups, nil)
		}
		groups[places[k]] = append(groups[places[k]], item)
	}
	return groups
}

func distinct[T comparable](items []T) []T {
	return each(groupBy(items, func(item T) T { return item }), func(same []T) T { return same[0] })
}

// places lists the positions of the steps that pass a test.
func (d *Document) places(keep func(*payoutv1.Step) bool) (places []int32) {
	for i, step := range d.Explanation.GetSteps() {
		if keep(step) {
			places = append(places, int32(i))
		}
	}
	return places
}
