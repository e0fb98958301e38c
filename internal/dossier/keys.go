package dossier

import (
	"hash/maphash"
	"slices"
	"strings"

	"google.golang.org/protobuf/proto"
	"google.golang.org/protobuf/reflect/protoreflect"
)

// keys finds a table's rows that share a key. It keeps hashes rather than rows, so that a million
// take some 50 MB. Two keys that collide would give a false fault, never a wrong record, and the
// odds among a million are 1 in 30 million.
type keys struct {
	hash    maphash.Hash
	seen    map[uint64]sighting
	headers []*header
	buffer  []byte
}

type sighting struct {
	content     uint64
	header, row int32
}

// adviceOnRepeat is for the tables where two rows with one key may well be two facts.
var adviceOnRepeat = map[protoreflect.Name]string{
	"incomes": "; for two payments of income on one day, give their sum in one row",
}

func newKeys() *keys { return &keys{seen: map[uint64]sighting{}} }

// first reports whether a record is the first with its key. A later one that differs is a fault.
func (k *keys) first(r record, found *findings) bool {
	k.hash.Reset()
	for _, c := range r.table.columns {
		if c.use&key != 0 {
			k.hash.WriteString(r.text(c))
			k.hash.WriteByte(0)
		}
	}
	// Encoding fails only on invalid UTF-8, which no sheet yields.
	k.buffer, _ = proto.MarshalOptions{Deterministic: true}.MarshalAppend(k.buffer[:0], r.message)
	id, content := k.hash.Sum64(), maphash.Bytes(k.hash.Seed(), k.buffer)
	earlier, seen := k.seen[id]
	switch {
	case !seen:
		header := slices.Index(k.headers, r.header)
		if header < 0 {
			header, k.headers = len(k.headers), append(k.headers, r.header)
		}
		k.seen[id] = sighting{content, int32(header), int32(r.number)}
	case earlier.content != content:
		place := Fault{Row: int(earlier.row)}
		if h := k.headers[earlier.header]; h.file != r.file {
			place.File = h.file
		} else if h != r.header {
			place.Column = h.label
		}
		found.fail(r.fault(r.label, "differs from %s, which has the same %s%s", place.place(), keyTitles(r.header), adviceOnRepeat[r.table.name]))
		found.loseRecord(r)
	case adviceOnRepeat[r.table.name] != "":
		found.warn(r.fault(r.label, "repeats row %d, and counts once%s", earlier.row, adviceOnRepeat[r.table.name]))
	case r.table == people && r.cells[0] == r.cells[1]:
		found.fail(r.fault("name", "is also in row %d; give the table a column of ids to tell the two apart", earlier.row))
	}
	return !seen
}

// keyTitles lists the sheet's key columns, as "ticker, venue and date".
func keyTitles(h *header) string {
	var titles []string
	for i, c := range h.table.columns {
		switch {
		case c.use&key == 0:
		case h.cells[i] >= 0:
			titles = append(titles, h.title(string(c.name)))
		case c.use&optional == 0:
			titles = append(titles, string(c.name))
		}
	}
	last := len(titles) - 1
	if last == 0 {
		return titles[0]
	}
	return strings.Join(titles[:last], ", ") + " and " + titles[last]
}
