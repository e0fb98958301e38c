package payout_test

import (
	"testing"

	"google.golang.org/grpc/codes"

	"github.com/tantieme/tantieme/internal/fault"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

const (
	approve = payoutv1.Decision_DECISION_APPROVE
	refuse  = payoutv1.Decision_DECISION_REFUSE
)

func TestWrongRecordsNameTheirField(t *testing.T) {
	w := newWorld(t)
	w.smallCompany("head", "")
	w.smallCompany("child", "head")
	must(w.Payout.PutResolution(w.ctx, &payoutv1.PutResolutionRequest{
		Resolution: &payoutv1.Resolution{Company: "child", Period: "2023", Component: "audit", Date: "2024-06-20", Decision: approve},
	}))
	company := func(c *payoutv1.Company) *payoutv1.Records {
		return &payoutv1.Records{Companies: []*payoutv1.Company{c}}
	}
	parameter := func(company, name, value string) *payoutv1.Records {
		return &payoutv1.Records{Parameters: []*payoutv1.Parameter{{Company: company, Name: name, Value: value}}}
	}
	resolution := func(r *payoutv1.Resolution) *payoutv1.Records {
		r.Company, r.Date = "head", "2024-06-20"
		return &payoutv1.Records{Resolutions: []*payoutv1.Resolution{r}}
	}
	for name, c := range map[string]struct {
		put          *payoutv1.Records
		field, words string
	}{
		"unknown policy":      {company(&payoutv1.Company{Id: "x", Name: "X", Policy: "uec-2061"}), "companies[0].policy", `did you mean "uec-2016"`},
		"unknown parent":      {company(&payoutv1.Company{Id: "x", Name: "X", Policy: uec, Parent: "nobody"}), "companies[0].parent", "nobody"},
		"own parent":          {company(&payoutv1.Company{Id: "x", Name: "X", Policy: uec, Parent: "x"}), "companies[0].parent", "cycle"},
		"cycle":               {company(&payoutv1.Company{Id: "head", Name: "H", Policy: uec, Parent: "child"}), "companies[0].parent", "head → child → head"},
		"policy that misfits": {company(&payoutv1.Company{Id: "child", Name: "C", Policy: murmansk}), "companies[0].policy", "a stored resolution"},
		"unknown company":     {parameter("nobody", "seats", "1"), "parameters[0].company", "nobody"},
		"unknown parameter":   {parameter("head", "no_such_thing", "1"), "parameters[0].name", "no_such_thing"},
		"unknown period":      {resolution(&payoutv1.Resolution{Period: "2018/19", Decision: approve}), "resolutions[0].period", "2018/19"},
		"unknown component":   {resolution(&payoutv1.Resolution{Period: "2023", Component: "bord", Decision: approve}), "resolutions[0].component", `"board"`},
		"amount for all":      {resolution(&payoutv1.Resolution{Period: "2023", Decision: approve, Amount: "1"}), "resolutions[0].amount", "component"},
		"amount refused":      {resolution(&payoutv1.Resolution{Period: "2023", Component: "board", Decision: refuse, Amount: "1"}), "resolutions[0].amount", "refusal"},
		"due too early":       {resolution(&payoutv1.Resolution{Period: "2023", Decision: approve, Due: "2024-01-01"}), "resolutions[0].due", "before"},
	} {
		t.Run(name, func(t *testing.T) {
			_, err := w.Payout.BatchWrite(w.ctx, &payoutv1.BatchWriteRequest{Put: c.put})
			refused(t, err, codes.InvalidArgument, c.words)
			if faults := fault.Violations(err); len(faults) != 1 || faults[0].Field != "put."+c.field {
				t.Errorf("got the faults %v, want one in %s", faults, c.field)
			}
		})
	}
	equal(t, "companies", len(must(w.Payout.ListCompanies(w.ctx, &payoutv1.ListCompaniesRequest{})).GetCompanies()), 2)
}

func TestACompanyInUseCannotBeRemoved(t *testing.T) {
	w := newWorld(t)
	w.load(uec)
	w.smallCompany("head", "")
	w.smallCompany("child", "head")
	_, err := w.Payout.DeleteCompany(w.ctx, &payoutv1.DeleteCompanyRequest{Id: "head"})
	refused(t, err, codes.FailedPrecondition, "parent of child")
	_, err = w.Payout.DeleteCompany(w.ctx, &payoutv1.DeleteCompanyRequest{Id: motor})
	refused(t, err, codes.FailedPrecondition, "expense")
}

func TestARemovedCompanyKeepsItsRevisions(t *testing.T) {
	w := newWorld(t)
	w.smallCompany("a", "")
	w.publishSmall("a", "10000000")
	w.settle()
	must(w.Payout.DeleteCompany(w.ctx, &payoutv1.DeleteCompanyRequest{Id: "a"}))
	equal(t, "failed", w.settle(), 0)
	s := w.statement("a", "2023")
	equal(t, "total", s.GetTotal(), "133340.00")
	contains(t, "failure", s.GetFailure(), "no company")

	w.smallCompany("a", "")
	equal(t, "revision once it is back", w.settled("a", "2023").GetRevision(), 1)
}

func TestPoliciesAreListedAndRead(t *testing.T) {
	w := newWorld(t)
	listed := map[string]string{}
	for request := (&payoutv1.ListPoliciesRequest{PageSize: 2}); ; {
		page := must(w.Payout.ListPolicies(w.ctx, request))
		for _, p := range page.GetPolicies() {
			equal(t, "listed source", p.GetSource(), "")
			listed[p.GetId()] = p.GetVersion()
		}
		if request.PageToken = page.GetNextPageToken(); request.GetPageToken() == "" {
			break
		}
	}
	for _, id := range []string{uec, aeroflot, murmansk} {
		p := must(w.Payout.GetPolicy(w.ctx, &payoutv1.GetPolicyRequest{Id: id}))
		equal(t, "version", p.GetVersion(), listed[id])
		contains(t, "source", p.GetSource(), "components:")
	}
	_, err := w.Payout.GetPolicy(w.ctx, &payoutv1.GetPolicyRequest{Id: uec, Version: "0123"})
	refused(t, err, codes.NotFound, "0123")
}
