package dossier_test

import (
	"testing"

	"github.com/tantieme/tantieme/internal/dossier"
	"github.com/tantieme/tantieme/internal/dossier/notation"
)

const smallTerms = "ann,board,chair,2022-06-30\nbob,board,member,2022-06-30,2023-12-31"

func TestLayouts(t *testing.T) {
	terms := func(text string) files { return files{"terms.csv": text} }
	checkForms(t, small.without("terms.csv"), []form{
		{
			name: "Russian",
			files: files{
				"Полномочия.csv": "Состав совета\r\n\r\n" +
					"№ п/п;ФИО;Орган;Должность;Дата избрания;По;Примечание\r\n" +
					"1;Антонова А.П.;Совет директоров;Председатель;30 июня 2022 г.;по н.в.;\r\n" +
					";;;;;;\r\n" +
					"2;петр ильич борисов;BOARD;член;30.06.22;31.12.2023;выбыл\r\n",
			},
			table: "terms",
			rows:  smallTerms,
		},
		{
			name:  "dates settled by the file",
			files: terms("person,body,role,from\nann,board,chair,3/4/2022\nbob,board,member,6/30/2022\n"),
			table: "terms",
			rows:  "ann,board,chair,2022-03-04\nbob,board,member,2022-06-30",
		},
		{
			name:  "ambiguous dates",
			files: terms("person,body,role,from\nann,board,chair,03/04/2022\n"),
			faults: []string{
				`row 2, column from: "03/04/2022" may be 3 April or 4 March, and the rest of the file does not settle it; pass --dates`,
			},
		},
		{
			name:    "dates settled by the flag",
			reading: dossier.Reading{Dates: notation.DayFirst},
			files:   terms("person,body,role,from\nann,board,chair,03/04/2022\n"),
			table:   "terms",
			rows:    "ann,board,chair,2022-04-03",
		},
		{
			name: "unknown column and table",
			files: files{
				"terms.csv":    "person,body,role,from,too\nann,board,chair,2022-06-30,\n",
				"expences.csv": "id\n",
			},
			table: "terms",
			rows:  "ann,board,chair,2022-06-30",
			warnings: []string{
				`expences.csv: is not a known table, and is ignored; did you mean "expenses"?`,
				`column too: is not a column of terms, and is ignored; did you mean "to"?`,
			},
		},
		{
			name:   "missing column",
			files:  terms("person,body,rol,from\nann,board,chair,2022-06-30\n"),
			faults: []string{`column role: is missing; is it the one called "rol"?`},
		},
		{
			name:   "column twice",
			files:  terms("person,body,role,from,начало\nann,board,chair,2022-06-30,2021-01-01\n"),
			faults: []string{"appears twice"},
		},
		{
			name:   "a cell too few",
			files:  terms("person,body,role,from,to\nann,board,chair,2022-06-30\n"),
			faults: []string{"row 2: the header has 5 cells, and this row has 4"},
		},
		{
			name: "namesakes",
			files: files{
				"people.csv": small["people.csv"] + "bob2,Борисов Пётр Ильич\n",
				"terms.csv": "person,body,role,from\n" +
					"ann,board,chair,2022-06-30\n" +
					"Борисов Пётр Ильич,board,member,2022-06-30\n",
			},
			faults: []string{"may be bob or bob2; write the id"},
		},
		{
			name: "names for ids",
			files: files{
				"people.csv":   "ФИО\nАнна Антонова\n",
				"meetings.csv": "id,body,date,form\n",
				"terms.csv":    "person,body,role,from\nАнтонова Анна,board,chair,2022-06-30\n",
			},
			table: "terms",
			rows:  "Анна Антонова,board,chair,2022-06-30",
		},
	})
}

