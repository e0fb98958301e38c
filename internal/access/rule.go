package access

import (
	"context"

	"google.golang.org/grpc"
	"google.golang.org/protobuf/proto"

	"github.com/tantieme/tantieme/internal/caller"
	"github.com/tantieme/tantieme/internal/fault"
	"github.com/tantieme/tantieme/internal/phrase"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// rule says who may call a method.
type rule struct {
	// allow returns the refusal, or nil if the caller may make the request.
	allow func(*caller.Identity, proto.Message) error
	// filter stands between an allowed call and its handler, to cut the response down. Optional.
	filter func(context.Context, proto.Message, grpc.UnaryHandler) (proto.Message, error)
}

// anyGrant is for what all companies share. A caller with no grant at all gets nothing.
var anyGrant = rule{allow: func(who *caller.Identity, _ proto.Message) error {
	if !who.Market && !who.IsSomewhere(caller.Viewer) {
		return who.Refuse("", phrase.Format("access.no_role", phrase.Args{"Caller": who.Name}))
	}
	return nil
}}

// market is for changes to market data.
var market = rule{allow: func(who *caller.Identity, _ proto.Message) error {
	if !who.Market && !who.Is(caller.Editor, caller.Everywhere) {
		return who.Refuse("",
			phrase.Format("access.needs_market", phrase.Args{"Caller": who.Name, "Grant": marketGrant}))
	}
	return nil
}}

// marketOrEditor is market, but lets the editor of any company through as well. It needs a filter after it.
var marketOrEditor = rule{allow: func(who *caller.Identity, request proto.Message) error {
	if who.IsSomewhere(caller.Editor) {
		return nil
	}
	return market.allow(who, request)
}}

// anyCaller lets through every caller who has been identified.
var anyCaller = rule{allow: func(*caller.Identity, proto.Message) error { return nil }}

// somewhere is for a request that names no company, where the service decides by what is stored.
func somewhere(role caller.Role) rule {
	return rule{allow: func(who *caller.Identity, _ proto.Message) error {
		return who.NeedSomewhere(role)
	}}
}

// everywhere needs a role in every company, which is granted as ROLE@*.
func everywhere(role caller.Role) rule {
	return rule{allow: func(who *caller.Identity, _ proto.Message) error {
		return who.Need("", role, caller.Everywhere)
	}}
}

// inCompany needs a role in every company that a request names, and refuses a request that names none.
func inCompany(role caller.Role) rule {
	return rule{allow: func(who *caller.Identity, request proto.Message) error {
		if who.Is(role, caller.Everywhere) {
			return nil
		}
		namesCompany := false
		for ref := range companiesOf(request) {
			namesCompany = true
			if err := ref.need(who, role); err != nil {
				return err
			}
		}
		if namesCompany {
			return nil
		}
		if err := who.NeedSomewhere(role); err != nil {
			return err
		}
		return fault.Invalid("company", phrase.New("field.required"))
	}}
}

// payoutOrAdmin is for what the payout service tells another.
var payoutOrAdmin = rule{allow: func(who *caller.Identity, request proto.Message) error {
	if who.Name == payoutIdentity {
		return nil
	}
	return everywhere(caller.Admin).allow(who, request)
}}

// batch needs, for each record, the role that writing it alone would.
var batch = rule{allow: func(who *caller.Identity, request proto.Message) error {
	if who.Is(caller.Editor, caller.Everywhere) {
		return nil
	}
	for ref := range companiesOf(request) {
		// Resolutions and adoptions are an approver's to write. An editor's dossier may hold them too, and
		// payout then refuses those that differ from the stored ones.
		switch ref.record.(type) {
		case *payoutv1.Resolution, *payoutv1.Adoption:
			if who.Is(caller.Approver, ref.company) {
				continue
			}
		}
		if err := ref.need(who, caller.Editor); err != nil {
			return err
		}
	}
	if who.IsSomewhere(caller.Approver) {
		return nil
	}
	return who.NeedSomewhere(caller.Editor)
}}
