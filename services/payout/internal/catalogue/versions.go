package catalogue

import (
	"cmp"
	"context"
	"slices"
	"time"

	"google.golang.org/protobuf/types/known/timestamppb"

	"github.com/tantieme/tantieme/internal/policy"
	"github.com/tantieme/tantieme/internal/store"
	"github.com/tantieme/tantieme/internal/wire"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/civil"
)

// Entry is a version of a policy and the day from which it is in force.
type Entry struct {
	Policy *policy.Policy
	// Number counts a policy's uploads; 0 is the version that comes with the product.
	Number int
	// From is zero for a version that has been in force from the beginning.
	From civil.Date

	// dates are the company's, in a company's schedule that follows them.
	dates []*payoutv1.CompanyDate

	version    string
	createdBy  string
	createTime time.Time
}

// Proto describes the entry for the API.
func (e Entry) Proto() *payoutv1.Policy {
	p := e.Policy.Proto()
	p.EffectiveFrom = e.From.String()
	p.CreatedBy = e.createdBy
	if e.isUploaded() {
		p.CreateTime = timestamppb.New(e.createTime)
	}
	return p
}

func (e Entry) isUploaded() bool { return e.Number > 0 }

// readEntries lists a policy's versions in the order of their upload. It does not compile the uploaded
// ones, whose Policy is nil.
func readEntries(ctx context.Context, q store.Querier, id string) ([]Entry, error) {
	var entries []Entry
	if p, ok := policy.Shipped(id); ok {
		entries = append(entries, Entry{Policy: p, version: p.Version})
	}
	const query = `SELECT number, version, effective_from, created_by, create_time FROM policy_versions
		WHERE policy = ? ORDER BY number`
	scan := func(row store.Scanner) error {
		entry, err := scanEntry(row)
		entries = append(entries, entry)
		return err
	}
	if err := q.Each(ctx, scan, query, id); err != nil {
		return nil, err
	}
	return entries, nil
}

func scanEntry(row store.Scanner) (Entry, error) {
	var entry Entry
	var from string
	var nanoseconds int64
	err := row.Scan(&entry.Number, &entry.version, &from, &entry.createdBy, &nanoseconds)
	if err != nil {
		return Entry{}, err
	}
	entry.createTime = time.Unix(0, nanoseconds)
	if from != "" {
		entry.From, err = civil.Parse(from)
	}
	return entry, err
}

// knownEntries is readEntries for a policy that must exist.
func (c *Catalogue) knownEntries(ctx context.Context, q store.Querier, id string) ([]Entry, error) {
	entries, err := readEntries(ctx, q, id)
	if err != nil {
		return nil, err
	}
	if len(entries) == 0 {
		return nil, c.unknownPolicy(ctx, q, id)
	}
	return entries, nil
}

// inForce drops the entries that a later upload for the same day has replaced, and sorts the rest by
// day. It reuses the slice that it is given.
func inForce(entries []Entry) []Entry {
	slices.SortFunc(entries, func(a, b Entry) int {
		return cmp.Or(cmp.Compare(a.From, b.From), cmp.Compare(b.Number, a.Number))
	})
	return slices.CompactFunc(entries, func(a, b Entry) bool { return a.From == b.From })
}

// withPolicies fills in each entry's Policy.
func (c *Catalogue) withPolicies(ctx context.Context, q store.Querier, id string, entries []Entry) ([]Entry, error) {
	for i, entry := range entries {
		p, err := c.Version(ctx, q, id, entry.version)
		if err != nil {
			return nil, err
		}
		entries[i].Policy = p
	}
	return entries, nil
}

// History lists a policy's versions in the order of their upload.
func (c *Catalogue) History(ctx context.Context, q store.Querier, id string) ([]Entry, error) {
	all, err := c.knownEntries(ctx, q, id)
	if err != nil {
		return nil, err
	}
	return c.withPolicies(ctx, q, id, all)
}

// Current returns the version of a policy that takes effect last.
func (c *Catalogue) Current(ctx context.Context, q store.Querier, id string) (*policy.Policy, error) {
	entry, err := c.Entry(ctx, q, id, "")
	return entry.Policy, err
}

// Entry returns the latest upload of a version. If version is empty, it returns the entry that takes effect last.
func (c *Catalogue) Entry(ctx context.Context, q store.Querier, id, version string) (Entry, error) {
	entries, err := c.knownEntries(ctx, q, id)
	if err != nil {
		return Entry{}, err
	}
	if version == "" {
		entries = inForce(entries)
	} else {
		entries = slices.DeleteFunc(entries, func(e Entry) bool { return e.version != version })
	}

	// A version that an earlier release shipped has no entry, but its source may be stored.
	entry := Entry{version: version}
	if len(entries) > 0 {
		entry = entries[len(entries)-1]
	}
	entry.Policy, err = c.Version(ctx, q, id, entry.version)
	if err != nil {
		return Entry{}, err
	}
	return entry, nil
}

// Upload stores a version and emits its event. If that version was already uploaded for that day and is
// still in force, it returns the stored entry and no event.
func (c *Catalogue) Upload(
	ctx context.Context, tx *store.Tx, p *policy.Policy, from civil.Date,
) (Entry, []store.Event, error) {
	entries, err := readEntries(ctx, tx.Querier, p.ID)
	if err != nil {
		return Entry{}, nil, err
	}
	number := 1
	if len(entries) > 0 {
		number = entries[len(entries)-1].Number + 1
	}
	for _, stored := range inForce(entries) {
		if stored.isUploaded() && stored.From == from && stored.version == p.Version {
			stored.Policy = p
			return stored, nil, nil
		}
	}

	entry := Entry{Policy: p, Number: number, From: from, version: p.Version, createdBy: tx.Actor, createTime: tx.Time}
	if err := insertEntry(ctx, tx, entry); err != nil {
		return Entry{}, nil, err
	}
	event := store.Event{
		Subject: p.ID,
		Topics:  []wire.Topic{wire.PolicyTopic(p.ID)},
		Payload: &payoutv1.PolicyVersionCreated{Id: p.ID, Version: p.Version, EffectiveFrom: from.String()},
	}
	if err := tx.Emit(ctx, event); err != nil {
		return Entry{}, nil, err
	}
	return entry, []store.Event{event}, nil
}

func insertEntry(ctx context.Context, tx *store.Tx, e Entry) error {
	if err := SaveSource(ctx, tx, e.Policy); err != nil {
		return err
	}
	return tx.Exec(ctx, `INSERT INTO policy_versions VALUES (?, ?, ?, ?, ?, ?)`,
		e.Policy.ID, e.Number, e.version, e.From.String(), e.createdBy, e.createTime.UnixNano())
}
