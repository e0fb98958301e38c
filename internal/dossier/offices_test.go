package dossier_test

import (
	"archive/zip"
	"fmt"
	"html"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/tantieme/tantieme/internal/dossier"
)

func TestARangeOfDatesInOneCell(t *testing.T) {
	terms := func(header, ann, bob string) files {
		return files{"terms.csv": "person;body;role;" + header + "\nann;board;chair;" + ann + "\nbob;board;member;" + bob + "\n"}
	}
	read := func(name string, f files) form { return form{name: name, files: f, table: "terms", rows: smallTerms} }
	checkForms(t, small, []form{
		read("in the start", terms("from;to", "30.06.2022;", "30.06.2022 - 31.12.2023;")),
		read("no column of ends", terms("Начало", "с 30.06.2022", "с 30 июня 2022 г. по 31 декабря 2023 г.")),
		read("one column", terms("Срок полномочий", "30.06.2022 — по н. в.", "2022-06-30–2023-12-31")),
		read("the same end twice", terms("from;to", "30.06.2022 -;-", "30.06.2022-31.12.2023;по 2023-12-31")),
		read("settled by the other end", terms("period", "6/30/2022 to present", "from 6/30/2022 to 12/31/2023")),
		{
			name:   "two ends",
			files:  terms("from;to", "30.06.2022 - н.в.;01.01.2024", "30.06.2022 - 31.12.2023;30.12.2023"),
			faults: []string{`row 2, column to: "01.01.2024" is not the end`, `row 3, column to: "30.12.2023" is not the end`},
		},
		{
			name:   "a date alone, and two ranges",
			files:  terms("term", "30.06.2022", "30.06.2022-29.06.2023, 30.06.2023-31.12.2023"),
			faults: []string{"row 2, column term: \"30.06.2022\" may be the start or the end", "nor one range of dates"},
		},
		{
			name:     "a period beside both ends",
			files:    terms("from;to;period", "30.06.2022;;2022", "30.06.2022;31.12.2023;2022"),
			table:    "terms",
			rows:     smallTerms,
			warnings: []string{"column period: is not a column of terms"},
		},
		{
			name:  "a status",
			files: files{"statuses.csv": "ФИО;Статус;Период\nbob;госслужащий;с 1 января по 31 марта 2023 года\n"},
			table: "statuses",
			rows:  "bob,civil_servant,2023-01-01,2023-03-31",
		},
		{
			name:   "an average with no end",
			files:  files{"averages.csv": "ticker;method;period;value\nACME;chronological;from 01.01.2023;5\n"},
			faults: []string{"has no end"},
		},
		{
			name:   "a table with no ends",
			files:  files{"parameters.csv": "name;from;value\nchair_premium;01.01.2023-31.12.2023;10%\n"},
			faults: []string{"has an end, but a row of this table holds until a later one starts"},
		},
	})
}

func TestAnOpenRangeClearsAStoredEnd(t *testing.T) {
	clients := serverWith(t, small)
	load(t, clients, files{"terms.csv": "person;body;role;from\nbob;board;member;с 30.06.2022 по н.в.\n"}.write(t))
	expectRows(t, clients, "terms", "ann,board,chair,2022-06-30\nbob,board,member,2022-06-30")
}

