package save

import (
	"encoding/csv"
	"os"
	"path/filepath"
	"strings"

	"github.com/tantieme/tantieme/internal/dossier/sheet"
)

func (b Book) writeFolder(path string) error {
	if err := os.Mkdir(path, 0o777); err != nil {
		return err
	}
	for _, t := range b.Tables {
		if err := os.WriteFile(filepath.Join(path, t.Name+".csv"), []byte(t.csvText()), 0o666); err != nil {
			return err
		}
	}
	return nil
}

// csvText returns the content of the table's file.
func (t Table) csvText() string {
	var text strings.Builder
	w := csv.NewWriter(&text)
	cells := make([]string, len(t.Columns))
	for i, c := range t.Columns {
		cells[i] = c.Title
	}
	_ = w.Write(cells) // a strings.Builder does not fail
	for _, row := range t.Rows {
		for i, c := range t.Columns {
			cells[i] = row[i]
			if c.Kind == sheet.Text && sheet.LooksLikeFormula(row[i]) {
				cells[i] = "'" + row[i]
			}
		}
		_ = w.Write(cells)
	}
	w.Flush()

	content := text.String()
	// Without a byte-order mark, Excel takes UTF-8 for the system's code page.
	if strings.ContainsFunc(content, func(r rune) bool { return r > '~' }) {
		return "\ufeff" + content
	}
	return content
}
