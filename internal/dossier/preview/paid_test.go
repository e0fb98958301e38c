package preview_test

import (
	"context"
	"strings"
	"testing"

	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/report"
	"github.com/tantieme/tantieme/internal/rpc"
	attendancev1 "github.com/tantieme/tantieme/pkg/api/attendance/v1"
	kpiv1 "github.com/tantieme/tantieme/pkg/api/kpi/v1"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

func withPaidPumps(t *testing.T) server {
	s := withPumps(t)
	s.payYear("pumps")
	return s
}

// replacingClaim removes the claim e1, of 1,000, and adds one for each id.
func replacingClaim(amount string, ids ...string) change {
	return func(ctx context.Context, c rpc.Clients) error {
		request := &payoutv1.BatchWriteRequest{
			Put:    &payoutv1.Records{},
			Delete: &payoutv1.Records{Expenses: []*payoutv1.Expense{{Company: "pumps", Id: "e1"}}},
		}
		for _, id := range ids {
			claim := must(c.Payout.GetExpense(ctx, &payoutv1.GetExpenseRequest{Company: "pumps", Id: "e1"}))
			claim.Id = id
			claim.Amount = amount
			claim.Etag = ""
			request.Put.Expenses = append(request.Put.Expenses, claim)
		}
		_, err := c.Payout.BatchWrite(ctx, request)
		return err
	}
}

func merging(from, into string) change {
	return func(ctx context.Context, c rpc.Clients) error {
		_, err := c.Attendance.MergePeople(ctx, &attendancev1.MergePeopleRequest{From: from, Into: into})
		return err
	}
}

func TestPaidLinesThatChangeAreListed(t *testing.T) {
	s := withPaidPumps(t)
	s.expect(of("pumps"), loading(smallerProfit.write(t)),
		"pumps 2023: 1449412.50 > 1160130.00",
		"  Orlova Anna, board, paid 964237.50: 964237.50 > 771390.00",
		"  Sokolov Boris, board, paid 482175.00: 482175.00 > 385740.00")
	s.expect(of("pumps"), replacingClaim(""),
		"pumps 2023: 1449412.50 > 1448412.50",
		"  Sokolov Boris, expenses, paid 1000.00: 1000.00 > 0.00")

	withoutProfit := func(ctx context.Context, c rpc.Clients) error {
		must(c.KPI.DeleteFigure(ctx, &kpiv1.DeleteFigureRequest{Company: "pumps", Metric: "net_profit", Period: "2023"}))
		_, err := c.KPI.PublishFinancials(ctx, &kpiv1.PublishFinancialsRequest{Company: "pumps", Year: 2023})
		return err
	}
	s.expect(of("pumps"), withoutProfit,
		"pumps 2023: 1449412.50 > pending",
		"  Orlova Anna, board, paid 964237.50: 964237.50 > ",
		"  Sokolov Boris, board, paid 482175.00: 482175.00 > ")
}

func TestALineThatOnlyGetsAnotherIDIsNoChange(t *testing.T) {
	s := withPaidPumps(t)
	s.expect(of("pumps"), replacingClaim("1000", "e9"), "pumps 2023: 1449412.50 > 1449412.50")
	s.expect(of("pumps"), merging("sokolov", "boris"), "pumps 2023: 1449412.50 > 1449412.50")
	s.expect(of("pumps"), replacingClaim("900", "e9"),
		"pumps 2023: 1449412.50 > 1449312.50",
		"  Sokolov Boris, expenses, paid 1000.00: 1000.00 > 0.00")
}

func TestPaymentsFollowAPersonToANewID(t *testing.T) {
	s := withPaidPumps(t)
	check(t, merging("sokolov", "boris")(t.Context(), s.Clients))
	must(s.Payout.Settle(t.Context(), &payoutv1.SettleRequest{}))
	s.expect(of("pumps"), replacingClaim(""),
		"pumps 2023: 1449412.50 > 1448412.50",
		"  Sokolov Boris, expenses, paid 1000.00: 1000.00 > 0.00")
}

func TestAReversedPaymentIsNotPaid(t *testing.T) {
	s := withPumps(t)
	for _, entry := range s.payYear("pumps") {
		if entry.GetPerson() == "orlova" && entry.GetKind() == payoutv1.EntryKind_ENTRY_KIND_PAYMENT {
			must(s.Ledger.ReversePayment(t.Context(), &payoutv1.ReversePaymentRequest{
				Company: "pumps",
				Payment: entry.GetPayment(),
				Date:    "2024-07-02",
			}))
		}
	}
	s.expect(of("pumps"), loading(smallerProfit.write(t)),
		"pumps 2023: 1449412.50 > 1160130.00",
		"  Sokolov Boris, board, paid 482175.00: 482175.00 > 385740.00")
}

func TestASyncIsForeseenAsItTurnsOut(t *testing.T) {
	s := withPaidPumps(t)
	// Sokolov is left with two meetings: 2,500,000 × 0.1429 × 0.9 = 321,525.
	edited := pumps.with(files{
		"attendance.csv": "meeting,person,mode\nm1,sokolov,in_person\nm2,sokolov,in_person\n",
		"expenses.csv":   strings.ReplaceAll(pumps["expenses.csv"], "\ne", "\nclaim-"),
	}).write(t)
	s.expect(of("pumps"), syncing(edited),
		"pumps 2023: 1449412.50 > 1288762.50",
		"  Sokolov Boris, board, paid 482175.00: 482175.00 > 321525.00")

	check(t, syncing(edited)(t.Context(), s.Clients))
	s.calculate("pumps", "2023")
	s.expect(of("pumps"), syncing(edited), "pumps 2023: 1288762.50 > 1288762.50")
}

func TestASyncThatRenumbersPeopleChangesNoPaidLine(t *testing.T) {
	s := withPaidPumps(t)
	renumbered := files{}
	for name, content := range pumps {
		renumbered[name] = strings.NewReplacer("orlova", "sokolov", "sokolov", "p2").Replace(content)
	}
	s.expect(of("pumps"), syncing(renumbered.write(t)), "pumps 2023: 1449412.50 > 1449412.50")
}

func TestAnInterruptedLoadDoesNotHideTheEffect(t *testing.T) {
	s := withPaidPumps(t)
	parts := []*payoutv1.LoadPart{{Subject: &payoutv1.LoadPart_Company{Company: "pumps"}, Tables: []string{"attendance"}}}
	must(s.Payout.BeginLoad(t.Context(), &payoutv1.BeginLoadRequest{Id: "interrupted", Parts: parts, Sync: true}))
	mark := &attendancev1.DeleteAttendanceRequest{Company: "pumps", Meeting: "m3", Person: "sokolov"}
	must(s.Attendance.DeleteAttendance(t.Context(), mark))
	must(s.Payout.Settle(t.Context(), &payoutv1.SettleRequest{}))

	s.expect(of("pumps"), syncing(pumps.write(t)), "pumps 2023: 1449412.50 > 1449412.50")
	// One meeting gives Sokolov 2,500,000 × 0.0714 × 0.9 = 160,650.
	edited := pumps.with(files{"attendance.csv": "meeting,person,mode\nm1,sokolov,in_person\n"})
	s.expect(of("pumps"), syncing(edited.write(t)),
		"pumps 2023: 1449412.50 > 1127887.50",
		"  Sokolov Boris, board, paid 482175.00: 482175.00 > 160650.00")
}

func TestALoadLearnsWhatTheServersLedgerRecorded(t *testing.T) {
	s := withPaidPumps(t)
	look := func(ctx context.Context, c rpc.Clients) error {
		page, err := c.Payout.ListResolutions(ctx, &payoutv1.ListResolutionsRequest{Company: "pumps", RecordedByLedger: true})
		if len(page.GetResolutions()) == 0 {
			t.Error("the approval's resolution passes for a dossier's")
		}
		return err
	}
	s.expect(of("pumps"), look, "pumps 2023: 1449412.50 > 1449412.50")
}

func TestEffectsAreWrittenInTheReadersLanguage(t *testing.T) {
	s := withPaidPumps(t)
	effects := s.expect(of("pumps"), replacingClaim(""),
		"pumps 2023: 1449412.50 > 1448412.50",
		"  Sokolov Boris, expenses, paid 1000.00: 1000.00 > 0.00")
	for language, want := range map[phrase.Language][]string{
		phrase.English: {
			"pumps 2023 1,449,412.50 1,448,412.50 -1,000.00 RUB 1 paid line changes",
			"(e1): 1,000.00 RUB has been paid before tax; the amount is 1,000.00 and would be 0.00",
		},
		phrase.Russian: {
			"pumps 2023 1 449 412,50 1 448 412,50 -1 000,00 RUB изменится 1 оплаченная строка",
			"(e1): выплачено 1 000,00 RUB, включая удержанный налог; сумма сейчас — 1 000,00, станет — 0,00",
		},
	} {
		var out strings.Builder
		check(t, report.Effects(&out, effects, language))
		out.WriteString(phrase.Join(report.PaidChanges(effects), "\n").In(language))
		got := strings.Join(strings.Fields(out.String()), " ")
		for _, part := range want {
			if !strings.Contains(got, part) {
				t.Errorf("%s lacks %q:\n%s", language, part, &out)
			}
		}
	}
}
