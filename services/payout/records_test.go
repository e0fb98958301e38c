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
	env := newEnv(t)
	env.addSmallCompany("head", "")
	env.addSmallCompany("child", "head")
	stored := &payoutv1.Resolution{Company: "child", Period: "2023", Component: "audit", Date: "2024-06-20", Decision: approve}
	must(env.Payout.PutResolution(env.ctx, &payoutv1.PutResolutionRequest{Resolution: stored}))
	company := func(c *payoutv1.Company) *payoutv1.Records {
		return &payoutv1.Records{Companies: []*payoutv1.Company{c}}
	}
	parameter := func(company, name, value string) *payoutv1.Records {
		return &payoutv1.Records{Parameters: []*payoutv1.Parameter{{Company: company, Name: name, Value: value}}}
	}
	resolution := func(r *payoutv1.Resolution) *payoutv1.Records {
		r.Company = "head"
		r.Date = "2024-06-20"
		return &payoutv1.Records{Resolutions: []*payoutv1.Resolution{r}}
	}
	for name, c := range map[string]struct {
		put          *payoutv1.Records
		field, words string
	}{
		"unknown policy": {
			put:   company(&payoutv1.Company{Id: "x", Name: "X", Policy: "uec-2061"}),
			field: "companies[0].policy",
			words: `did you mean "uec-2016"`,
		},
		"unknown parent": {
			put:   company(&payoutv1.Company{Id: "x", Name: "X", Policy: uec, Parent: "nobody"}),
			field: "companies[0].parent",
			words: "nobody",
		},
		"own parent": {
			put:   company(&payoutv1.Company{Id: "x", Name: "X", Policy: uec, Parent: "x"}),
			field: "companies[0].parent",
			words: "cycle",
		},
		"cycle": {
			put:   company(&payoutv1.Company{Id: "head", Name: "H", Policy: uec, Parent: "child"}),
			field: "companies[0].parent",
			words: "head → child → head",
		},
		"policy that misfits": {
			put:   company(&payoutv1.Company{Id: "child", Name: "C", Policy: murmansk}),
			field: "companies[0].policy",
			words: "a stored resolution",
		},
		"unknown company": {
			put:   parameter("nobody", "seats", "1"),
			field: "parameters[0].company",
			words: "nobody",
		},
		"unknown parameter": {
			put:   parameter("head", "no_such_thing", "1"),
			field: "parameters[0].name",
			words: "no_such_thing",
		},
		"unknown period": {
			put:   resolution(&payoutv1.Resolution{Period: "2018/19", Decision: approve}),
			field: "resolutions[0].period",
			words: "2018/19",
		},
		"unknown component": {
			put:   resolution(&payoutv1.Resolution{Period: "2023", Component: "bord", Decision: approve}),
			field: "resolutions[0].component",
			words: `"board"`,
		},
		"amount for all": {
			put:   resolution(&payoutv1.Resolution{Period: "2023", Decision: approve, Amount: "1"}),
			field: "resolutions[0].amount",
			words: "component",
		},
		"amount refused": {
			put:   resolution(&payoutv1.Resolution{Period: "2023", Component: "board", Decision: refuse, Amount: "1"}),
			field: "resolutions[0].amount",
			words: "refusal",
		},
		"due too early": {
			put:   resolution(&payoutv1.Resolution{Period: "2023", Decision: approve, Due: "2024-01-01"}),
			field: "resolutions[0].due",
			words: "before",
		},
	} {
		t.Run(name, func(t *testing.T) {
			_, err := env.Payout.BatchWrite(env.ctx, &payoutv1.BatchWriteRequest{Put: c.put})
			wantError(t, err, codes.InvalidArgument, c.words)
			if faults := fault.Violations(err); len(faults) != 1 || faults[0].Field != "put."+c.field {
				t.Errorf("got the faults %v, want one in %s", faults, c.field)
			}
		})
	}
	equal(t, "companies", len(must(env.Payout.ListCompanies(env.ctx, &payoutv1.ListCompaniesRequest{})).GetCompanies()), 2)
}

func TestACompanyInUseCannotBeRemoved(t *testing.T) {
	env := newEnv(t)
	env.loadSample(uec)
	env.addSmallCompany("head", "")
	env.addSmallCompany("child", "head")
	_, err := env.Payout.DeleteCompany(env.ctx, &payoutv1.DeleteCompanyRequest{Id: "head"})
	wantError(t, err, codes.FailedPrecondition, "parent of child")
	_, err = env.Payout.DeleteCompany(env.ctx, &payoutv1.DeleteCompanyRequest{Id: motor})
	wantError(t, err, codes.FailedPrecondition, "expense")
}

func TestARemovedCompanyKeepsItsRevisions(t *testing.T) {
	env := newEnv(t)
	env.addSmallCompany("a", "")
	env.publishProfit("a", "10000000")
	env.settle()
	must(env.Payout.DeleteCompany(env.ctx, &payoutv1.DeleteCompanyRequest{Id: "a"}))
	equal(t, "failed", env.settle(), 0)
	s := env.statement("a", "2023")
	equal(t, "total", s.GetTotal(), "133340.00")
	contains(t, "failure", s.GetFailure(), "no company")

	env.addSmallCompany("a", "")
	equal(t, "revision once it is back", env.settledStatement("a", "2023").GetRevision(), 1)
}
