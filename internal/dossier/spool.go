package dossier

import (
	"fmt"
	"os"

	"google.golang.org/protobuf/proto"
)

// spool keeps checked batches of market data in a temporary file until they are stored. They may not
// fit in memory, and reading a large file again takes longer than storing it. The zero value is empty.
type spool struct {
	file    *os.File
	size    int64
	batches []spooled
	// failed says that there is no room, so that the files are to be read again.
	failed bool
}

// spooled is a batch's place in the file, and its records' places in the dossier.
type spooled struct {
	offset int64
	length int
	rows   map[*table][]origin
}

type origin struct {
	header *header
	number int
}

func (s *spool) add(b *batch) {
	if s.failed {
		return
	}
	data, err := proto.Marshal(b.message())
	if err == nil && s.file == nil {
		if s.file, err = os.CreateTemp("", "tantieme-import-"); err == nil {
			_ = os.Remove(s.file.Name()) // where the system allows it, so that a killed import leaves nothing
		}
	}
	if err == nil {
		_, err = s.file.Write(data)
	}
	if s.failed = err != nil; s.failed {
		return
	}
	entry := spooled{offset: s.size, length: len(data), rows: map[*table][]origin{}}
	for t, records := range b.records {
		entry.rows[t] = make([]origin, len(records))
		for i, r := range records {
			entry.rows[t][i] = origin{r.header, r.number}
		}
	}
	s.batches, s.size = append(s.batches, entry), s.size+int64(len(data))
}

// replay yields the batches again, and reports whether all were wanted.
func (s *spool) replay(yield func(*batch) bool) (bool, error) {
	for _, entry := range s.batches {
		data, put, b := make([]byte, entry.length), marketData.records.New(), newBatch(marketData)
		_, err := s.file.ReadAt(data, entry.offset)
		if err == nil {
			err = proto.Unmarshal(data, put.Interface())
		}
		if err != nil {
			return false, fmt.Errorf("reading back a temporary file: %w", err)
		}
		for t, rows := range entry.rows {
			list := put.Get(t.list).List()
			for i, row := range rows {
				b.records[t] = append(b.records[t], record{row.header, row.number, list.Get(i).Message().Interface()})
			}
		}
		if !yield(b) {
			return false, nil
		}
	}
	return true, nil
}

func (s *spool) close() {
	if s.file != nil {
		_, _ = s.file.Close(), os.Remove(s.file.Name()) // nothing in it is needed
	}
}
