package caller

import (
	"context"
	"slices"

	"google.golang.org/grpc/codes"

	"github.com/tantieme/tantieme/internal/fault"
	"github.com/tantieme/tantieme/internal/phrase"
)

// Role is what someone may do in a company. Each includes Viewer, and Admin includes them all.
type Role string

// The roles.
const (
	Viewer   Role = "viewer"
	Editor   Role = "editor"
	Approver Role = "approver"
	Payer    Role = "payer"
	Admin    Role = "admin"
)

// Roles lists the roles.
func Roles() []Role { return []Role{Viewer, Editor, Approver, Payer, Admin} }

// Everywhere stands for every company, present and future.
const Everywhere = "*"

// Forbidden is the reason given to a caller who lacks a role.
const Forbidden fault.Reason = "FORBIDDEN"

// Identity is an authenticated caller. A nil one may do anything: it is the service's own work, or a
// caller of a server that authenticates nobody.
type Identity struct {
	// Name is recorded as the actor.
	Name string
	// Roles are by company, or under Everywhere.
	Roles map[string][]Role
	// Market allows changes to market data and calendars, and nothing in any company.
	Market bool
}

type identityKey struct{}

// As returns a context that acts, and is recorded, as an identity.
func As(ctx context.Context, who *Identity) context.Context {
	return With(context.WithValue(ctx, identityKey{}, who), who.Name)
}

// Of returns the identity that a context acts as, or nil.
func Of(ctx context.Context) *Identity {
	who, _ := ctx.Value(identityKey{}).(*Identity)
	return who
}

// Is reports whether the caller has a role in a company.
func (who *Identity) Is(role Role, company string) bool {
	return who == nil || includes(who.Roles[company], role) || includes(who.Roles[Everywhere], role)
}

// IsSomewhere reports whether the caller has a role in at least one company.
func (who *Identity) IsSomewhere(role Role) bool {
	if who == nil {
		return true
	}
	for _, held := range who.Roles {
		if includes(held, role) {
			return true
		}
	}
	return false
}

func includes(held []Role, role Role) bool {
	return slices.ContainsFunc(held, func(r Role) bool { return r == role || r == Admin || role == Viewer })
}

// Need refuses a caller who lacks a role in a company, in the same words whether or not that company
// exists. Field is the place in the request that asks for it, if there is one.
func (who *Identity) Need(field string, role Role, company string) error {
	switch {
	case who.Is(role, company):
		return nil
	case company == Everywhere:
		return who.Refuse(field, phrase.Format("access.needs_role_everywhere", phrase.Args{"Caller": who.Name, "Role": string(role)}))
	}
	return who.Refuse(field,
		phrase.Format("access.needs_role", phrase.Args{"Caller": who.Name, "Role": string(role), "Company": company}))
}

// NeedSomewhere refuses a caller who has a role in no company.
func (who *Identity) NeedSomewhere(role Role) error {
	if who.IsSomewhere(role) {
		return nil
	}
	return who.Refuse("", phrase.Format("access.needs_role_somewhere", phrase.Args{"Caller": who.Name, "Role": string(role)}))
}

// Refuse returns PERMISSION_DENIED. The description should name the caller.
func (who *Identity) Refuse(field string, description phrase.Text) error {
	return fault.New(codes.PermissionDenied, Forbidden, fault.Violation{Field: field, Description: description}.Text())
}

// RequestKey returns the key under which a request id is stored. It includes the caller's name, so that nobody
// can get another's response or use up another's id. A line break separates the two, since no id has one.
func RequestKey(ctx context.Context, id string) string {
	if who := Of(ctx); who != nil {
		return who.Name + "\n" + id
	}
	return id
}
