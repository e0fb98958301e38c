package payout_test

import (
	"cmp"
	"fmt"
	"maps"
	"math/rand/v2"
	"testing"

	"github.com/tantieme/tantieme/internal/fault"
	rt "github.com/tantieme/tantieme/internal/records/recordstest"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/exact"
	"github.com/tantieme/tantieme/services/payout/internal/ledger"
)

// workbook is the resolutions and the waiver of a dossier under plainPolicy.
type workbook struct {
	// resolutions are by component, and "" is the whole period.
	resolutions map[string]workbookResolution
	// waiver is its row, and mostWaived the most that it can take.
	waiver     string
	mostWaived int64
}

type workbookResolution struct {
	row string
	// limit is the most that it approves.
	limit int64
}

func pick[T any](random *rand.Rand, choices ...T) T { return choices[random.IntN(len(choices))] }

// edited returns the workbook with one row removed, or written anew.
func (w workbook) edited(random *rand.Rand) workbook {
	w.resolutions = maps.Clone(w.resolutions)
	component := pick(random, "", "fee", "bonus")
	date := pick(random, "2024-06-10", "2024-06-20", "2024-09-02")
	switch random.IntN(9) {
	case 0:
		delete(w.resolutions, component)
	case 1:
		w.resolutions[component] = workbookResolution{refused(component, date), 0}
	case 2:
		w.resolutions["fee"] = workbookResolution{resolved("fee", date, `decision:DECISION_APPROVE amount:"600"`), 600}
	case 3, 4, 5:
		w.resolutions[component] = workbookResolution{approved(component, date), 1000}
	case 6:
		w.waiver = ""
		w.mostWaived = 0
	case 7:
		w.waiver = waived(component, date, "300")
		w.mostWaived = 300
	case 8:
		w.waiver = waived(component, date, "")
		w.mostWaived = map[string]int64{"": 1500, "fee": 1000, "bonus": 500}[component]
	}
	return w
}

func (w workbook) rows() string {
	return w.resolutions[""].row + w.resolutions["fee"].row + w.resolutions["bonus"].row + w.waiver
}

// awarded is what the workbook approves of the fee of 1,000 and the bonus of 500.
func (w workbook) awarded() int64 {
	fee := cmp.Or(w.resolutions["fee"], w.resolutions[""])
	bonus := cmp.Or(w.resolutions["bonus"], w.resolutions[""])
	return min(1000, fee.limit) + min(500, bonus.limit)
}

func TestTheLedgerFollowsRandomEditsOfResolutionsAndWaivers(t *testing.T) {
	for seed := range uint64(4) {
		t.Run(fmt.Sprint("seed ", seed), func(t *testing.T) {
			env := newSyncEnv(t)
			random := rand.New(rand.NewPCG(seed, 0))
			stored := workbook{resolutions: map[string]workbookResolution{}}
			for range 40 {
				next := stored.edited(random)
				err := rt.Try(t, env.Payout.BatchWrite, batchOf(stored.rows(), next.rows()))
				if fault.ReasonOf(err) == ledger.ExceedsOwed {
					continue // the waiver is of money that has been paid
				}
				if err != nil {
					t.Fatal(err)
				}
				stored = next
				env.wantAwardsOf(stored)
				if random.IntN(5) == 0 {
					env.payWhatIsOwed()
				}
			}
			equal(t, "discrepancies", env.discrepancies("a"), "")
		})
	}
}

func (env syncEnv) soloBalance() *payoutv1.Balance {
	for _, b := range env.balances("a").GetPeople() {
		return b
	}
	return &payoutv1.Balance{Awarded: "0.00", Waived: "0.00", Outstanding: "0.00"}
}

func (env syncEnv) wantAwardsOf(w workbook) {
	b := env.soloBalance()
	waivesTooMuch := exact.MustParse(b.GetWaived()).Cmp(exact.Int(w.mostWaived)) > 0
	if b.GetAwarded() != exact.Int(w.awarded()).Fixed(2) || waivesTooMuch {
		env.t.Fatalf("got %v after %s", b, w.rows())
	}
}

// payWhatIsOwed pays the register. That must pay exactly what is outstanding, or nothing after an overpayment.
func (env syncEnv) payWhatIsOwed() {
	owed := exact.MustParse(env.soloBalance().GetOutstanding())
	posting, err := env.Ledger.PayRegister(env.ctx, &payoutv1.PayRegisterRequest{Company: "a", Date: later})
	if err != nil && fault.ReasonOf(err) != ledger.NothingToDo {
		env.t.Fatal(err)
	}
	var paid exact.Number
	for _, e := range posting.GetEntries() {
		paid = paid.Add(exact.MustParse(e.GetAmount()))
	}
	equal(env.t, "paid", paid.Fixed(2), exact.Max(owed, exact.Int(0)).Fixed(2))
}
