package dossier

import (
	"os"

	"google.golang.org/protobuf/proto"

	"github.com/tantieme/tantieme/internal/phrase"
)

// spool keeps checked batches of market data in a temporary file until they are stored. They may not
// fit in memory, and reading a large file again takes longer than storing it. The zero value is empty.
type spool struct {
	file    *os.File
	size    int64
	batches []spooledBatch
	// failed says that the file could not be written, so that the dossier has to be read again.
	failed bool
}

// spooledBatch is a batch's place in the file, and its records' places in the dossier.
type spooledBatch struct {
	offset  int64
	length  int
	origins map[*table][]origin
}

// origin is a record without its message.
type origin struct {
	header *header
	row    int
}

func (s *spool) add(b *batch) {
	if s.failed {
		return
	}
	length, err := s.write(b.service.pack(b.records))
	if err != nil {
		s.failed = true
		return
	}
	entry := spooledBatch{offset: s.size, length: length, origins: map[*table][]origin{}}
	for t, records := range b.records {
		entry.origins[t] = make([]origin, len(records))
		for i, r := range records {
			entry.origins[t][i] = origin{header: r.header, row: r.row}
		}
	}
	s.batches = append(s.batches, entry)
	s.size += int64(length)
}

// write appends a message to the file, which it makes on the first call.
func (s *spool) write(message proto.Message) (length int, _ error) {
	data, err := proto.Marshal(message)
	if err != nil {
		return 0, err
	}
	if s.file == nil {
		s.file, err = os.CreateTemp("", "tantieme-import-")
		if err != nil {
			return 0, err
		}
		_ = os.Remove(s.file.Name()) // where the system allows it, so that a killed import leaves nothing
	}
	return s.file.Write(data)
}

// canReplay reports whether the spool has batches, and all that it was given.
func (s *spool) canReplay() bool { return len(s.batches) > 0 && !s.failed }

// replay yields the batches again, and reports whether more are wanted.
func (s *spool) replay(yield func(*batch) bool) (more bool, _ error) {
	for _, entry := range s.batches {
		b, err := s.read(entry)
		if err != nil {
			return false, phrase.Wrap(err, "import.reading_spool", nil)
		}
		if !yield(b) {
			return false, nil
		}
	}
	return true, nil
}

func (s *spool) read(entry spooledBatch) (*batch, error) {
	data := make([]byte, entry.length)
	if _, err := s.file.ReadAt(data, entry.offset); err != nil {
		return nil, err
	}
	records := marketDataService.records.New()
	if err := proto.Unmarshal(data, records.Interface()); err != nil {
		return nil, err
	}

	b := newBatch(marketDataService)
	for t, origins := range entry.origins {
		list := records.Get(t.list).List()
		for i, o := range origins {
			message := list.Get(i).Message().Interface()
			b.records[t] = append(b.records[t], record{header: o.header, row: o.row, message: message})
		}
	}
	return b, nil
}

func (s *spool) close() {
	if s.file == nil {
		return
	}
	// Nothing in the file is needed any more, so a failure does not matter.
	_ = s.file.Close()
	_ = os.Remove(s.file.Name())
}
