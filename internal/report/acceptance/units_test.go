package acceptance

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
)

// twoDirectors writes a made-up company's dossier with a policy of its own and any further tables. Ann
// serves on, and Bob leaves on 30 September 2025.
func twoDirectors(t *testing.T, policy string, tables map[string]string) string {
	t.Helper()
	dir := t.TempDir()
	write := func(files map[string]string) {
		for name, text := range files {
			if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o600); err != nil {
				t.Fatal(err)
			}
		}
	}
	write(map[string]string{
		"own.yaml":      "id: own\nperiods: {year: {every: year}}\n" + policy,
		"companies.csv": "id,name,policy\nacme,Acme,own\n",
		"people.csv":    "id,name\nann,Ann\nbob,Bob\n",
		"bodies.csv":    "id,name,kind\nboard,Board,board\n",
		"terms.csv":     "person,body,role,from,to\nann,board,chair,2024-01-01,\nbob,board,member,2024-01-01,2025-09-30\n",
	})
	write(tables)
	return dir
}

const mixedPay = `currency: RUB
rates:
  usd_rub: {max_age: 14, title: {en: Central bank's dollar, ru: Доллар США ЦБ}}
units:
  share: {title: {en: Shares, ru: Акции}, round_to: 1}
  USD: {clause: "9", rate: usd_rub}
components:
  fee:
    clause: "1"
    title: {en: Fee, ru: Гонорар}
    for: {person: members(board)}
    amount: 1000
    vat: {clause: "5", rate: 'person.id == "ann" ? 20% : 0'}
    payees:
      - clause: "6"
        title: {en: Charity, ru: Фонд}
        name: '"Aid"'
        share: 'person.id == "bob" ? 25% : 0'
        tax: person
  retainer:
    clause: "2"
    title: {en: Retainer, ru: Надбавка}
    wording: {ru: членам совета надбавку}
    unit: USD
    for: {person: members(board)}
    amount: 50
  award:
    clause: "3"
    title: {en: Award, ru: Премия}
    wording: {ru: членам совета акции общества}
    unit: share
    for: {person: members(board)}
    amount: 400
    vesting: {clause: "4", on: '[2025-06-30, 2025-12-31]', forfeit: {clause: "7"}}
`

func TestUnitsAndCurrenciesAreNeverAddedTogether(t *testing.T) {
	dossier := twoDirectors(t, mixedPay, nil)
	p := page(t, exitOK, dossier, "2025", "en")
	equal(t, p.texts(".grand strong"), "RUB 2,000.00", "USD 100.00", "800 Shares")
	equal(t, p.texts("h2")[:3], "Amounts by person, RUB", "Amounts by person, USD", "Shares by person")
	equal(t, p.rows(".totals .total"), "Total | 2,000.00", "Total | 100.00", "Total | 800")
	equal(t, p.texts(".person .value")[:1], "RUB 1,000.00; USD 50.00; 400 Shares")
	checkWordFile(t, wordFileOf(t, exitOK, dossier, "--period", "2025"), p)

	f := book(t, exitOK, dossier, "2025", "en")
	lines := must(f.GetRows("Lines"))
	equal(t, lines[0][5:7], "Amount", "Currency or unit")
	equal(t, lines[2][5:7], "50.00", "USD")
	equal(t, lines[3][5:7], "400", "Shares")
	var totals []string
	for _, row := range must(f.GetRows("Summary")) {
		if len(row) > 0 && row[0] == "Total" {
			totals = append(totals, row[2])
		}
	}
	equal(t, totals, "2000.00", "100.00", "800")
}

func TestTheDraftGrantsUnitsAndNamesTheRate(t *testing.T) {
	dossier := twoDirectors(t, mixedPay, nil)
	contains(t, page(t, exitOK, dossier, "2025", "ru").texts(".motions p"),
		"Выплатить по статье «Гонорар» (п. 1) всего 2 000,00 руб. (две тысячи рублей 00 копеек) до удержания",
		"Выплатить членам совета надбавку (п. 2) в общей сумме 100,00 долл. США (сто долларов США 00 центов)",
		"по курсу «Доллар США ЦБ» на день выплаты (п. 9).",
		"Предоставить членам совета акции общества (п. 3) в общем количестве 800 ед. (Акции), в том числе:")
	// The wording is only in Russian, so English quotes the titles.
	contains(t, page(t, exitOK, dossier, "2025", "en").texts(".motions p"),
		"To pay “Retainer” (clause 2) in the total amount of USD 100.00",
		"To grant 800 Shares as “Award” (clause 3), as follows:")
}

