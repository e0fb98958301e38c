package access

import (
	"cmp"
	"fmt"
	"iter"

	"google.golang.org/protobuf/proto"
	"google.golang.org/protobuf/reflect/protoreflect"

	"github.com/tantieme/tantieme/internal/caller"
	"github.com/tantieme/tantieme/internal/fault"
	"github.com/tantieme/tantieme/internal/phrase"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// companyRef is a place where a request names a company.
type companyRef struct {
	field   string
	company string
	// record is the message that has the field.
	record proto.Message
}

// need refuses a caller who lacks a role in the company. An empty company is an invalid field instead, for
// a caller who has the role in some company.
func (ref companyRef) need(who *caller.Identity, role caller.Role) error {
	if ref.company == "" && who.IsSomewhere(role) {
		return fault.Invalid(ref.field, phrase.New("field.required"))
	}
	return who.Need(ref.field, role, ref.company)
}

// companiesOf finds each field "company" at any depth, and the id of each Company.
func companiesOf(request proto.Message) iter.Seq[companyRef] {
	return func(yield func(companyRef) bool) {
		if request != nil {
			walk(request.ProtoReflect(), "", "", yield)
		}
	}
}

// walk yields the companies that a message and the messages inside it name, and returns false if yield stopped
// it. A message whose company is empty takes that of the message around it.
func walk(m protoreflect.Message, prefix, company string, yield func(companyRef) bool) bool {
	if field := companyField(m); field != nil {
		company = cmp.Or(m.Get(field).String(), company)
		ref := companyRef{field: prefix + string(field.Name()), company: company, record: m.Interface()}
		if !yield(ref) {
			return false
		}
	}

	fields := m.Descriptor().Fields()
	for i := range fields.Len() {
		f := fields.Get(i)
		if f.Message() == nil || f.IsMap() || !m.Has(f) {
			continue
		}
		if !f.IsList() {
			if !walk(m.Get(f).Message(), prefix+string(f.Name())+".", company, yield) {
				return false
			}
			continue
		}
		list := m.Get(f).List()
		for j := range list.Len() {
			if !walk(list.Get(j).Message(), fmt.Sprintf("%s%s[%d].", prefix, f.Name(), j), company, yield) {
				return false
			}
		}
	}
	return true
}

// companyField returns the field that holds a message's company, or nil if it has none.
func companyField(m protoreflect.Message) protoreflect.FieldDescriptor {
	name := protoreflect.Name("company")
	switch m.Interface().(type) {
	case *payoutv1.Company, *payoutv1.GetCompanyRequest, *payoutv1.DeleteCompanyRequest:
		name = "id"
	}
	field := m.Descriptor().Fields().ByName(name)
	if field == nil || field.Kind() != protoreflect.StringKind {
		return nil
	}
	return field
}
