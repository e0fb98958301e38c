// Package caller says who is making a request.
package caller

import "context"

// Header is the gRPC metadata key in which a client names itself.
const Header = "tantieme-actor"

// Anonymous is the actor of a request that names none.
const Anonymous = "anonymous"

type key struct{}

// With returns a context whose writes are recorded as the actor's.
func With(ctx context.Context, actor string) context.Context {
	return context.WithValue(ctx, key{}, actor)
}

// Actor returns who is making the request.
func Actor(ctx context.Context) string {
	if actor, _ := ctx.Value(key{}).(string); actor != "" {
		return actor
	}
	return Anonymous
}