func TestAHeaderOnSeveralRows(t *testing.T) {
	figures := func(text string) files { return files{"figures.csv": text} }
	const twoYears = "revenue,2022,800000\nrevenue,2023,900000"
	checkForms(t, small, []form{
		{
			name: "the income statement",
			files: figures("Единица измерения: в тыс. рублей\n" +
				"Пояснения 1;Наименование показателя 2;Код;За январь - декабрь;За январь - декабрь\n" +
				";;;2023 г.3;2022 г.4\n" +
				"1;2;3;4;5\n" +
				";Выручка5;2110;900;800\n"),
			table: "figures",
			rows:  twoYears,
		},
		{
			name:  "three rows",
			files: figures("Наименование;Код;За;За\nпоказателя;строки;январь - декабрь;12 месяцев\n;;2023;2022\nВыручка;2110;9;8\n"),
			table: "figures",
			rows:  "revenue,2022,8\nrevenue,2023,9",
		},
		{
			name:  "a scale right above it",
			files: figures(";;в тыс. руб.\nПоказатель;За январь - декабрь;\n;2023 г.;2022 г.\nВыручка;900;800\n"),
			table: "figures",
			rows:  twoYears,
		},
		{
			name:  "a year over plan and actual",
			files: figures("Показатель;2023;;2022;\n;План;Факт;План;Факт\nВыручка;10;9;7;8\n"),
			table: "figures",
			rows:  "revenue,2022,8,7\nrevenue,2023,9,10",
		},
		{
			name:  "the year above the names",
			files: figures(";2023;\nПоказатель;Факт;План\nВыручка;9;10\n"),
			table: "figures",
			rows:  "revenue,2023,9,10",
		},
		{
			name:  "a month above the year",
			files: figures(";Январь;Февраль\nПоказатель;2023;2023\nЧисленность;5;6\n"),
			table: "figures",
			rows:  "headcount,2023-01,5\nheadcount,2023-02,6",
		},
		{
			name:   "interim accounts",
			files:  figures("Показатель;Код;За январь - июнь;За январь - июнь\n;;2023 г.;2022 г.\nВыручка;2110;9;8\n"),
			faults: []string{`is for a part of a year, "За январь - июнь 2023 г."`},
		},
		{
			name:  "the year above its months",
			files: figures("Показатель;2023;2022\n;январь - декабрь;12М\nВыручка;9;8\n"),
			table: "figures",
			rows:  "revenue,2022,8\nrevenue,2023,9",
		},
		{
			name:  "the year by its last day",
			files: figures("Metric;Year ended 31 December;За год, закончившийся 31 декабря\n;2023;2022 года\nRevenue;9;8\n"),
			table: "figures",
			rows:  "revenue,2022,8\nrevenue,2023,9",
		},
		{
			name:   "the year above a part of it",
			files:  figures("Показатель;2023\n;январь - июнь\nВыручка;9\n"),
			faults: []string{`is for a part of a year, "2023 январь - июнь"`},
		},
		{
			name:   "nine months in short, under a heading",
			files:  figures("АО Завод\nПоказатель;9М;9М\n;2023;2022\nВыручка;9;8\n"),
			faults: []string{`is for a part of a year, "9М 2023"`},
		},
		{
			name:     "a part of the year in the heading alone",
			files:    figures("Отчёт за 9 месяцев 2023 г.\nПоказатель;2023;2022\nВыручка;9;8\n"),
			table:    "figures",
			rows:     "revenue,2022,8\nrevenue,2023,9",
			warnings: []string{"column 2023: is read as the whole year"},
		},
		{
			name:  "the whole year and a date in the heading",
			files: figures("Отчёт за январь - декабрь 2023 г.\nна 31 декабря 2023 г.\nПоказатель;2023\nВыручка;9\n"),
			table: "figures",
			rows:  "revenue,2023,9",
		},
		{
			name:     "a forecast above its year",
			files:    figures("Показатель;Прогноз;Факт\n;2023;2022\nВыручка;9;8\n"),
			table:    "figures",
			rows:     "revenue,2022,8",
			warnings: []string{"column Прогноз 2023: is not a column"},
		},
		{
			name:   "a forecast in the heading",
			files:  figures("Прогноз;\nПоказатель;2023\nВыручка;9\n"),
			faults: []string{`column 2023: may hold plans, as "Прогноз" suggests`},
		},
		{
			name:   "another scale over each year",
			files:  figures("Показатель;За год, тыс. руб.;За год, млн руб.\n;2023;2022\nВыручка;9;8\n"),
			faults: []string{"row 1: names more than one scale"},
		},
		{
			name:  "two scales, and the code of one",
			files: figures("тыс. руб. (млн руб.);по ОКЕИ;384\nПоказатель;2023;2022\nВыручка;900;800\n"),
			table: "figures",
			rows:  twoYears,
		},
		{
			name:     "interim accounts beside a whole year",
			files:    figures(";За 9 месяцев;За год\nПоказатель;2024;2023\nВыручка;7;9\n"),
			table:    "figures",
			rows:     "revenue,2023,9",
			warnings: []string{`is for a part of a year, "За 9 месяцев 2024", and is ignored`},
		},
		{
			name: "terms",
			files: files{"terms.csv": "ФИО;Орган;Роль;Срок полномочий;\n;;;с;по\n" +
				"ann;board;chair;30.06.2022;\nbob;board;member;30.06.2022;31.12.2023\n"},
			table: "terms",
			rows:  smallTerms,
		},
		{
			name: "expenses",
			files: files{"expenses.csv": "Код;ФИО;Дата;;Цель;Вид;Сумма;Подтверждено\n;;расхода;подачи;;расхода;;\n" +
				"e1;ann;01.03.2023;02.03.2023;командировка;такси;10;да\n"},
			table: "expenses",
			rows:  "e1,ann,2023-03-01,2023-03-02,trip,taxi,10,,,yes",
		},
		{
			name:     "a first record that has a title in it",
			files:    files{"statuses.csv": "person;status;from;remark\nbob;ceo;01.01.2023;to\n"},
			table:    "statuses",
			rows:     "bob,ceo,2023-01-01",
			warnings: []string{"column remark: is not a column"},
		},
	})
}

