package revisions

import (
	"testing"

	"google.golang.org/protobuf/types/known/timestamppb"

	commonv1 "github.com/tantieme/tantieme/pkg/api/common/v1"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

func TestWhatMakesACalculationDifferFromARevision(t *testing.T) {
	type statement = payoutv1.Statement
	calculate := func() *statement {
		return &statement{
			PolicyTitle:   &commonv1.Text{En: "Regulation"},
			PolicyVersion: "v1",
			Total:         "10.00",
			Lines:         []*payoutv1.Line{{Person: "anna", Amount: "10.00"}},
		}
	}
	stored := calculate()
	stored.Revision = 3
	stored.CreateTime = timestamppb.Now()
	stored.Causes = []*payoutv1.Cause{{Type: "CalculateStatement"}}
	german := []*commonv1.Translation{{Language: "de", Text: "Ordnung"}}

	for name, c := range map[string]struct {
		edit      func(*statement)
		unchanged bool
	}{
		"nothing":          {func(*statement) {}, true},
		"a new language":   {func(s *statement) { s.PolicyTitle.Translations = german }, true},
		"the English":      {func(s *statement) { s.PolicyTitle.En = "Rules" }, false},
		"the total":        {func(s *statement) { s.Total = "11.00" }, false},
		"the policy":       {func(s *statement) { s.PolicyVersion = "v2" }, false},
		"a line's amount":  {func(s *statement) { s.Lines[0].Amount = "11.00" }, false},
		"a line's person":  {func(s *statement) { s.Lines[0].Person = "boris" }, false},
		"a line is absent": {func(s *statement) { s.Lines = nil }, false},
	} {
		fresh := calculate()
		c.edit(fresh)
		if got := Unchanged(stored, fresh); got != c.unchanged {
			t.Errorf("%s: unchanged is %t, want %t", name, got, c.unchanged)
		}
	}
	if stored.GetRevision() != 3 {
		t.Error("the comparison changed the stored revision")
	}
}
