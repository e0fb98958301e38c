package payout_test

import (
	"fmt"
	"sync"
	"testing"

	"github.com/tantieme/tantieme/internal/service"
	attendancev1 "github.com/tantieme/tantieme/pkg/api/attendance/v1"
	kpiv1 "github.com/tantieme/tantieme/pkg/api/kpi/v1"
	marketdatav1 "github.com/tantieme/tantieme/pkg/api/marketdata/v1"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

func TestABurstOfEditsMakesOneRevision(t *testing.T) {
	env := newEnv(t)
	env.loadSample(uec)
	env.settle()
	for i := range 30 {
		env.putAttendance(motor, "b-1", "demina", []attendancev1.Mode{remote, absent}[i%2])
	}
	for range 2 {
		if err := env.payout.Notify(env.ctx, service.Attendance, 31); err != nil {
			t.Fatal(err)
		}
	}
	equal(t, "stale", env.statement(motor, "2023").GetStale(), true)
	s := env.settledStatement(motor, "2023")
	equal(t, "revision", s.GetRevision(), 2)
	equal(t, "causes", len(s.GetCauses()), 20)
	// 2,800,000 × 0.0303 × 0.9
	equal(t, "demina", amountOf(s, "demina", "board"), "76356.00")
}

func TestAnUnchangedResultMakesNoRevision(t *testing.T) {
	env := newEnv(t)
	env.loadSample(uec)
	env.settle()
	env.putAttendance(motor, "b-1", "demina", remote)
	equal(t, "revision", env.settledStatement(motor, "2023").GetRevision(), 1)

	env.putAttendance(motor, "b-1", "demina", absent)
	equal(t, "causes of the next", len(env.settledStatement(motor, "2023").GetCauses()), 1)
}

func TestOnlyStatementsThatReadAFactAreRecalculated(t *testing.T) {
	env := newEnv(t)
	env.loadSample(uec)
	env.loadSample(murmansk)
	env.settle()
	env.onRoster(func(company string) error {
		if company != chp {
			t.Errorf("%s was recalculated", company)
		}
		return nil
	})
	rate := &marketdatav1.Rate{Name: "tariff_rate", From: "2016-07-01", Value: "8000"}
	must(env.MarketData.PutRate(env.ctx, &marketdatav1.PutRateRequest{Rate: rate}))
	// 0.5 × 8,000 + 0.1 × 8,000
	equal(t, "fees", amountOf(env.settledStatement(chp, "2016"), "tsvetkov", "meeting_fee"), "4800.00")
}

func TestAChangeToPayoutsOwnRecordsMakesARevision(t *testing.T) {
	env := newEnv(t)
	env.loadSample(uec)
	env.settle()
	env.runInBackground()
	stream := env.watch(&payoutv1.WatchStatementsRequest{Company: motor})
	resolution := &payoutv1.Resolution{
		Company: motor, Period: "2023", Component: "audit", Date: "2024-06-20", Decision: approve, Amount: "70000",
	}
	must(env.Payout.PutResolution(env.ctx, &payoutv1.PutResolutionRequest{Resolution: resolution}))
	s := must(stream.Recv()).GetStatement()
	equal(t, "audit", totalOf(s, "audit"), "70000.00")
	contains(t, "cause", s.GetCauses()[0].GetDescription(), "resolutions/motor/2023/audit")
}

func TestAPublishedAverageMakesAndRevisesAStatement(t *testing.T) {
	env := newEnv(t)
	env.loadSample(aeroflot)
	// From an opening of 104.5 billion both put the airline first (0.25%). Growth of 20% adds 0.19%,
	// and more adds 0.25%. A third is paid.
	for _, c := range []struct{ average, total string }{
		{"125400000000", "30653333.33"},
		{"130000000000", "42500000.00"},
	} {
		must(env.MarketData.PublishAverage(env.ctx, &marketdatav1.PublishAverageRequest{
			Ticker: "AVIA",
			Method: marketdatav1.AverageMethod_AVERAGE_METHOD_VOLUME_WEIGHTED,
			From:   "2018-09-01",
			To:     "2018-09-30",
			Value:  c.average,
		}))
		s := env.settledStatement(airline, "lti2016-4")
		equal(t, "total", s.GetTotal(), c.total)
		equal(t, "cause", s.GetCauses()[len(s.GetCauses())-1].GetType(), "tantieme.marketdata.v1.AveragePublished")
	}
}

func TestACompanyRegisteredAfterItsPublicationGetsItsStatement(t *testing.T) {
	env := newEnv(t)
	env.publishProfit("late", "10000000")
	env.settle()
	env.addSmallCompany("late", "")
	s := env.settledStatement("late", "2023")
	equal(t, "total", s.GetTotal(), "133340.00")
	equal(t, "first cause", s.GetCauses()[0].GetType(), "tantieme.kpi.v1.FinancialsPublished")
}

func TestAParentsChangeReachesItsDescendants(t *testing.T) {
	env := newEnv(t)
	env.addSmallCompany("top", "")
	env.addSmallCompany("middle", "top")
	env.addSmallCompany("bottom", "middle")
	env.publishProfit("top", "10000000")
	env.publishProfit("middle", "50000000")
	env.publishProfit("bottom", "90000000")
	s := env.calculate("bottom", "2023")
	equal(t, "capped at the top's total", s.GetTotal(), "133340.00")
	equal(t, "stale", s.GetStale(), false)

	env.publishProfit("top", "20000000")
	s = env.calculate("bottom", "2023")
	equal(t, "after a request", fmt.Sprint(s.GetRevision(), " ", s.GetTotal()), "2 266680.00")
	contains(t, "cause", s.GetCauses()[0].GetDescription(), "middle's statement of 2023")

	env.publishProfit("top", "30000000")
	s = env.settledStatement("bottom", "2023")
	equal(t, "after Settle", fmt.Sprint(s.GetRevision(), " ", s.GetTotal()), "3 400020.00")
}

func TestAManagedCompanysChangeReachesItsManager(t *testing.T) {
	env := newEnv(t)
	env.addSmallCompany("manager", "")
	env.publishProfit("manager", "10000000")
	env.publishProfit("plant", "10000000")
	equal(t, "alone", env.settledStatement("manager", "2023").GetTotal(), "133340.00")
	must(env.KPI.PutPerimeterEntry(env.ctx, &kpiv1.PutPerimeterEntryRequest{
		PerimeterEntry: &kpiv1.PerimeterEntry{Company: "manager", Managed: "plant", From: "2020-01-01"},
	}))
	equal(t, "managing", env.settledStatement("manager", "2023").GetTotal(), "266680.00")
	env.publishProfit("plant", "20000000")
	equal(t, "restated", env.settledStatement("manager", "2023").GetTotal(), "400020.00")
}

func TestAChangeDuringTheFirstCalculationIsNotLost(t *testing.T) {
	env := newEnv(t)
	env.addSmallCompany("a", "")
	env.publishProfit("a", "10000000")
	var once sync.Once
	env.setHook(func(method string, _ any) (err error) {
		if method == "GetRoster" {
			once.Do(func() {
				env.putAttendance("a", "m", "solo", absent)
				err = env.payout.Notify(env.ctx, service.Attendance, 1000)
			})
		}
		return err
	})
	s := env.calculate("a", "2023")
	equal(t, "as read", s.GetTotal(), "133340.00")
	equal(t, "stale", s.GetStale(), true)
	s = env.settledStatement("a", "2023")
	equal(t, "as corrected", s.GetTotal(), "0.00")
	contains(t, "cause", s.GetCauses()[0].GetDescription(), "attendance/a/m/solo")
}

func TestASlowCalculationDoesNotOverwriteANewerOne(t *testing.T) {
	env := newEnv(t)
	env.addSmallCompany("a", "")
	env.publishProfit("a", "10000000")
	env.setHook(func(method string, _ any) error {
		if method == "GetRoster" {
			env.setHook(nil)
			env.putAttendance("a", "m", "solo", absent)
			env.calculate("a", "2023")
		}
		return nil
	})
	s := env.calculate("a", "2023")
	equal(t, "result", fmt.Sprint(s.GetRevision(), " ", s.GetTotal()), "1 0.00")
}

func TestReplicasMakeEachRevisionOnce(t *testing.T) {
	env := newEnv(t)
	const companies = 40
	env.addSmallCompany("head", "")
	for i := range companies {
		env.addSmallCompany(fmt.Sprint("c", i), "head")
	}
	env.publishProfit("head", "10000000")
	for i := range companies {
		env.publishProfit(fmt.Sprint("c", i), "90000000")
	}
	env.runInBackground()
	env.start(service.Payout, env.location)
	env.runInBackground()
	env.settle()
	env.publishProfit("head", "20000000")
	env.settle()
	for i := range companies {
		s := env.statement(fmt.Sprint("c", i), "2023")
		equal(t, s.GetCompany(), fmt.Sprint(s.GetRevision(), " ", s.GetTotal(), " ", s.GetStale()), "2 266680.00 false")
	}
}
