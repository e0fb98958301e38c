package acceptance

import (
	"fmt"
	"path/filepath"
	"testing"
)

func TestManyComponentsGoDownThePage(t *testing.T) {
	const component = `  c%d:
    clause: "%[1]d"
    title: {en: Fee %[1]d}
    for: {person: members(board)}
    amount: %[1]d * size(attended(person, board))
`
	policy := "id: own\ntitle: {en: Own rules}\ncurrency: CHF\nperiods:\n  year: {every: year}\ncomponents:\n"
	for i := 1; i <= 7; i++ {
		policy += fmt.Sprintf(component, i)
	}
	dossier := sampleWithFile(t, "own.yaml", policy)
	policyFile := filepath.Join(dossier, "own.yaml")
	out := run(t, exitOK, "calc", dossier, "--period", "2023", "--policy", policyFile, "--format", "html")
	p := parseHTML(out)
	checkLinks(t, p)
	// A meeting pays 1 + … + 7 = 28. Antonov attended 5, and the six together 27.
	equal(t, p.rows(".totals tr")[:3], "Антонов Сергей Петрович | 140.00", "Fee 1 | 5.00", "Fee 2 | 10.00")
	equal(t, p.rows(".totals .total"), "Total | 756.00")
	equal(t, p.texts(".grand strong"), "CHF 756.00")
	contains(t, p.rows(".grid tr"), "5 of 6")
	word := wordFileOf(t, exitOK, dossier, "--period", "2023")
	equal(t, word.rows()[1:3], "Антонов Сергей Петрович | 140.00", "Fee 1 | 5.00")
}

func TestAWhatIfIsNotForSigning(t *testing.T) {
	out := run(t, exitOK, "calc", motor, "--period", "2023", "--set", "net_profit=200000000", "--forecast", "--format", "html")
	p := parseHTML(out)
	equal(t, p.texts(".trial li"), "net_profit=200000000", "Forecast: draft and planned figures, and full attendance")
	equal(t, append(p.texts(".signature"), p.texts(".resolution")...))

	word := wordFileOf(t, exitOK, motor, "--period", "2023", "--set", "net_profit=200000000")
	equal(t, word.paragraphs("AlertItem")[:1], "net_profit=200000000")
	equal(t, append(word.paragraphs("Signer"), word.paragraphs("Motion")...))
}
