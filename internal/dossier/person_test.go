package dossier_test

import (
	"testing"

	"github.com/tantieme/tantieme/internal/dossier"
)

func TestPeopleAreNamedInShort(t *testing.T) {
	base := small.with(files{"people.csv": small["people.csv"] +
		"ivo,Иванов Андрей\njohn,John Smith\nrim,Николай Андреевич Римский-Корсаков\nbob2,Борисов Олег Ильич\n"})
	named := func(name string) files {
		return files{"statuses.csv": "person;status;from\n" + name + ";sued;01.01.2023\n"}
	}
	var forms []form
	for name, id := range map[string]string{
		"Антонова":            "ann",
		"АНТОНОВА Анна":       "ann",
		"АнтоноваА.П.":        "ann",
		"Борисов П.":          "bob",
		"Петр Борисов":        "bob",
		"Борисов ОИ":          "bob2",
		"J. Smith":            "john",
		"Римский-Корсаков":    "rim",
		"A" + "нтонова A. П.": "ann", // with Latin letters
		"Б" + "opиcoв O.":     "bob2",
		"b" + "о" + "b":       "bob", // with a Cyrillic one
	} {
		forms = append(forms, form{name: name, files: named(name), table: "statuses", rows: id + ",sued,2023-01-01"})
	}
	for name, fault := range map[string]string{
		"Борисов":     `may be Борисов Пётр Ильич or Борисов Олег Ильич; write the full name`,
		"Антонова П.": `there is no person "Антонова П."; did you mean "Антонова Анна Петровна"?`,
		"Антонва":     `did you mean "Антонова Анна Петровна"?`,
		"Иванова":     `there is no person "Иванова"`,
		"Петровна":    `there is no person "Петровна"`,
	} {
		forms = append(forms, form{name: name, files: named(name), faults: []string{fault}})
	}
	checkForms(t, base, forms)
}

func TestASurnameIsLookedForOnlyInTheCompany(t *testing.T) {
	clients := serverWith(t, small)
	load(t, clients, files{
		"companies.csv": "id,name,policy\nother,Other,uec-2016\n",
		"people.csv":    "id,name\nboris,Борисов Олег Ильич\nsmith,Smith John\n",
		"bodies.csv":    "id,name,kind\nboard,Board,board\n",
		"terms.csv":     "person,body,role,from\nboris,board,chair,2022-06-30\nsmith,board,member,2022-06-30\n",
	}.write(t))
	status := func(name string) string {
		return files{"statuses.csv": "company,person,status,from\nacme," + name + ",sued,2023-01-01\n"}.write(t)
	}

	load(t, clients, status("Борисов"))
	expectRows(t, clients, "statuses", "bob,sued,2023-01-01")
	_, err := try(t, clients, status("Smith"), dossier.Reading{}, dossier.Options{})
	expect(t, faultsOf(t, err), `there is no person "Smith"`)

	newcomer := files{
		"people.csv":   "id,name\nnew,Борисов Иван Ильич\n",
		"statuses.csv": "company,person,status,from\nacme,Борисов,sued,2023-01-01\n",
	}
	_, err = try(t, clients, newcomer.write(t), dossier.Reading{}, dossier.Options{})
	expect(t, faultsOf(t, err), "may be Борисов Пётр Ильич or Борисов Иван Ильич")
}

// Each text that is joined from parts has a letter of the other alphabet.
func TestLookAlikeLetters(t *testing.T) {
	checkForms(t, twoBodies, []form{
		{
			name: "in ids, titles and values",
			files: files{
				"companies.csv": "id,name,policy\nacme,Acme,u" + "е" + "c-2016\n",
				"meetings.csv": "K" + "од;Opган;Дата;Форма\n" +
					"СД-1;C" + "овет директоров;14.02.2023;o" + "чное\n" +
					"КА-2;b" + "о" + "ard;3 м" + "a" + "я 2023;очное\n",
				"attendance.csv": "ФИО;C" + "Д-1;KA-2\nann;BKC;+\n",
			},
			table: "attendance",
			rows:  "КА-2,ann,in_person\nСД-1,ann,remote",
		},
		{
			name:  "in a scale",
			files: files{"figures.csv": "В ты" + "c" + ". руб.\nmetric;period;actual\nr" + "е" + "venue;2023;5\n"},
			table: "figures",
			rows:  "revenue,2023,5000",
		},
		{
			name:   "a mark of one letter is not guessed",
			files:  files{"attendance.csv": "person,m1\nann,H\n"},
			faults: []string{`"H" is not one of`},
		},
	})
}
