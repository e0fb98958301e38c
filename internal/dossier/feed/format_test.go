package feed

import (
	"maps"
	"slices"
	"testing"

	"github.com/tantieme/tantieme/internal/dossier/notation"
)

func TestEveryFormatNamesKnownFieldsByKey(t *testing.T) {
	for _, f := range vendors().Formats {
		if len(f.KnownBy) == 0 {
			t.Errorf("%s is known by no header", f.Name)
		}
		for name := range f.Columns {
			if !slices.Contains(fieldNames[:], name) {
				t.Errorf("%s: there is no field %q", f.Name, name)
			}
		}
		for _, header := range slices.AppendSeq(slices.Clone(f.KnownBy), maps.Values(f.Columns)) {
			if key := notation.Key(header); key != header {
				t.Errorf("%s: write %q as %q", f.Name, header, key)
			}
		}
	}
}
