package vocabulary

import "testing"

func TestNoSpellingHasTwoMeanings(t *testing.T) {
	if len(sections()) == 0 {
		t.Fatal("no sections")
	}
	for section := range sections() {
		for _, name := range section.Names() {
			for _, spelling := range section.Spellings(name) {
				if got := section.Meaning(spelling); got != name {
					t.Errorf("[%s] %q is both %s and %s", section, spelling, name, got)
				}
			}
		}
	}
}
