package dossier_test

import (
	"strings"
	"testing"

	"github.com/tantieme/tantieme/internal/dossier"
	"github.com/tantieme/tantieme/internal/phrase"
)

var russian = files{
	"Общества.csv": "Код;Название;Положение\nacme;АО «Ромашка»;uec-2016\n",
	"Люди.csv":     "Код;ФИО\nann;Антонова Анна Петровна\nbob;Борисов Пётр Ильич\n",
	"Органы.csv":   "Код;Название;Вид\nboard;Совет директоров;совет директоров\n",
	"Полномочия.csv": "ФИО;Орган;Роль;Начало;Общество\n" +
		"Антонова;Совет директоров;заместитель;30.06.2022;\nБорисов;Совет директоров;член;30.06.2022;\n",
	"Заседания.csv": "Код;Орган;Дата;Форма\n" +
		"m1;board;14.02.2023;очное\nm2;board;03.04.2023;очное\nm3;board;04.05.2023;очное\n",
	"Посещаемость.csv": "Заседание;ФИО;Участие\nm1;Борисов;+\nm2;Борисов;+\nm3;Борисов;+\n",
}

func (f files) replacing(file, old, text string) files {
	return f.with(files{file: strings.ReplaceAll(f[file], old, text)})
}

func TestOneCauseIsReportedOnce(t *testing.T) {
	checkForms(t, files{}, []form{
		{
			name: "no codes for people and bodies",
			files: russian.with(files{
				"Люди.csv":   "Код;ФИО\n;Антонова Анна\n;Борисов Пётр\n",
				"Органы.csv": "Код;Название;Вид\n;Совет директоров;СД\n",
			}).replacing("Заседания.csv", "board", "Совет директоров"),
			table: "people",
			rows:  "Антонова Анна,Антонова Анна\nБорисов Пётр,Борисов Пётр",
		},
		{
			name:   "one person with no code",
			files:  russian.replacing("Люди.csv", "bob", ""),
			faults: []string{"Люди.csv, row 3, column Код: is required, since other rows have one"},
		},
		{
			name: "no codes for the company and the meetings",
			files: russian.replacing("Общества.csv", "acme", "").
				replacing("Заседания.csv", "m1", "").replacing("Заседания.csv", "m2", "").replacing("Заседания.csv", "m3", ""),
			faults: []string{
				"Общества.csv, row 2, column Код: is required; give each row a code",
				"Заседания.csv, row 2, column Код: is required; give each row a code of its own, " +
					"and do not change it afterwards (and in 2 more rows: 3, 4)",
			},
		},
		{
			name:   "no companies",
			files:  russian.without("Общества.csv"),
			faults: []string{"add the table Общества"},
		},
		{
			name:   "no people",
			files:  russian.without("Люди.csv"),
			faults: []string{"there is no table Люди, which other tables refer to; add it, with the columns Код, ФИО"},
		},
		{
			name:   "no terms",
			files:  russian.without("Полномочия.csv"),
			faults: []string{"there is no table Полномочия"},
		},
		{
			name:   "no rows",
			files:  russian.with(files{"Органы.csv": "Код;Название;Вид\n"}),
			faults: []string{"Органы.csv: has no rows, and other tables refer to it"},
		},
		{
			name:   "meetings under another name",
			files:  russian.without("Заседания.csv").with(files{"График.csv": russian["Заседания.csv"]}),
			faults: []string{"График.csv: has the columns of the table Заседания, which is missing"},
		},
		{
			name:   "a misspelt sheet",
			files:  russian.without("Органы.csv").with(files{"Оргоны.csv": russian["Органы.csv"]}),
			faults: []string{"Оргоны.csv: has the columns of the table Органы"},
		},
		{
			name:   "a missing column comes before other faults",
			files:  russian.replacing("Полномочия.csv", "Роль", "Кто").replacing("Заседания.csv", "14.02", "34.02"),
			faults: []string{"Полномочия.csv, row 1, column Роль: is missing", "is not a date"},
		},
		{
			name:   "one unknown person",
			files:  russian.replacing("Посещаемость.csv", "Борисов", "Барисов"),
			faults: []string{`there is no person "Барисов"; did you mean "Борисов Пётр Ильич"? (and in 2 more rows: 3, 4)`},
		},
		{
			name:   "one person with no term",
			files:  russian.replacing("Полномочия.csv", "член;30.06.2022", "член;30.06.2023"),
			faults: []string{"that day (and in 2 more rows: 3, 4)"},
		},
	})
}

func TestAFaultUsesTheWordsOfTheWorkbook(t *testing.T) {
	for _, c := range []struct {
		name       string
		files      files
		inEn, inRu string
	}{
		{
			name:  "values",
			files: russian.replacing("Заседания.csv", "14.02.2023;очное", "14.02.2023;очно-заочное"),
			inEn:  `column Форма: "очно-заочное" is not one of очное, заочное`,
			inRu:  "Заседания.csv, строка 2, столбец «Форма»: «очно-заочное» не подходит; допустимые значения: очное, заочное",
		},
		{
			name:  "values in English",
			files: small.replacing("meetings.csv", "absentee", "hybrid"),
			inEn:  `"hybrid" is not one of in_person, absentee`,
			inRu:  "«hybrid» не подходит; допустимые значения: in_person, absentee",
		},
		{
			name:  "roles",
			files: russian.replacing("Полномочия.csv", "член", "гость"),
			inEn:  "is not one of член, председатель, заместитель председателя",
			inRu:  "допустимые значения: член, председатель, заместитель председателя",
		},
		{
			name:  "a misspelt column",
			files: russian.replacing("Заседания.csv", "Форма", "Фарма"),
			inEn:  `column Форма: is missing; is it the one called "Фарма"?`,
			inRu:  "столбец «Форма»: такого столбца нет; возможно, он назван «Фарма»?",
		},
		{
			name:  "metrics and units",
			files: russian.with(files{"Показатели.csv": "Показатель;Период;Факт, тыс. руб.\nheadcount;01.2023;5\n"}),
			inEn:  "may not hold for численность; give the row a unit of its own, such as «тыс. руб.», «руб.» or «чел.»",
			inRu:  "числа даны в тысячах, но к показателю «численность» это может не относиться",
		},
		{
			name:  "a check that knows nothing of the sheet",
			files: russian.with(files{"Показатели.csv": "Показатель;Период;Факт\nЧисленность;2023;5\n"}),
			inEn:  "Численность is kept by month",
			inRu:  "показатель Численность ведётся по месяцам",
		},
		{
			name:  "units in English",
			files: small.with(files{"figures.csv": "metric;period;actual, thousand\nheadcount;2023-01;5\n"}),
			inEn:  "such as «thousand RUB», «RUB» or «people»",
			inRu:  "«thousand RUB», «RUB» или «people»",
		},
		{
			name:  "an ambiguous date",
			files: russian.replacing("Заседания.csv", "14.02.2023", "03/02/2023"),
			inEn:  "may be 3 February or 2 March",
			inRu:  "«03/02/2023» может означать 3 февраля или 2 марта",
		},
	} {
		t.Run(c.name, func(t *testing.T) {
			t.Parallel()
			_, err := try(t, services(t), c.files.write(t), dossier.Reading{}, dossier.Options{})
			faults := faultsOf(t, err)
			expect(t, faults, c.inEn)
			if got := faults.Text().In(phrase.Russian); !strings.Contains(got, c.inRu) {
				t.Errorf("got %s", got)
			}
		})
	}
}