// writeMerged adds to a folder a workbook of one sheet, whose rows have semicolons between their cells.
func writeMerged(t *testing.T, folder, title string, rows []string, merges ...string) {
	t.Helper()
	var sheet strings.Builder
	sheet.WriteString("<worksheet><sheetData>")
	for i, row := range rows {
		fmt.Fprintf(&sheet, `<row r="%d">`, i+1)
		for j, text := range strings.Split(row, ";") {
			fmt.Fprintf(&sheet, `<c r="%c%d" t="inlineStr"><is><t>%s</t></is></c>`, 'A'+j, i+1, html.EscapeString(text))
		}
		sheet.WriteString("</row>")
	}
	sheet.WriteString("</sheetData><mergeCells>")
	for _, area := range merges {
		fmt.Fprintf(&sheet, `<mergeCell ref="%s"/>`, area)
	}
	sheet.WriteString("</mergeCells></worksheet>")

	const office = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
	var packed strings.Builder
	archive := zip.NewWriter(&packed)
	for name, content := range map[string]string{
		"xl/workbook.xml": `<workbook xmlns:r="` + office + `"><sheets><sheet name="` + title + `" r:id="s"/></sheets></workbook>`,
		"xl/_rels/workbook.xml.rels": `<Relationships><Relationship Id="s" Type="` + office +
			`/worksheet" Target="sheet.xml"/></Relationships>`,
		"xl/sheet.xml": sheet.String(),
	} {
		part, err := archive.Create(name)
		if err != nil {
			t.Fatal(err)
		}
		fmt.Fprint(part, content)
	}
	if err := archive.Close(); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(filepath.Join(folder, "book.xlsx"), []byte(packed.String()), 0o600); err != nil {
		t.Fatal(err)
	}
}

func TestThePrintedFormWithItsMergedCells(t *testing.T) {
	folder := small.write(t)
	writeMerged(t, folder, "Форма 2", []string{
		"Наименование показателя;Код;За;январь - декабрь;;За;январь - декабрь;",
		";;20;23;г.;20;22;г.",
		"Выручка;2110;900;;;800;;",
		"Руководитель;;________;;;Иванов И. И.;;",
		";;15;марта;;20;24;г.",
	}, "A1:A2", "B1:B2", "D1:E1", "G1:H1", "C3:E3", "F3:H3")
	clients := services(t)
	report := load(t, clients, folder)
	expect(t, withoutQuorum(report.Warnings), "row 4: is a signature", "row 5: is a signature")
	expectRows(t, clients, "figures", "revenue,2022,800\nrevenue,2023,900")
}

func TestInterimAccountsWithMergedTitlesAreRefused(t *testing.T) {
	folder := small.write(t)
	rows := []string{"Показатель;Код;За 9 месяцев;", ";;2023 г.;2022 г.", "Выручка;2110;900;800"}
	writeMerged(t, folder, "ОФР", rows, "A1:A2", "B1:B2", "C1:D1")
	_, err := try(t, services(t), folder, dossier.Reading{}, dossier.Options{})
	expect(t, faultsOf(t, err), `is for a part of a year, "За 9 месяцев 2023 г."`)
}

