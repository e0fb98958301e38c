package api

import (
	"cmp"
	"context"
	"maps"
	"slices"

	"google.golang.org/protobuf/types/known/emptypb"

	"github.com/tantieme/tantieme/internal/caller"
	"github.com/tantieme/tantieme/internal/check"
	"github.com/tantieme/tantieme/internal/fault"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/records"
	"github.com/tantieme/tantieme/internal/roster"
	"github.com/tantieme/tantieme/internal/store"
	attendancev1 "github.com/tantieme/tantieme/pkg/api/attendance/v1"
	"github.com/tantieme/tantieme/services/attendance/internal/review"
	"github.com/tantieme/tantieme/services/attendance/internal/tables"
)

func (s *server) MergePeople(
	ctx context.Context, r *attendancev1.MergePeopleRequest,
) (*attendancev1.MergePeopleResponse, error) {
	var f check.Fields
	f.ID("from", r.GetFrom())
	f.ID("into", r.GetInto())
	f.OptionalID("company", r.GetCompany())
	f.Text("name", r.GetName())
	if r.GetFrom() == r.GetInto() {
		f.Fail("into", phrase.New("person.same_id"))
	}
	if err := f.Err(); err != nil {
		return nil, err
	}
	return store.Once(ctx, s.db, r, func(tx *store.Tx) (*attendancev1.MergePeopleResponse, error) {
		m := &merger{request: r, tx: tx}
		if err := m.chooseCompanies(ctx); err != nil {
			return nil, err
		}
		if err := m.mergePerson(ctx); err != nil {
			return nil, err
		}
		for _, company := range m.companies {
			if err := m.mergeInCompany(ctx, company); err != nil {
				return nil, err
			}
		}
		// This book has no Permit or Advise, because the merge has made its own checks of roles and people.
		book := records.Book{DB: s.db, Kinds: s.book.Kinds, Verify: review.Verify}
		err := book.Apply(ctx, tx, &m.batch)
		return &attendancev1.MergePeopleResponse{Companies: m.companies}, err
	})
}

func (s *server) CheckMergeRoles(ctx context.Context, r *attendancev1.CheckMergeRolesRequest) (*emptypb.Empty, error) {
	var f check.Fields
	f.ID("from", r.GetFrom())
	f.ID("into", r.GetInto())
	f.ID("company", r.GetCompany())
	if err := f.Err(); err != nil {
		return nil, err
	}
	who := caller.Of(ctx)
	if err := who.Need("", caller.Viewer, r.GetCompany()); err != nil {
		return nil, err
	}
	stored, err := tables.ReadRoster(ctx, s.db.Querier, r.GetCompany())
	if err != nil {
		return nil, err
	}
	role := caller.Editor
	// The second is whoever has the id or has given it up, as in checkReuse.
	if isPayee(stored, r.GetFrom()) || isPayee(stored, currentID(stored.GetFormerIds(), r.GetInto())) {
		role = caller.Approver
	}
	return &emptypb.Empty{}, who.Need("", role, r.GetCompany())
}

// merger builds the write that gives one person's records to another id.
type merger struct {
	request *attendancev1.MergePeopleRequest
	tx      *store.Tx
	// companies are those whose records are to change.
	companies []string
	// keepOldID is set when other companies go on naming the old id, so that its person must stay on record.
	keepOldID bool
	batch     records.Batch
}

// chooseCompanies sets the companies to change: the one in the request, or else all that name the person.
// It also checks the caller's roles in them.
func (m *merger) chooseCompanies(ctx context.Context) error {
	r := m.request
	naming, err := tables.CompaniesNaming(ctx, m.tx.Querier, r.GetFrom())
	if err != nil {
		return err
	}
	paying, err := tables.CompaniesPaying(ctx, m.tx.Querier, r.GetFrom())
	if err != nil {
		return err
	}
	m.companies = naming
	if r.GetCompany() != "" {
		m.companies = []string{r.GetCompany()}
		m.keepOldID = len(naming) > 1
	}

	who := caller.Of(ctx)
	if err := m.checkRoles(who, paying); err != nil {
		return err
	}
	if r.GetCompany() != "" && !slices.Contains(naming, r.GetCompany()) {
		return fault.NotFound(phrase.Format("person.not_named", phrase.Args{"Company": r.GetCompany(), "ID": r.GetFrom()}))
	}
	if len(m.companies) == 0 {
		return who.NeedSomewhere(caller.Editor)
	}
	return nil
}

