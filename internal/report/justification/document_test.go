package justification

import (
	"strings"
	"testing"

	"github.com/tantieme/tantieme/internal/phrase"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

func oneFee() (*payoutv1.Statement, *payoutv1.Explanation) {
	statement := &payoutv1.Statement{
		Total:      "10.00",
		Components: []*payoutv1.ComponentTotal{{Component: "fee", Total: "10.00"}},
		Lines:      []*payoutv1.Line{{Id: "fee/a", Component: "fee", Person: "a", Amount: "10.00"}},
	}
	explanation := &payoutv1.Explanation{
		Steps: []*payoutv1.Step{{Kind: lineStep}},
		Lines: []*payoutv1.ExplainedLine{{Line: "fee/a"}},
	}
	return statement, explanation
}

func TestWhatDoesNotAddUpIsNotPrinted(t *testing.T) {
	for want, spoil := range map[string]func(*payoutv1.Statement, *payoutv1.Explanation){
		"not to the total": func(s *payoutv1.Statement, _ *payoutv1.Explanation) { s.Total = "10.01" },
		"not to its total": func(s *payoutv1.Statement, _ *payoutv1.Explanation) { s.Components[0].Total = "9.99" },
		"a unit that has no total": func(s *payoutv1.Statement, _ *payoutv1.Explanation) {
			s.Lines[0].Unit = "share"
			s.Total = "0.00"
		},
		"lacks line fee/a":     func(_ *payoutv1.Statement, e *payoutv1.Explanation) { e.Lines = nil },
		"does not come before": func(_ *payoutv1.Statement, e *payoutv1.Explanation) { e.Steps[0].Inputs = []int32{0} },
	} {
		s, e := oneFee()
		spoil(s, e)
		if _, err := New(s, e, phrase.English); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestAStaleRevisionIsNotFinal(t *testing.T) {
	for _, stale := range []bool{false, true} {
		s, e := oneFee()
		s.Stale = stale
		d, err := New(s, e, phrase.English)
		if err != nil {
			t.Fatal(err)
		}
		warns := len(d.Warnings()) > 0
		if d.Final() == stale || warns != stale {
			t.Errorf("stale %v: final %v, warns %v", stale, d.Final(), warns)
		}
	}
}

func TestNobodyHasATotalWhileRecipientsAreUnknown(t *testing.T) {
	s, e := oneFee()
	s.Total = ""
	s.Components = append(s.Components, &payoutv1.ComponentTotal{Component: "bonus", NeedsResolution: true})
	s.Lines = append(s.Lines, &payoutv1.Line{Id: "bonus", Component: "bonus"})
	e.Lines = append(e.Lines, &payoutv1.ExplainedLine{Line: "bonus"})
	d, err := New(s, e, phrase.English)
	if err != nil {
		t.Fatal(err)
	}
	if row := d.Totals[0].Rows[0]; row.Cells[0].Amount != "10.00" || row.Total != "" {
		t.Errorf("got the row %+v", row)
	}
	if !strings.Contains(d.Resolution.Preamble, "until the missing facts") {
		t.Errorf("got the preamble %q", d.Resolution.Preamble)
	}
}
