// Package lists has the operations on slices that the reports and the ledger share, and the standard library lacks.
// None of them changes the slice that it is given.
package lists

import (
	"slices"
	"strings"
)

// A list longer than foldAbove is folded: only its first FoldTo items are shown.
const (
	foldAbove = 12
	FoldTo    = 5
)

// Fold splits items into those to show and those to leave out. A short list is shown whole.
func Fold[T any](items []T) (shown, omitted []T) {
	if len(items) <= foldAbove {
		return items, nil
	}
	// Clipping keeps an append to shown from overwriting the omitted items.
	return slices.Clip(items[:FoldTo]), items[FoldTo:]
}

// Map returns the result of convert for each item.
func Map[T, U any](items []T, convert func(T) U) []U {
	converted := make([]U, len(items))
	for i, item := range items {
		converted[i] = convert(item)
	}
	return converted
}

// Filter returns a new slice of the items for which keep is true, or nil if there are none.
func Filter[T any](items []T, keep func(T) bool) []T {
	var kept []T
	for _, item := range items {
		if keep(item) {
			kept = append(kept, item)
		}
	}
	return kept
}

// All reports whether every item passes a test.
func All[T any](items []T, test func(T) bool) bool {
	return !slices.ContainsFunc(items, func(item T) bool { return !test(item) })
}

// GroupBy groups the items that have the same key. The groups are in the order in which their keys
// first appear, and none is empty.
func GroupBy[T any, K comparable](items []T, keyOf func(T) K) [][]T {
	var groups [][]T
	indexOf := map[K]int{}
	for _, item := range items {
		key := keyOf(item)
		index, seen := indexOf[key]
		if !seen {
			index = len(groups)
			indexOf[key] = index
			groups = append(groups, nil)
		}
		groups[index] = append(groups[index], item)
	}
	return groups
}

// Distinct drops repeated items, and keeps the order of the rest.
func Distinct[T comparable](items []T) []T {
	return DistinctBy(items, func(item T) T { return item })
}

// DistinctBy keeps the first item with each key.
func DistinctBy[T any, K comparable](items []T, keyOf func(T) K) []T {
	return Map(GroupBy(items, keyOf), func(group []T) T { return group[0] })
}

// JoinNonEmpty joins the parts that are not empty.
func JoinNonEmpty(separator string, parts ...string) string {
	return strings.Join(Filter(parts, func(part string) bool { return part != "" }), separator)
}
