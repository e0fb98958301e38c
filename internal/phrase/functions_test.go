package phrase

import "testing"

func TestSpansOfDaysInRussian(t *testing.T) {
	got := Russian.dates("2022-06-24.., 2023-01-01..2023-03-31 и 2024-02-29.")
	if want := "с 24.06.2022, 01.01.2023\u00a0– 31.03.2023 и 29.02.2024."; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestARecordsTableIsNamedAsInAWorkbook(t *testing.T) {
	got := Russian.records("people/terms, meetings/acme/b-1, other/x")
	if want := "Люди/terms, Заседания/acme/b-1, other/x"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}
