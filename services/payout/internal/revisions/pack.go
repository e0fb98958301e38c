package revisions

import (
	"bytes"
	"context"
	"errors"
	"sync"

	"github.com/klauspost/compress/zstd"
	"google.golang.org/protobuf/proto"

	"github.com/tantieme/tantieme/internal/store"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// encoder is shared by all writers. Its options are constants, so making it cannot fail.
var encoder = sync.OnceValue(func() *zstd.Encoder {
	e, _ := zstd.NewWriter(nil,
		zstd.WithEncoderLevel(zstd.SpeedFastest),
		zstd.WithWindowSize(1<<20),
		zstd.WithZeroFrames(true),
	)
	return e
})

// Packed is a revision ready to store. Packing is the costly part, so it happens outside the
// transaction.
type Packed struct {
	name                               Name
	summary, lines, explanation, facts []byte
}

// Pack encodes a revision with its explanation and its recorded facts.
func Pack(statement *payoutv1.Statement, explanation *payoutv1.Explanation, facts []byte) (*Packed, error) {
	// The summary is the statement without its lines. Lists read only that, so it is not compressed.
	lines := statement.GetLines()
	statement.Lines = nil
	summary, summaryErr := proto.Marshal(statement)
	statement.Lines = lines

	b, _ := bufferPool.Get().(*buffers)
	defer bufferPool.Put(b)
	packedLines, linesErr := b.pack(&payoutv1.Statement{Lines: lines})
	packedExplanation, explanationErr := b.pack(explanation)
	packed := &Packed{
		name:        NameOf(statement),
		summary:     summary,
		lines:       packedLines,
		explanation: packedExplanation,
		facts:       b.compress(facts),
	}
	return packed, errors.Join(summaryErr, linesErr, explanationErr)
}

// buffers are reused from one revision to the next, because an encoded explanation is many times the
// size of the compressed copy that is kept.
type buffers struct{ plain, compressed []byte }

var bufferPool = sync.Pool{New: func() any { return &buffers{} }}

// pack encodes and compresses a message.
func (b *buffers) pack(m proto.Message) ([]byte, error) {
	var err error
	b.plain, err = proto.MarshalOptions{}.MarshalAppend(b.plain[:0], m)
	return b.compress(b.plain), err
}

func (b *buffers) compress(plain []byte) []byte {
	b.compressed = encoder().EncodeAll(plain, b.compressed[:0])
	return bytes.Clone(b.compressed)
}

// Insert stores the revision.
func (p *Packed) Insert(ctx context.Context, tx *store.Tx) error {
	return tx.Exec(ctx, `INSERT INTO revisions VALUES (?, ?, ?, ?, ?, ?, ?)`,
		p.name.Company, p.name.Period, p.name.Revision, p.summary, p.lines, p.explanation, p.facts)
}
