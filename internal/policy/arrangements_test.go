package policy_test

import (
	"strings"
	"testing"

	"github.com/tantieme/tantieme/internal/policy"
)

func TestAFaultyPayeeIsToldWhatToWrite(t *testing.T) {
	const head = `id: p
title: P
currency: EUR
periods: {year: {every: year}}
components:
  fee:
    for: {person: members(board)}
    amount: 5
    payees:
      - `
	for _, c := range []struct {
		payee, want string
		isFixedName bool
	}{
		{`{name: Müller-Stiftung, share: 1, tax: none}`, `write name: '"Müller-Stiftung"'`, true},
		{`{name: "Red Kite Ltd.", share: 1, tax: none}`, `write name: '"Red Kite Ltd."'`, true},
		{`{name: St Anne's, share: 1, tax: none}`, `write name: '"St Anne''s"'`, true},
		{`{name: person.emplyer, share: 1, tax: none}`, "emplyer", false},
		{`{name: '"A"', share: 1, amount: 1, tax: none}`, "both", false},
		{`{name: '"A"', tax: none}`, "amount", false},
	} {
		_, err := policy.Parse("p.yaml", []byte(head+c.payee))
		if err == nil || !strings.Contains(err.Error(), c.want) || strings.Contains(err.Error(), "fixed name") != c.isFixedName {
			t.Errorf("%s: got %v, want %q", c.payee, err, c.want)
		}
	}
}
