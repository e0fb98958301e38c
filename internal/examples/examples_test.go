package examples_test

import (
	"fmt"
	"log/slog"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/tantieme/tantieme/internal/examples"
	"github.com/tantieme/tantieme/internal/policy"
)

// run returns a policy's findings and unreached parts, as "line: message".
func run(t *testing.T, source string) (findings, unreached []string) {
	t.Helper()
	p, err := policy.Parse("p.yaml", []byte(source))
	if err != nil {
		t.Fatal(err)
	}
	if len(p.Examples) == 0 {
		t.Fatal("the policy has no examples")
	}
	report, err := examples.Run(t.Context(), p, slog.New(slog.DiscardHandler))
	if err != nil {
		t.Fatal(err)
	}
	for _, outcome := range report.Outcomes {
		for _, f := range outcome.Findings {
			findings = append(findings, fmt.Sprintf("%d: %s", f.At.Line, f.Message.En))
		}
	}
	for _, part := range report.Unreached {
		unreached = append(unreached, part.Unreached().En)
	}
	return findings, unreached
}

func TestShippedExamplesPassAndReachEverything(t *testing.T) {
	sources := map[string][]byte{}
	for _, name := range []string{"recipes", "recipes-beyond-cash", "recipes-across-periods"} {
		source, err := os.ReadFile("../../docs/" + name + ".yaml")
		if err != nil {
			t.Fatal(err)
		}
		sources[name] = source
	}
	for _, id := range policy.ShippedIDs() {
		p, _ := policy.Shipped(id)
		sources[id] = p.Source
	}
	for id, source := range sources {
		t.Run(id, func(t *testing.T) {
			t.Parallel()
			if findings, unreached := run(t, string(source)); len(findings)+len(unreached) > 0 {
				t.Errorf("failed: %q\nunreached: %q", findings, unreached)
			}
		})
	}
}

const small = `id: small
currency: RUB
periods: {year: {every: year}}
rules:
  fee:
    scale:
      of: size(meetings(board))
      bands: [{under: 5, value: 100}, {from: 5, value: 200}]
  spare: {formula: 1}
components:
  pay:
    for: {person: members(board)}
    unless: [{when: 'has_status(person, "ceo")'}]
    amount: fee / board.seats
    ceilings: [{amount: 1000}]
examples:
  two:
    facts:
      bodies: |
        id,    kind,  seats
        board, board, 2
      terms: |
        person, from
        ann,    2020-01-01
        bob,    2020-01-01
    expect:
      2023:
        fee: 100
        pay: {ann: 50, bob: 50}
`

func TestUnreachedPartsAreListed(t *testing.T) {
	findings, unreached := run(t, small)
	want := []string{
		`the band "fee.bands[2]" never applies`,
		`the rule "spare" is never evaluated`,
		`the condition "pay.unless[1]" never holds`,
		`the ceiling "pay.ceilings[1]" never applies`,
	}
	if len(findings) > 0 || !slices.Equal(unreached, want) {
		t.Errorf("findings %q, unreached %q, want %q", findings, unreached, want)
	}
}

func TestAWrongExampleFailsAtItsLine(t *testing.T) {
	for _, c := range []struct{ old, new, want string }{
		{"ann: 50,", "ann: 50.01,", "29: 2023: pay for ann is 50.00, not 50.01"},
		{", bob: 50}", "}", "29: 2023: pay for bob is 50.00, not 0"},
		{"bob: 50}", "bob: 50, zed: 1}", "29: 2023: pay for zed is 0.00, not 1"},
		{"ann: 50,", "ann: pending,", "29: 2023: pay for ann is 50.00, not pending"},
		{"board, board, 2", "board, board", "29: 2023: pay for ann is pending (bodies/example/board/seats), not 50"},
		{"fee: 100", "fee: 200", "28: 2023: fee is 100, not 200"},
		{"fee: 100", "spare: 1", "28: 2023: no line rests on spare"},
		{"fee / board.seats", "fee / (board.seats - 2)", "division by zero"},
		{"bob,    2020-01-01", "bob,    2020-13-01", "25: terms, column from"},
		{"kind,  seats", "kind,  sets", "20: bodies"},
	} {
		t.Run(c.want, func(t *testing.T) {
			t.Parallel()
			findings, _ := run(t, strings.Replace(small, c.old, c.new, 1))
			if len(findings) == 0 || !strings.Contains(findings[0], c.want) {
				t.Errorf("got %q", findings)
			}
		})
	}
}

func TestAnExampleExpectsNotices(t *testing.T) {
	warned := strings.Replace(small, "examples:", `warn:
  - {when: period.year < 2024, title: {en: Too early, ru: Слишком рано}}
  - {when: period.year > 2030, title: Too late}
examples:`, 1)
	for notices, want := range map[string][]string{
		"{early: true, рано: true, late: false}": nil,
		"{late: true}":   {`33: 2023: no notice says "late"`},
		"{early: false}": {`33: 2023: no notice should say "early", but one does: Too early`},
	} {
		findings, unreached := run(t, warned+"        notices: "+notices+"\n")
		if !slices.Equal(findings, want) {
			t.Errorf("%s: got %q; want %q", notices, findings, want)
		}
		all := strings.Join(unreached, "\n")
		if strings.Contains(all, `"warn[1]"`) || !strings.Contains(all, `"warn[2]"`) {
			t.Errorf("unreached %q; want the second warning and not the first", unreached)
		}
	}
}
