package dossier_test

import (
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/tantieme/tantieme/internal/dossier"
)

// twoBodies has ann and bob on the board, and bob and cy on a committee.
var twoBodies = small.with(files{
	"people.csv": small["people.csv"] + "cy,Власов Кирилл Львович\n",
	"bodies.csv": small["bodies.csv"] + "hr,Комитет по кадрам,committee,\n",
	"terms.csv": "person,body,role,from\n" +
		"ann,board,member,2022-06-30\nbob,board,member,2022-06-30\nbob,hr,member,2022-06-30\ncy,hr,member,2022-06-30\n",
})

func meetingsOf(rows ...string) files {
	return files{"meetings.csv": "id,body,date,form\n" + strings.Join(rows, ",in_person\n") + ",in_person\n"}
}

func marksOf(text string) files { return files{"attendance.csv": text} }

func TestAMeetingGoesByItsCodeOrItsMinutes(t *testing.T) {
	base := twoBodies.with(files{"meetings.csv": "№ протокола;Код;Орган;Дата;Форма\n" +
		"2;1;board;14.02.2023;очное\n1;2;board;03.04.2023;очное\n7/23;x;board;04.05.2023;очное\n"})
	read := func(name, text, id string) form {
		return form{name: name, files: marksOf(text), table: "attendance", rows: id + ",bob,in_person"}
	}
	checkForms(t, base, []form{
		read("the code comes first", "Заседание;ФИО;Участие\n1;bob;+\n", "1"),
		read("the minutes", "Заседание;ФИО;Участие\n№ 7/23;bob;+\n", "x"),
		read("the minutes by the column's title", "№ протокола;ФИО;Участие\n1;bob;+\n", "2"),
		read("the minutes in a grid", "ФИО;Протокол № 1\nbob;1\n", "2"),
		{
			name:  "no codes but the minutes",
			files: files{"meetings.csv": "Код;№ протокола;Орган;Дата;Форма\n;5;board;14.02.2023;очное\n"},
			table: "meetings",
			rows:  "5,board,2023-02-14,in_person",
		},
	})
}

func TestMeetingsNumberedWithinEachBody(t *testing.T) {
	const board, hr = "1 (board, 2023)", "1 (hr, 2023)"
	const both = board + ",bob,in_person\n" + hr + ",bob,remote"
	const all = board + ",ann,in_person\n" + both + "\n" + hr + ",cy,in_person"
	read := func(name, text, rows string) form {
		return form{name: name, files: marksOf(text), table: "attendance", rows: rows}
	}
	checkForms(t, twoBodies.with(meetingsOf("1,board,2023-02-14", "1,hr,2023-03-01", "2,board,2023-04-03")), []form{
		read("by the body", "meeting;body;person;mode\n1;board;bob;+\n1;Комитет по кадрам;bob;ВКС\n", both),
		read("by the date", "meeting;date;person;mode\n1;14.02.2023;bob;+\n1;01.03.2023;bob;ВКС\n", both),
		read("by the body in the cell", "meeting;person;mode\nСовет директоров № 1;bob;+\nHR-1;bob;ВКС\n", both),
		read("by who sits where", "meeting;person;mode\n1;cy;+\n1;ann;+\n", board+",ann,in_person\n"+hr+",cy,in_person"),
		read("by the neighbouring rows", "meeting;person;mode\n1;bob;ВКС\n1;cy;+\n2;ann;+\n1;ann;+\n1;bob;+\n",
			all+"\n2,ann,in_person"),
		read("a grid by the body above", ";Совет директоров;Комитет по кадрам\nФИО;1;1\nbob;+;ВКС\n", both),
		read("a grid by the dates above", ";14.02.2023;01.03.2023\nФИО;1;1\nbob;+;ВКС\n", both),
		read("a grid by who sits where", "ФИО;№ 1;№ 1\nann;+;\nbob;+;ВКС\ncy;;+\n", all),
		{
			name:   "one who sits in both",
			files:  marksOf("meeting;person;mode\n1;ann;+\n1;bob;+\n1;cy;+\n"),
			faults: []string{`row 3, column meeting: "1" may be the meeting of Совет директоров 2023-02-14 or Комитет по кадрам`},
		},
		{
			name:   "a number that the body lacks",
			files:  marksOf("meeting;body;person;mode\n2;hr;bob;+\n"),
			faults: []string{`there is no meeting "2" of the body and the date that are given with it`},
		},
		{
			name:   "one meeting's number and another's date",
			files:  marksOf("meeting;person;mode\n№ 2 от 14.02.2023;bob;+\n"),
			faults: []string{`there is no meeting "№ 2 от 14.02.2023" of the body and the date that are given with it`},
		},
		{
			name:   "a number twice by a slip",
			files:  meetingsOf("1,board,2023-02-14", "2,board,2023-03-01", "2,board,2023-04-03", "1,hr,2023-03-01"),
			faults: []string{"row 4: differs from row 3"},
		},
	})
}

