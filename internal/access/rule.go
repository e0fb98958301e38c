package access

import (
	"cmp"
	"context"
	"fmt"
	"iter"

	"google.golang.org/grpc"
	"google.golang.org/protobuf/proto"
	"google.golang.org/protobuf/reflect/protoreflect"

	"github.com/tantieme/tantieme/internal/caller"
	"github.com/tantieme/tantieme/internal/fault"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// rule says who may call a method.
type rule struct {
	allow func(*caller.Identity, proto.Message) error
	// answer stands between an allowed call and its handler, to cut the response down. Optional.
	answer func(context.Context, proto.Message, grpc.UnaryHandler) (proto.Message, error)
}

// anyGrant is for what all companies share. A caller with no grant at all gets nothing.
var anyGrant = rule{allow: func(who *caller.Identity, _ proto.Message) error {
	if !who.Market && !who.IsSomewhere(caller.Viewer) {
		return who.Refuse("", "has no role in any company")
	}
	return nil
}}

var market = rule{allow: func(who *caller.Identity, _ proto.Message) error {
	if !who.Market && !who.Is(caller.Editor, caller.Everywhere) {
		return who.Refuse("", "cannot change market data, which all companies share; that takes the grant %s or editor@*", marketGrant)
	}
	return nil
}}

// somewhere is for a request that names no company, where the service decides by what is stored.
func somewhere(role caller.Role) rule {
	return rule{allow: func(who *caller.Identity, _ proto.Message) error {
		if !who.IsSomewhere(role) {
			return who.Refuse("", "needs the role %s in some company", role)
		}
		return nil
	}}
}

func everywhere(role caller.Role) rule {
	return rule{allow: func(who *caller.Identity, _ proto.Message) error { return who.Need("", role, caller.Everywhere) }}
}

// in needs a role in every company that a request names, and refuses one that names none.
func in(role caller.Role) rule {
	return rule{allow: func(who *caller.Identity, request proto.Message) error {
		if who.Is(role, caller.Everywhere) {
			return nil
		}
		err := cmp.Or(somewhere(role).allow(who, request), fault.Invalid("company", "is required"))
		for named := range companiesOf(request) {
			if err = named.need(who, role); err != nil {
				break
			}
		}
		return err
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
	for named := range companiesOf(request) {
		// An editor's dossier may hold resolutions and adoptions; payout refuses those that differ from the stored ones.
		switch named.record.(type) {
		case *payoutv1.Resolution, *payoutv1.Adoption:
			if who.Is(caller.Approver, named.company) {
				continue
			}
		}
		if err := named.need(who, caller.Editor); err != nil {
			return err
		}
	}
	if who.IsSomewhere(caller.Approver) {
		return nil
	}
	return somewhere(caller.Editor).allow(who, request)
}}

// mention is a place where a request names a company.
type mention struct {
	field, company string
	record         proto.Message
}

func (m mention) need(who *caller.Identity, role caller.Role) error {
	if m.company == "" && who.IsSomewhere(role) {
		return fault.Invalid(m.field, "is required")
	}
	return who.Need(m.field, role, m.company)
}

// companiesOf finds each field "company" at any depth, and the id of each Company.
func companiesOf(request proto.Message) iter.Seq[mention] {
	return func(yield func(mention) bool) {
		if request != nil {
			walk(request.ProtoReflect(), "", "", yield)
		}
	}
}

// walk lets a record with no company have that of the request around it.
func walk(m protoreflect.Message, prefix, company string, yield func(mention) bool) bool {
	fields := m.Descriptor().Fields()
	owner := fields.ByName("company")
	switch m.Interface().(type) {
	case *payoutv1.Company, *payoutv1.GetCompanyRequest, *payoutv1.DeleteCompanyRequest:
		owner = fields.ByName("id")
	}
	if owner != nil && owner.Kind() == protoreflect.StringKind {
		if company = cmp.Or(m.Get(owner).String(), company); !yield(mention{prefix + string(owner.Name()), company, m.Interface()}) {
			return false
		}
	}
	for i := range fields.Len() {
		switch f := fields.Get(i); {
		case f.Message() == nil || f.IsMap() || !m.Has(f):
		case f.IsList():
			for j, list := 0, m.Get(f).List(); j < list.Len(); j++ {
				if !walk(list.Get(j).Message(), fmt.Sprintf("%s%s[%d].", prefix, f.Name(), j), company, yield) {
					return false
				}
			}
		case !walk(m.Get(f).Message(), prefix+string(f.Name())+".", company, yield):
			return false
		}
	}
	return true
}
