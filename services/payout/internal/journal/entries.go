package journal

import (
	"bytes"
	"context"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"math"
	"slices"
	"strconv"
	"strings"

	"google.golang.org/protobuf/encoding/protojson"
	"google.golang.org/protobuf/types/known/timestamppb"

	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/store"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/services/payout/internal/ledger"
)

// row is an entry as it is stored. body is its JSON, without the hash.
type row struct {
	sequence                   int64
	person, period, body, hash string
}

// selectRows reads a company's rows. clauses is the rest of the query, after the condition on the company.
func selectRows(ctx context.Context, q store.Querier, company, clauses string, args ...any) ([]row, error) {
	var rows []row
	scan := func(scanner store.Scanner) error {
		var r row
		err := scanner.Scan(&r.sequence, &r.person, &r.period, &r.body, &r.hash)
		rows = append(rows, r)
		return err
	}
	query := `SELECT sequence, person, period, body, hash FROM entries WHERE company = ? ` + clauses
	err := q.Each(ctx, scan, query, append([]any{company}, args...)...)
	return rows, err
}

func (r row) entry() (*payoutv1.Entry, error) {
	e := &payoutv1.Entry{}
	if err := protojson.Unmarshal([]byte(r.body), e); err != nil {
		return nil, phrase.Wrap(err, "audit.entry_unreadable", nil)
	}
	e.Hash = r.hash
	return e, nil
}

// chainHash returns an entry's hash, from the hash of the entry before it and its own stored body.
func chainHash(previous, body string) string {
	sum := sha256.Sum256([]byte(previous + body))
	return hex.EncodeToString(sum[:])
}

// Append stores a ledger's new entries with their author, time and hash, emits their events, and returns them.
func Append(ctx context.Context, tx *store.Tx, l *ledger.Ledger) ([]*payoutv1.Entry, error) {
	entries := l.NewEntries()
	if len(entries) == 0 {
		return nil, nil
	}
	hash := l.LastStoredHash()
	for _, e := range entries {
		e.Actor = tx.Actor
		e.CreateTime = timestamppb.New(tx.Time)
		body, err := encode(e)
		if err != nil {
			return nil, err
		}
		hash = chainHash(hash, body)
		err = tx.Exec(ctx, `INSERT INTO entries VALUES (?, ?, ?, ?, ?, ?)`,
			l.Company, e.GetSequence(), e.GetPerson(), e.GetPeriod(), body, hash)
		if err != nil {
			return nil, err
		}
		e.Hash = hash
	}
	return entries, emitEvents(ctx, tx, l.Company, entries)
}

// encode returns an entry's stored JSON. It is compacted because protojson varies its spacing.
func encode(e *payoutv1.Entry) (string, error) {
	spaced, err := protojson.MarshalOptions{UseProtoNames: true}.Marshal(e)
	if err != nil {
		return "", err
	}
	var body bytes.Buffer
	err = json.Compact(&body, spaced)
	return body.String(), err
}

// Read returns all of a company's entries that can be read, and reports each break in their chain.
// The querier must see one instant.
func Read(
	ctx context.Context, q store.Querier, company string, report func(sequence int64, err error),
) ([]*payoutv1.Entry, error) {
	rows, err := selectRows(ctx, q, company, `ORDER BY sequence`)
	if err != nil {
		return nil, err
	}

	var entries []*payoutv1.Entry
	var last row
	for _, r := range rows {
		if r.sequence != last.sequence+1 {
			report(last.sequence+1, phrase.FormatError("audit.entry_missing", phrase.Args{
				"Next": strconv.FormatInt(r.sequence, 10),
			}))
		} else if r.hash != chainHash(last.hash, r.body) {
			report(r.sequence, phrase.NewError("audit.wrong_hash"))
		}
		last = r

		e, err := r.entry()
		if err != nil {
			report(r.sequence, err)
			continue
		}
		columnsAgree := e.GetCompany() == company && e.GetSequence() == r.sequence &&
			e.GetPerson() == r.person && e.GetPeriod() == r.period
		if !columnsAgree {
			report(r.sequence, phrase.NewError("audit.wrong_columns"))
		}
		entries = append(entries, e)
	}

	// The checks above pass a chain that was cut short or hashed anew, so compare its end with the last event.
	event, err := lastEvent(ctx, q, company)
	if event.GetLastSequence() != last.sequence {
		report(last.sequence, phrase.FormatError("audit.cut_short", phrase.Args{
			"Last": strconv.FormatInt(event.GetLastSequence(), 10),
		}))
	} else if event.GetHash() != last.hash {
		report(last.sequence, phrase.NewError("audit.hash_not_announced"))
	}
	return entries, err
}

// List returns the entries that follow a sequence. Person and period are optional. A person's entries
// include those under the ids that were merged into theirs.
func List(
	ctx context.Context, q store.Querier, company, person, period string, after int64, limit int,
) ([]*payoutv1.Entry, error) {
	where := `AND sequence > ? AND ? IN ('', period)`
	args := []any{after, period}
	if person != "" {
		tenures, err := tenuresOf(ctx, q, company, person)
		if err != nil {
			return nil, err
		}
		conditions := make([]string, len(tenures))
		for i, t := range tenures {
			conditions[i] = `(person = ? AND sequence > ? AND sequence <= ?)`
			args = append(args, t.id, t.after, t.until)
		}
		where += ` AND (` + strings.Join(conditions, " OR ") + `)`
	}

	rows, err := selectRows(ctx, q, company, where+` ORDER BY sequence LIMIT ?`, append(args, limit)...)
	if err != nil {
		return nil, err
	}
	entries := make([]*payoutv1.Entry, len(rows))
	for i, r := range rows {
		entries[i], err = r.entry()
		if err != nil {
			return nil, ledger.Damaged(company, r.sequence, err)
		}
	}
	return entries, nil
}

// tenure is the stretch of a ledger in which a person had an id. Others may have had it before or since.
type tenure struct {
	id           string
	after, until int64
}

// tenuresOf returns a person's id with their former ones. Merges are the only entries that have no period.
func tenuresOf(ctx context.Context, q store.Querier, company, person string) ([]tenure, error) {
	merges, err := selectRows(ctx, q, company, `AND period = '' ORDER BY sequence DESC`)
	tenures := []tenure{{id: person, until: math.MaxInt64}}
	// open finds the tenure of an id whose start has not been reached yet, going back through the merges.
	open := func(id string) int {
		return slices.IndexFunc(tenures, func(t tenure) bool { return t.id == id && t.after == 0 })
	}
	takenLater := map[string]bool{}
	for _, r := range merges {
		merge, _ := r.entry()
		from := merge.GetReference()
		if i := open(from); i >= 0 && takenLater[from] {
			tenures[i].after = r.sequence
		}
		if open(r.person) >= 0 {
			tenures = append(tenures, tenure{id: from, until: r.sequence})
			takenLater[r.person] = true
		}
	}
	return tenures, err
}