// checkRoles requires an editor in each company to change. Where a company's ledger names the person, a merge
// decides who gets approved money, so it takes an approver instead.
func (m *merger) checkRoles(who *caller.Identity, paying []string) error {
	for _, company := range m.companies {
		role := caller.Editor
		if slices.Contains(paying, company) {
			role = caller.Approver
		}
		if who.Is(role, company) {
			continue
		}
		// The refusal names the company only to a caller who knows of it already.
		if who.Is(caller.Viewer, company) || company == m.request.GetCompany() {
			return who.Need("from", role, company)
		}
		return who.Refuse("from",
			phrase.Format("access.foreign_merge", phrase.Args{"Caller": who.Name, "Person": m.request.GetFrom()}))
	}
	return nil
}

// mergePerson adds to the batch the person who remains, and the removal of the old one.
func (m *merger) mergePerson(ctx context.Context) error {
	r := m.request
	q := m.tx.Querier
	from, fromExists, err := tables.People.Find(ctx, q, r.GetFrom())
	if err != nil {
		return err
	}
	into, intoExists, err := tables.People.Find(ctx, q, r.GetInto())
	if err != nil {
		return err
	}

	// A ledger may name an id whose record is gone. That id can still be merged, if there is a name to give it.
	hasName := intoExists || r.GetName() != ""
	if !fromExists && (len(m.companies) == 0 || !hasName) {
		return noSuchPerson(r.GetFrom())
	}
	if intoExists && r.GetName() != "" {
		return fault.Invalid("name", phrase.Format("person.has_name", phrase.Args{"ID": r.GetInto(), "Name": into.GetName()}))
	}
	naming, err := tables.CompaniesNaming(ctx, q, r.GetInto())
	if err != nil {
		return err
	}
	who := caller.Of(ctx)
	if intoExists && len(naming) > 0 && !canView(who, naming) {
		return who.Refuse("into",
			phrase.Format("access.foreign_merge_target", phrase.Args{"Caller": who.Name, "Person": r.GetInto()}))
	}

	merged := &attendancev1.Person{
		Id:         r.GetInto(),
		Name:       cmp.Or(into.GetName(), r.GetName(), from.GetName()),
		Attributes: map[string]string{},
	}
	// The old record's attributes carry over only if that changes nothing for a company outside the merge.
	outsideMerge := func(company string) bool { return !slices.Contains(m.companies, company) }
	if !slices.ContainsFunc(naming, outsideMerge) {
		maps.Copy(merged.GetAttributes(), from.GetAttributes())
	}
	maps.Copy(merged.GetAttributes(), into.GetAttributes())
	m.batch.Put(tables.People.Kind, "into", merged)
	if fromExists && !m.keepOldID {
		m.batch.Delete(tables.People.Kind, "from", from)
	}
	return nil
}

// mergeInCompany gives the person's records and their place among the payees to the new id in one company, and
// notes the old id as a former one.
func (m *merger) mergeInCompany(ctx context.Context, company string) error {
	from, into := m.request.GetFrom(), m.request.GetInto()
	stored, err := tables.ReadRoster(ctx, m.tx.Querier, company)
	if err != nil {
		return err
	}
	if err := m.checkReuse(ctx, stored); err != nil {
		return err
	}

	tables.Reassign(&m.batch, company, stored.GetRecords(), from, into)
	if isPayee(stored, from) {
		if err := tables.RemovePayee(ctx, m.tx, company, from); err != nil {
			return err
		}
		if err := tables.AddPayee(ctx, m.tx, company, into); err != nil {
			return err
		}
	}
	if err := tables.SaveFormerID(ctx, m.tx, company, from, into); err != nil {
		return err
	}
	// Payout must hear of it even if the company has no record of the person but its ledger.
	return tables.AnnouncePerson(ctx, m.tx, company, from)
}

// checkReuse looks at a merge into an id that somebody has given up. They may have it back. Another person may
// take it only by way of an interim id, which is how payout tells the two holders apart.
func (m *merger) checkReuse(ctx context.Context, stored *attendancev1.Roster) error {
	from, into := m.request.GetFrom(), m.request.GetInto()
	holder := currentID(stored.GetFormerIds(), into)
	switch {
	case holder == into:
		return nil
	case roster.IsInterim(into), holder != from && !roster.IsInterim(from):
		return fault.Invalid("into", phrase.Format("person.merge_into_former", phrase.Args{
			"Former":  into,
			"ID":      holder,
			"Company": stored.GetCompany(),
		}))
	case isPayee(stored, holder):
		return caller.Of(ctx).Need("into", caller.Approver, stored.GetCompany())
	}
	return nil
}

func isPayee(stored *attendancev1.Roster, id string) bool {
	return slices.ContainsFunc(stored.GetPayees(), func(p *attendancev1.Person) bool { return p.GetId() == id })
}
