// Package catalogue finds policies: the current version of each, and any that a revision has used.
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
func (c *Catalogue) IDs(context.Context, store.Querier) ([]string, error) {
	return slices.Sorted(slices.Values(policy.ShippedIDs())), nil
}

// Current returns the version of a policy that new revisions use.
func (c *Catalogue) Current(ctx context.Context, q store.Querier, id string) (*policy.Policy, error) {
	if p, ok := policy.Shipped(id); ok {
		return p, nil
	}
	ids, err := c.IDs(ctx, q)
	if err != nil {
		return nil, err
	}
	return nil, fmt.Errorf("%w %q%s", ErrUnknown, id, cmp.Or(phrase.Suggest(id, ids), "; the policies are "+strings.Join(ids, ", ")))
}

// Version returns the current version of a policy or a stored one.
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
	return tx.Exec(ctx, `INSERT INTO policy_sources VALUES (?, ?, ?)`, p.ID, p.Version, []byte(p.Source))
}
