package feed

import (
	"maps"
	"slices"
	"testing"

	"github.com/tantieme/tantieme/internal/dossier/notation"
	"github.com/tantieme/tantieme/internal/phrase"
)

func TestEveryFormatNamesKnownFieldsByKey(t *testing.T) {
	for _, f := range vendors().Formats {
		if len(f.KnownBy) == 0 {
			t.Errorf("%s is known by no header", f.Vendor)
		}
		if _, ok := phrase.English.Lookup(phrase.ID("vendor."+f.Vendor), nil); !ok {
			t.Errorf("%s has no name in the catalogue", f.Vendor)
		}
		if !slices.Contains([]adjustment{"", alwaysAdjusted, adjustedByDefault, adjustmentUnknown}, f.Adjusted) {
			t.Errorf("%s: there is no adjustment %q", f.Vendor, f.Adjusted)
		}
		for name := range f.Columns {
			if !slices.Contains(fieldNames[:], name) {
				t.Errorf("%s: there is no field %q", f.Vendor, name)
			}
		}
		for _, header := range slices.AppendSeq(slices.Clone(f.KnownBy), maps.Values(f.Columns)) {
			if key := notation.Key(header); key != header {
				t.Errorf("%s: write %q as %q", f.Vendor, header, key)
			}
		}
	}
}