func TestAmounts(t *testing.T) {
	expenses := func(title, amount, rows string) files {
		header := "id;person;date;submitted;purpose;kind;documented;" + amount + "\n"
		return files{"expenses.csv": title + header + "e1;ann;01.03.2023;02.03.2023;командировка;такси;да;" + rows + "\n"}
	}
	row := func(amount string) string { return "e1,ann,2023-03-01,2023-03-02,trip,taxi," + amount + ",,,yes" }
	checkForms(t, small, []form{
		{
			name:  "spaces",
			files: expenses("", "amount", "1\u00a0234 567,89 руб."),
			table: "expenses",
			rows:  row("1234567.89"),
		},
		{
			name:  "unit in the header",
			files: expenses("", "Сумма, тыс. руб.", "1,5"),
			table: "expenses",
			rows:  row("1500"),
		},
		{
			name:  "unit twice",
			files: expenses("", "Сумма (тыс. руб.)", "1,5 тыс."),
			table: "expenses",
			rows:  row("1500"),
		},
		{
			name:   "units that differ",
			files:  expenses("", "Сумма (тыс. руб.)", "1,5 млн"),
			faults: []string{"is in millions, and its row or column says thousands"},
		},
		{
			name:   "unit in the title",
			files:  expenses("Расходы в тыс. руб.\n", "amount", "1,5"),
			faults: []string{"row 1: the title speaks of thousands"},
		},
		{
			name:   "dollars",
			files:  expenses("", "amount", "$15"),
			faults: []string{"is in USD, and cannot be added to RUB"},
		},
		{
			name:  "ambiguous",
			files: expenses("", "amount", "1,230"),
			faults: []string{
				`"1,230" may be 1230 or 1.23, and the rest of the file does not settle it; pass --decimal`,
			},
		},
		{
			name:    "settled by the flag",
			reading: dossier.Reading{Decimal: notation.Point},
			files:   expenses("", "amount", "1,230"),
			table:   "expenses",
			rows:    row("1230"),
		},
		{
			name:  "settled by another column",
			files: expenses("", "amount;limit", "1,230;9,5"),
			table: "expenses",
			rows:  "e1,ann,2023-03-01,2023-03-02,trip,taxi,1.23,,9.5,yes",
		},
		{
			name:   "a row of units",
			files:  expenses("", "amount\n;;;;;;;тыс. руб.", "10"),
			faults: []string{"row 2: is a row of units"},
		},
		{
			name:     "total",
			files:    expenses("", "amount", "10\nИтого;;;;;;;10"),
			table:    "expenses",
			rows:     row("10"),
			warnings: []string{"row 3: is a total"},
		},
		{
			name:   "unquoted comma",
			files:  files{"figures.csv": "metric,period,actual,plan,unit\nrevenue,2023,1,234,,\n"},
			faults: []string{"a cell with a comma in it needs quotation marks"},
		},
		{
			name: "parameters",
			files: files{
				"parameters.csv": "name;value\n" +
					"chair_premium;12,5 %\n" +
					"Profit Threshold;150 млн\n" +
					"infer_skipped_inspections;Да\n" +
					"barred;[ceo, executive]\n",
			},
			table: "parameters",
			rows: "barred,,[ceo, executive]\n" +
				"chair_premium,,12.5%\n" +
				"infer_skipped_inspections,,true\n" +
				"profit_threshold,,150000000",
		},
	})
}

