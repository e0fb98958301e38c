package acceptance

import (
	"fmt"
	"strings"
	"testing"

	"github.com/tantieme/tantieme/pkg/exact"
)

func TestTheGridTellsAbsenceFromNotBeingInOffice(t *testing.T) {
	board := page(t, exitOK, motor, "2023", "ru").all(".grid")[0]
	equal(t, board.rows("tr"),
		"Участник | 14.02 2023 | 18.04 2023 | 23.05 2023* | 11.07 2023 | 24.10 2023 | 19.12 2023* | Участие",
		"Антонов Сергей Петрович | ● | ● | ■ | ● | × | ■ | 5 из 6",
		"Белова Ирина Олеговна | ● | ● | ■ | ○ | ● | ■ | 6 из 6",
		"Громов Павел Ильич | ● | □ | ■ | ● | ● | × | 5 из 6",
		"Дёмина Анна Викторовна | ● | × | ■ | – | – | – | 2 из 3",
		"Ершов Олег Андреевич | ● | ● | ■ | ● | ● | ■ | 6 из 6",
		"Жуков Денис Романович | – | – | – | ● | ● | ■ | 3 из 3")
	if rows := board.all("tbody tr"); len(rows[0].all(".presided")) != 5 || len(rows[1].all(".presided")) != 1 {
		t.Error("Antonov presided five times and Belova once")
	}
}

func TestTheScorecardShowsItsRounding(t *testing.T) {
	// 0.35 × (0.7 + 3 × (60700/61606 − 0.9)) + 0.45 × (1 + 2 × (9/8.8 − 1)) + 0.2 × (0.7 + 3 × (3.6/3.76 − 0.9))
	equal(t, page(t, exitOK, airline, "lti2019-interim", "en").rows(".scorecard tbody tr"),
		"Passengers in thousands clause 6.2.2.1 | 61,606 | 60,700 | ≈0.955881 | 35% | ≈0.334558",
		"Share of international transit clause 6.2.2.2 | 0.088 | 0.09 | ≈1.045455 | 45% | ≈0.470455",
		"Revenue per seat-kilometre clause 6.2.2.3 | 3.76 | 3.6 | ≈0.872340 | 20% | ≈0.174468",
		"Sum before rounding | ≈0.979481",
		"Overall coefficient K app. 4 | 100% | 0.98")
}

func TestTheChartSetsCapitalisationAgainstItsBaseAndPeers(t *testing.T) {
	p := page(t, exitOK, airline, "lti2016-4", "en")
	levels := p.all(".levels figure")
	last := levels[len(levels)-1]
	equal(t, last.rows("tr"),
		"Base for the growth app. 2 | 104,500,000,000",
		"Capitalisation, averaged by volume Sep 2018 | ≈116,581,666,666.67 11.56% above the base")
	percent := func(n node, name string) exact.Number {
		return exact.MustParse(strings.TrimSuffix(n.attribute(name), "%"))
	}
	base := percent(last.all("rect")[0], "width")
	closing := percent(last.all("rect")[1], "width")
	line := percent(last.all("line")[1], "x1")
	if ratio := must(closing.Div(base)).Fixed(3); ratio != "1.116" || line.Cmp(base) != 0 {
		t.Errorf("the bars are in the ratio %s, or the line is not at the base", ratio)
	}
	peers := p.rows(".rankings tr")
	if len(peers) != 6 ||
		!strings.HasPrefix(peers[0], "THYAO | ≈1.185") ||
		!strings.HasPrefix(peers[1], "AVIA ПАО «Авиалинии» | ≈1.1156") {
		t.Errorf("the company comes second of six, after THYAO: %q", peers)
	}
	equal(t, page(t, exitOK, airline, "2018/19", "en").texts("figure"))
}

func TestAZeroIsFollowedToItsCause(t *testing.T) {
	equal(t, page(t, exitOK, airline, "lti2016-4", "en").rows(".nothing tr"),
		"The formula gives zero: Took part in too few board meetings (clause 3.7) | Орлова Татьяна Павловна",
		"The formula gives zero: Barred from pay by status (clauses 2.1–2.3) | Панин Юрий Аркадьевич")
}

func TestAnAmountsWorkingsBeginWithItsArithmetic(t *testing.T) {
	p := page(t, exitOK, motor, "2023", "ru")
	belova := p.all(".people table")[1].all(".amount")[0]
	equal(t, belova.texts("p")[:2],
		"Вознаграждение члена совета директоров пп. 3.1, 3.3",
		"2 800 000 × 0,1818 × 0,9 × (1 + 0,5 × 1 / 6)")
	equal(t, belova.texts(".idle"), "Проверено, не применяется: те же условия, что в шаге [1]")
	if all := strings.Join(p.texts(".title"), "|") + "|"; strings.Count(all, "Фонд вознаграждения совета|") != 1 {
		t.Error("the pool is to be worked out once")
	}
}

func TestALongListFoldsAndStillAddsUp(t *testing.T) {
	expenses := "id,person,date,submitted,purpose,kind,amount,documented\n"
	for i := range 100 {
		expenses += fmt.Sprintf("x%d,ershov,2023-03-01,2023-03-02,meeting,air,%d,yes\n", i, i+1)
	}
	dossier := sampleWithFile(t, "expenses.csv", expenses)
	ershov := page(t, exitOK, dossier, "2023", "en").all(".people table")[4]
	var sum exact.Number
	for _, text := range ershov.texts(".amount .value b") {
		sum = sum.Add(amount(t, "en", text))
	}
	contains(t, ershov.texts(".amount"), "95 more items")
	if sum.Fixed(2) != "5050.00" {
		t.Errorf("1 + … + 100 is printed as %s", sum)
	}
	if rows := must(book(t, exitOK, dossier, "2023", "en").GetRows("Lines")); len(rows) < 100 {
		t.Errorf("the workbook has only %d lines", len(rows))
	}
}

func TestTheTreeReadsAsRussian(t *testing.T) {
	for dossier, period := range map[string]string{motor: "2023", plant: "2016", airline: "lti2016-4"} {
		tree := string(run(t, exitOK, "explain", dossier, "--period", period, "--lang", "ru", "--unfold"))
		contains(t, []string{tree}, "очно (председательство)")
		for line := range strings.Lines(tree) {
			// A line with no Russian in it is a formula as the policy has it, or a part of one.
			if machineWords.MatchString(line) || strings.ContainsAny(line, "аеиоя") && englishWords.MatchString(line) {
				t.Errorf("%s: %s", dossier, line)
			}
		}
	}
}
