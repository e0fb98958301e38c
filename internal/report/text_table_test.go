package report

import "testing"

func TestAWideCharacterTakesTwoColumns(t *testing.T) {
	table := newTextTable(alignLeft, alignRight)
	table.addRow("山田", "1")
	table.addRow("Ёлкин", "2")
	if got, want := table.String(), "山田   1\nЁлкин  2\n"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}
