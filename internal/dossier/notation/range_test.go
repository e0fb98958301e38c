package notation_test

import (
	"testing"

	"github.com/tantieme/tantieme/internal/dossier/notation"
)

func TestCutRange(t *testing.T) {
	const whole, open, none = "2022-06-28 2023-06-27", "2022-06-28 ", ""
	for text, want := range map[string]string{
		"28.06.2022-27.06.2023":                     whole,
		"28.06.22 — 27.06.23":                       whole,
		"28.06.2022г. – 27.06.2023г.":               whole,
		"28-06-2022-27-06-2023":                     whole,
		"2022-06-28/2023-06-27":                     whole,
		"2022-06-28..2023-06-27":                    whole,
		"С 28.06.2022 по 27.06.2023 (включительно)": whole,
		"c 28 июня 2022 года до 27 июня 2023 года":  whole,
		"с28.06.2022 - по 27.06.2023":               whole,
		"from Jun 28, 2022 through 27 June 2023":    whole,
		"01.01–31.03.2023":                          "2023-01-01 2023-03-31",
		"с 28.06.2022":                              open,
		"28.06.2022 -":                              open,
		"28.06.2022 – …":                            open,
		"28.06.2022 - ...":                          open,
		"28.06.2022":                                none,
		"28-06-2022":                                none,
		"по 27.06.2023":                             none,
		"2022-2023":                                 none,
		"28.06.2022 27.06.2023":                     none,
		"2022-06-28T10:00:00-03:00":                 none,
	} {
		got := none
		if ends, ok := notation.CutRange(text); ok {
			got = day(t, ends.Start) + " " + day(t, ends.End)
		}
		if got != want {
			t.Errorf("%s: got %q, want %q", text, got, want)
		}
	}
}

func day(t *testing.T, text string) string {
	t.Helper()
	if text == "" {
		return ""
	}
	date, err := new(notation.Style).Date(text)
	if err != nil {
		t.Error(err)
	}
	return date.String()
}

func TestNumberKey(t *testing.T) {
	for typed, meant := range map[string]string{"Протокол № 07": "7", "Minutes No. 7": "7", "сд 1": "СД-1", "KA1": "КА-1"} {
		if notation.NumberKey(typed) != notation.NumberKey(meant) {
			t.Errorf("%s is not %s", typed, meant)
		}
	}
	if notation.NumberKey("1/23") == notation.NumberKey("12/3") {
		t.Error("1/23 is 12/3")
	}
}
