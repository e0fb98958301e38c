package payout_test

import (
	"strings"
	"testing"

	"google.golang.org/grpc/codes"

	"github.com/tantieme/tantieme/internal/service"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// flatPolicy returns a policy that pays every board member a yearly fee.
func flatPolicy(fee string) string {
	return `id: flat
currency: RUB
periods: {year: {every: year}}
parameters: {fee: {value: ` + fee + `}}
components: {fee: {for: {person: members(board)}, amount: fee}}
`
}

func (env *testEnv) addFlatCompany() {
	env.addSmallBoard("acme")
	company := &payoutv1.Company{Id: "acme", Name: "Acme", Policy: "flat"}
	must(env.Payout.PutCompany(env.ctx, &payoutv1.PutCompanyRequest{Company: company}))
}

func TestAPeriodFollowsTheVersionInForceOnItsLastDay(t *testing.T) {
	env := newEnv(t)
	first := env.uploadPolicy(flatPolicy("100"), "2023-01-01")
	env.addFlatCompany()
	equal(t, "2023", env.calculate("acme", "2023").GetTotal(), "100.00")
	equal(t, "2024", env.calculate("acme", "2024").GetTotal(), "100.00")
	_, err := env.Payout.CalculateStatement(env.ctx, &payoutv1.CalculateStatementRequest{Company: "acme", Period: "2022"})
	wantError(t, err, codes.InvalidArgument, "no version of flat")

	second := env.uploadPolicy(flatPolicy("200"), "2024-12-31")
	equal(t, "revision of 2023", env.settledStatement("acme", "2023").GetRevision(), 1)
	revised := env.settledStatement("acme", "2024")
	equal(t, "2024", revised.GetTotal(), "200.00")
	equal(t, "its version", revised.GetPolicyVersion(), second.GetVersion())
	contains(t, "its cause", revised.GetCauses()[0].GetDescription(), "new version "+second.GetVersion())

	env.uploadPolicy(flatPolicy("200"), "2024-12-31") // a repeat adds nothing
	env.uploadPolicy(flatPolicy("150"), "2024-12-31") // a correction replaces it
	env.settle()
	env.start(service.Payout, env.location)
	equal(t, "stale after a restart", env.statement("acme", "2023").GetStale(), false)
	equal(t, "2024", env.settledStatement("acme", "2024").GetTotal(), "150.00")

	var days []string
	request := &payoutv1.ListPolicyVersionsRequest{Id: "flat", PageSize: 2}
	for {
		page := must(env.Payout.ListPolicyVersions(env.ctx, request))
		for _, p := range page.GetPolicies() {
			days = append(days, p.GetEffectiveFrom())
		}
		request.PageToken = page.GetNextPageToken()
		if request.GetPageToken() == "" {
			break
		}
	}
	equal(t, "versions", strings.Join(days, " "), "2023-01-01 2024-12-31 2024-12-31")
	oldest := must(env.Payout.GetPolicy(env.ctx, &payoutv1.GetPolicyRequest{Id: "flat", Version: first.GetVersion()}))
	equal(t, "the first source", oldest.GetSource(), flatPolicy("100"))
	latest := must(env.Payout.GetPolicy(env.ctx, &payoutv1.GetPolicyRequest{Id: "flat"}))
	equal(t, "the last source", latest.GetSource(), flatPolicy("150"))
}

func TestAShippedPolicyCanBeAmended(t *testing.T) {
	env := newEnv(t)
	env.addSmallCompany("acme", "")
	env.publishProfit("acme", "1000000")
	shipped := must(env.Payout.GetPolicy(env.ctx, &payoutv1.GetPolicyRequest{Id: uec})).GetSource()
	env.uploadPolicy(strings.Replace(shipped, "value: 2%", "value: 4%", 1), "2024-01-01")
	equal(t, "before the amendment", totalOf(env.settledStatement("acme", "2023"), "board"), "13334.00")
	env.uploadPolicy(strings.Replace(shipped, "value: 2%", "value: 3%", 1), "2023-06-01")
	equal(t, "under it", totalOf(env.settledStatement("acme", "2023"), "board"), "20001.00")
}

func TestAFaultyOrTooCostlyPolicyIsRefused(t *testing.T) {
	env := newEnv(t)
	misspelt := strings.Replace(flatPolicy("1"), "amount: fee", "amount: fees", 1)
	_, err := env.Payout.CreatePolicyVersion(env.ctx, &payoutv1.CreatePolicyVersionRequest{Source: misspelt})
	wantError(t, err, codes.InvalidArgument, `source: line 5, column 59: there is no "fees" here; did you mean "fee"?`)
	must(env.Payout.CreatePolicyVersion(env.ctx, &payoutv1.CreatePolicyVersionRequest{Source: flatPolicy("1"), ValidateOnly: true}))
	_, err = env.Payout.GetPolicy(env.ctx, &payoutv1.GetPolicyRequest{Id: "flat"})
	wantError(t, err, codes.NotFound, `there is no policy "flat"`)

	const costlyAmount = "amount: 'range(1, 9999).sum(i, range(1, 9999).sum(j, fee))'"
	env.uploadPolicy(strings.Replace(flatPolicy("1"), "amount: fee", costlyAmount, 1), "")
	env.addFlatCompany()
	_, err = env.Payout.CalculateStatement(env.ctx, &payoutv1.CalculateStatementRequest{Company: "acme", Period: "2023"})
	wantError(t, err, codes.FailedPrecondition, "limit of 10000000 steps")
}

func TestPoliciesAreListedAndRead(t *testing.T) {
	env := newEnv(t)
	listed := map[string]string{}
	request := &payoutv1.ListPoliciesRequest{PageSize: 2}
	for {
		page := must(env.Payout.ListPolicies(env.ctx, request))
		for _, p := range page.GetPolicies() {
			equal(t, "listed source", p.GetSource(), "")
			listed[p.GetId()] = p.GetVersion()
		}
		request.PageToken = page.GetNextPageToken()
		if request.GetPageToken() == "" {
			break
		}
	}
	for _, id := range []string{uec, aeroflot, murmansk} {
		p := must(env.Payout.GetPolicy(env.ctx, &payoutv1.GetPolicyRequest{Id: id}))
		equal(t, "version", p.GetVersion(), listed[id])
		contains(t, "source", p.GetSource(), "components:")
	}
	_, err := env.Payout.GetPolicy(env.ctx, &payoutv1.GetPolicyRequest{Id: uec, Version: "0123"})
	wantError(t, err, codes.NotFound, "0123")
}
