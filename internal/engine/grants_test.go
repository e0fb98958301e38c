package engine_test

import (
	"context"
	"strings"
	"testing"

	"github.com/tantieme/tantieme/internal/engine"
	"github.com/tantieme/tantieme/internal/policy"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// withGrants returns a company in which ann has two grants in 2023, and bob one in 2022.
func withGrants() *company {
	c := newCompany("ann", "bob")
	c.own.Grants = []*payoutv1.Grant{
		{Id: "1", Person: "ann", Kind: "special", Date: "2023-12-31", Amount: "20"},
		{Id: "2", Person: "ann", Kind: "joining", Date: "2023-01-01", Amount: "100"},
		{Id: "3", Person: "bob", Kind: "joining", Date: "2022-12-31", Amount: "7"},
	}
	return c
}

func TestAComponentGoesByGrants(t *testing.T) {
	const each = "person: grant.person}, amount: grant.amount"
	for _, c := range []struct{ kinds, component, want, notice string }{
		{"joining, special", "for: {grant: grants, " + each, "a/ann//2=100.00 a/ann//1=20.00", ""},
		{
			"joining, special", "ceilings: [{amount: 105, cut: in_order}], for: {grant: grants, " + each,
			"a/ann//2=100.00 a/ann//1=5.00", "",
		},
		{"joining, special", `for: {grant: 'grants("joining")', ` + each, "a/ann//2=100.00", "No component pays the grant 1 (ann, special"},
		{"joining, special", "for: {grant: 'grants.filter(g, g.kind == \"special\")', " + each, "a/ann//1=20.00", "the grant 2"},
		{"joining", "for: {grant: grants, " + each, "a/ann//2=100.00", `p has no "special" under "grants"`},
		{
			"joining, special", `for: {grant: 'grants(["joining", "special"], window(2022-01-01, period.to))', ` + each,
			"a/ann//2=100.00 a/ann//1=20.00 a/bob//3=7.00", "",
		},
		{
			"joining, special", "ALL, amount: 'grants.filter(g, g.person == person).sum(g, g.amount)'",
			"a/ann=120.00 a/bob=0.00", "",
		},
		{
			"joining, special", "unless: [{when: 'true'}], for: {grant: grants, " + each,
			"a/ann//2=0.00 a/ann//1=0.00", "",
		},
		{
			"joining, special", "for: {grant: grants, person: last(members(board))}, amount: 'grant.id == \"1\" ? 1 : 0'",
			"a/bob//2=0.00 a/bob//1=1.00", "pays somebody else",
		},
	} {
		result, err := withGrants().calculate(parse(t, "a: {"+c.component+"}", "grants: {"+c.kinds+"}"))
		if err != nil {
			t.Fatal(err)
		}
		if got := lines(result.Statement); got != c.want {
			t.Errorf("%s\n got %s\nwant %s", c.component, got, c.want)
		}
		checkNotice(t, result.Statement, c.notice)
	}
}

func TestAGrantIsPayableFromItsDate(t *testing.T) {
	company := withGrants()
	company.own.Resolutions = []*payoutv1.Resolution{
		{Period: "2023", Date: "2023-12-31", Decision: payoutv1.Decision_DECISION_APPROVE},
	}
	for resolution, want := range map[string]string{"none": "2023-01-01 2023-12-31", "required": "2023-12-31 2023-12-31"} {
		result, err := company.calculate(parse(t,
			"a: {resolution: "+resolution+", for: {grant: grants, person: grant.person}, amount: grant.amount}",
			"grants: {joining, special}"))
		if err != nil {
			t.Fatal(err)
		}
		terms := result.Payment.Terms
		if got := terms["a/ann//2"].GetPayableFrom() + " " + terms["a/ann//1"].GetPayableFrom(); got != want {
			t.Errorf("%s: got %s, want %s", resolution, got, want)
		}
	}
}

func TestAResolutionDoesNotDecideALaterGrant(t *testing.T) {
	for _, c := range []struct {
		decision     payoutv1.Decision
		amount, want string
	}{
		{payoutv1.Decision_DECISION_APPROVE, "", "a/ann//2=100.00 a/ann//1=20.00"},
		{payoutv1.Decision_DECISION_APPROVE, "60", "a/ann//2=60.00 a/ann//1=20.00"},
		{payoutv1.Decision_DECISION_REFUSE, "", "a/ann//2=0.00 a/ann//1=20.00"},
	} {
		company := withGrants()
		company.own.Resolutions = []*payoutv1.Resolution{
			{Period: "2023", Component: "a", Date: "2023-12-30", Decision: c.decision, Amount: c.amount},
		}
		result, err := company.calculate(parse(t,
			"a: {for: {grant: grants, person: grant.person}, amount: grant.amount}", "grants: {joining, special}"))
		if err != nil {
			t.Fatal(err)
		}
		if got := lines(result.Statement); got != c.want {
			t.Fatalf("got %s, want %s", got, c.want)
		}
		earlier, later := result.Statement.GetLines()[0], result.Statement.GetLines()[1]
		if earlier.GetAfterResolution() || !later.GetAfterResolution() || result.Payment.Terms[later.GetId()] != nil {
			t.Errorf("%s: the later grant, and only that, must wait: %v, %v", c.want, earlier, later)
		}
		checkNotice(t, result.Statement, "The grant 1 (ann) is dated")
	}
}

func TestAGrantThatAnotherKindOfPeriodPaysIsNotWarnedOf(t *testing.T) {
	p, err := policy.Parse("p.yaml", []byte(`id: p
currency: RUB
periods: {quarter: {every: quarter}, year: {every: year}}
grants: {joining, special}
components:
  a: {periods: year, for: {person: members(board)}, amount: 1}
  b: {periods: quarter, for: {grant: 'grants.filter(g, g.kind == "joining")', person: grant.person}, amount: 1}`))
	if err != nil {
		t.Fatal(err)
	}
	result, err := engine.Calculate(context.Background(), p, withGrants(), "acme", "2023")
	if err != nil {
		t.Fatal(err)
	}
	checkNotice(t, result.Statement, "the grant 1 ")
}

func TestFormulasReadTheCompanysDates(t *testing.T) {
	company := newCompany("ann")
	for _, date := range []string{"agm 2023-06-20", "agm 2022-06-10", "listing 2023-03-03"} {
		name, day, _ := strings.Cut(date, " ")
		company.own.Dates = append(company.own.Dates, &payoutv1.CompanyDate{Name: name, Date: day})
	}
	for amount, want := range map[string]string{
		`size(dates("agm"))`:                               "1.00",
		`size(dates("agm", year(2021)))`:                   "0.00",
		`dates("agm", window(2020-01-01, forever))[0].day`: "10.00",
		`last_date("agm", 2023-06-20).day`:                 "20.00",
		`last_date("agm", 2023-06-19).day`:                 "10.00",
		`last_date("agm", 2022-06-09).day`:                 "?",
		`next_date("agm", 2022-06-09).day`:                 "10.00",
		`next_date("agm", 2022-06-10).day`:                 "20.00",
		`next_date("agm", 2023-06-20).day`:                 "?",
	} {
		result, err := company.calculate(parse(t, "a: {ALL, amount: '"+amount+"'}", "dates: {agm: {}}"))
		if err != nil {
			t.Fatal(err)
		}
		if got := lines(result.Statement); got != "a/ann="+want {
			t.Errorf("%s: got %s, want %s", amount, got, want)
		}
		checkNotice(t, result.Statement, "the date listing, which this policy does not declare")
	}
}

func TestAPolicyMayUseTheNewNamesForItsOwnThings(t *testing.T) {
	for _, declared := range []string{"", "dates: {agm: {}}"} {
		result, err := newCompany("ann").calculate(parse(t,
			"a: {for: {person: members(board), grant: '[2]'}, amount: grant * grants + dates + next_date(1)}",
			"  grants: {formula: 10}\n  dates: {formula: 3}\n  next_date: {per: [grant: number], formula: grant}\n"+declared))
		if err != nil {
			t.Fatal(err)
		}
		if got := lines(result.Statement); got != "a/ann//2=24.00" {
			t.Errorf("got %s", got)
		}
	}
}
