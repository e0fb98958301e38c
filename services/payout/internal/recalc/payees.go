package recalc

import (
	"context"
	"maps"
	"slices"

	"google.golang.org/grpc/codes"

	"github.com/tantieme/tantieme/internal/fault"
	attendancev1 "github.com/tantieme/tantieme/pkg/api/attendance/v1"
	"github.com/tantieme/tantieme/services/payout/internal/ledger"
)

// The attendance service must not remove a person whom a ledger names, but it calls no other service.
// So this one registers such people with it as payees.

// payeesOf lists the people whom a plan may bring into the ledger.
func payeesOf(plan ledger.Plan) []string {
	var people []string
	for _, line := range plan.Statement.GetLines() {
		hasTerms := plan.Payment.Terms[line.GetId()] != nil
		if hasTerms && (!plan.Future || len(plan.Payment.TermsUnder) > 0) {
			people = append(people, line.GetPerson())
		}
	}
	return people
}

// addPayees registers those of some people who are not payees yet, and reports whether there were any.
func (c *Calculator) addPayees(ctx context.Context, roster *attendancev1.Roster, people []string) (bool, error) {
	missing, _ := comparePayees(roster, people)
	return c.registerPayees(ctx, &attendancev1.RegisterPayeesRequest{Company: roster.GetCompany(), Add: missing})
}

// setPayees makes some people the company's only payees, so that any others can be removed again.
func (c *Calculator) setPayees(ctx context.Context, roster *attendancev1.Roster, people []string) error {
	missing, surplus := comparePayees(roster, people)
	request := &attendancev1.RegisterPayeesRequest{Company: roster.GetCompany(), Add: missing, Remove: surplus}
	_, err := c.registerPayees(ctx, request)
	return err
}

// comparePayees returns those of some people who are not among a roster's payees, by their present ids,
// and the payees who are not among those people.
func comparePayees(roster *attendancev1.Roster, people []string) (missing, surplus []string) {
	wanted := map[string]bool{}
	for _, person := range people {
		wanted[person] = true
	}
	for _, former := range roster.GetFormerIds() {
		if wanted[former.GetId()] {
			delete(wanted, former.GetId())
			wanted[former.GetPerson()] = true
		}
	}

	for _, payee := range roster.GetPayees() {
		if !wanted[payee.GetId()] {
			surplus = append(surplus, payee.GetId())
		}
		delete(wanted, payee.GetId())
	}
	return slices.Collect(maps.Keys(wanted)), surplus
}

// registerPayees sends a request unless it is empty, and reports whether it did.
func (c *Calculator) registerPayees(ctx context.Context, request *attendancev1.RegisterPayeesRequest) (bool, error) {
	if len(request.GetAdd()) == 0 && len(request.GetRemove()) == 0 {
		return false, nil
	}
	_, err := c.peers.Attendance.RegisterPayees(ctx, request)
	if fault.Status(err).Code() == codes.Unimplemented {
		// The attendance service is of an older release. Once it is upgraded, the daily check tells it.
		return false, nil
	}
	return true, err
}
