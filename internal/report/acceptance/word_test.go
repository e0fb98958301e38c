package acceptance

import (
	"strings"
	"testing"
)

// checkWordFile checks that a Word file has the content of the page. It leaves spaces out of account,
// because the two break their text in different places.
func checkWordFile(t *testing.T, f wordFile, p node) {
	t.Helper()
	withoutSpaces := func(text string) string { return strings.Join(strings.Fields(text), "") }
	all := withoutSpaces(f.document.text())
	for _, path := range []string{"h1", "h2", "h3", "dd", "th", ".n", ".mark", "strong", ".resolution p", ".payees div",
		".alert li", ".readings li", ".reasons p", ".footnote", ".steps p", ".signature small", "code"} {
		for _, text := range p.texts("body " + path) {
			if !strings.Contains(all, withoutSpaces(text)) {
				t.Errorf("the Word file lacks %s %q", path, text)
			}
		}
	}
}

func TestTheWordFileIsMadeForEditing(t *testing.T) {
	f := wordFileOf(t, exitOK, motor, "--period", "2023", "--lang", "ru")
	equal(t, f.paragraphs("Heading1"), "АО «Моторный завод»")
	contains(t, f.paragraphs("Heading2"), "Проект решения общего собрания", "Расчёт каждой суммы")
	equal(t, f.parts["word/styles.xml"].values("lang", "val"), "ru-RU")
	equal(t, f.parts["word/footer.xml"].values("fldSimple", "instr"), "PAGE", "NUMPAGES")
	equal(t, append(f.document.values("pgSz", "w"), f.document.values("pgSz", "h")...), "11906", "16838")

	// Word numbers the motions, so their text has no number.
	motions := f.paragraphs("Motion")
	if len(motions) != 3 || !strings.HasPrefix(motions[1], "Выплатить членам комитетов при совете директоров вознаграждение") {
		t.Errorf("the motions are %q", motions)
	}
	contains(t, []string{f.document.rawText()}, "1\u00a0418\u00a0949,00\u00a0руб.")
	if headings := f.document.all("tbl")[0].all("tr")[0].all("tblHeader"); len(headings) != 1 {
		t.Error("the heading of the totals is not repeated on each page")
	}
	contains(t, f.rows(),
		"Подготовлено Руководитель общества | Ершов Олег Андреевич",
		"Согласовано Председатель ревизионной комиссии | Зайцева Мария Львовна")
}

func TestUsersTextCannotBreakTheWordFile(t *testing.T) {
	dossier := editedSample(t, map[string]func(string) string{
		"people.csv":    replacing("Антонов Сергей Петрович", "</w:t> & ]]> Co"),
		"companies.csv": replacing("АО «Моторный завод»", "<A> & {{.B}}"),
	})
	f := wordFileOf(t, exitOK, dossier, "--period", "2023")
	contains(t, f.paragraphs("Payee"), "</w:t> & ]]> Co RUB 540,855.00")
	contains(t, []string{f.parts["word/footer.xml"].text()}, "<A> & {{.B}} · Justification")
	equal(t, f.parts["word/styles.xml"].values("lang", "val"), "en-GB")
}

func TestAPendingWordFileIsNotForSigning(t *testing.T) {
	dossier := editedSample(t, map[string]func(string) string{
		"figures.csv": replacing("revenue,2023,2850000,", "revenue,2023,,"),
	})
	f := wordFileOf(t, exitPending, dossier, "--period", "2023")
	checkWordFile(t, f, page(t, exitPending, dossier, "2023", "en"))
	equal(t, f.paragraphs("AlertItem"), "Revenue (2023)")
	equal(t, f.paragraphs("Signer"))
}
