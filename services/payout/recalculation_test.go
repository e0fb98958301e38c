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

const (
	absent = attendancev1.Mode_MODE_ABSENT
	remote = attendancev1.Mode_MODE_REMOTE
)

func TestABurstOfEditsMakesOneRevision(t *testing.T) {
	w := newWorld(t)
	w.load(uec)
	w.settle()
	for i := range 30 {
		w.mark(motor, "b-1", "demina", []attendancev1.Mode{remote, absent}[i%2])
	}
	for range 2 {
		if err := w.payout.Notify(w.ctx, service.Attendance, 31); err != nil {
			t.Fatal(err)
		}
	}
	equal(t, "stale", w.statement(motor, "2023").GetStale(), true)
	s := w.settled(motor, "2023")
	equal(t, "revision", s.GetRevision(), 2)
	equal(t, "causes", len(s.GetCauses()), 20)
	// 2,800,000 × 0.0303 × 0.9
	equal(t, "demina", amountOf(s, "demina", "board"), "76356.00")
}

func TestAnUnchangedResultMakesNoRevision(t *testing.T) {
	w := newWorld(t)
	w.load(uec)
	w.settle()
	w.mark(motor, "b-1", "demina", remote)
	equal(t, "revision", w.settled(motor, "2023").GetRevision(), 1)

	w.mark(motor, "b-1", "demina", absent)
	equal(t, "causes of the next", len(w.settled(motor, "2023").GetCauses()), 1)
}

func TestOnlyStatementsThatReadAFactAreRecalculated(t *testing.T) {
	w := newWorld(t)
	w.load(uec)
	w.load(murmansk)
	w.settle()
	w.setTap(func(_ string, request any) error {
		if r, ok := request.(*attendancev1.GetRosterRequest); ok && r.GetCompany() != chp {
			t.Errorf("%s was recalculated", r.GetCompany())
		}
		return nil
	})
	must(w.MarketData.PutRate(w.ctx, &marketdatav1.PutRateRequest{Rate: &marketdatav1.Rate{Name: "tariff_rate", From: "2016-07-01", Value: "8000"}}))
	// 0.5 × 8,000 + 0.1 × 8,000
	equal(t, "fees", amountOf(w.settled(chp, "2016"), "tsvetkov", "meeting_fee"), "4800.00")
}

func TestOwnRecordsRevise(t *testing.T) {
	w := newWorld(t)
	w.load(uec)
	w.settle()
	w.run()
	stream := w.watch(&payoutv1.WatchStatementsRequest{Company: motor})
	must(w.Payout.PutResolution(w.ctx, &payoutv1.PutResolutionRequest{
		Resolution: &payoutv1.Resolution{Company: motor, Period: "2023", Component: "audit", Date: "2024-06-20", Decision: approve, Amount: "70000"},
	}))
	s := must(stream.Recv()).GetStatement()
	equal(t, "audit", totalOf(s, "audit"), "70000.00")
	contains(t, "cause", s.GetCauses()[0].GetDescription(), "resolutions/motor/2023/audit")
}

func TestAPublishedAverageMakesAndRevisesAStatement(t *testing.T) {
	w := newWorld(t)
	w.load(aeroflot)
	// From an opening of 104.5 billion both put the airline first (0.25%). Growth of 20% adds 0.19%,
	// and more adds 0.25%. A third is paid.
	for _, c := range [][2]string{{"125400000000", "30653333.33"}, {"130000000000", "42500000.00"}} {
		must(w.MarketData.PublishAverage(w.ctx, &marketdatav1.PublishAverageRequest{
			Ticker: "AVIA", Method: marketdatav1.AverageMethod_AVERAGE_METHOD_VOLUME_WEIGHTED, From: "2018-09-01", To: "2018-09-30", Value: c[0],
		}))
		s := w.settled(airline, "lti2016-4")
		equal(t, "total", s.GetTotal(), c[1])
		equal(t, "cause", s.GetCauses()[len(s.GetCauses())-1].GetType(), "tantieme.marketdata.v1.AveragePublished")
	}
}

func TestACompanyRegisteredAfterItsPublicationGetsItsStatement(t *testing.T) {
	w := newWorld(t)
	w.publishSmall("late", "10000000")
	w.settle()
	w.smallCompany("late", "")
	s := w.settled("late", "2023")
	equal(t, "total", s.GetTotal(), "133340.00")
	equal(t, "first cause", s.GetCauses()[0].GetType(), "tantieme.kpi.v1.FinancialsPublished")
}

