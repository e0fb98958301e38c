package justification

import (
	"strings"
	"testing"

	"github.com/tantieme/tantieme/internal/phrase"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

func fee() (*payoutv1.Statement, *payoutv1.Explanation) {
	return &payoutv1.Statement{
			Total: "10.00", Components: []*payoutv1.ComponentTotal{{Component: "fee", Total: "10.00"}},
			Lines: []*payoutv1.Line{{Id: "fee/a", Component: "fee", Person: "a", Amount: "10.00"}},
		}, &payoutv1.Explanation{
			Steps: []*payoutv1.Step{{Kind: lineStep}}, Lines: []*payoutv1.ExplainedLine{{Line: "fee/a"}},
		}
}

func TestWhatDoesNotAddUpIsNotPrinted(t *testing.T) {
	for want, spoil := range map[string]func(*payoutv1.Statement, *payoutv1.Explanation){
		"not to the total":     func(s *payoutv1.Statement, _ *payoutv1.Explanation) { s.Total = "10.01" },
		"not to its total":     func(s *payoutv1.Statement, _ *payoutv1.Explanation) { s.Components[0].Total = "9.99" },
		"lacks line fee/a":     func(_ *payoutv1.Statement, e *payoutv1.Explanation) { e.Lines = nil },
		"does not come before": func(_ *payoutv1.Statement, e *payoutv1.Explanation) { e.Steps[0].Inputs = []int32{0} },
	} {
		s, e := fee()
		spoil(s, e)
		if _, err := New(s, e, phrase.English); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestAStaleRevisionIsNotFinal(t *testing.T) {
	for _, stale := range []bool{false, true} {
		s, e := fee()
		s.Stale = stale
		if d, err := New(s, e, phrase.English); err != nil || d.Final() == stale || len(d.Warnings()) > 0 != stale {
			t.Errorf("stale %v: error %v, or the wrong standing", stale, err)
		}
	}
}

func TestNobodyHasATotalWhileRecipientsAreUnknown(t *testing.T) {
	s, e := fee()
	s.Total, s.Components = "", append(s.Components, &payoutv1.ComponentTotal{Component: "bonus", NeedsResolution: true})
	s.Lines, e.Lines = append(s.Lines, &payoutv1.Line{Id: "bonus", Component: "bonus"}), append(e.Lines, &payoutv1.ExplainedLine{Line: "bonus"})
	d, err := New(s, e, phrase.English)
	if err != nil {
		t.Fatal(err)
	}
	if a := d.Totals.Rows[0]; a.Cells[0].Amount != "10.00" || a.Total != "" || !strings.Contains(d.Resolution.Preamble, "until the missing facts") {
		t.Errorf("got %+v and %q", a, d.Resolution.Preamble)
	}
}
