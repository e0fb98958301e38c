package ledger

// filter returns a new slice of the elements for which keep is true.
func filter[E any](elements []E, keep func(E) bool) []E {
	var kept []E
	for _, element := range elements {
		if keep(element) {
			kept = append(kept, element)
		}
	}
	return kept
}
