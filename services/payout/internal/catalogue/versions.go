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
	// From is zero for always.
	From civil.Date

	version, actor string
	time           time.Time
}

// Proto describes the entry for the API.
func (e Entry) Proto() *payoutv1.Policy {
	p := e.Policy.Proto()
	if p.EffectiveFrom, p.CreatedBy = e.From.String(), e.actor; e.Number > 0 {
		p.CreateTime = timestamppb.New(e.time)
	}
	return p
}

// entries lists a policy's versions in the order of their upload. Uploaded ones have no Policy yet.
func entries(ctx context.Context, q store.Querier, id string) (list []Entry, err error) {
	if p, ok := policy.Shipped(id); ok {
		list = append(list, Entry{Policy: p, version: p.Version})
	}
	err = q.Each(ctx, func(row store.Scanner) (err error) {
		var e Entry
		var from string
		var nanoseconds int64
		if err = row.Scan(&e.Number, &e.version, &from, &e.actor, &nanoseconds); err == nil && from != "" {
			e.From, err = civil.Parse(from)
		}
		e.time = time.Unix(0, nanoseconds)
		list = append(list, e)
		return err
	}, `SELECT number, version, effective_from, created_by, create_time FROM policy_versions WHERE policy = ? ORDER BY number`, id)
	return list, err
}

// inForce drops the entries that a later upload for the same day has replaced, and sorts the rest by day.
func inForce(list []Entry) []Entry {
	slices.SortFunc(list, func(a, b Entry) int { return cmp.Or(cmp.Compare(a.From, b.From), cmp.Compare(b.Number, a.Number)) })
	return slices.CompactFunc(list, func(a, b Entry) bool { return a.From == b.From })
}

func (c *Catalogue) load(ctx context.Context, q store.Querier, id string, pick func([]Entry) []Entry) ([]Entry, error) {
	list, err := entries(ctx, q, id)
	if err == nil && len(list) == 0 {
		err = c.unknown(ctx, q, id)
	}
	list = pick(list)
	for i := 0; i < len(list) && err == nil; i++ {
		list[i].Policy, err = c.Version(ctx, q, id, list[i].version)
	}
	return list, err
}

// History lists a policy's versions in the order of their upload.
func (c *Catalogue) History(ctx context.Context, q store.Querier, id string) ([]Entry, error) {
	return c.load(ctx, q, id, func(all []Entry) []Entry { return all })
}

// Current returns the version of a policy that takes effect last.
func (c *Catalogue) Current(ctx context.Context, q store.Querier, id string) (*policy.Policy, error) {
	entry, err := c.Entry(ctx, q, id, "")
	return entry.Policy, err
}

// Entry returns a version with its latest upload, if it had one; with no version, the one that takes effect last.
func (c *Catalogue) Entry(ctx context.Context, q store.Querier, id, version string) (entry Entry, err error) {
	list, err := c.load(ctx, q, id, func(all []Entry) []Entry {
		if version == "" {
			all = inForce(all)
		} else {
			all = slices.DeleteFunc(all, func(e Entry) bool { return e.version != version })
		}
		return all[max(len(all)-1, 0):]
	})
	if err == nil && len(list) > 0 {
		return list[0], nil
	} else if err == nil {
		entry.Policy, err = c.Version(ctx, q, id, version) // one that an earlier release shipped
	}
	return entry, err
}

// Upload stores a version and emits its event, unless that version is in force from that day already.
func (c *Catalogue) Upload(ctx context.Context, tx *store.Tx, p *policy.Policy, from civil.Date) (Entry, []store.Event, error) {
	list, err := entries(ctx, tx.Querier, p.ID)
	if err != nil {
		return Entry{}, nil, err
	}
	entry := Entry{Policy: p, Number: 1, From: from, version: p.Version, actor: tx.Actor, time: tx.Time}
	if len(list) > 0 {
		entry.Number = list[len(list)-1].Number + 1
	}
	for _, e := range inForce(list) {
		if e.Number > 0 && e.From == from && e.version == p.Version {
			e.Policy = p
			return e, nil, nil
		}
	}
	event := store.Event{
		Subject: p.ID, Topics: []wire.Topic{wire.PolicyTopic(p.ID)},
		Payload: &payoutv1.PolicyVersionCreated{Id: p.ID, Version: p.Version, EffectiveFrom: from.String()},
	}
	if err = Keep(ctx, tx, p); err == nil {
		err = tx.Exec(ctx, `INSERT INTO policy_versions VALUES (?, ?, ?, ?, ?, ?)`, p.ID, entry.Number, p.Version, from.String(), tx.Actor, tx.Time.UnixNano())
	}
	if err == nil {
		err = tx.Emit(ctx, event)
	}
	return entry, []store.Event{event}, err
}
