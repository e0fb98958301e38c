package sheet

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"iter"
	"maps"
	"slices"
	"strings"

	"github.com/tantieme/tantieme/internal/dossier/notation"
)

// jsonFile is a reply of the Moscow Exchange's ISS. Its rows are those of the same reply in CSV:
// for each block its name, its column names and its data. The data rows count from 1.
type jsonFile struct{ text textFile }

type block struct {
	Columns []string            `json:"columns"`
	Data    [][]json.RawMessage `json:"data"`
}

func (f *jsonFile) Title() string { return f.text.Title() }

func (f *jsonFile) File() string { return f.text.File() }

func (f *jsonFile) Form() Form { return Form{} }

func (f *jsonFile) Rows() iter.Seq2[Row, error] {
	return func(yield func(Row, error) bool) {
		err := f.text.read(MaxHeld, MaxHeld+1, func(text io.Reader) error {
			data, err := io.ReadAll(text)
			if err != nil {
				return unreadable(err)
			}
			return readJSON(data, yield)
		})
		if err != nil {
			yield(Row{}, err)
		}
	}
}

func readJSON(data []byte, yield func(Row, error) bool) error {
	blocks, err := blocksOf(bytes.TrimSpace(bytes.TrimPrefix(data, []byte("\ufeff"))))
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		return fmt.Errorf("is not valid JSON at byte %d: %w", syntax.Offset, err)
	} else if err != nil || len(blocks) == 0 {
		return errors.New("is JSON, but not a reply of the Moscow Exchange's ISS")
	}
	for _, name := range slices.Sorted(maps.Keys(blocks)) {
		var cells []Cell
		for _, column := range blocks[name].Columns {
			cells = append(cells, Cell{Text: notation.Clean(column)})
		}
		if !yield(Row{Cells: []Cell{{Text: notation.Clean(name)}}}, nil) || !yield(Row{Cells: cells}, nil) {
			return nil
		}
		for i, values := range blocks[name].Data {
			if len(values) != len(cells) {
				return fmt.Errorf("names %d columns, and its row %d has %d values", len(cells), i+1, len(values))
			}
			for j, value := range values {
				cells[j] = jsonCell(value)
			}
			if !yield(Row{i + 1, cells}, nil) {
				return nil
			}
		}
	}
	return nil
}

// blocksOf reads the compact form, or the extended one, which has an object for each row.
func blocksOf(data []byte) (blocks map[string]block, err error) {
	if !bytes.HasPrefix(data, []byte("[")) {
		err = json.Unmarshal(data, &blocks)
		maps.DeleteFunc(blocks, func(_ string, b block) bool { return len(b.Columns) == 0 })
		return blocks, err
	}
	var parts []map[string]json.RawMessage
	if err := json.Unmarshal(data, &parts); err != nil {
		return nil, err
	}
	blocks = map[string]block{}
	for _, part := range parts {
		for name, list := range part {
			var rows []map[string]json.RawMessage
			if json.Unmarshal(list, &rows) != nil || len(rows) == 0 || len(rows[0]) > MaxColumns {
				continue
			}
			b := block{Columns: slices.Sorted(maps.Keys(rows[0]))}
			for _, row := range rows {
				var values []json.RawMessage
				for _, column := range slices.Sorted(maps.Keys(row)) {
					if _, known := rows[0][column]; known {
						values = append(values, row[column])
					}
				}
				b.Data = append(b.Data, values)
			}
			blocks[name] = b
		}
	}
	return blocks, nil
}

func jsonCell(value json.RawMessage) Cell {
	var text string
	if json.Unmarshal(value, &text) == nil { // null too
		return Cell{Text: notation.Clean(text)}
	}
	if number, ok := parseStored(string(value)); ok {
		return Cell{Text: number.String(), Kind: Number}
	}
	return Cell{Text: notation.Clean(strings.ToValidUTF8(string(value), "?"))}
}