func TestAForecastUnderItsYearIsLeftOut(t *testing.T) {
	folder := small.write(t)
	rows := []string{"Показатель;Код;2023;2022", ";;Прогноз;Факт", "Выручка;2110;900;800"}
	writeMerged(t, folder, "ОФР", rows, "A1:A2", "B1:B2")
	clients := services(t)
	report := load(t, clients, folder)
	expect(t, withoutQuorum(report.Warnings), "column 2023 Прогноз: is not a column")
	expectRows(t, clients, "figures", "revenue,2022,800")
}

func TestLinesUnderATable(t *testing.T) {
	under := func(file, lines string) files { return files{file: small[file] + lines} }
	const meetings = "m1,board,2023-02-14,in_person,ann\nm2,board,2023-04-03,absentee,ann"
	checkForms(t, small, []form{
		{
			name: "a signature block",
			files: under("meetings.csv", "\nКорпоративный секретарь,,________,,/Иванова/\n"+
				",,(подпись),,(расшифровка)\nМ.П.\n15.01.2024\n"),
			table:    "meetings",
			rows:     meetings,
			warnings: []string{"row 5: is a signature or a footer, and is left out (and in 3 more rows: 6, 7, 8)"},
		},
		{
			name:     "signed by a director",
			files:    under("meetings.csv", "Председатель совета директоров,,15.01.2024,,Антонова А.П.\n"),
			table:    "meetings",
			rows:     meetings,
			warnings: []string{"row 4: is a signature"},
		},
		{
			name:     "an unusual post",
			files:    under("meetings.csv", "\nПомощник председателя,,,,Петрова А. А.\n"),
			table:    "meetings",
			rows:     meetings,
			warnings: []string{"row 5: is a signature"},
		},
		{
			name:     "a footnote",
			files:    under("terms.csv", "* по данным протоколов\n"),
			table:    "terms",
			rows:     smallTerms,
			warnings: []string{"row 4: is a signature"},
		},
		{
			name:     "a date",
			files:    under("terms.csv", "«15» января 2024 г.\n"),
			table:    "terms",
			rows:     smallTerms,
			warnings: []string{"row 4: is a signature"},
		},
		{
			name:     "under the companies",
			files:    under("companies.csv", "Prepared by,J. Smith,\n"),
			table:    "terms",
			rows:     smallTerms,
			warnings: []string{"row 3: is a signature"},
		},
		{
			name:     "under the people",
			files:    under("people.csv", "Исп.,Петрова А. А.\n"),
			table:    "people",
			rows:     "ann,Антонова Анна Петровна\nbob,Борисов Пётр Ильич",
			warnings: []string{"row 4: is a signature"},
		},
		{
			name:     "under the parameters",
			files:    files{"parameters.csv": "name;value\nchair_premium;10%\nГлавный бухгалтер;Петрова\n"},
			table:    "parameters",
			rows:     "chair_premium,,10%",
			warnings: []string{"row 3: is a signature"},
		},
		{
			name:     "under a grid",
			files:    files{"attendance.csv": "person,m1,m2\nann,+,+\nСекретарь,_____,Петрова\n"},
			table:    "attendance",
			rows:     "m1,ann,in_person\nm2,ann,ballot",
			warnings: []string{"row 3: is a signature"},
		},
		{
			name:   "a misspelt figure after a footnote",
			files:  files{"figures.csv": "Показатель;2023\nВыручка;9\n* без НДС;\nЧистая прибль;5\n"},
			faults: []string{`row 4, column Показатель: "Чистая прибль"`},
		},
		{
			name:   "a status with no person",
			files:  files{"statuses.csv": "person,status,from\n,генеральный директор,2023-01-01\n"},
			faults: []string{"row 2, column person: is required"},
		},
		{
			name:   "a term with a line for its date",
			files:  files{"terms.csv": "role,person,body,from\nchair,ann,board,2022-06-30\nПредседатель,bob,board,_____\n"},
			faults: []string{`row 3, column from: "_____" is not a date`},
		},
		{
			name:   "half a record after a signature",
			files:  files{"statuses.csv": "person,status,from\nИсп. Петрова,,\nБорисов,,\n"},
			faults: []string{"row 3, column status: is required", "row 3, column from: is required"},
		},
		{
			name:  "people who only look like signatures",
			files: files{"people.csv": "ФИО\nИ. О. Петров\nДиректор 2\nann\nbob\n"},
			table: "people",
			rows:  "ann,ann\nbob,bob",
		},
		{
			name: "a person whose id is a title",
			files: files{
				"people.csv": small["people.csv"] + "\nsecretary,Петрова Анна\n",
				"terms.csv":  small["terms.csv"] + "\nsecretary,board,member,2024-01-01,\n",
			},
			table: "terms",
			rows:  smallTerms + "\nsecretary,board,member,2024-01-01",
		},
	})
}

