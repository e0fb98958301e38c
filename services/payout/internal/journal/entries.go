// Package journal stores ledgers: their entries in a hash chain, with an event for each step, and
// the tax tables and outlooks that go with them.
package journal

import (
	"bytes"
	"context"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strings"

	"google.golang.org/protobuf/encoding/protojson"
	"google.golang.org/protobuf/types/known/timestamppb"

	"github.com/tantieme/tantieme/internal/store"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/services/payout/internal/ledger"
)

// row is an entry as it is stored.
type row struct {
	sequence                   int64
	person, period, body, hash string
}

func rows(ctx context.Context, q store.Querier, company, rest string, args ...any) (found []row, err error) {
	err = q.Each(ctx, func(scanner store.Scanner) error {
		var r row
		err := scanner.Scan(&r.sequence, &r.person, &r.period, &r.body, &r.hash)
		found = append(found, r)
		return err
	}, `SELECT sequence, person, period, body, hash FROM entries WHERE company = ? `+rest, append([]any{company}, args...)...)
	return found, err
}

func (r row) entry() (*payoutv1.Entry, error) {
	e := &payoutv1.Entry{}
	if err := protojson.Unmarshal([]byte(r.body), e); err != nil {
		return nil, fmt.Errorf("it cannot be read: %w", err)
	}
	e.Hash = r.hash
	return e, nil
}

func chain(previous, body string) string {
	sum := sha256.Sum256([]byte(previous + body))
	return hex.EncodeToString(sum[:])
}

// List returns the entries that follow a sequence. Person and period are optional. A person's entries
// include those under the ids that were merged into theirs.
func List(ctx context.Context, q store.Querier, company, person, period string, after int64, limit int) ([]*payoutv1.Entry, error) {
	where := `AND sequence > ? AND ? IN ('', period)`
	args := []any{after, period}
	if person != "" {
		ids, err := idsOf(ctx, q, company, person)
		if err != nil {
			return nil, err
		}
		where += ` AND person IN (?` + strings.Repeat(", ?", len(ids)-1) + `)`
		args = append(args, store.Arguments(ids)...)
	}
	found, err := rows(ctx, q, company, where+` ORDER BY sequence LIMIT ?`, append(args, limit)...)
	entries := make([]*payoutv1.Entry, len(found))
	for i, r := range found {
		if entries[i], err = r.entry(); err != nil {
			return nil, ledger.Damaged(company, r.sequence, err)
		}
	}
	return entries, err
}

// idsOf returns a person's id with their former ones. Merges are the only entries that have no period.
func idsOf(ctx context.Context, q store.Querier, company, person string) ([]string, error) {
	merges, err := rows(ctx, q, company, `AND period = '' ORDER BY sequence DESC`)
	ids := []string{person}
	for _, r := range merges {
		if e, _ := r.entry(); slices.Contains(ids, r.person) {
			ids = append(ids, e.GetReference())
		}
	}
	return ids, err
}

// Read returns all of a company's entries that can be read, and reports each break in their chain.
// The querier must see one instant.
func Read(ctx context.Context, q store.Querier, company string, report func(sequence int64, err error)) ([]*payoutv1.Entry, error) {
	found, err := rows(ctx, q, company, `ORDER BY sequence`)
	if err != nil {
		return nil, err
	}
	var entries []*payoutv1.Entry
	var last row
	for _, r := range found {
		if r.sequence != last.sequence+1 {
			report(last.sequence+1, fmt.Errorf("it is missing; the ledger goes on at entry %d", r.sequence))
		} else if r.hash != chain(last.hash, r.body) {
			report(r.sequence, errors.New("its hash does not follow from its content and the entry before it"))
		}
		e, err := r.entry()
		if last = r; err != nil {
			report(r.sequence, err)
			continue
		}
		if e.GetCompany() != company || e.GetSequence() != r.sequence || e.GetPerson() != r.person || e.GetPeriod() != r.period {
			report(r.sequence, errors.New("its columns differ from its content"))
		}
		entries = append(entries, e)
	}
	// A chain that is cut short, or hashed anew, is still a chain. The last event knows better.
	announced, err := lastEvent(ctx, q, company)
	if announced.GetLastSequence() != last.sequence {
		report(last.sequence, fmt.Errorf("the ledger ends here, but its last event announced entry %d", announced.GetLastSequence()))
	} else if announced.GetHash() != last.hash {
		report(last.sequence, errors.New("its hash is not the one that its event announced"))
	}
	return entries, err
}

// Append stores the entries that a ledger has gained, emits their events, and returns them.
func Append(ctx context.Context, tx *store.Tx, l *ledger.Ledger) ([]*payoutv1.Entry, error) {
	fresh := l.NewEntries()
	if len(fresh) == 0 {
		return nil, nil
	}
	hash := l.LastStoredHash()
	for _, e := range fresh {
		e.Actor, e.CreateTime = tx.Actor, timestamppb.New(tx.Time)
		var body bytes.Buffer
		spaced, err := protojson.MarshalOptions{UseProtoNames: true}.Marshal(e)
		if err == nil {
			err = json.Compact(&body, spaced)
		}
		if hash = chain(hash, body.String()); err == nil {
			err = tx.Exec(ctx, `INSERT INTO entries VALUES (?, ?, ?, ?, ?, ?)`, l.Company, e.GetSequence(), e.GetPerson(), e.GetPeriod(), body.String(), hash)
		}
		if err != nil {
			return nil, err
		}
		e.Hash = hash
	}
	return fresh, announce(ctx, tx, l.Company, fresh)
}
