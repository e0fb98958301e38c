package justification

import (
	"slices"
	"testing"

	"github.com/tantieme/tantieme/internal/formula"
	"github.com/tantieme/tantieme/internal/lists"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/trace"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// twoClaims is a statement of the company 1 that repays the claims 1 and 2 to the people 1 and 2. Each
// line rests on a rule for each of the two people.
func twoClaims(first, second string) (*payoutv1.Statement, *payoutv1.Explanation) {
	people := []trace.Part{
		{Kind: payoutv1.SubjectKind_SUBJECT_KIND_PERSON, ID: "1", Text: first},
		{Kind: payoutv1.SubjectKind_SUBJECT_KIND_PERSON, ID: "2", Text: second},
	}
	step := func(kind payoutv1.StepKind, name string, subject ...trace.Part) *trace.Step {
		return &trace.Step{Kind: kind, Name: name, Subject: subject, Value: formula.Int(1)}
	}
	rules := lists.Map(people, func(person trace.Part) *trace.Step { return step(ruleStep, "rule_"+person.ID, person) })

	statement := &payoutv1.Statement{Company: "1", CompanyName: "Acme", Total: "2.00"}
	statement.Components = []*payoutv1.ComponentTotal{{Component: "costs", Total: "2.00"}}
	writer := &trace.Writer{}
	for _, person := range people {
		id := person.ID
		claim := trace.Part{Kind: payoutv1.SubjectKind_SUBJECT_KIND_EXPENSE, ID: id, Text: id, Date: "2023-03-01", Word: "rail"}
		line := step(lineStep, "costs", claim, person)
		line.Inputs = append(slices.Clone(rules), step(factStep, "expenses/1/"+id+"/amount", claim))
		writer.Line(id, line)
		statement.Lines = append(statement.Lines, &payoutv1.Line{
			Id:         id,
			Component:  "costs",
			Person:     id,
			PersonName: person.Text,
			Amount:     "1.00",
		})
	}
	return statement, &writer.Explanation
}

// checkWorkings checks that the first person has the claim 1, and that each has only their own rule.
func checkWorkings(t *testing.T, statement *payoutv1.Statement, explanation *payoutv1.Explanation, wantClaim string) {
	t.Helper()
	d, err := New(statement, explanation, phrase.Russian)
	if err != nil {
		t.Fatal(err)
	}
	if got := d.Workings.People[0].Amounts[0].Subject; got != wantClaim {
		t.Errorf("the claim is %q, want %q", got, wantClaim)
	}
	for i, want := range []string{"rule_1", "rule_2"} {
		titles := lists.Map(d.Workings.People[i].Amounts[0].Steps, func(r Row) string { return r.Title })
		if !slices.Equal(titles, []string{want}) {
			t.Errorf("person %d has the steps %v, want only %s", i+1, titles, want)
		}
	}
}

func TestStepsGoToTheirOwnPersonWhateverTheNames(t *testing.T) {
	for _, other := range []string{"Lee", "Leeds", "Lee, Ann"} {
		statement, explanation := twoClaims("Lee", other)
		checkWorkings(t, statement, explanation, "расход 1 от 01.03.2023, поезд")
	}
}

func TestARevisionWithoutThePartsOfItsSubjectsIsPrintedRight(t *testing.T) {
	for _, other := range []string{"Leeds", "Lee, Ann"} {
		statement, explanation := twoClaims("Lee", other)
		explanation.SubjectParts = nil
		for _, step := range explanation.GetSteps() {
			step.SubjectParts = nil
		}
		checkWorkings(t, statement, explanation, "расход 1")
	}
}

func TestANarrowedExplanationNamesNoOtherClaim(t *testing.T) {
	_, explanation := twoClaims("Lee", "Kim")
	narrowed := trace.Narrow(explanation, map[string]bool{"2": true})
	parts := narrowed.GetSubjectParts()
	if got := lists.Map(parts, (*payoutv1.SubjectPart).GetText); !slices.Equal(got, []string{"Lee", "Kim", "2"}) {
		t.Fatalf("its parts are %v", got)
	}
	line := narrowed.GetSteps()[narrowed.GetLines()[0].GetStep()]
	if got := line.GetSubjectParts(); !slices.Equal(got, []int32{2, 1}) {
		t.Errorf("the line is about the parts %v, want the claim and Kim", got)
	}
}
