// Package catalogue keeps the versions of policies, and finds the one that governs a period.
package catalogue

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"sync"

	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/policy"
	"github.com/tantieme/tantieme/internal/store"
)

// ErrUnknown is wrapped by the error for a policy or a version that does not exist.
var ErrUnknown = errors.New("there is no policy")

// Catalogue keeps stored versions compiled. The zero value is ready.
type Catalogue struct {
	mu       sync.Mutex
	compiled map[name]*policy.Policy
}

type name struct{ id, version string }

// IDs lists the policies in order.
func (c *Catalogue) IDs(ctx context.Context, q store.Querier) ([]string, error) {
	uploaded, err := store.Column[string](ctx, q, `SELECT DISTINCT policy FROM policy_versions`)
	return slices.Compact(slices.Sorted(slices.Values(append(uploaded, policy.ShippedIDs()...)))), err
}

func (c *Catalogue) unknown(ctx context.Context, q store.Querier, id string) error {
	ids, err := c.IDs(ctx, q)
	if err != nil {
		return err
	}
	hint := "; those that come with Tantieme are " + strings.Join(policy.ShippedIDs(), ", ") + ", and your own is uploaded or given with --policy"
	return fmt.Errorf("%w %q%s", ErrUnknown, id, cmp.Or(phrase.Suggest(id, ids), hint))
}

// Version returns a version that comes with the product or a stored one.
func (c *Catalogue) Version(ctx context.Context, q store.Querier, id, version string) (*policy.Policy, error) {
	if p, ok := policy.Shipped(id); ok && p.Version == version {
		return p, nil
	}
	c.mu.Lock()
	p := c.compiled[name{id, version}]
	c.mu.Unlock()
	if p != nil {
		return p, nil
	}
	p, err := Stored(ctx, q, id, version)
	if err != nil {
		return nil, err
	}
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.compiled == nil {
		c.compiled = map[name]*policy.Policy{}
	}
	c.compiled[name{id, version}] = p
	return p, nil
}

// Stored compiles a version from its stored source.
func Stored(ctx context.Context, q store.Querier, id, version string) (*policy.Policy, error) {
	sources, err := store.Column[[]byte](ctx, q, `SELECT source FROM policy_sources WHERE policy = ? AND version = ?`, id, version)
	if err != nil {
		return nil, err
	}
	if len(sources) == 0 {
		return nil, fmt.Errorf("%w %q with the version %q", ErrUnknown, id, version)
	}
	return policy.Parse(id+".yaml", sources[0])
}

// Keep stores a version's source, unless it is stored already.
func Keep(ctx context.Context, tx *store.Tx, p *policy.Policy) error {
	kept, err := store.Column[string](ctx, tx.Querier, `SELECT version FROM policy_sources WHERE policy = ? AND version = ?`, p.ID, p.Version)
	if len(kept) > 0 || err != nil {
		return err
	}
	return tx.Exec(ctx, `INSERT INTO policy_sources VALUES (?, ?, ?)`, p.ID, p.Version, p.Source)
}
