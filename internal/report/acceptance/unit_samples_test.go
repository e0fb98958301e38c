package acceptance

import (
	"cmp"
	"path/filepath"
	"slices"
	"testing"

	"github.com/tantieme/tantieme/pkg/exact"
)

// hasUnits reports whether a sample's expected.csv says what each amount is in. Its amounts cannot then be
// added up by person.
func hasUnits(expected string) bool { return records(expected)[0]["unit"] != "" }

func TestASampleInSeveralUnitsPrintsItsExpectedAmounts(t *testing.T) {
	for sample, totals := range map[string][]string{
		"dollar-fees":        {"USD 397,500.00", "RUB 84,300.00"},
		"us-cash-and-shares": {"USD 220,000.00", "9,040 Shares"},
	} {
		t.Run(sample, func(t *testing.T) {
			t.Parallel()
			dir := filepath.Join(examples, sample)
			want := amounts{}
			expected := records(filepath.Join(dir, "expected.csv"))
			for _, row := range expected {
				want.add(row["person"]+" "+row["component"]+" "+row["unit"], exact.MustParse(row["amount"]))
			}

			period := expected[0]["period"]
			rows := parseCSV(calc(t, exitOK, dir, "--period", period, "--format", "csv"))
			got := amounts{}
			for _, row := range rows[1:] {
				cell := func(column string) string { return row[slices.Index(rows[0], column)] }
				unit := cmp.Or(cell("unit"), cell("currency"))
				got.add(cell("person")+" "+cell("component")+" "+unit, exact.MustParse(cell("amount")))
			}
			equal(t, got.list(), want.list()...)

			equal(t, page(t, exitOK, dir, period, "en").texts(".grand strong"), totals...)
			for _, language := range []string{"en", "ru"} {
				p := page(t, exitOK, dir, period, language)
				checkLinks(t, p)
				checkWords(t, p, language)
			}
		})
	}
}