func TestAParentsChangeReachesItsDescendants(t *testing.T) {
	w := newWorld(t)
	w.smallCompany("top", "")
	w.smallCompany("middle", "top")
	w.smallCompany("bottom", "middle")
	w.publishSmall("top", "10000000")
	w.publishSmall("middle", "50000000")
	w.publishSmall("bottom", "90000000")
	s := w.calculate("bottom", "2023")
	equal(t, "held to the top's total", s.GetTotal(), "133340.00")
	equal(t, "stale", s.GetStale(), false)

	w.publishSmall("top", "20000000")
	s = w.calculate("bottom", "2023")
	equal(t, "after a request", fmt.Sprint(s.GetRevision(), " ", s.GetTotal()), "2 266680.00")
	contains(t, "cause", s.GetCauses()[0].GetDescription(), "middle's statement of 2023")

	w.publishSmall("top", "30000000")
	s = w.settled("bottom", "2023")
	equal(t, "after Settle", fmt.Sprint(s.GetRevision(), " ", s.GetTotal()), "3 400020.00")
}

func TestAManagedCompanysChangeReachesItsManager(t *testing.T) {
	w := newWorld(t)
	w.smallCompany("manager", "")
	w.publishSmall("manager", "10000000")
	w.publishSmall("plant", "10000000")
	equal(t, "alone", w.settled("manager", "2023").GetTotal(), "133340.00")
	must(w.KPI.PutPerimeterEntry(w.ctx, &kpiv1.PutPerimeterEntryRequest{
		PerimeterEntry: &kpiv1.PerimeterEntry{Company: "manager", Managed: "plant", From: "2020-01-01"},
	}))
	equal(t, "managing", w.settled("manager", "2023").GetTotal(), "266680.00")
	w.publishSmall("plant", "20000000")
	equal(t, "restated", w.settled("manager", "2023").GetTotal(), "400020.00")
}

func TestAChangeDuringTheFirstCalculationIsNotLost(t *testing.T) {
	w := newWorld(t)
	w.smallCompany("a", "")
	w.publishSmall("a", "10000000")
	var once sync.Once
	w.setTap(func(method string, _ any) (err error) {
		if method == "GetRoster" {
			once.Do(func() {
				w.mark("a", "m", "solo", absent)
				err = w.payout.Notify(w.ctx, service.Attendance, 1000)
			})
		}
		return err
	})
	s := w.calculate("a", "2023")
	equal(t, "as read", s.GetTotal(), "133340.00")
	equal(t, "stale", s.GetStale(), true)
	s = w.settled("a", "2023")
	equal(t, "as corrected", s.GetTotal(), "0.00")
	contains(t, "cause", s.GetCauses()[0].GetDescription(), "attendance/a/m/solo")
}

func TestASlowCalculationDoesNotOverwriteANewerOne(t *testing.T) {
	w := newWorld(t)
	w.smallCompany("a", "")
	w.publishSmall("a", "10000000")
	w.setTap(func(method string, _ any) error {
		if method == "GetRoster" {
			w.setTap(nil)
			w.mark("a", "m", "solo", absent)
			w.calculate("a", "2023")
		}
		return nil
	})
	s := w.calculate("a", "2023")
	equal(t, "result", fmt.Sprint(s.GetRevision(), " ", s.GetTotal()), "1 0.00")
}

func TestReplicasMakeEachRevisionOnce(t *testing.T) {
	w := newWorld(t)
	const companies = 40
	w.smallCompany("head", "")
	for i := range companies {
		w.smallCompany(fmt.Sprint("c", i), "head")
	}
	w.publishSmall("head", "10000000")
	for i := range companies {
		w.publishSmall(fmt.Sprint("c", i), "90000000")
	}
	w.run()
	w.start(service.Payout, w.location)
	w.run()
	w.settle()
	w.publishSmall("head", "20000000")
	w.settle()
	for i := range companies {
		s := w.statement(fmt.Sprint("c", i), "2023")
		equal(t, s.GetCompany(), fmt.Sprint(s.GetRevision(), " ", s.GetTotal(), " ", s.GetStale()), "2 266680.00 false")
	}
}
