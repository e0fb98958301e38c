package acceptance

import (
	"bytes"
	"fmt"
	"path/filepath"
	"testing"

	"golang.org/x/net/html"
)

func TestAnOwnPolicyWithManyComponentsGoesDownThePage(t *testing.T) {
	dossier := edited(t, map[string]func(string) string{"own.yaml": func(string) string {
		text := "id: own\ntitle: {en: Own rules}\ncurrency: CHF\nperiods:\n  year: {every: year}\ncomponents:\n"
		for i := 1; i <= 7; i++ {
			text += fmt.Sprintf("  c%d:\n    clause: \"%[1]d\"\n    title: {en: Fee %[1]d}\n    for: {person: members(board)}\n    amount: %[1]d * size(attended(person, board))\n", i)
		}
		return text
	}})
	out := run(t, done, "calc", dossier, "--period", "2023", "--policy", filepath.Join(dossier, "own.yaml"), "--format", "html")
	p := node{must(html.Parse(bytes.NewReader(out)))}
	checkLinks(t, p)
	// A meeting pays 1 + … + 7 = 28. Antonov attended 5, and the six together 27.
	equal(t, p.rows(".totals tr")[:3], "Антонов Сергей Петрович | 140.00", "Fee 1 | 5.00", "Fee 2 | 10.00")
	equal(t, p.rows(".totals .total"), "Total | 756.00")
	equal(t, p.texts(".grand strong"), "CHF 756.00")
	contains(t, p.rows(".grid tr"), "5 of 6")
}

func TestAWhatIfIsNotForSigning(t *testing.T) {
	out := run(t, done, "calc", motor, "--period", "2023", "--set", "net_profit=200000000", "--forecast", "--format", "html")
	p := node{must(html.Parse(bytes.NewReader(out)))}
	equal(t, p.texts(".trial li"), "net_profit=200000000", "Forecast: draft and planned figures, and full attendance")
	equal(t, append(p.texts(".signature"), p.texts(".resolution")...))
}
