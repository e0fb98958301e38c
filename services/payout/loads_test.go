package payout_test

import (
	"fmt"
	"sync"
	"testing"
	"time"

	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/metadata"
	"google.golang.org/grpc/status"

	"github.com/tantieme/tantieme/internal/caller"
	"github.com/tantieme/tantieme/internal/fault"
	rt "github.com/tantieme/tantieme/internal/records/recordstest"
	"github.com/tantieme/tantieme/internal/service"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

const (
	loadUnfinished = "LOAD_UNFINISHED"
	// figuresOfA is a load's part, in text format.
	figuresOfA = `parts {company:"a" tables:"figures"}`
)

// beginLoad opens a load as "olga". Its parts are in text format.
func (env *testEnv) beginLoad(id, parts string) *payoutv1.BeginLoadResponse {
	ctx := metadata.AppendToOutgoingContext(env.ctx, caller.Header, "olga")
	request := rt.Parse[*payoutv1.BeginLoadRequest](env.t, fmt.Sprintf("id:%q %s", id, parts))
	return must(env.Payout.BeginLoad(ctx, request))
}

func (env *testEnv) finishLoad(id string) *payoutv1.FinishLoadResponse {
	return must(env.Payout.FinishLoad(env.ctx, &payoutv1.FinishLoadRequest{Id: id}))
}

func (env *testEnv) openLoads() []*payoutv1.Load {
	return must(env.Payout.ListLoads(env.ctx, &payoutv1.ListLoadsRequest{})).GetLoads()
}

// wantPaused requires a statement of 2023 to wait for a load at a revision, even after Settle.
func (env *testEnv) wantPaused(company string, revision int32) {
	env.t.Helper()
	equal(env.t, "failed statements", env.settle(), 0)
	s := env.statement(company, "2023")
	equal(env.t, company+": paused, stale, parked, revision",
		fmt.Sprint(s.GetPaused(), s.GetStale(), s.GetParked(), s.GetRevision()), fmt.Sprint(true, true, false, revision))
	contains(env.t, "the reason", s.GetFailure(), "run the import again")
}

func TestALoadPausesAStatementAndRevisesItOnce(t *testing.T) {
	env := newEnv(t)
	env.now = func() time.Time { return time.Date(2024, 7, 1, 9, 30, 0, 0, time.UTC) }
	env.start(service.Payout, env.location)
	env.addSmallCompany("a", "")
	env.publishProfit("a", "10000000")
	env.settle()

	env.beginLoad("one", figuresOfA)
	s := env.statement("a", "2023")
	contains(t, "at once", s.GetFailure(), "an import of company a, begun by olga at 2024-07-01 09:30:00 UTC, has not")
	contains(t, "in Russian", s.GetFailureText().GetRu(), "(общество a), начатая 01.07.2024 09:30:00 UTC пользователем olga")
	for i := range 6 { // more than would park a failing statement
		env.publishProfit("a", fmt.Sprint(20+i, "000000"))
		env.wantPaused("a", 1)
	}
	env.publishProfit("a", "20000000")
	equal(t, "paused", must(env.Payout.Settle(env.ctx, &payoutv1.SettleRequest{})).GetPaused(), 1)
	err := rt.Try(t, env.Payout.CalculateStatement, `company:"a" period:"2023"`)
	equal(t, "calculating", fault.ReasonOf(err), loadUnfinished)

	env.start(service.Payout, env.location)
	env.wantPaused("a", 1)
	env.runInBackground()
	stream := env.watch(&payoutv1.WatchStatementsRequest{Company: "a"})
	env.finishLoad("one")
	revised := must(stream.Recv()).GetStatement()
	equal(t, "the revision", fmt.Sprint(revised.GetRevision(), " ", revised.GetTotal()), "2 266680.00")
	equal(t, "its causes", len(revised.GetCauses()), 7)
	equal(t, "afterwards", env.settledStatement("a", "2023").GetRevision(), 2)
	env.finishLoad("one") // a retry
}

func TestALoadPausesEveryReaderAndNoOther(t *testing.T) {
	env := newEnv(t)
	for _, c := range [][2]string{{"a", ""}, {"child", "a"}, {"grandchild", "child"}, {"manager", ""}, {"a/b", ""}} {
		env.addSmallCompany(c[0], c[1])
		env.publishProfit(c[0], "10000000")
	}
	rt.Call(t, env.KPI.PutPerimeterEntry, `perimeter_entry {company:"manager" managed:"a" from:"2020-01-01"}`)
	env.settle()
	before := map[string]int32{}
	for _, company := range []string{"a", "child", "grandchild", "manager"} {
		before[company] = env.statement(company, "2023").GetRevision()
	}

	env.beginLoad("one", figuresOfA)
	for company := range before {
		equal(t, company+" is paused at once", env.statement(company, "2023").GetPaused(), true)
	}
	env.publishProfit("a", "5000000")
	env.addSmallCompany("newcomer", "child")
	env.publishProfit("newcomer", "10000000")
	for company, revision := range before {
		env.wantPaused(company, revision)
	}
	wantError(t, rt.Try(t, env.Payout.GetStatement, `company:"newcomer" period:"2023"`),
		codes.NotFound, "has no revision yet: an import of company a")
	env.publishProfit("a/b", "20000000")
	equal(t, "another company", env.settledStatement("a/b", "2023").GetTotal(), "266680.00")

	env.finishLoad("one")
	// 2% of 5,000,000 × 0.6667 caps the subsidiaries, and the manager's profit is 15,000,000.
	for company, total := range map[string]string{
		"a": "66670.00", "child": "66670.00", "grandchild": "66670.00", "newcomer": "66670.00", "manager": "200010.00",
	} {
		s := env.settledStatement(company, "2023")
		equal(t, company, fmt.Sprint(s.GetRevision(), " ", s.GetTotal()), fmt.Sprint(before[company]+1, " ", total))
	}
}

func TestAStatementWaitsForEveryLoadThatItReads(t *testing.T) {
	env := newEnv(t)
	env.importFees(lowFees, false)
	revision := env.settledStatement("a", "2023").GetRevision()
	env.beginLoad("rates", `parts {rate:"unit" tables:"rates"}`)
	env.beginLoad("figures", figuresOfA)
	rt.Call(t, env.MarketData.PutRate, `rate {name:"unit" from:"2020-01-01" value:"300"}`)

	env.finishLoad("figures")
	env.wantPaused("a", revision)
	contains(t, "the reason", env.statement("a", "2023").GetFailure(), "an import of rate unit")
	env.wantRefusal("a", loadUnfinished, ledgerCall(env, env.Ledger.PayRegister, `company:"a" date:"2024-07-01"`))

	rt.Call(t, env.Payout.AbandonLoad, `id:"rates"`)
	env.settle()
	equal(t, "entries", summarise(env.entries("a")), "award 110.00, correction 200.00 0.00")
	wantError(t, rt.Try(t, env.Payout.FinishLoad, `id:"rates"`), codes.Aborted, "was abandoned by")
}

func TestNoMoneyMovesDuringALoad(t *testing.T) {
	env := newEnv(t).withApprovedAward()
	approval := env.approvalRequest("a", "2023", "2024-06-25")
	env.beginLoad("one", figuresOfA)

	for _, call := range []func() error{
		ledgerCall(env, env.Ledger.ApproveStatement, approval),
		ledgerCall(env, env.Ledger.PayRegister, `company:"a" date:"2024-07-01"`),
		env.paymentCall(soloInA + `date:"2024-07-01" amount:"100"`),
		ledgerCall(env, env.Ledger.RecordRecovery, soloInA+`date:"2024-07-01" amount:"100"`),
		ledgerCall(env, env.Ledger.WaivePay, soloInA+`period:"2023" date:"2024-07-01"`),
		ledgerCall(env, env.Ledger.ReleasePay, soloInA+`date:"2024-07-01"`),
	} {
		env.wantRefusal("a", loadUnfinished, call)
	}
	register := env.register("a", "2024-07-01")
	equal(t, "rows", len(register.GetRows()), 0)
	contains(t, "the register", warningTexts(register.GetNotices()), "an import of company a, begun by olga")

	env.finishLoad("one")
	env.payRegister("a", "2024-07-01")
	equal(t, "13% is withheld", env.balance("a", "solo"), "awarded 133340.00, paid 116006.00, withheld 17334.00")
}

func TestPayMayBeHeldDuringALoad(t *testing.T) {
	env := newEnv(t).withApprovedAward()
	env.putStatus("a", "solo", "sued", "2024-06-21", "")
	env.beginLoad("one", figuresOfA)
	rt.Call(t, env.Ledger.HoldPay, soloInA+`date:"2024-06-25"`)
	env.finishLoad("one")
	equal(t, "balance", env.balance("a", "solo"), "awarded 133340.00, held 133340.00")
}

func TestARecordedResolutionWaitsForTheWholeLoad(t *testing.T) {
	env := newEnv(t)
	env.addSmallCompany("a", "")
	rt.Call(t, env.Payout.PutResolution, `resolution {company:"a" period:"2023" date:"2024-06-20" decision:DECISION_APPROVE}`)
	env.settle()

	env.beginLoad("one", figuresOfA)
	env.publishProfit("a", "90000000")
	env.settle()
	env.publishProfit("a", "10000000")
	env.finishLoad("one")
	env.settle()
	equal(t, "entries", summarise(env.entries("a")), "award 133340.00")
}

func TestACalculationThatOverlapsALoadIsNotStored(t *testing.T) {
	for name, finishFirst := range map[string]bool{"the load is still open": false, "the load has ended": true} {
		t.Run(name, func(t *testing.T) {
			env := newEnv(t)
			env.addSmallCompany("a", "")
			env.publishProfit("a", "90000000")
			// The first calculation has read the old profit when a load begins and changes it.
			var once sync.Once
			env.setHook(func(method string, _ any) error {
				if method == "GetFinancials" {
					once.Do(func() {
						env.beginLoad("one", figuresOfA)
						env.publishProfit("a", "10000000")
						if finishFirst {
							env.finishLoad("one")
						}
					})
				}
				return nil
			})
			env.settle()
			env.finishLoad("one")
			s := env.settledStatement("a", "2023")
			equal(t, "the statement", fmt.Sprint(s.GetRevision(), " ", s.GetTotal()), "1 133340.00")
		})
	}
}

func TestAPayRunThatOverlapsALoadsEndPaysTheNewAmount(t *testing.T) {
	env := newEnv(t)
	env.importFees(lowFees, false)
	env.settle()
	env.beginLoad("one", `parts {company:"a" tables:"parameters"}`)
	rt.Call(t, env.Payout.PutParameter, `parameter {company:"a" name:"multiplier" value:"0.5"}`)
	env.settle()

	// The pay run reads the roster once it has found the statements paused.
	var once sync.Once
	env.onRoster(func(string) error {
		once.Do(func() { env.finishLoad("one") })
		return nil
	})
	env.payRegister("a", "2024-07-01")
	equal(t, "balance", env.balance("a", "solo"), "awarded 60.00, paid 60.00")
}

func TestALoadIsNotFinishedUntilItsChangesAreKnown(t *testing.T) {
	env := newEnv(t)
	env.beginLoad("one", figuresOfA)
	env.setHook(func(string, any) error { return status.Error(codes.Unavailable, "down") })
	wantError(t, rt.Try(t, env.Payout.FinishLoad, `id:"one"`), codes.Unavailable, "down")
	equal(t, "open loads", len(env.openLoads()), 1)
}

func TestOnlyALoadThatCoversAnotherTakesItOver(t *testing.T) {
	const quotes = `parts {ticker:"X" tables:"quotes" from:"2020-01-01" to:"2023-12-31"} `
	const roster = `parts {company:"a" tables:"terms" tables:"meetings"} `
	env := newEnv(t)
	env.beginLoad("first", roster+quotes+"sync:true")
	env.beginLoad("first", roster+quotes+"sync:true") // a retry

	for id, parts := range map[string]string{
		"no sync":      roster + quotes,
		"no ticker":    roster + "sync:true",
		"fewer tables": `parts {company:"a" tables:"terms"} ` + quotes + "sync:true",
		"fewer days":   roster + `parts {ticker:"X" tables:"quotes" from:"2023-12-29" to:"2024-01-09"} sync:true`,
	} {
		equal(t, id+": taken over", len(env.beginLoad(id, parts).GetTakenOver()), 0)
		equal(t, id+": unfinished", len(env.finishLoad(id).GetUnfinished()), 1)
	}

	takenOver := env.beginLoad("second", roster+quotes+`parts {rate:"unit" tables:"rates"} sync:true`).GetTakenOver()
	equal(t, "taken over", takenOver[0].GetId(), "first")
	for _, err := range []error{
		rt.Try(t, env.Payout.CheckLoad, `id:"first"`),
		rt.Try(t, env.Payout.FinishLoad, `id:"first"`),
		rt.Try(t, env.Payout.AbandonLoad, `id:"first"`),
		rt.Try(t, env.Payout.BatchWrite, `load:"first" put {companies {id:"a" name:"A" policy:"uec-2016"}}`),
	} {
		wantError(t, err, codes.Aborted, "was taken over")
		equal(t, "the reason", fault.ReasonOf(err), fault.LoadEnded)
	}
	equal(t, "open", env.openLoads()[0].GetId(), "second")
	equal(t, "unfinished", len(env.finishLoad("second").GetUnfinished()), 0)
	equal(t, "open at the end", len(env.openLoads()), 0)
}

func TestALoadAnswersForTheChangesOfOneThatItTookOver(t *testing.T) {
	env := newEnv(t)
	env.publishProfit("a", "10000000")
	env.beginLoad("idle", figuresOfA)
	rt.Call(t, env.Payout.AbandonLoad, `id:"idle" only_if_unchanged:true`)

	env.beginLoad("first", figuresOfA)
	env.publishProfit("a", "20000000")
	env.beginLoad("second", figuresOfA)
	err := rt.Try(t, env.Payout.AbandonLoad, `id:"second" only_if_unchanged:true`)
	equal(t, "abandoning", fault.ReasonOf(err), loadUnfinished)
}

func TestAWrongLoadIsRefused(t *testing.T) {
	env := newEnv(t)
	env.beginLoad("one", figuresOfA)
	for request, want := range map[string]string{
		figuresOfA:                          "id: is required",
		`id:"x"`:                            "parts: is required",
		`id:"x" parts {tables:"terms"}`:     "parts[0].subject: is required",
		`id:"x" parts {company:"a"}`:        "parts[0].tables: is required",
		`id:"x" ` + figuresOfA + figuresOfA: "parts[1].subject: is listed twice",
		`id:"one" sync:true ` + figuresOfA:  "id: was already used",
		`id:"x" parts {rate:"r" tables:"rates" from:"2020-01-01"}`: "parts[0].to: is required",
	} {
		wantError(t, rt.Try(t, env.Payout.BeginLoad, request), codes.InvalidArgument, want)
	}
	wantError(t, rt.Try(t, env.Payout.FinishLoad, `id:"x"`), codes.NotFound, `there is no load "x"`)
}
