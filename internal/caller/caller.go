// Package caller says who is making a request, through its context. [Actor] is the name under which writes are
// recorded. [Of] gives the [Identity] that package access has authenticated, whose roles a service can check.
package caller

import "context"

// Header is the gRPC metadata key in which a client names itself.
const Header = "tantieme-actor"

// BinaryHeader is Header for a name in UTF-8, since plain metadata takes only ASCII.
const BinaryHeader = Header + "-bin"

// Anonymous is the actor of a request that names none.
const Anonymous = "anonymous"

type actorKey struct{}

// With returns a context whose writes are recorded as the actor's.
func With(ctx context.Context, actor string) context.Context {
	return context.WithValue(ctx, actorKey{}, actor)
}

// Actor returns who is making the request.
func Actor(ctx context.Context) string {
	if actor, _ := ctx.Value(actorKey{}).(string); actor != "" {
		return actor
	}
	return Anonymous
}
