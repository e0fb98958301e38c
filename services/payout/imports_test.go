package payout_test

import (
	"context"
	"fmt"
	"maps"
	"os"
	"path"
	"path/filepath"
	"sync"
	"testing"

	"google.golang.org/grpc"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"

	"github.com/tantieme/tantieme/internal/dossier"
	"github.com/tantieme/tantieme/internal/fault"
	"github.com/tantieme/tantieme/internal/rpc"
)

// feePolicy reads a fact from each of the four services, and needs no resolution.
const feePolicy = `id: fees
currency: EUR
periods: {year: {every: year}}
parameters:
  multiplier: {value: 1}
figures:
  bonus: {}
components:
  fee:
    resolution: none
    for: {person: members(board)}
    amount: attended(person, board).size() * rate("unit") * multiplier + actual("bonus")
`

// fees is a dossier of the company "a". No mix of the two below gives the total of either.
type fees struct {
	attendance, rate, multiplier, bonus string
	total                               string
}

var (
	lowFees  = fees{"m1,solo,in_person\nm2,solo,absent", "100", "1", "10", "110.00"}     // 1 × 100 × 1 + 10
	highFees = fees{"m1,solo,in_person\nm2,solo,in_person", "200", "3", "50", "1250.00"} // 2 × 200 × 3 + 50
	// fewerRows is lowFees for a sync, which must remove the attendance at m2.
	fewerRows = fees{"m1,solo,in_person", "100", "1", "10", "110.00"}
)

func (f fees) files() map[string]string {
	return map[string]string{
		"companies":  "id,name,policy\na,A,fees",
		"people":     "id,name\nsolo,Solo",
		"bodies":     "id,name,kind\nboard,Board,board",
		"terms":      "person,body,role,from,to\nsolo,board,member,2023-01-01,2023-12-31",
		"meetings":   "id,body,date,form\nm1,board,2023-03-01,in_person\nm2,board,2023-09-01,in_person",
		"attendance": "meeting,person,mode\n" + f.attendance,
		"rates":      "name,from,value\nunit,2020-01-01," + f.rate,
		"parameters": "name,value\nmultiplier," + f.multiplier,
		"figures":    "metric,period,actual\nbonus,2023," + f.bonus,
	}
}

// interceptor stands between an import and the services. It makes a call by calling invoke.
type interceptor func(method string, invoke func() error) error

type intercepted struct {
	router
	intercept interceptor
}

func (c intercepted) Invoke(ctx context.Context, method string, request, reply any, options ...grpc.CallOption) error {
	return c.intercept(path.Base(method), func() error { return c.router.Invoke(ctx, method, request, reply, options...) })
}

func passOn(_ string, invoke func() error) error { return invoke() }

func (env *testEnv) tryImport(files map[string]string, options dossier.Options, i interceptor) (*dossier.Report, error) {
	dir := env.t.TempDir()
	for table, content := range files {
		equal(env.t, "writing", os.WriteFile(filepath.Join(dir, table+".csv"), []byte(content+"\n"), 0o600), nil)
	}
	return must(dossier.Open(dir)).Load(env.ctx, rpc.NewClients(intercepted{router{testEnv: env}, i}), options)
}

func (env *testEnv) importFees(f fees, sync bool) {
	env.uploadPolicy(feePolicy, "")
	must(env.tryImport(f.files(), dossier.Options{Sync: sync}, passOn))
}

// awarded settles, and returns what the director of "a" has been awarded and the number of entries.
func (env *testEnv) awarded() (amount string, entries int) {
	equal(env.t, "failed statements", env.settle(), 0)
	return env.balances("a").GetPeople()[0].GetAwarded(), len(env.entries("a"))
}

// interruption is a way for a call to go wrong.
type interruption struct {
	// carriedOut says that only the reply is lost, and killed that no later call is made.
	carriedOut, killed bool
}

// at interrupts a call, counting from BeginLoad as 1.
func (how interruption) at(n int) interceptor {
	calls := 0
	killed := false
	return func(method string, invoke func() error) error {
		if calls > 0 || method == "BeginLoad" {
			calls++
		}
		if !killed && calls != n {
			return invoke()
		}
		if !killed && how.carriedOut {
			must(0, invoke())
		}
		killed = how.killed
		return status.Error(codes.Unavailable, "interrupted")
	}
}

// atCall interrupts the first call of a method, before it is carried out, and all after it.
func atCall(name string) interceptor {
	killed := false
	return func(method string, invoke func() error) error {
		killed = killed || method == name
		if killed {
			return status.Error(codes.Unavailable, "interrupted")
		}
		return invoke()
	}
}

func TestAnImportInterruptedAtAnyCallPostsNothingUntilItIsRunAgain(t *testing.T) {
	for name, c := range map[string]struct {
		how      interruption
		from, to fees
		sync     bool
	}{
		"a killed import":        {interruption{killed: true}, lowFees, highFees, false},
		"a killed sync":          {interruption{carriedOut: true, killed: true}, highFees, fewerRows, true},
		"an import's lost reply": {interruption{carriedOut: true}, lowFees, highFees, false},
		"a sync's failed call":   {interruption{}, highFees, fewerRows, true},
	} {
		t.Run(name, func(t *testing.T) {
			env := newEnv(t)
			for n := 1; ; n++ {
				env.importFees(c.from, c.sync)
				_, before := env.awarded()
				revision := env.statement("a", "2023").GetRevision()

				_, err := env.tryImport(c.to.files(), dossier.Options{Sync: c.sync}, c.how.at(n))
				if err == nil {
					equal(t, "the import has calls to every service", n > 8, true)
					return
				}
				where := fmt.Sprintf("call %d (%v)", n, err)
				if amount, _ := env.awarded(); amount != c.from.total && amount != c.to.total {
					t.Errorf("%s: %s is awarded from a mix", where, amount)
				}

				env.importFees(c.to, c.sync)
				amount, after := env.awarded()
				equal(t, where+": awarded", amount, c.to.total)
				equal(t, where+": new entries", after-before, 1)
				equal(t, where+": revision", env.statement("a", "2023").GetRevision(), revision+1)
				equal(t, where+": open loads", len(env.openLoads()), 0)
			}
		})
	}
}

