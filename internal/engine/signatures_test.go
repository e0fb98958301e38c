package engine_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/tantieme/tantieme/internal/lists"
	attendancev1 "github.com/tantieme/tantieme/pkg/api/attendance/v1"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// companyWithOffices is made up. Ann chairs the board until the end of February 2024, and Bob after her.
// Dan runs the company and sits on no body.
func companyWithOffices() *company {
	c := newCompany("ann", "bob")
	c.roster.People = []*attendancev1.Person{{Id: "dan", Name: "Dan Doe"}}
	c.roster.Statuses = []*attendancev1.Status{{Person: "dan", Status: "ceo", From: "2020-01-01"}}
	c.roster.Terms = append(c.roster.Terms,
		&attendancev1.Term{Body: "board", Person: "ann", Role: "chair", From: "2020-01-01", To: "2024-02-29"},
		&attendancev1.Term{Body: "board", Person: "bob", Role: "chair", From: "2024-03-01"},
	)
	return c
}

func TestASignerIsNamedOnlyIfTheRecordsShowOne(t *testing.T) {
	for keys, want := range map[string]string{
		"status: ceo":               "Dan Doe",
		"role: chair, body: board":  "ann",
		"role: chair, body: bodies": "ann",
		"role: chair, body: board, on: 'add_months(period.to, 3)'": "bob",

		"clause: '1'":                               "",
		"status: executive":                         "",
		"role: member, body: board":                 "",
		"role: chair, body: audit_commissions":      "",
		`role: chair, body: 'committee("absent")'`:  "",
		"status: ceo, on: 'add_days(period.to, x)'": "",
	} {
		result, err := companyWithOffices().calculate(parse(t, "a: {ALL, amount: 1}", "signatures: {title: T, "+keys+"}"))
		if err != nil {
			t.Fatal(keys, err)
		}
		s := result.Statement
		if got := lists.Map(s.GetSignatures(), (*payoutv1.Signature).GetPersonName); !slices.Equal(got, []string{want}) {
			t.Errorf("%s: the signers are %q, want %q", keys, got, want)
		}
		if s.GetTotal() != "2.00" || len(s.GetMissing()) > 0 || len(s.GetNotices()) > 0 {
			t.Errorf("%s: the signature has changed the statement: %v", keys, s)
		}
	}
}

func TestAChairWhoseTermEndsWithThePeriodSignsUntilThereIsASuccessor(t *testing.T) {
	c := newCompany("ann", "bob")
	for _, chair := range []*attendancev1.Term{
		{Body: "board", Person: "ann", Role: "chair", From: "2020-01-01", To: "2023-12-31"},
		{Body: "board", Person: "bob", Role: "chair", From: "2024-01-01"},
	} {
		c.roster.Terms = append(c.roster.Terms, chair)
		result, err := c.calculate(parse(t, "a: {ALL, amount: 1}", "signatures: {title: T, role: chair, body: board}"))
		if err != nil {
			t.Fatal(err)
		}
		if got := result.Statement.GetSignatures()[0].GetPersonName(); got != chair.GetPerson() {
			t.Errorf("%q signs, want %s", got, chair.GetPerson())
		}
	}
}

func TestNobodySignsForAComponentWithoutLines(t *testing.T) {
	const components = `a: {ALL, amount: 1, as: fee}
  b: {for: {body: audit_commissions, person: members(body)}, amount: 1}`
	result, err := companyWithOffices().calculate(parse(t, components, `signatures:
  - {title: All}
  - {title: Auditor, components: b}
  - {title: Both, components: [a, b, a]}`))
	if err != nil {
		t.Fatal(err)
	}
	got := lists.Map(result.Statement.GetSignatures(), func(s *payoutv1.Signature) string {
		return s.GetTitle().GetEn() + ":" + strings.Join(s.GetComponents(), ",")
	})
	if want := []string{"All:", "Both:fee"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}
