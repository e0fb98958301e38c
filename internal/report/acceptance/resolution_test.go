package acceptance

import "testing"

func TestTheDraftNamesEachPersonAndAmount(t *testing.T) {
	p := page(t, exitOK, motor, "2023", "ru")
	equal(t, p.texts(".motions p")[:2],
		"Выплатить членам совета директоров вознаграждение (пп. 3.1, 3.3) в общей сумме 1 418 949,00 руб. "+
			"(один миллион четыреста восемнадцать тысяч девятьсот сорок девять рублей 00 копеек) до удержания налогов, в том числе:",
		"Начисление не производится: Громов Павел Ильич, Ершов Олег Андреевич. Основание: Статус исключает вознаграждение (пп. 1.4, 1.5).")
	equal(t, p.texts(".outside .payees li"), "Белова Ирина Олеговна 43 800,50 руб.", "Ильин Артём Юрьевич 7 420,30 руб.")
	contains(t, p.texts(".outside p"), "без решения собрания")
	equal(t, p.texts(".signature"),
		"Подготовлено Руководитель общества пп. 3.6, 5.3, 8.6 подпись Ершов Олег Андреевич расшифровка подписи дата",
		"Согласовано Председатель ревизионной комиссии в части: «Вознаграждение члена ревизионной комиссии» (п. 5.3) "+
			"подпись Зайцева Мария Львовна расшифровка подписи дата")
}

func TestWhatIsDecidedIsNotPutToTheVoteAgain(t *testing.T) {
	// The board's amount is half of the 1,418,949.00 that accrues.
	dossier := sampleWithFile(t, "resolutions.csv", `date,period,component,decision,amount
2024-06-20,2023,board,approve,709474.50
2024-06-20,2023,audit,refuse,
2024-06-20,2023,committee,refuse,
`)
	p := page(t, exitOK, dossier, "2023", "en")
	equal(t, p.texts(".motions"))
	contains(t, p.texts(".resolution p"),
		"Nothing in this statement calls for a new resolution",
		"On 20 June 2024 the general meeting resolved to pay the members of the board remuneration (clauses 3.1, 3.3). "+
			"In all, RUB 709,474.50",
		"The amounts are reduced to the total that the general meeting approved.",
		"On 20 June 2024 the general meeting resolved not to pay the members of the audit commission remuneration")
	contains(t, p.texts(".payees li"), "Антонов Сергей Петрович RUB 270,427.50")
	equal(t, p.texts(".status td")[:4], "approved 20 Jun 2024", "refused 20 Jun 2024", "refused 20 Jun 2024", "not needed")
	contains(t, p.texts(".less tr"), "Amount approved by the general meeting")
}

func TestAPendingStatementIsNotForSigning(t *testing.T) {
	dossier := editedSample(t, map[string]func(string) string{
		"figures.csv": replacing("revenue,2023,2850000,", "revenue,2023,,"),
	})
	p := page(t, exitPending, dossier, "2023", "en")
	equal(t, p.texts(".missing li"), "Revenue (2023)")
	equal(t, p.texts(".signature"))
	equal(t, p.rows(".totals .total"), "Total | pending | pending | 210,000.00 | 51,220.80 | pending")
	equal(t, p.texts(".motions .payees li"),
		"Зайцева Мария Львовна RUB 90,000.00",
		"Ильин Артём Юрьевич RUB 60,000.00",
		"Карпова Елена Борисовна RUB 60,000.00")
	contains(t, p.texts(".outside li"),
		"The proposal to pay the members of the board remuneration (clauses 3.1, 3.3) cannot be put to the vote yet",
		"Антонов Сергей Петрович pending")
	contains(t, p.rows(".scorecard tr"), "Revenue clause 4.5 | 3,000,000,000 | pending | pending")
	f := book(t, exitPending, dossier, "2023", "en")
	equal(t, must(f.GetRows("Lines"))[1][5:8], "pending", "RUB", "Missing: Revenue (2023)")
	equal(t, must(f.GetRows("Notices"))[1], "Missing fact", "Revenue (2023)")
}

func TestALossProposesNoPayment(t *testing.T) {
	dossier := editedSample(t, map[string]func(string) string{
		"figures.csv": replacing("net_profit,2023,", "net_profit,2023,-"),
	})
	p := page(t, exitOK, dossier, "2023", "en")
	contains(t, p.texts(".motions li"),
		"Not to pay the members of the board remuneration (clauses 3.1, 3.3).",
		"No profit for the year (clause 3.2.1)")
}

func TestARecommendationIsStillPutToTheVote(t *testing.T) {
	dossier := sampleWithFile(t, "resolutions.csv", `date,period,component,decision,amount
2024-04-10,2023,board,recommend,1000000
`)
	p := page(t, exitOK, dossier, "2023", "ru")
	contains(t, p.texts(".motions p"),
		"Выплатить членам совета директоров вознаграждение (пп. 3.1, 3.3) в общей сумме 1 000 000,00 руб.")
	equal(t, p.texts(".motions .after")[:2],
		"Общий размер, рекомендованный советом директоров 10.04.2024, — не более 1 000 000,00 руб.",
		"Размер выплат уменьшен до суммы, рекомендованной советом директоров.")
	equal(t, p.texts(".status td")[:2], "рекомендовано советом 10.04.2024", "предлагается")
}
