// Package revisions stores the revisions of statements and compares them.
package revisions

import (
	"bytes"
	"context"
	"errors"
	"sync"

	"github.com/klauspost/compress/zstd"
	"google.golang.org/protobuf/proto"

	"github.com/tantieme/tantieme/internal/fault"
	"github.com/tantieme/tantieme/internal/store"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// Key names a statement.
type Key struct{ Company, Period string }

func (k Key) String() string { return k.Company + "'s statement of " + k.Period }

// Name names a revision.
type Name struct {
	Key
	Revision int32
}

// NameOf returns a revision's name.
func NameOf(s *payoutv1.Statement) Name {
	return Name{Key{s.GetCompany(), s.GetPeriod()}, s.GetRevision()}
}

// The options are constants, so neither constructor can fail.
var (
	encoder = sync.OnceValue(func() *zstd.Encoder {
		e, _ := zstd.NewWriter(nil, zstd.WithEncoderLevel(zstd.SpeedFastest), zstd.WithWindowSize(1<<20), zstd.WithZeroFrames(true))
		return e
	})
	decoder = sync.OnceValue(func() *zstd.Decoder {
		d, _ := zstd.NewReader(nil)
		return d
	})
)

// Packed is a revision ready to store. Packing is the costly part, so it happens outside the
// transaction.
type Packed struct {
	name                               Name
	summary, lines, explanation, facts []byte
}

// Pack encodes a revision with its explanation and its recorded facts.
func Pack(statement *payoutv1.Statement, explanation *payoutv1.Explanation, facts []byte) (*Packed, error) {
	all := statement.GetLines()
	statement.Lines = nil
	summary, summaryErr := proto.Marshal(statement)
	statement.Lines = all
	room, _ := scratches.Get().(*scratch)
	defer scratches.Put(room)
	lines, linesErr := room.pack(&payoutv1.Statement{Lines: all})
	steps, stepsErr := room.pack(explanation)
	return &Packed{NameOf(statement), summary, lines, steps, room.compress(facts)}, errors.Join(summaryErr, linesErr, stepsErr)
}

// scratch is room to pack in. An explanation is many times the size of what is kept of it.
type scratch struct{ plain, compressed []byte }

var scratches = sync.Pool{New: func() any { return &scratch{} }}

func (s *scratch) pack(m proto.Message) (_ []byte, err error) {
	s.plain, err = proto.MarshalOptions{}.MarshalAppend(s.plain[:0], m)
	return s.compress(s.plain), err
}

func (s *scratch) compress(plain []byte) []byte {
	s.compressed = encoder().EncodeAll(plain, s.compressed[:0])
	return bytes.Clone(s.compressed)
}

// Insert stores the revision.
func (p *Packed) Insert(ctx context.Context, tx *store.Tx) error {
	return tx.Exec(ctx, `INSERT INTO revisions VALUES (?, ?, ?, ?, ?, ?, ?)`,
		p.name.Company, p.name.Period, p.name.Revision, p.summary, p.lines, p.explanation, p.facts)
}

func column(ctx context.Context, q store.Querier, name Name, column string) ([]byte, error) {
	found, err := store.Column[[]byte](ctx, q,
		`SELECT `+column+` FROM revisions WHERE company = ? AND period = ? AND revision = ?`, name.Company, name.Period, name.Revision)
	if err != nil {
		return nil, err
	}
	if len(found) == 0 {
		return nil, fault.NotFound("%s has no revision %d", name.Key, name.Revision)
	}
	return found[0], nil
}

func unpack(ctx context.Context, q store.Querier, name Name, from string) ([]byte, error) {
	packed, err := column(ctx, q, name, from)
	if err != nil {
		return nil, err
	}
	return decoder().DecodeAll(packed, nil)
}

// Summary returns a revision without its lines, or NOT_FOUND.
func Summary(ctx context.Context, q store.Querier, name Name) (*payoutv1.Statement, error) {
	body, err := column(ctx, q, name, "summary")
	if err != nil {
		return nil, err
	}
	statement := &payoutv1.Statement{}
	return statement, proto.Unmarshal(body, statement)
}

// Summaries returns the revisions that follow one, without their lines.
func Summaries(ctx context.Context, q store.Querier, after Name, limit int) ([]*payoutv1.Statement, error) {
	return store.Messages[*payoutv1.Statement](ctx, q,
		`SELECT summary FROM revisions WHERE company = ? AND period = ? AND revision > ? ORDER BY revision LIMIT ?`,
		after.Company, after.Period, after.Revision, limit)
}

// Statement returns a revision, or NOT_FOUND.
func Statement(ctx context.Context, q store.Querier, name Name) (*payoutv1.Statement, error) {
	statement, err := Summary(ctx, q, name)
	if err != nil {
		return nil, err
	}
	lines, err := unpack(ctx, q, name, "lines")
	if err != nil {
		return nil, err
	}
	return statement, proto.UnmarshalOptions{Merge: true}.Unmarshal(lines, statement)
}

// Explanation returns a revision's explanation, or NOT_FOUND.
func Explanation(ctx context.Context, q store.Querier, name Name) (*payoutv1.Explanation, error) {
	body, err := unpack(ctx, q, name, "explanation")
	if err != nil {
		return nil, err
	}
	explanation := &payoutv1.Explanation{}
	return explanation, proto.Unmarshal(body, explanation)
}

// Facts returns the facts that a revision read, as they were recorded, or NOT_FOUND.
func Facts(ctx context.Context, q store.Querier, name Name) ([]byte, error) {
	return unpack(ctx, q, name, "facts")
}
