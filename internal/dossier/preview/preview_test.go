package preview_test

import (
	"context"
	"errors"
	"path/filepath"
	"strings"
	"sync"
	"testing"

	"google.golang.org/grpc"

	"github.com/tantieme/tantieme/internal/access"
	"github.com/tantieme/tantieme/internal/dossier/preview"
	"github.com/tantieme/tantieme/internal/node"
	"github.com/tantieme/tantieme/internal/policy"
	"github.com/tantieme/tantieme/internal/rig"
	"github.com/tantieme/tantieme/internal/rpc"
	"github.com/tantieme/tantieme/internal/store"
	attendancev1 "github.com/tantieme/tantieme/pkg/api/attendance/v1"
	kpiv1 "github.com/tantieme/tantieme/pkg/api/kpi/v1"
	marketdatav1 "github.com/tantieme/tantieme/pkg/api/marketdata/v1"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

func withPumps(t *testing.T) server {
	s := newServer(t)
	s.load(pumps.write(t))
	s.calculate("pumps", "2023")
	return s
}

func TestWithNoStatementsNothingIsLoaded(t *testing.T) {
	s := newServer(t)
	apply := func(context.Context, rpc.Clients) error {
		t.Error("the load was applied")
		return nil
	}
	s.expect(of("pumps"), apply)
	s.load(files{"companies.csv": pumps["companies.csv"]}.write(t))
	s.expect(preview.Scope{Companies: []string{"pumps"}, Subjects: []string{"micex"}}, apply)
}

func TestARestatedFigureChangesTheTotal(t *testing.T) {
	s := withPumps(t)
	same := s.expect(of("pumps"), loading(pumps.write(t)), "pumps 2023: 1449412.50 > 1449412.50")[0]
	changed := s.expect(of("pumps"), loading(smallerProfit.write(t)), "pumps 2023: 1449412.50 > 1160130.00")[0]
	if same.MayChange() || !changed.MayChange() || changed.Stale || changed.MayTouchPaid() {
		t.Errorf("got %+v and %+v", same, changed)
	}
}

func TestDraftsCountOnlyOnceTheLoadPublishesTheirYear(t *testing.T) {
	s := withPumps(t)
	// Without the plan for energy, revenue's score of 0.8 is the whole KPI.
	must(s.KPI.DeleteFigure(t.Context(), &kpiv1.DeleteFigureRequest{Company: "pumps", Metric: "energy_costs", Period: "2023"}))
	draft := &kpiv1.Figure{Company: "pumps", Metric: "net_profit", Period: "2023", Actual: "100000000"}
	must(s.KPI.PutFigure(t.Context(), &kpiv1.PutFigureRequest{Figure: draft}))

	// A fourth meeting gives Sokolov 2,500,000 × 0.2857 × 0.9 = 642,825.
	present := files{"attendance.csv": "meeting,person,mode\nm4,sokolov,in_person\n"}
	s.expect(of("pumps"), loading(present.write(t)), "pumps 2023: 1449412.50 > 1610062.50")
	// 2,000,000 × 0.8 × (0.2857 × 1.5 + 0.2143) = 1,028,560.
	revenue := files{"figures.csv": "metric,period,actual,plan,unit\nrevenue,2023,1900,2000,million\n"}
	s.expect(of("pumps"), loading(revenue.write(t)), "pumps 2023: 1449412.50 > 1031560.00")
}

// head manages pumps, and caps the board pay of pumps and valves. Its profit is 50 million and that of pumps, its
// KPI is 0.8, and its one director gets the pool × 0.2857 × 0.8.
var head = files{
	"companies.csv":  "id,name,policy\nhead,Head,uec-2016\n",
	"people.csv":     "id,name\nzotov,Zotov Ivan\n",
	"bodies.csv":     "id,name,kind,seats\nboard,Board,board,3\n",
	"terms.csv":      "person,body,role,from\nzotov,board,member,2022-06-24\n",
	"meetings.csv":   "id,body,date,form\nm1,board,2023-02-14,in_person\n",
	"attendance.csv": "meeting,person,mode\nm1,zotov,in_person\n",
	"perimeter.csv":  "managed,from\npumps,2020-01-01\n",
	"figures.csv": "metric,period,actual,plan,unit\nnet_profit,2023,50,,million\ndividends_received,2023,0,,million\n" +
		"revenue,2023,,2000,million\n",
}

var valvesUnderHead = pumps.with(files{"companies.csv": "id,name,policy,parent\nvalves,Valves,uec-2016,head\n"})

func (s server) loadHolding() {
	s.load(pumps.write(s.T))
	s.load(head.write(s.T))
	s.load(valvesUnderHead.write(s.T))
	s.calculate("pumps", "2023")
	s.calculate("valves", "2023")
}

func TestAChangeReachesManagersAndTheirSubsidiaries(t *testing.T) {
	s := newServer(t)
	s.loadHolding()
	s.expect(of("pumps"), loading(smallerProfit.write(t)),
		"head 2023: 685680.00 > 571400.00",
		"pumps 2023: 1449412.50 > 1160130.00",
		"valves 2023: 688680.00 > 574400.00")
	s.expect(of("pumps"), loading(pumps.write(t)), "pumps 2023: 1449412.50 > 1449412.50")
}

func TestALoadMayNameWhatNoStatementHasRead(t *testing.T) {
	s := newServer(t)
	s.loadHolding()
	joined := files{"companies.csv": "id,name,policy,parent\npumps,Northern Pumps,uec-2016,Head\n"}
	s.expect(of("pumps"), loading(joined.write(t)), "pumps 2023: 1449412.50 > 688680.00")

	// Zotov is head's director. One meeting gives him 2,500,000 × 0.0714 × 0.9 = 160,650.
	elected := files{
		"terms.csv":      "company,person,body,role,from\npumps,zotov,board,member,2023-10-01\n",
		"attendance.csv": "company,meeting,person,mode\npumps,m4,zotov,in_person\n",
	}
	s.expect(of("pumps"), loading(elected.write(t)), "pumps 2023: 1449412.50 > 1610062.50")
}

func TestEachPeriodKeepsItsVersionOfThePolicy(t *testing.T) {
	s := newServer(t)
	shipped, _ := policy.Shipped("uec-2016")
	for from, rate := range map[string]string{"2023-07-01": "value: 3%", "2024-01-01": "value: 4%"} {
		source := strings.Replace(string(shipped.Source), "value: 2%", rate, 1)
		must(s.Payout.CreatePolicyVersion(t.Context(), &payoutv1.CreatePolicyVersionRequest{Source: source, EffectiveFrom: from}))
	}
	s.load(pumps.write(t))
	s.calculate("pumps", "2023")
	// The board gets 0.578565 of a pool that falls from 3,500,000 to 3,000,000.
	s.expect(of("pumps"), loading(smallerProfit.write(t)), "pumps 2023: 2027977.50 > 1738695.00")
}

func TestAPeriodThatANewPolicyLacksIsGone(t *testing.T) {
	s := newServer(t)
	s.load(pumps.with(files{"expenses.csv": "id,person,date,submitted,purpose,kind,amount,documented\n"}).write(t))
	s.calculate("pumps", "2023")
	quarterly := files{"companies.csv": "id,name,policy\npumps,Northern Pumps,quarterly-revenue\n"}
	s.expect(of("pumps"), loading(quarterly.write(t)), "pumps 2023: 1446412.50 > gone")
}

func TestMarketDataReachesTheCompaniesThatReadIt(t *testing.T) {
	s := newServer(t)
	s.load("../../../examples/murmansk-chp-2015")
	s.load("../../../examples/aeroflot-2019")
	s.calculate("chp", "2016")
	s.calculate("airline", "lti2016-4")

	// The fees of the last two meetings come to 15,840 at a rate of 7,200, and double with it.
	rate := files{"rates.csv": "name,from,value\ntariff_rate,2016-07-01,14400\n"}
	s.expect(preview.Scope{Subjects: []string{"tariff_rate"}}, loading(rate.write(t)), "chp 2016: 315455.86 > 331295.86")

	// Twice the shares make twice the growth, and the same rates: 2 × 12,081,666,666.67 × 0.32% ÷ 3.
	doubled := func(ctx context.Context, c rpc.Clients) error {
		counts := must(c.MarketData.ListShareCounts(ctx, &marketdatav1.ListShareCountsRequest{Ticker: "AVIA"})).GetShares()
		counts[0].Count = "2200000000"
		_, err := c.MarketData.PutShareCount(ctx, &marketdatav1.PutShareCountRequest{ShareCount: counts[0]})
		return err
	}
	s.expect(preview.Scope{Subjects: []string{"AVIA"}}, doubled, "airline lti2016-4: 12887111.11 > 25774222.22")

	// Only the policy names this peer.
	nothing := func(context.Context, rpc.Clients) error { return nil }
	s.expect(preview.Scope{Subjects: []string{"THYAO"}}, nothing, "airline lti2016-4: 12887111.11 > 12887111.11")
	s.expect(preview.Scope{Subjects: []string{"OTHER"}}, nothing)
}

func TestAPublishedAverageOutlivesItsQuotes(t *testing.T) {
	s := newServer(t)
	s.load("../../../examples/murmansk-chp-2015")
	for _, window := range [][2]string{{"2014-06-29", "2015-06-30"}, {"2015-06-30", "2016-06-30"}} {
		must(s.MarketData.PublishAverage(t.Context(), &marketdatav1.PublishAverageRequest{
			Ticker: "STEC",
			Method: marketdatav1.AverageMethod_AVERAGE_METHOD_CHRONOLOGICAL,
			From:   window[0],
			To:     window[1],
		}))
	}
	s.calculate("chp", "2016")
	shares := files{"shares.csv": "ticker,from,count\nSTEC,2010-01-01,1\n"}
	s.expect(preview.Scope{Subjects: []string{"STEC"}}, loading(shares.write(t)), "chp 2016: 315455.86 > 315455.86")
}

func TestAStatementThatIsBehindItsFactsIsMarked(t *testing.T) {
	s := withPumps(t)
	must(s.KPI.PublishFinancials(t.Context(), &kpiv1.PublishFinancialsRequest{
		Company: "pumps",
		Year:    2023,
		Figures: []*kpiv1.Figure{{Metric: "net_profit", Period: "2023", Actual: "100000000"}},
	}))
	people := files{"people.csv": pumps["people.csv"]}
	if effects := s.expect(of("pumps"), loading(people.write(t)), "pumps 2023: 1449412.50 > 1160130.00"); !effects[0].Stale {
		t.Error("it is not marked as stale")
	}
}

// withoutClaims is a server that keeps records which cannot be listed.
type withoutClaims struct{ payoutv1.PayoutServiceClient }

func (withoutClaims) ListExpenses(
	context.Context, *payoutv1.ListExpensesRequest, ...grpc.CallOption,
) (*payoutv1.ListExpensesResponse, error) {
	return &payoutv1.ListExpensesResponse{}, nil
}

func TestAReplicaThatDisagreesWithTheServerShowsNoFigure(t *testing.T) {
	s := withPumps(t)
	s.Payout = withoutClaims{s.Payout}
	s.expect(of("pumps"), loading(smallerProfit.write(t)), "pumps 2023: 1449412.50 > unforeseen")
}

// watchedRosters notes whose rosters are read.
type watchedRosters struct {
	attendancev1.AttendanceServiceClient
	read *sync.Map
}

func (w watchedRosters) GetRoster(
	ctx context.Context, r *attendancev1.GetRosterRequest, options ...grpc.CallOption,
) (*attendancev1.Roster, error) {
	w.read.Store(r.GetCompany(), true)
	return w.AttendanceServiceClient.GetRoster(ctx, r, options...)
}

func TestOtherCompaniesAreNotCopied(t *testing.T) {
	s := withPumps(t)
	check(t, rig.LoadHolding(t.Context(), s.Clients, 2))
	read := &sync.Map{}
	s.Attendance = watchedRosters{s.Attendance, read}
	loadAndSettle := func(ctx context.Context, c rpc.Clients) error {
		check(t, loading(smallerProfit.write(t))(ctx, c))
		_, err := c.Payout.Settle(ctx, &payoutv1.SettleRequest{})
		return err
	}
	s.expect(of("pumps"), loadAndSettle, "pumps 2023: 1449412.50 > 1160130.00")
	for company := range read.Range {
		if company != "pumps" {
			t.Errorf("the roster of %s was read", company)
		}
	}
}

func TestALoadThatFailsIsUnforeseen(t *testing.T) {
	s := withPumps(t)
	failing := func(context.Context, rpc.Clients) error { return errors.New("no good") }
	unpaid := s.expect(of("pumps"), failing, "pumps 2023: 1449412.50 > unforeseen")[0]
	s.payYear("pumps")
	paid := s.expect(of("pumps"), failing, "pumps 2023: 1449412.50 > unforeseen")[0]
	if unpaid.MayTouchPaid() || !paid.MayTouchPaid() || paid.Reason.En != "no good" {
		t.Errorf("got %+v and %+v", unpaid, paid)
	}
}

func TestAnEditorForeseesWhatTheyMayRead(t *testing.T) {
	t.Parallel()
	file := filepath.Join(t.TempDir(), "access.yaml")
	must(access.CreateKey(file, "root", "", []access.Grant{"admin@*"}))
	n := must(node.Start(t.Context(), node.Config{
		Store:      store.Options{Location: store.Location{Dir: t.TempDir()}},
		Listen:     "127.0.0.1:0",
		NATSListen: "127.0.0.1:0",
		AccessFile: file,
	}))
	t.Cleanup(func() { check(t, n.Close()) })
	root := server{t, n.Clients}
	root.loadHolding()
	must(root.Payout.Settle(t.Context(), &payoutv1.SettleRequest{}))
	editorOf := func(company string) server {
		token := must(access.CreateKey(file, company, "", []access.Grant{access.Grant("editor@" + company)}))
		conn := must(rpc.Dial(n.Address, rpc.Bearer(token)))
		t.Cleanup(func() { check(t, conn.Close()) })
		return server{t, rpc.NewClients(conn)}
	}

	editor := editorOf("pumps")
	editor.expect(of("pumps"), loading(smallerProfit.write(t)), "pumps 2023: 1449412.50 > 1160130.00")
	if e := editor.expect(of("head"), loading(head.write(t)), "head :  > unforeseen")[0]; !e.MayTouchPaid() {
		t.Errorf("got %+v, although head's ledger is hidden", e)
	}

	editor = editorOf("valves")
	hiddenParent := editor.expect(of("valves"), loading(valvesUnderHead.write(t)), "valves 2023: 688680.00 > unforeseen")[0]
	if hiddenParent.MayTouchPaid() || !strings.Contains(hiddenParent.Reason.En, `needs the role viewer in "head"`) {
		t.Errorf("got %+v", hiddenParent)
	}
	renumbered := files{}
	for name, content := range valvesUnderHead {
		renumbered[name] = strings.ReplaceAll(content, "sokolov", "n1")
	}
	moved := editor.expect(of("valves"), syncing(renumbered.write(t)), "valves 2023: 688680.00 > unforeseen")[0]
	if strings.Contains(moved.Reason.En, "is stored") {
		t.Errorf("nothing is stored, but the reason is %q", moved.Reason.En)
	}
	own := files{"meetings.csv": head["meetings.csv"]}
	editorOf("head").expect(of("head"), loading(own.write(t)), "head 2023: 685680.00 > unforeseen")
}
