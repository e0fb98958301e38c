package sheet

import (
	"bytes"
	"encoding/json"
	"errors"
	"io"
	"iter"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/tantieme/tantieme/internal/dossier/notation"
	"github.com/tantieme/tantieme/internal/phrase"
)

// jsonFile is a reply of the Moscow Exchange's ISS. Its rows are those of the same reply in CSV:
// for each block its name, its column names and its data. The data rows count from 1.
type jsonFile struct{ text textFile }

// block is one table of a reply.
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
	data = bytes.TrimSpace(bytes.TrimPrefix(data, []byte(byteOrderMark)))
	blocks, err := parseBlocks(data)
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		return phrase.Wrap(err, "file.bad_json", phrase.Args{"Byte": strconv.FormatInt(syntax.Offset, 10)})
	}
	if err != nil || len(blocks) == 0 {
		return phrase.NewError("file.other_json")
	}

	for _, name := range slices.Sorted(maps.Keys(blocks)) {
		var cells []Cell
		for _, column := range blocks[name].Columns {
			cells = append(cells, Cell{Text: notation.Clean(column)})
		}
		title := Row{Cells: []Cell{{Text: notation.Clean(name)}}}
		if !yield(title, nil) || !yield(Row{Cells: cells}, nil) {
			return nil
		}
		for i, values := range blocks[name].Data {
			if len(values) != len(cells) {
				return phrase.FormatError("file.ragged_json", phrase.Args{
					"Columns": strconv.Itoa(len(cells)), "Row": strconv.Itoa(i + 1), "Values": strconv.Itoa(len(values)),
				})
			}
			for j, value := range values {
				cells[j] = jsonCell(value)
			}
			if !yield(Row{Number: i + 1, Cells: cells}, nil) {
				return nil
			}
		}
	}
	return nil
}

// parseBlocks reads a reply in the compact form, which is an object, or in the extended form, which is a list.
func parseBlocks(data []byte) (map[string]block, error) {
	if bytes.HasPrefix(data, []byte("[")) {
		return parseExtended(data)
	}
	var blocks map[string]block
	err := json.Unmarshal(data, &blocks)
	maps.DeleteFunc(blocks, func(_ string, b block) bool { return len(b.Columns) == 0 })
	return blocks, err
}

// parseExtended reads the form that has an object for each row. It passes over the parts that are no tables.
func parseExtended(data []byte) (map[string]block, error) {
	var parts []map[string]json.RawMessage
	if err := json.Unmarshal(data, &parts); err != nil {
		return nil, err
	}
	blocks := map[string]block{}
	for _, part := range parts {
		for name, list := range part {
			var rows []map[string]json.RawMessage
			err := json.Unmarshal(list, &rows)
			if err == nil && len(rows) > 0 && len(rows[0]) <= MaxColumns {
				blocks[name] = blockOf(rows)
			}
		}
	}
	return blocks, nil
}

// blockOf takes the keys of the first row for the columns.
func blockOf(rows []map[string]json.RawMessage) block {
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
	return b
}

func jsonCell(value json.RawMessage) Cell {
	var text string
	if json.Unmarshal(value, &text) == nil { // null gives an empty text
		return Cell{Text: notation.Clean(text)}
	}
	if number, ok := parseStored(string(value)); ok {
		return Cell{Text: number.String(), Kind: Number}
	}
	return Cell{Text: notation.Clean(strings.ToValidUTF8(string(value), "?"))}
}
