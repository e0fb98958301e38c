package dossier

import (
	"hash/maphash"
	"slices"
	"strconv"

	"google.golang.org/protobuf/proto"

	"github.com/tantieme/tantieme/internal/phrase"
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

	// held has the first rows that another sheet may add to, by the key's hash, and heldKeys has their order.
	held     map[uint64]*record
	heldKeys []uint64
	// holdAll or hold says which rows those are.
	holdAll bool
	hold    map[uint64]bool
	// repeated, if set, only gathers the keys that come again.
	repeated map[uint64]bool
}

// hashedRow is the hash of a row's content, and its place.
type hashedRow struct {
	content uint64
	// header is an index into duplicates.headers, which is smaller than a pointer.
	header, row int32
}

// isFirst reports whether a record is the first with its key, and is not held back. A later one that
// contradicts the first is a fault.
func (d *duplicates) isFirst(r record, found *findings) bool {
	key, content := d.hashes(r)
	earlier, seen := d.first[key]
	switch {
	case !seen:
		d.first[key] = hashedRow{content: content, header: d.indexOf(r.header), row: int32(r.row)}
		return !d.holdBack(key, r)
	case d.repeated != nil:
		d.repeated[key] = true
	case d.held[key] != nil && d.held[key].merge(r):
		if r.table == incomes {
			warnOfRepeat(r, int(earlier.row), found)
		}
	case earlier.content == content:
		warnOfRepeat(r, int(earlier.row), found)
	default:
		cause := phrase.Compose("import.differs", nil, phrase.Parts{"Place": d.placeOf(earlier, r), "Key": keyTitles(r.header)})
		if r.table == incomes {
			cause = cause.Plus("; ", phrase.New("import.sum_incomes"))
		}
		found.fail(r.fault(r.label, cause))
		found.skipRecord(r)
	}
	return false
}

func (d *duplicates) holdBack(key uint64, r record) bool {
	if !d.holdAll && !d.hold[key] {
		return false
	}
	held := r // a copy, so that only the rows that are held go on the heap
	d.held[key] = &held
	d.heldKeys = append(d.heldKeys, key)
	return true
}

// release yields the rows that were held back, once all the sheets are read.
func (d *duplicates) release(yield func(record) bool) {
	for _, key := range d.heldKeys {
		if !yield(*d.held[key]) {
			return
		}
	}
}

// warnOfRepeat is for the tables where two rows that agree may well be two facts.
func warnOfRepeat(r record, earlierRow int, found *findings) {
	switch {
	case r.table == incomes:
		cause := phrase.Format("import.repeats", phrase.Args{"Row": strconv.Itoa(earlierRow)})
		found.warn(r.fault(r.label, cause.Plus("; ", phrase.New("import.sum_incomes"))))
	case r.table == people && r.position("id") == r.position("name"): // they may be namesakes
		found.fail(r.fault("name", phrase.Format("import.namesakes", phrase.Args{"Row": strconv.Itoa(earlierRow)})))
	}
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
func (d *duplicates) placeOf(earlier hashedRow, later record) phrase.Text {
	at := Fault{Row: int(earlier.row)}
	h := d.headers[earlier.header]
	if h.file != later.file {
		at.File = h.file
	} else if h != later.header {
		at.Column = h.label
	}
	return at.place()
}

// keyTitles lists the sheet's key columns, as "ticker, venue and date".
func keyTitles(h *header) phrase.Text {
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
	return allOf(titles)
}
