package examples_test

import (
	"slices"
	"strings"
	"testing"
)

// A made-up regulation. Ann gives a fifth of her fee away, and Bob charges VAT.
const arranged = `id: arranged
currency: KWD
units: {share: {round_to: 0.001}}
periods: {year: {every: year}}
attributes: {people: {gift: {type: number}, vat: {type: number}}}
components:
  award: {unit: share, for: {person: members(board)}, amount: 1 / 8}
  fee:
    for: {person: members(board)}
    amount: 100.125
    vat: person.vat
    payees: [{name: '"The Fund"', share: person.gift, tax: person}]
examples:
  two:
    facts:
      people: |
        id,  gift, vat
        ann, 0.2,  0
        bob, 0,    0.2
      bodies: |
        id,    kind
        board, board
      terms: |
        person, from
        ann,    2020-01-01
        bob,    2020-01-01
    expect:
      2023:
        award: {ann: 0.125, bob: 0.125}
        fee: {ann: 100.125, bob: 100.125}
        fee.payees: {The Fund: 20.025}
        fee.vat: {bob: 20.025}
`

func TestAnExampleChecksCountsPayeesAndVAT(t *testing.T) {
	for _, c := range []struct {
		edits, want []string
	}{
		{},
		{[]string{"      people: |", "      companies: |\n        id\n        larch\n      people: |"}, nil},
		{[]string{"{ann: 0.125", "{ann: 0.13"}, []string{"29: 2023: award for ann is 0.125, not 0.13"}},
		{[]string{"{ann: 100.125", "{ann: 100.13"}, []string{"30: 2023: fee for ann is 100.125, not 100.13"}},
		{[]string{"{The Fund: 20.025}", "{}"}, []string{"31: 2023: fee.payees for The Fund is 20.025, not 0"}},
		{[]string{"{bob: 20.025}", "{bob: 20.025, ann: 1}"}, []string{"32: 2023: fee.vat for ann is 0.000, not 1"}},
		{[]string{"0,    0.2", "0"}, []string{
			"31: 2023: fee.payees for The Fund is pending, not 20.025",
			"32: 2023: fee.vat for bob is pending, not 20.025",
		}},
		{edits: []string{"0,    0.2", "0", ": 20.025", ": pending"}},
	} {
		t.Run(strings.Join(c.edits, " "), func(t *testing.T) {
			t.Parallel()
			findings, _ := run(t, strings.NewReplacer(c.edits...).Replace(arranged))
			if !slices.Equal(findings, c.want) {
				t.Errorf("got %q, want %q", findings, c.want)
			}
		})
	}
}

func TestAnExampleChecksVesting(t *testing.T) {
	// Bob leaves between the two days, and so forfeits the second half.
	vesting := strings.NewReplacer(
		"amount: 1 / 8}", "amount: 10, resolution: none, vesting: {on: '[period.to, add_years(period.to, 1)]'}}",
		"person, from", "person, from, to",
		"bob,    2020-01-01", "bob,    2020-01-01, 2024-03-01",
		"award: {ann: 0.125, bob: 0.125}", "award.vesting: {ann/2023-12-31: 5, ann/2024-12-31: 5, bob/2023-12-31: 5}",
	).Replace(arranged)
	findings, _ := run(t, vesting)
	if want := []string{"29: 2023: award.vesting for bob/forfeited is 5, not 0"}; !slices.Equal(findings, want) {
		t.Errorf("got %q, want %q", findings, want)
	}

	findings, _ = run(t, strings.Replace(vesting, "resolution: none, ", "", 1))
	if len(findings) != 1 || !strings.Contains(findings[0], "no schedule until it is approved") {
		t.Errorf("with no resolution, got %q", findings)
	}
}
