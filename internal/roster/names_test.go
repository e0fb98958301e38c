package roster_test

import (
	"testing"

	"github.com/tantieme/tantieme/internal/roster"
)

func TestCompareNames(t *testing.T) {
	const name = "Карпова Алёна Ивановна"
	for other, want := range map[string]roster.Likeness{
		"алена ивановна КАРПОВА":           roster.Same,
		"Kap\u043fo\u0432a Алёна Ивановна": roster.Same, // with Latin K, a, p and o
		"Карпва Алёна Ивановна":            roster.Respelt,
		"Капрова Алёна Ивановна":           roster.Respelt,
		"Карпова А. И.":                    roster.Respelt,
		"Карпова":                          roster.Respelt,
		"Чернова Алёна Ивановна":           roster.NewSurname,
		"Чернова А. И.":                    roster.NewSurname,
		"Титова Ольга Ивановна":            roster.Unlike,
		"Чернова":                          roster.Unlike,
	} {
		if got := roster.CompareNames(name, other); got != want {
			t.Errorf("%s: got %d, want %d", other, got, want)
		}
		if got := roster.CompareNames(other, name); got != want {
			t.Errorf("%s, the other way: got %d, want %d", other, got, want)
		}
	}
}