func TestFigures(t *testing.T) {
	figures := func(text string) files { return files{"figures.csv": text} }
	checkForms(t, small, []form{
		{
			name: "Russian",
			files: figures("Показатель;Период;Факт;План;Ед. изм.\n" +
				"Чистая прибыль;2023 г.;(1 200);—;тыс. руб.\n" +
				"Выручка;2023;2,5;3;млн руб.\n" + "Численность;апрель 2023;1 200;;чел.\n" +
				"ros;2023;;6,5%;\n" +
				"energy_costs;2023;;;\n"),
			table: "figures",
			rows:  "headcount,2023-04,1200\nnet_profit,2023,-1200000\nrevenue,2023,2500000,3000000\nros,2023,,6.5",
		},
		{
			name: "old and new line codes",
			files: figures("metric,period,actual\n" +
				"010,2022,1\n" +
				"50,2022,2\n" +
				"190,2022,3\n" +
				"2110,2023,4\n" +
				"2200,2023,5\n" +
				"2400,2023,6\n"),
			table: "figures",
			rows: "net_profit,2022,3\n" +
				"operating_profit,2022,2\n" +
				"revenue,2022,1\n" +
				"net_profit,2023,6\n" +
				"operating_profit,2023,5\n" +
				"revenue,2023,4",
		},
		{
			name: "the accounts as printed",
			files: figures("Отчёт о финансовых результатах\n" +
				"Единица измерения: в тыс. рублей\n" +
				"Наименование показателя;Код;За 2023 г.;За 2022 г.;План 2023\n" + "Выручка;2110;900;800;1 000\n" +
				"Себестоимость продаж;2120;(700);-;\n" +
				"Чистая прибыль (убыток);2400;(50);70;\n"),
			table: "figures",
			rows: "net_profit,2022,70000\n" +
				"revenue,2022,800000\n" +
				"net_profit,2023,-50000\n" +
				"revenue,2023,900000,1000000",
			warnings: []string{"row 5: line 2120 of the accounts"},
		},
		{
			name:  "plan above the year",
			files: figures(";Факт;План\nПоказатель;2023;2024\nВыручка;5;6\n"),
			table: "figures",
			rows:  "revenue,2023,5\nrevenue,2024,,6",
		},
		{
			name:   "plan in the title",
			files:  figures("Бюджет общества\nПоказатель;2024\nВыручка;6\n"),
			faults: []string{"column 2024: may hold plans"},
		},
		{
			name:   "unit in a footnote",
			files:  figures("metric;period;actual\nrevenue;2023;5\n* суммы в тыс. руб.;;\n"),
			faults: []string{"row 3, column metric: \"* суммы в тыс. руб.\" speaks of thousands"},
		},
		{
			name:   "unit in a stray column",
			files:  figures("metric;period;actual;Примечание\nrevenue;2023;5;млн руб.\n"),
			faults: []string{"speaks of millions"},
		},
		{
			name: "kept twice",
			files: files{
				"figures.csv":    "metric,period,actual\nrevenue,2023,5\n",
				"Показатели.csv": "metric,period,actual\nrevenue,2023,5.0\n",
			},
			table:    "figures",
			rows:     "revenue,2023,5",
			warnings: []string{"Показатели.csv: holds figures, as figures.csv does"},
		},
		{
			name:   "name against code",
			files:  figures("metric,code,period,actual\nВыручка,2400,2023,1\n"),
			faults: []string{"is not what line 2400 of the accounts holds"},
		},
		{
			name:  "a heading over people",
			files: figures("metric;period;Факт, тыс. руб.\nrevenue;2023;5\nheadcount;2023-01;900\n"),
			faults: []string{
				"row 3, column Факт, тыс. руб.: the heading says thousands, which may not hold for headcount",
			},
		},
		{
			name:  "a row's own unit",
			files: figures("metric;period;Факт, тыс. руб.\nrevenue;2023;5\nЧисленность, чел.;01.01.2023;900\n"),
			table: "figures",
			rows:  "headcount,2023-01,900\nrevenue,2023,5000",
		},
		{
			name:   "per cent of money",
			files:  figures("metric,period,actual\nrevenue,2023,5%\n"),
			faults: []string{"may be meant as 5 or as 0.05"},
		},
		{
			name:   "a cost in brackets",
			files:  figures("metric,period,actual\nenergy_costs,2023,(5)\n"),
			faults: []string{"energy_costs must be at least 0, not -5"},
		},
		{
			name:     "brackets round a figure that has no range",
			files:    figures("metric,period,actual\nros,2023,(5)\n"),
			table:    "figures",
			rows:     "ros,2023,-5",
			warnings: []string{"is read as negative"},
		},
		{
			name:   "unknown unit",
			files:  figures("metric,period,actual,unit\nrevenue,2023,5,tousand\n"),
			faults: []string{`column unit: "tousand" is not a unit`},
		},
		{
			name:   "no values",
			files:  figures("metric,period,actaul\nrevenue,2023,5\n"),
			faults: []string{"column actual: is missing"},
		},
		{
			name:     "unread metric",
			files:    figures("metric,period,actual\nrevenu,2023,5\n"),
			table:    "figures",
			rows:     "revenu,2023,5",
			warnings: []string{`did you mean "revenue"?`},
		},
	})
}

