// Package revisions stores the revisions of statements and compares them. A revision never changes
// once it is stored. Package recalc decides when to make one, and package queue knows which is the latest.
//
// Start at read.go, which names a revision and reads its four parts: the summary, the lines, the
// explanation and the recorded facts. pack.go encodes and stores them. compare.go tells whether a new
// calculation differs from a revision, in which lines, and because of which facts.
package revisions

import (
	"context"
	"strconv"
	"sync"

	"github.com/klauspost/compress/zstd"
	"google.golang.org/protobuf/proto"

	"github.com/tantieme/tantieme/internal/fault"
	"github.com/tantieme/tantieme/internal/phrase"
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
	key := Key{Company: s.GetCompany(), Period: s.GetPeriod()}
	return Name{Key: key, Revision: s.GetRevision()}
}

// decoder is shared by all readers. It is given no options, so making it cannot fail.
var decoder = sync.OnceValue(func() *zstd.Decoder {
	d, _ := zstd.NewReader(nil)
	return d
})

// readColumn returns one part of a revision as it is stored, or NOT_FOUND.
func readColumn(ctx context.Context, q store.Querier, name Name, column string) ([]byte, error) {
	query := `SELECT ` + column + ` FROM revisions WHERE company = ? AND period = ? AND revision = ?`
	found, err := store.Column[[]byte](ctx, q, query, name.Company, name.Period, name.Revision)
	if err != nil {
		return nil, err
	}
	if len(found) == 0 {
		return nil, fault.NotFound(phrase.Format("payout.no_revision", phrase.Args{
			"Company":  name.Company,
			"Period":   name.Period,
			"Revision": strconv.Itoa(int(name.Revision)),
		}))
	}
	return found[0], nil
}

// readCompressed is readColumn for a part that is compressed.
func readCompressed(ctx context.Context, q store.Querier, name Name, column string) ([]byte, error) {
	compressed, err := readColumn(ctx, q, name, column)
	if err != nil {
		return nil, err
	}
	return decoder().DecodeAll(compressed, nil)
}

// Summary returns a revision without its lines, or NOT_FOUND.
func Summary(ctx context.Context, q store.Querier, name Name) (*payoutv1.Statement, error) {
	body, err := readColumn(ctx, q, name, "summary")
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
	lines, err := readCompressed(ctx, q, name, "lines")
	if err != nil {
		return nil, err
	}
	return statement, proto.UnmarshalOptions{Merge: true}.Unmarshal(lines, statement)
}

// Explanation returns a revision's explanation, or NOT_FOUND.
func Explanation(ctx context.Context, q store.Querier, name Name) (*payoutv1.Explanation, error) {
	body, err := readCompressed(ctx, q, name, "explanation")
	if err != nil {
		return nil, err
	}
	explanation := &payoutv1.Explanation{}
	return explanation, proto.Unmarshal(body, explanation)
}

// Facts returns the facts that a revision read, as they were recorded, or NOT_FOUND.
func Facts(ctx context.Context, q store.Querier, name Name) ([]byte, error) {
	return readCompressed(ctx, q, name, "facts")
}