func TestNothingIsPostedBetweenAnImportsCalls(t *testing.T) {
	env := newEnv(t)
	env.uploadPolicy(feePolicy, "")
	env.runInBackground()
	settleAfterEach := func(_ string, invoke func() error) error {
		defer env.settle()
		return invoke()
	}
	must(env.tryImport(lowFees.files(), dossier.Options{}, settleAfterEach))
	must(env.tryImport(highFees.files(), dossier.Options{}, settleAfterEach))
	equal(t, "entries", summarise(env.entries("a")), "award 110.00, correction 1140.00 0.00")
}

func TestAnImportThatFailsBeforeItChangesAnythingLeavesNoLoad(t *testing.T) {
	env := newEnv(t)
	env.importFees(lowFees, false)
	// After BeginLoad come the people, who are unchanged, with a CheckLoad, and then the attendance.
	for _, i := range []interceptor{interruption{carriedOut: true}.at(1), interruption{}.at(3), interruption{}.at(4)} {
		_, err := env.tryImport(highFees.files(), dossier.Options{}, i)
		wantError(t, err, codes.Unavailable, "interrupted")
		equal(t, "open loads", len(env.openLoads()), 0)
	}
	equal(t, "total", env.settledStatement("a", "2023").GetTotal(), lowFees.total)
}

func TestOnlyTheSameTablesCompleteAnInterruptedSync(t *testing.T) {
	env := newEnv(t)
	env.importFees(highFees, true)
	env.settle()
	_, err := env.tryImport(fewerRows.files(), dossier.Options{Sync: true}, atCall("PublishFinancials"))
	contains(t, "the error", fmt.Sprint(err), "until you run it again")

	oneTable := fewerRows.files()
	maps.DeleteFunc(oneTable, func(table, _ string) bool { return table != "figures" })
	for _, report := range []*dossier.Report{
		must(env.tryImport(oneTable, dossier.Options{Company: "a", Sync: true}, passOn)),
		must(env.tryImport(fewerRows.files(), dossier.Options{}, passOn)),
	} {
		contains(t, "the warnings", fmt.Sprint(report.Warnings), "only --sync with all its tables completes it")
		amount, _ := env.awarded()
		equal(t, "awarded meanwhile", amount, highFees.total)
	}
	env.importFees(fewerRows, true)
	env.settle()
	equal(t, "entries", summarise(env.entries("a")), "award 1250.00, correction -1140.00 0.00")
}

func TestAnImportThatIsTakenOverStopsWriting(t *testing.T) {
	env := newEnv(t)
	env.importFees(lowFees, false)
	env.settle()
	var once sync.Once
	_, err := env.tryImport(highFees.files(), dossier.Options{}, func(method string, invoke func() error) error {
		if method == "PublishFinancials" {
			once.Do(func() { env.importFees(lowFees, false) })
		}
		return invoke()
	})
	wantError(t, err, codes.Aborted, "was taken over at")
	equal(t, "total", env.settledStatement("a", "2023").GetTotal(), lowFees.total)
	equal(t, "entries", summarise(env.entries("a")), "award 110.00")
}

func TestAWriteThatLandsAfterATakeoverPausesTheStatementsAgain(t *testing.T) {
	env := newEnv(t)
	env.importFees(lowFees, false)
	env.settle()
	checks := 0
	_, err := env.tryImport(highFees.files(), dossier.Options{}, func(method string, invoke func() error) error {
		err := invoke()
		if method == "CheckLoad" {
			checks++
			if checks == 2 { // the one before the attendance is written
				env.importFees(lowFees, false)
			}
		}
		return err
	})
	wantError(t, err, codes.Aborted, "a mix of two files")
	env.wantPaused("a", 1)
	env.importFees(highFees, false)
	env.settle()
	equal(t, "entries", summarise(env.entries("a")), "award 110.00, correction 1140.00 0.00")
}

func TestAnOlderServerTakesAnImportButNoSync(t *testing.T) {
	env := newEnv(t)
	env.importFees(lowFees, false)
	older := func(method string, invoke func() error) error {
		if method == "BeginLoad" || method == "CheckLoad" || method == "FinishLoad" {
			return status.Error(codes.Unimplemented, "unknown method")
		}
		return invoke()
	}
	_, err := env.tryImport(highFees.files(), dossier.Options{Sync: true}, older)
	wantError(t, err, codes.FailedPrecondition, "--sync needs a newer server")
	contains(t, "in Russian", fault.Message(err).Ru, "нужен сервер новее")
	equal(t, "after the sync", env.settledStatement("a", "2023").GetTotal(), lowFees.total)

	must(env.tryImport(highFees.files(), dossier.Options{}, older))
	equal(t, "after the import", env.settledStatement("a", "2023").GetTotal(), highFees.total)
}
