package engine_test

import (
	"context"
	"slices"
	"strings"
	"testing"

	"google.golang.org/protobuf/proto"

	"github.com/tantieme/tantieme/internal/engine"
	"github.com/tantieme/tantieme/internal/policy"
	marketdatav1 "github.com/tantieme/tantieme/pkg/api/marketdata/v1"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

func TestAPolicyWarnsOfAWholeStatementOnce(t *testing.T) {
	p := parse(t, "a: {ALL, amount: 0}", `warn:
  - {when: size(members(board)) < 3, title: Small}
  - {when: size(members(board)) > 3, title: Large}
  - {when: x > 0, title: Not known}
`)
	result, err := newCompany("ann", "bob").calculate(p)
	if err != nil {
		t.Fatal(err)
	}
	var got []string
	for _, notice := range result.Statement.GetNotices() {
		got = append(got, notice.GetText().GetEn())
	}
	if !slices.Equal(got, []string{"Small"}) || result.Statement.GetTotal() != "0.00" {
		t.Errorf("got %q and a total of %q; want only Small, and 0.00", got, result.Statement.GetTotal())
	}
}

func TestAWarningThatCannotBeTestedFailsTheStatement(t *testing.T) {
	p := parse(t, "a: {ALL, amount: 0}", "warn: {when: 1 / size(meetings(board)) > 0}\n")
	_, err := newCompany("ann").calculate(p)
	if err == nil || !strings.Contains(err.Error(), "warn[1]") {
		t.Errorf("got %v; want a failure that names the warning", err)
	}
}

// earlierMarket gives the answers of a release whose summaries did not tell zero from no data.
type earlierMarket struct{ *company }

func (m earlierMarket) Ask(ctx context.Context, question, answer proto.Message) error {
	switch question.(type) {
	case *marketdatav1.SummariseTradingRequest:
		proto.Merge(answer, &marketdatav1.TradingSummary{Volume: "0", Turnover: "0"})
	case *marketdatav1.SummariseIndexRequest:
		proto.Merge(answer, &marketdatav1.IndexSummary{Turnover: "0"})
	default:
		return m.company.Ask(ctx, question, answer)
	}
	return nil
}

func TestRecordedZerosOfTradingStayZeros(t *testing.T) {
	p := parse(t, `a: {ALL, amount: '5 + volume("A", period) + turnover("A", period) + index_turnover("v", period)'}`, "")
	result, err := engine.Calculate(t.Context(), p, earlierMarket{newCompany("ann")}, "acme", "2023")
	if err != nil {
		t.Fatal(err)
	}
	if got := lines(result.Statement); got != "a/ann=5.00" {
		t.Errorf("got %s; want a/ann=5.00", got)
	}
}

// recorded is a company as a stored revision has it.
type recorded struct{ *company }

func (recorded) IsRecording() {}

func TestAnUnknownPersonInATableFailsAllButAReplay(t *testing.T) {
	p, err := policy.Parse("p.yaml", []byte(`id: p
currency: EUR
periods: {year: {every: year}}
parameters: {extra: {value: {bob: 7, zed: 9}}}
components:
  a: {for: {person: members(board)}, amount: '100 + or_else(extra[person.id], 0)'}
`))
	if err != nil {
		t.Fatal(err)
	}
	acme := newCompany("ann", "bob")
	result, err := acme.calculate(p)
	if err != nil {
		t.Fatal(err)
	}
	if notices := result.Statement.GetNotices(); len(notices) != 1 || !strings.Contains(notices[0].GetText().GetEn(), `"zed"`) {
		t.Errorf("got %v; want a warning of zed in the policy's own value", notices)
	}

	acme.own.Parameters = []*payoutv1.Parameter{{Name: "extra", Value: "{anne: 5}"}}
	if _, err := acme.calculate(p); err == nil || !strings.Contains(err.Error(), `did you mean "ann"`) {
		t.Errorf("got %v; want a failure that suggests ann", err)
	}
	result, err = engine.Calculate(t.Context(), p, recorded{acme}, "acme", "2023")
	if err != nil {
		t.Fatal(err)
	}
	if got := lines(result.Statement); got != "a/ann=100.00 a/bob=100.00" {
		t.Errorf("the replay gives %s", got)
	}
}

func TestATableMayNameSomebodyWhoHasOnlyAGrant(t *testing.T) {
	p, err := policy.Parse("p.yaml", []byte(`id: p
currency: EUR
periods: {year: {every: year}}
grants: {special: {}}
parameters: {factor: {type: table of number}}
components:
  a: {for: {grant: grants, person: grant.person}, amount: 'grant.amount * factor[person.id]'}
`))
	if err != nil {
		t.Fatal(err)
	}
	acme := newCompany("ann")
	acme.own.Parameters = []*payoutv1.Parameter{{Name: "factor", Value: "{zed: 2}"}}
	acme.own.Grants = []*payoutv1.Grant{{Id: "g1", Person: "zed", Kind: "special", Date: "2023-03-01", Amount: "100"}}
	result, err := acme.calculate(p)
	if err != nil {
		t.Fatal(err)
	}
	if got := lines(result.Statement); got != "a/zed//g1=200.00" {
		t.Errorf("got %s; want a/zed//g1=200.00", got)
	}
}