func TestGrid(t *testing.T) {
	const marks = "m1,ann,in_person\nm1,bob,remote\nm2,ann,ballot\nm2,bob,absent"
	grid := func(text string) files { return files{"attendance.csv": text} }
	committee := files{
		"bodies.csv":   small["bodies.csv"] + "hr,Комитет по кадрам,committee,\n",
		"terms.csv":    small["terms.csv"] + "bob,hr,member,2022-06-30,\n",
		"meetings.csv": small["meetings.csv"] + "h1,hr,2023-02-14,in_person,\n",
	}
	checkForms(t, small, []form{
		{name: "ids", files: grid("person,m1,m2\nann,+,+\nbob,ВКС,−\n"), table: "attendance", rows: marks},
		{
			name: "as printed",
			files: grid("Участие в заседаниях за 2023 год\n" +
				"№;ФИО;Протокол № 1 от 14.02.2023;3 апреля 2023 г.;Итого\n" +
				";;очное;заочное;\n" + "1;Антонова Анна Петровна;+;+;2\n" +
				"2;П. И. Борисов;вкс;–;1\n" +
				";Итого;2;1;\n"),
			table: "attendance",
			rows:  marks,
		},
		{
			name:  "blank corner and digits",
			files: grid(",m1,m2\nann,1,1\nbob,ВКС,0\n"),
			table: "attendance",
			rows:  marks,
		},
		{
			name:  "marks in a list",
			files: grid("Дата;ФИО;Участие\n14.02.2023;ann;да\nm1;bob;видеосвязь\nm2;ann;заочно\nm2;bob;нет\n"),
			table: "attendance",
			rows:  marks,
		},
		{
			name:  "a list with dates too",
			files: grid("Заседание;Дата;ФИО;Участие\nm1;14.02.2023;bob;+\n"),
			table: "attendance",
			rows:  "m1,bob,in_person",
		},
		{
			name:   "unknown mark",
			files:  grid("person,m1\nann,х\n"),
			faults: []string{`row 2, column m1: "х" is not one of`},
		},
		{
			name:  "unknown meeting",
			files: grid("person,m1,m3,15.02.2023\nann,+,+,+\nbob,+,+,+\n"),
			faults: []string{
				`row 1, column m3: there is no meeting "m3"`,
				"row 1, column 15.02.2023: there is no meeting on 2023-02-15",
			},
		},
		{
			name:     "remarks",
			files:    grid("person,m1,Remarks\nann,+,late\n"),
			table:    "attendance",
			rows:     "m1,ann,in_person",
			warnings: []string{"column Remarks: is no meeting's"},
		},
		{
			name:   "one meeting twice",
			files:  grid("person,m1,14.02.2023\nbob,+,-\n"),
			faults: []string{"row 2, column 14.02.2023: differs from row 2, column m1"},
		},
		{
			name:   "a list without modes",
			files:  grid("meeting,person\nm1,ann\n"),
			faults: []string{"column mode: is missing"},
		},
		{
			name:   "two meetings on a day",
			files:  committee.with(grid("person,14.02.2023\nbob,+\n")),
			faults: []string{"2023-02-14 is the day of h1 and m1"},
		},
		{
			name: "the body above",
			files: committee.with(grid(",Совет директоров,,Комитет по кадрам\n" +
				"ФИО,14.02.2023,03.04.2023,14.02.2023\n" +
				"bob,+,+,ВКС\n")),
			table: "attendance",
			rows:  "h1,bob,remote\nm1,bob,in_person\nm2,bob,ballot",
		},
		{
			name:  "the body in the name",
			files: committee.with(files{"attendance hr.csv": "person,14.02.2023\nbob,+\n"}),
			table: "attendance",
			rows:  "h1,bob,in_person",
		},
	})
}
