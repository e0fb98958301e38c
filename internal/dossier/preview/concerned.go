package preview

import (
	"context"
	"slices"

	"google.golang.org/grpc/codes"
	"google.golang.org/protobuf/proto"

	"github.com/tantieme/tantieme/internal/dossier"
	"github.com/tantieme/tantieme/internal/fault"
	"github.com/tantieme/tantieme/internal/lists"
	"github.com/tantieme/tantieme/internal/rpc"
	attendancev1 "github.com/tantieme/tantieme/pkg/api/attendance/v1"
	kpiv1 "github.com/tantieme/tantieme/pkg/api/kpi/v1"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// concerned is the stored statements that a load may change.
type concerned struct {
	server rpc.Clients
	// companies has all that the caller may view.
	companies []*payoutv1.Company
	// direct has the scope's companies, and those that read its subjects.
	direct []string
	// managers are by the scope's company that they manage, and subsidiaries by their parent.
	managers, subsidiaries map[string][]string
	// periods has the periods of the stored statements, for each company concerned.
	periods map[string][]string
	// unreadable has an effect for each company whose statements the caller may not list.
	unreadable []Effect
}

func findConcerned(ctx context.Context, server rpc.Clients, scope Scope) (*concerned, error) {
	c := &concerned{
		server:       server,
		direct:       slices.Clone(scope.Companies),
		managers:     map[string][]string{},
		subsidiaries: map[string][]string{},
		periods:      map[string][]string{},
	}
	var err error
	c.companies, err = listAll(ctx, server.Payout.ListCompanies, &payoutv1.ListCompaniesRequest{},
		(*payoutv1.ListCompaniesResponse).GetCompanies)
	if err != nil {
		return c, err
	}
	for _, company := range c.companies {
		parent := company.GetParent()
		c.subsidiaries[parent] = append(c.subsidiaries[parent], company.GetId())
	}
	if err := c.findReaders(ctx, scope.Subjects); err != nil {
		return c, err
	}
	if err := c.findManagers(ctx, scope.Companies); err != nil {
		return c, err
	}
	return c, c.findPeriods(ctx)
}

func (c *concerned) hasStatements() bool {
	for _, periods := range c.periods {
		if len(periods) > 0 {
			return true
		}
	}
	return false
}

func (c *concerned) findManagers(ctx context.Context, managed []string) error {
	if len(managed) == 0 {
		return nil
	}
	perimeters, err := mapAtOnce(c.companies, func(company *payoutv1.Company) ([]*kpiv1.PerimeterEntry, error) {
		return listAll(ctx, c.server.KPI.ListPerimeterEntries, &kpiv1.ListPerimeterEntriesRequest{Company: company.GetId()},
			(*kpiv1.ListPerimeterEntriesResponse).GetPerimeter)
	})
	for _, entry := range slices.Concat(perimeters...) {
		if id := entry.GetManaged(); slices.Contains(managed, id) {
			c.managers[id] = append(c.managers[id], entry.GetCompany())
		}
	}
	return err
}

// findPeriods lists the statements of the companies found so far, and of their subsidiaries at any depth.
func (c *concerned) findPeriods(ctx context.Context) error {
	ids := slices.Clone(c.direct)
	for _, managers := range c.managers {
		ids = append(ids, managers...)
	}
	var all []string
	seen := map[string]bool{}
	for i := 0; i < len(ids); i++ { // the list grows on the way
		if id := ids[i]; !seen[id] {
			seen[id] = true
			all = append(all, id)
			ids = append(ids, c.subsidiaries[id]...)
		}
	}

	type listing struct {
		statements []*payoutv1.Statement
		refusal    error
	}
	listings, err := mapAtOnce(all, func(id string) (listing, error) {
		statements, err := listAll(ctx, c.server.Payout.ListStatements, &payoutv1.ListStatementsRequest{Company: id},
			(*payoutv1.ListStatementsResponse).GetStatements)
		if hasCode(err, codes.PermissionDenied) {
			return listing{refusal: err}, nil
		}
		return listing{statements: statements}, err
	})
	if err != nil {
		return err
	}
	for i, id := range all {
		if refusal := listings[i].refusal; refusal != nil {
			effect := Effect{Company: id, Outcome: Unforeseen, Reason: fault.Message(refusal), Paid: true}
			c.unreadable = append(c.unreadable, effect)
		}
		stored := lists.Filter(listings[i].statements, func(s *payoutv1.Statement) bool { return s.GetRevision() > 0 })
		c.periods[id] = lists.Map(stored, (*payoutv1.Statement).GetPeriod)
	}
	return nil
}

func (c *concerned) findReaders(ctx context.Context, subjects []string) error {
	if len(subjects) == 0 {
		return nil
	}
	var policies memo[string, policyReading]
	readingOf := func(id string) (policyReading, error) {
		return policies.get(id, func() (policyReading, error) { return c.readPolicy(ctx, id, subjects) })
	}
	reads, err := mapAtOnce(c.companies, func(company *payoutv1.Company) (bool, error) {
		return c.mayRead(ctx, company, subjects, readingOf)
	})
	for i, company := range c.companies {
		if reads[i] {
			c.direct = append(c.direct, company.GetId())
		}
	}
	return err
}

// policyReading is how the versions of a policy may come to read some market data.
type policyReading struct {
	// namesSubject says that a version names it, and hasTextAttributes that a person's attribute could.
	namesSubject, hasTextAttributes bool
}

func (c *concerned) readPolicy(ctx context.Context, id string, subjects []string) (policyReading, error) {
	versions, err := policyVersions(ctx, c.server, id)
	reading := policyReading{namesSubject: dossier.Mentions(subjects, versions)}
	for _, version := range versions {
		for _, attribute := range version.GetAttributes() {
			if attribute.GetType() == payoutv1.ValueType_VALUE_TYPE_TEXT {
				reading.hasTextAttributes = true
			}
		}
	}
	return reading, err
}

func (c *concerned) mayRead(
	ctx context.Context, company *payoutv1.Company, subjects []string, readingOf func(string) (policyReading, error),
) (bool, error) {
	id := company.GetId()
	adoptions, err := listAll(ctx, c.server.Payout.ListAdoptions, &payoutv1.ListAdoptionsRequest{Company: id},
		(*payoutv1.ListAdoptionsResponse).GetAdoptions)
	if err != nil {
		return false, err
	}
	parameters, err := listAll(ctx, c.server.Payout.ListParameters, &payoutv1.ListParametersRequest{Company: id},
		(*payoutv1.ListParametersResponse).GetParameters)
	if err != nil {
		return false, err
	}
	records := []proto.Message{&payoutv1.Records{Companies: []*payoutv1.Company{company}, Parameters: parameters}}

	for _, policy := range append(lists.Map(adoptions, (*payoutv1.Adoption).GetPolicy), company.GetPolicy()) {
		reading, err := readingOf(policy)
		if err != nil || reading.namesSubject {
			return reading.namesSubject, err
		}
		if reading.hasTextAttributes {
			roster, err := c.server.Attendance.GetRoster(ctx, &attendancev1.GetRosterRequest{Company: id})
			if err != nil {
				return false, err
			}
			records = append(records, roster.GetRecords())
		}
	}
	return dossier.Mentions(subjects, nil, records...), nil
}
