// Package catalogue keeps the versions of policies, and finds the one that governs a period.
//
// A version governs a period if it is in force on the period's last day. Start with Schedule, in
// schedule.go, which answers that question. versions.go has the uploads, each with the day from which
// it is in force, and catalogue.go the versions' sources.
package catalogue

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"strings"
	"sync"

	"github.com/tantieme/tantieme/internal/fault"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/policy"
	"github.com/tantieme/tantieme/internal/store"
)

// ErrUnknown is wrapped by the error for a policy or a version that does not exist.
var ErrUnknown = errors.New("there is no policy")

// unknownError is ErrUnknown in words that say what is unknown.
type unknownError struct{ message phrase.Text }

func (e unknownError) Error() string     { return e.message.In(phrase.English) }
func (e unknownError) Text() phrase.Text { return e.message }
func (unknownError) Unwrap() error       { return ErrUnknown }

// Blame turns ErrUnknown into INVALID_ARGUMENT for a field of the request. It returns any other error as it is.
func Blame(field string, err error) error {
	if errors.Is(err, ErrUnknown) {
		return fault.Invalid(field, phrase.Of(err))
	}
	return err
}

// Catalogue finds versions of policies, and caches those that it compiles. The zero value is ready to use.
type Catalogue struct {
	mu       sync.Mutex
	compiled map[versionKey]*policy.Policy
}

type versionKey struct{ id, version string }

// IDs lists, in alphabetical order, the policies that are uploaded or come with the product.
func (c *Catalogue) IDs(ctx context.Context, q store.Querier) ([]string, error) {
	uploaded, err := store.Column[string](ctx, q, `SELECT DISTINCT policy FROM policy_versions`)
	ids := slices.Concat(uploaded, policy.ShippedIDs())
	slices.Sort(ids)
	return slices.Compact(ids), err
}

// unknownPolicy returns ErrUnknown with a hint at what the user may have meant.
func (c *Catalogue) unknownPolicy(ctx context.Context, q store.Querier, id string) error {
	ids, err := c.IDs(ctx, q)
	if err != nil {
		return err
	}
	shipped := phrase.Format("rule.shipped_policies", phrase.Args{"Policies": strings.Join(policy.ShippedIDs(), ", ")})
	hint := cmp.Or(phrase.Suggest(id, ids), shipped)
	return unknownError{phrase.Compose("rule.no_policy", phrase.Args{"Policy": id}, phrase.Parts{"Hint": hint})}
}

// Version returns a version that comes with the product or a stored one.
func (c *Catalogue) Version(ctx context.Context, q store.Querier, id, version string) (*policy.Policy, error) {
	if p, ok := policy.Shipped(id); ok && p.Version == version {
		return p, nil
	}
	c.mu.Lock()
	p := c.compiled[versionKey{id, version}]
	c.mu.Unlock()
	if p != nil {
		return p, nil
	}
	p, err := CompileStored(ctx, q, id, version)
	if err != nil {
		return nil, err
	}
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.compiled == nil {
		c.compiled = map[versionKey]*policy.Policy{}
	}
	c.compiled[versionKey{id, version}] = p
	return p, nil
}

// CompileStored compiles a version from its stored source.
func CompileStored(ctx context.Context, q store.Querier, id, version string) (*policy.Policy, error) {
	const query = `SELECT source FROM policy_sources WHERE policy = ? AND version = ?`
	sources, err := store.Column[[]byte](ctx, q, query, id, version)
	if err != nil {
		return nil, err
	}
	if len(sources) == 0 {
		return nil, unknownError{phrase.Format("rule.no_policy_version", phrase.Args{
			"Policy":  id,
			"Version": version,
		})}
	}
	return policy.Parse(id+".yaml", sources[0])
}

// SaveSource stores a version's source, unless it is stored already.
func SaveSource(ctx context.Context, tx *store.Tx, p *policy.Policy) error {
	const query = `SELECT version FROM policy_sources WHERE policy = ? AND version = ?`
	stored, err := store.Column[string](ctx, tx.Querier, query, p.ID, p.Version)
	if err != nil {
		return err
	}
	if len(stored) > 0 {
		return nil
	}
	return tx.Exec(ctx, `INSERT INTO policy_sources VALUES (?, ?, ?)`, p.ID, p.Version, p.Source)
}
