package difference_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/tantieme/tantieme/internal/difference"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

type line = payoutv1.Line

func changes(before, after *line) string {
	statement := func(l *line) *payoutv1.Statement {
		s := &payoutv1.Statement{Currency: "JPY"}
		if l != nil {
			s.Lines = []*line{l}
		}
		return s
	}
	var found []string
	for _, l := range difference.Lines(statement(before), statement(after)) {
		if !l.Changed() {
			continue
		}
		d := l.Proto()
		found = append(found, fmt.Sprintf("%s %s>%s=%s", l.Unit, d.GetBefore(), d.GetAfter(), d.GetDifference()))
		for _, p := range d.GetParts() {
			found = append(found, fmt.Sprintf("[%s] %s>%s=%s", p.GetPayee(), p.GetBefore(), p.GetAfter(), p.GetDifference()))
		}
	}
	return strings.Join(found, ", ")
}

func TestWhatCountsAsAChangeOfALine(t *testing.T) {
	fund := func(amounts ...string) (parts []*payoutv1.PayeePart) {
		for _, amount := range amounts {
			parts = append(parts, &payoutv1.PayeePart{Name: "Fund", Amount: amount})
		}
		return parts
	}
	for name, c := range map[string]struct {
		before, after *line
		want          string
	}{
		"yen that were stored with decimals": {&line{Amount: "500.00"}, &line{Amount: "500"}, ""},
		"and are rounded now":                {&line{Amount: "500.40"}, &line{Amount: "500"}, "JPY 500.40>500=-0.40"},
		"a new line of nothing":              {nil, &line{Amount: "0", Unit: "share"}, ""},
		"a line that has gone":               {&line{Amount: "1.5", Unit: "share"}, nil, "share 1.5>0=-1.5"},
		"a line that is pending now":         {&line{Amount: "5"}, &line{}, "JPY 5>="},
		"another unit": {
			&line{Amount: "5"}, &line{Amount: "5", Unit: "share"},
			"share 0>5=5, JPY 5>0=-5",
		},
		"VAT alone": {
			&line{Amount: "10"}, &line{Amount: "10", Vat: "1"},
			"JPY 10>10=0, [] 0>1=1",
		},
		"a payee under a second clause": {
			&line{Amount: "10", Payees: fund("2")}, &line{Amount: "10", Payees: fund("2", "3")},
			"JPY 10>10=0, [Fund] 2>5=3",
		},
		"parts that are pending now": {
			&line{Amount: "10", Payees: fund("2"), Vat: "1"}, &line{Amount: "10", PartsPending: true},
			"JPY 10>10=0, [Fund] 2>=, [] 1>=",
		},
	} {
		if got := changes(c.before, c.after); got != c.want {
			t.Errorf("%s: got %q, want %q", name, got, c.want)
		}
	}
}

func TestTheTotalsOfAStatementThatIsNotKnownAreNotZero(t *testing.T) {
	known := &payoutv1.Statement{Currency: "RUB", Total: "0.00", Totals: []*payoutv1.Total{{Unit: "share", Amount: "7"}}}
	totals := difference.Totals(known, nil)
	if len(totals) != 1 || totals[0].GetUnit() != "share" || totals[0].GetBefore() != "7" || totals[0].GetAfter() != "" {
		t.Errorf("got %v", totals)
	}
}
