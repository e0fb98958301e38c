package payout_test

import (
	"strings"
	"testing"

	"google.golang.org/grpc/codes"

	"github.com/tantieme/tantieme/internal/service"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// flat pays every board member a fee a year.
func flat(fee string) string {
	return `id: flat
currency: RUB
periods: {year: {every: year}}
parameters: {fee: {value: ` + fee + `}}
components: {fee: {for: {person: members(board)}, amount: fee}}
`
}

func (w *world) upload(source, from string) *payoutv1.Policy {
	return must(w.Payout.CreatePolicyVersion(w.ctx, &payoutv1.CreatePolicyVersionRequest{Source: source, EffectiveFrom: from}))
}

func (w *world) flatCompany() {
	w.smallBoard("acme")
	must(w.Payout.PutCompany(w.ctx, &payoutv1.PutCompanyRequest{Company: &payoutv1.Company{Id: "acme", Name: "Acme", Policy: "flat"}}))
}

func TestAPeriodFollowsTheVersionInForceOnItsLastDay(t *testing.T) {
	w := newWorld(t)
	first := w.upload(flat("100"), "2023-01-01")
	w.flatCompany()
	equal(t, "2023", w.calculate("acme", "2023").GetTotal(), "100.00")
	equal(t, "2024", w.calculate("acme", "2024").GetTotal(), "100.00")
	_, err := w.Payout.CalculateStatement(w.ctx, &payoutv1.CalculateStatementRequest{Company: "acme", Period: "2022"})
	refused(t, err, codes.InvalidArgument, "no version of flat")

	second := w.upload(flat("200"), "2024-12-31")
	equal(t, "revision of 2023", w.settled("acme", "2023").GetRevision(), 1)
	revised := w.settled("acme", "2024")
	equal(t, "2024", revised.GetTotal(), "200.00")
	equal(t, "its version", revised.GetPolicyVersion(), second.GetVersion())
	contains(t, "its cause", revised.GetCauses()[0].GetDescription(), "new version "+second.GetVersion())

	w.upload(flat("200"), "2024-12-31") // a repeat adds nothing
	w.upload(flat("150"), "2024-12-31") // a correction replaces it
	w.settle()
	w.start(service.Payout, w.location)
	equal(t, "stale after a restart", w.statement("acme", "2023").GetStale(), false)
	equal(t, "2024", w.settled("acme", "2024").GetTotal(), "150.00")

	var days []string
	for page := (*payoutv1.ListPolicyVersionsResponse)(nil); page == nil || page.GetNextPageToken() != ""; {
		page = must(w.Payout.ListPolicyVersions(w.ctx, &payoutv1.ListPolicyVersionsRequest{Id: "flat", PageSize: 2, PageToken: page.GetNextPageToken()}))
		for _, p := range page.GetPolicies() {
			days = append(days, p.GetEffectiveFrom())
		}
	}
	equal(t, "versions", strings.Join(days, " "), "2023-01-01 2024-12-31 2024-12-31")
	equal(t, "the first source", must(w.Payout.GetPolicy(w.ctx, &payoutv1.GetPolicyRequest{Id: "flat", Version: first.GetVersion()})).GetSource(), flat("100"))
	equal(t, "the last source", must(w.Payout.GetPolicy(w.ctx, &payoutv1.GetPolicyRequest{Id: "flat"})).GetSource(), flat("150"))
}

func TestAShippedPolicyCanBeAmended(t *testing.T) {
	w := newWorld(t)
	w.smallCompany("acme", "")
	w.publishSmall("acme", "1000000")
	shipped := must(w.Payout.GetPolicy(w.ctx, &payoutv1.GetPolicyRequest{Id: uec})).GetSource()
	w.upload(strings.Replace(shipped, "value: 2%", "value: 4%", 1), "2024-01-01")
	equal(t, "before the amendment", totalOf(w.settled("acme", "2023"), "board"), "13334.00")
	w.upload(strings.Replace(shipped, "value: 2%", "value: 3%", 1), "2023-06-01")
	equal(t, "under it", totalOf(w.settled("acme", "2023"), "board"), "20001.00")
}

func TestAFaultyOrGreedyPolicyIsRefused(t *testing.T) {
	w := newWorld(t)
	_, err := w.Payout.CreatePolicyVersion(w.ctx, &payoutv1.CreatePolicyVersionRequest{Source: strings.Replace(flat("1"), "amount: fee", "amount: fees", 1)})
	refused(t, err, codes.InvalidArgument, `source: line 5, column 59: there is no "fees" here; did you mean "fee"?`)
	must(w.Payout.CreatePolicyVersion(w.ctx, &payoutv1.CreatePolicyVersionRequest{Source: flat("1"), ValidateOnly: true}))
	_, err = w.Payout.GetPolicy(w.ctx, &payoutv1.GetPolicyRequest{Id: "flat"})
	refused(t, err, codes.NotFound, `there is no policy "flat"`)

	w.upload(strings.Replace(flat("1"), "amount: fee", "amount: 'range(1, 9999).sum(i, range(1, 9999).sum(j, fee))'", 1), "")
	w.flatCompany()
	_, err = w.Payout.CalculateStatement(w.ctx, &payoutv1.CalculateStatementRequest{Company: "acme", Period: "2023"})
	refused(t, err, codes.FailedPrecondition, "limit of 10000000 steps")
}
