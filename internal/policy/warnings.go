package policy

// Warning is a test of a whole statement. Unlike a rule's, it is made even if no line uses a rule, and is not
// repeated for the other periods that the statement reads.
type Warning struct {
	Condition
	// Kinds are the kinds of period whose statements it tests.
	Kinds []*PeriodKind
}

func (r *reader) readWarnings(section item) {
	for i, it := range section.list() {
		f := it.fields("clause", "title", "when", "periods")
		w := &Warning{Kinds: r.Kinds}
		w.Heading = f.heading(partName("", "warn", i), nil)
		r.env(vertex{part: &w.Heading}).readWhen(&w.Condition, f)
		if f.has("periods") {
			w.Kinds = r.readKindNames(f.get("periods"))
		}
		r.Warnings = append(r.Warnings, w)
	}
}

// readKindNames reads a list of references to kinds of period.
func (r *reader) readKindNames(names item) (kinds []*PeriodKind) {
	for _, it := range names.list() {
		name := it.word("kind of period", r.kindType().Words...)
		if kind := r.Kind(name); kind != nil {
			kinds = append(kinds, kind)
		}
	}
	return kinds
}