func TestPayeesVATAndVestingStandUnderTheirAmounts(t *testing.T) {
	dossier := twoDirectors(t, mixedPay, map[string]string{
		"resolutions.csv": "date,period,component,decision\n2025-01-15,2025,award,approve\n",
	})
	p := page(t, exitOK, dossier, "2025", "en")
	// Ann charges 20% on 1,000, and a quarter of Bob's 1,000 is given away. He leaves before his second half vests.
	terms := []string{
		"VAT of RUB 200.00 is paid on top.",
		"Of this, RUB 250.00 goes to Aid (Charity, clause 6).",
		"Vesting (clause 4): 200 on 30 Jun 2025; 200 on 31 Dec 2025.",
		"Vesting (clause 4): 200 on 30 Jun 2025.",
		"Forfeiture (clause 7): 200 on 30 Sep 2025.",
	}
	equal(t, p.texts(".terms"), terms...)
	contains(t, p.texts(".amount p"), terms...)
	if strings.Contains(p.text(), "9999") {
		t.Error("Ann has not left, but the page gives a day for it")
	}
	equal(t, p.texts(".footnote")[:2], "Of this, RUB 250.00 goes to other payees.", "VAT of RUB 200.00 is paid on top.")
	equal(t, wordFileOf(t, exitOK, dossier, "--period", "2025").paragraphs("PayeeTerms"), terms...)

	f := book(t, exitOK, dossier, "2025", "en")
	equal(t, must(f.GetRows("Lines"))[1][9:], "fee/ann", "200.00")
	equal(t, must(f.GetRows("Payees"))[1], "Bob", "Fee", "Aid", "Charity", "6", "250.00", "RUB", "fee/bob")
	// 1 January 2025 is day 45658, and 30 September is 272 days on.
	equal(t, must(f.GetRows("Vesting"))[4], "Bob", "Award", "Forfeiture", "45930", "7", "200", "Shares", "award/bob")
}

func TestVATThatIsNotKnownIsNotLeftOutOfASum(t *testing.T) {
	policy := "attributes: {people: {vat: {type: number}}}\n" + replacing(`'person.id == "ann" ? 20% : 0'`, "person.vat")(mixedPay)
	dossier := twoDirectors(t, policy, map[string]string{"people.csv": "id,name,vat\nann,Ann,0.2\nbob,Bob,\n"})
	const unknown = "What goes to other payees, or is added as VAT, is not known yet."

	p := page(t, exitOK, dossier, "2025", "en")
	equal(t, p.texts(".terms"), "VAT of RUB 200.00 is paid on top.", unknown)
	equal(t, p.texts(".footnote")[:1], unknown)
	equal(t, must(book(t, exitOK, dossier, "2025", "en").GetRows("Lines"))[4][9:], "fee/bob", "pending")
}

func TestAPendingCountLeavesTheMoneyKnown(t *testing.T) {
	policy := "figures: {price: {}}\n" + replacing("amount: 400", `amount: actual("price")`)(mixedPay)
	p := page(t, exitPending, twoDirectors(t, policy, nil), "2025", "en")
	equal(t, p.texts(".grand strong"), "RUB 2,000.00", "USD 100.00", "Shares: not determined")
	equal(t, p.texts(".signature"))
}

func TestEachCurrencyKeepsItsDecimals(t *testing.T) {
	const component = "components:\n  fee: {for: {person: members(board)}, amount: 'person.id == \"ann\" ? 4000 / 3 : 0'}\n"
	for currency, want := range map[string]string{"JPY": "1,333", "KWD": "1,333.333"} {
		dossier := twoDirectors(t, "currency: "+currency+"\n"+component, nil)
		p := page(t, exitOK, dossier, "2025", "en")
		equal(t, p.texts(".payees li"), "Ann "+currency+" "+want)
		contains(t, p.texts(".after"), "Nothing is due to Bob")
		equal(t, p.texts(".signature p"), "Chair of the board")
		equal(t, []string{must(book(t, exitOK, dossier, "2025", "en").GetCellValue("Lines", "F2", excelize.Options{}))}, want)
	}
}

func TestProposingNothingReadsNaturally(t *testing.T) {
	const policy = `currency: RUB
units: {share: {title: Акции}}
components:
  a: {title: Надбавка, for: &all {person: members(board)}, amount: 0}
  b: {wording: {ru: членам совета надбавку}, for: *all, amount: 0}
  c: {title: Премия, unit: share, for: *all, amount: 0}
  d: {wording: {ru: членам совета акции}, unit: share, for: *all, amount: 0}
  e: {title: Расходы, wording: {ru: компенсацию расходов}, resolution: none, for: *all, amount: 0}
`
	p := page(t, exitOK, twoDirectors(t, policy, nil), "2025", "ru")
	var openings []string
	for _, item := range p.all(".resolution li") {
		openings = append(openings, item.texts("p")[0])
	}
	equal(t, openings,
		"Выплаты по статье «Надбавка» не производить.",
		"Не выплачивать членам совета надбавку.",
		"По статье «Премия» ничего не предоставлять.",
		"Не предоставлять членам совета акции.",
		"Начисления по статье «Расходы» производятся согласно положению, без решения собрания.")
}

func TestElectionsAndGrantsAreAmongTheFacts(t *testing.T) {
	const policy = `currency: USD
elections:
  in_cash: {clause: "3", title: Part in cash, type: number, default: 1, deadline: period.from}
grants:
  special: {clause: "5", title: Special fee}
components:
  cash: {for: {person: members(board)}, amount: 1000 * in_cash}
  special: {for: {grant: 'grants("special")', person: grant.person}, amount: grant.amount}
`
	dossier := twoDirectors(t, policy, map[string]string{
		"elections.csv": "person,name,date,value\nann,in_cash,2024-12-15,40%\n",
		"grants.csv":    "id,person,kind,date,amount\ng1,bob,special,2025-03-01,7500\n",
	})
	p := page(t, exitOK, dossier, "2025", "en")
	equal(t, p.texts(".payees li"), "Ann USD 400.00", "Bob USD 1,000.00", "Bob USD 7,500.00")
	contains(t, p.rows(".facts tr"), "Part in cash", "15 Dec 2024", "7500")
	checkWordFile(t, wordFileOf(t, exitOK, dossier, "--period", "2025"), p)
	checkWords(t, p, "en")
}
