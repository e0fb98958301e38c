package dossier

import (
	"hash/maphash"
	"slices"
	"strings"

	"google.golang.org/protobuf/proto"
	"google.golang.org/protobuf/reflect/protoreflect"
)

// duplicates finds a table's rows that share a key. It keeps hashes rather than rows, so that a million
// take some 50 MB. Two keys that collide would give a false fault, never a wrong record, and the
// odds among a million are 1 in 30 million.
type duplicates struct {
	hash maphash.Hash
	// first has the first row with each key, by the key's hash.
	first   map[uint64]hashedRow
	headers []*header
	buffer  []byte
}

// hashedRow is the hash of a row's content, and its place.
type hashedRow struct {
	content uint64
	// header is an index into duplicates.headers, which is smaller than a pointer.
	header, row int32
}

// adviceOnRepeat is for the tables where two rows with one key may well be two facts.
var adviceOnRepeat = map[protoreflect.Name]string{
	"incomes": "; for two payments of income on one day, give their sum in one row",
}

func newDuplicates() *duplicates { return &duplicates{first: map[uint64]hashedRow{}} }

// isFirst reports whether a record is the first with its key. A later one that differs is a fault.
func (d *duplicates) isFirst(r record, found *findings) bool {
	key, content := d.hashes(r)
	earlier, seen := d.first[key]
	if !seen {
		d.first[key] = hashedRow{content: content, header: d.indexOf(r.header), row: int32(r.row)}
		return true
	}

	advice := adviceOnRepeat[r.table.name]
	switch {
	case earlier.content != content:
		found.fail(r.faultOld(r.label, "differs from %s, which has the same %s%s",
			d.placeOf(earlier, r), keyTitles(r.header), advice))
		found.skipRecord(r)
	case advice != "":
		found.warn(r.faultOld(r.label, "repeats row %d, and counts once%s", earlier.row, advice))
	case r.table == people && r.position("id") == r.position("name"): // they may be namesakes
		found.fail(r.faultOld("name", "is also in row %d; give the table a column of ids to tell the two apart",
			earlier.row))
	}
	return false
}

func (d *duplicates) hashes(r record) (key, content uint64) {
	d.hash.Reset()
	for _, c := range r.table.columns {
		if c.isKey() {
			d.hash.WriteString(r.text(c))
			d.hash.WriteByte(0)
		}
	}
	// Encoding fails only on invalid UTF-8, which no sheet yields.
	d.buffer, _ = proto.MarshalOptions{Deterministic: true}.MarshalAppend(d.buffer[:0], r.message)
	return d.hash.Sum64(), maphash.Bytes(d.hash.Seed(), d.buffer)
}

// indexOf returns a header's index, and adds the header if it is new.
func (d *duplicates) indexOf(h *header) int32 {
	i := slices.Index(d.headers, h)
	if i < 0 {
		i = len(d.headers)
		d.headers = append(d.headers, h)
	}
	return int32(i)
}

// placeOf says where an earlier row is. It names the file or the column only if the later record's differs.
func (d *duplicates) placeOf(earlier hashedRow, later record) string {
	at := Fault{Row: int(earlier.row)}
	h := d.headers[earlier.header]
	if h.file != later.file {
		at.File = h.file
	} else if h != later.header {
		at.Column = h.label
	}
	return at.place().En
}

// keyTitles lists the sheet's key columns, as "ticker, venue and date".
func keyTitles(h *header) string {
	var titles []string
	for _, c := range h.table.columns {
		switch {
		case !c.isKey():
		case h.has(c.name):
			titles = append(titles, h.title(string(c.name)))
		case !c.isOptional():
			titles = append(titles, string(c.name))
		}
	}
	last := len(titles) - 1
	if last == 0 {
		return titles[0]
	}
	return strings.Join(titles[:last], ", ") + " and " + titles[last]
}