func TestNumbersThatStartAgain(t *testing.T) {
	yearly := meetingsOf("1,board,2023-02-14", "1,board,2024-02-14")
	fromJune := meetingsOf("2,board,2023-02-14", "1,board,2023-07-01", "2,board,2023-09-01", "1,board,2024-07-01")
	checkForms(t, twoBodies, []form{
		{
			name:  "the year in the sheet's name",
			files: yearly.with(files{"Посещаемость 2024.csv": "ФИО;1\nbob;+\n"}),
			table: "attendance",
			rows:  "1 (board, 2024),bob,in_person",
		},
		{
			name:  "the year in a column",
			files: yearly.with(marksOf("Год;Заседание;ФИО;Участие\n2023;1;bob;+\n")),
			table: "attendance",
			rows:  "1 (board, 2023),bob,in_person",
		},
		{
			name:   "nothing but the order of the rows",
			files:  yearly.with(marksOf("meeting;person;mode\n1;bob;+\n")),
			faults: []string{"may be the meeting of"},
		},
		{
			name:  "after an election",
			files: fromJune.with(marksOf("person;14.02.2023;01.09.2023\nbob;+;-\n")),
			table: "attendance",
			rows:  "2 (board, 2023),bob,in_person\n2 (board, 2023-09-01),bob,absent",
		},
		{
			name:   "a year that may have begun in June",
			files:  fromJune.with(files{"attendance 2023.csv": "person;1\nbob;+\n"}),
			faults: []string{"may be the meeting of"},
		},
	})
}

func TestAStoredMeetingKeepsItsIDAsTheWorkbookGrows(t *testing.T) {
	clients := serverWith(t, twoBodies.with(meetingsOf("1,board,2023-02-14")))
	check := func(want ...string) {
		t.Helper()
		var ids []string
		for line := range strings.Lines(stored(t, clients, "acme")["meetings"]) {
			ids = append(ids, strings.TrimSuffix(strings.TrimSpace(line), ",in_person"))
		}
		slices.Sort(ids)
		if !slices.Equal(ids, want) {
			t.Errorf("got %q", ids)
		}
	}

	// An earlier meeting of another body takes the number, and the board's day is corrected.
	grown := twoBodies.with(meetingsOf("1,hr,2023-01-10", "1,board,2023-02-15"))
	load(t, clients, grown.write(t))
	checkUnchanged(t, load(t, clients, grown.write(t)))
	check("1 (hr, 2023),hr,2023-01-10", "1,board,2023-02-15")

	// The next year comes as a file of its own, and so does its attendance.
	load(t, clients, meetingsOf("1,board,2024-02-14").write(t))
	load(t, clients, marksOf("meeting;year;person;mode\n1;2024;ann;+\n").write(t))
	check("1 (board, 2024),board,2024-02-14", "1 (hr, 2023),hr,2023-01-10", "1,board,2023-02-15")
	expectRows(t, clients, "attendance", "1 (board, 2024),ann,in_person")

	sync(t, clients, twoBodies.with(meetingsOf("1,hr,2023-01-10")).with(marksOf("meeting;person;mode\n1;cy;+\n")))
	check("1 (hr, 2023),hr,2023-01-10")
}

func TestAnExportOfNumberedMeetingsIsReadBack(t *testing.T) {
	clients := serverWith(t, twoBodies.with(meetingsOf("1,board,2023-02-14")))
	sync(t, clients, twoBodies.
		with(meetingsOf("1,board,2023-02-14", "1,hr,2023-03-10", "1,board,2024-02-14")).
		with(marksOf("meeting;date;person;mode\n1;2023-02-14;bob;+\n1;2024-02-14;ann;+\n")))
	const marks = "1,bob,in_person\n1 (board, 2024),ann,in_person"
	expectRows(t, clients, "attendance", marks)

	exported, err := dossier.Export(t.Context(), clients, "acme")
	if err != nil {
		t.Fatal(err)
	}
	path := filepath.Join(t.TempDir(), "copy")
	if err := exported.Write(path); err != nil {
		t.Fatal(err)
	}
	checkUnchanged(t, load(t, clients, path))
	other := services(t)
	load(t, other, path)
	expectRows(t, other, "attendance", marks)
}