func TestTwoTitlesForOneColumn(t *testing.T) {
	terms := func(early string) files {
		return files{"terms.csv": "ФИО;Орган;Роль;Начало;Дата прекращения;Окончание\n" +
			"ann;board;chair;30.06.2022;;\nbob;board;member;30.06.2022;" + early + ";31.12.2023\n"}
	}
	checkForms(t, small, []form{
		{
			name:     "the main one is read",
			files:    terms("31.12.2023"),
			table:    "terms",
			rows:     smallTerms,
			warnings: []string{"column Дата прекращения: is ignored, since the column Окончание means the same"},
		},
		{
			name:   "their dates differ",
			files:  terms("01.09.2023"),
			faults: []string{"row 3, column Дата прекращения: differs from the column Окончание"},
		},
		{
			name:   "their words differ",
			files:  files{"attendance.csv": "Заседание;ФИО;Участие;Присутствие\nm1;ann;очно;да\nm1;bob;очно;нет\n"},
			faults: []string{"row 3, column Присутствие: differs from the column Участие"},
		},
		{
			name:   "only the other is filled in",
			files:  files{"meetings.csv": "Код;Орган;Дата;Форма;Председательствующий;Председатель\nm1;board;14.02.2023;очное;;ann\n"},
			faults: []string{"row 2, column Председатель: differs from the column Председательствующий"},
		},
		{
			name:   "neither is the main one",
			files:  files{"terms.csv": "ФИО;Орган;Роль;Избран;Дата начала\nann;board;chair;30.06.2022;30.06.2022\n"},
			faults: []string{`since "Избран" means the same; call the one to read "Начало"`},
		},
	})
}

func TestPartsOfAPolicyGoByTheirTitles(t *testing.T) {
	checkForms(t, small, []form{
		{
			name:  "parameters",
			files: files{"parameters.csv": "Параметр;Значение\nнадбавка председателя;40%\nCommittee chair's premium;10%\n"},
			table: "parameters",
			rows:  "chair_premium,,40%\ncommittee_chair_premium,,10%",
		},
		{
			name:  "statuses in a value",
			files: files{"parameters.csv": "Параметр;Значение\nbarred;госслужащий, член правления\n"},
			table: "parameters",
			rows:  "barred,,[civil_servant, executive]",
		},
		{
			name:   "a wrong value",
			files:  files{"Параметры.csv": "Параметр;Значение\nНадбавка председателя;50\n"},
			faults: []string{"column Значение: Надбавка председателя"},
		},
		{
			name:   "a misspelt title",
			files:  files{"parameters.csv": "Параметр;Значение\nНадбавка председателю;40%\n"},
			faults: []string{`did you mean "Надбавка председателя"?`},
		},
		{
			name:  "a component",
			files: files{"waivers.csv": "person;date;period;component\nbob;10.01.2024;2023;Вознаграждение члена комитета\n"},
			table: "waivers",
			rows:  "bob,2024-01-10,2023,committee",
		},
		{
			name:  "a milestone",
			files: files{"milestones.csv": "Период;Событие;Дата\n2023;Отчётность сдана;29.03.2024\n"},
			table: "milestones",
			rows:  "2023,accounts_filed,2024-03-29",
		},
	})
}

func TestAMisspeltTermComesBeforeTheMeetingsThatSufferFromIt(t *testing.T) {
	misspelt := small.with(files{
		"terms.csv":      "person,body,role,from\nann,board,chair,2022-06-30\nБарисов,board,member,2022-06-30\n",
		"attendance.csv": "meeting,person,mode\nm1,bob,in_person\n",
	})
	_, err := try(t, services(t), misspelt.write(t), dossier.Reading{}, dossier.Options{})
	faults := faultsOf(t, err)
	if first := fmt.Sprint(faults[0]); !strings.Contains(first, `there is no person "Барисов"`) {
		t.Errorf("the first fault is %s", first)
	}
}
