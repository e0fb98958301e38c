package e2e

import (
	"slices"
	"testing"

	attendancev1 "github.com/tantieme/tantieme/pkg/api/attendance/v1"
	kpiv1 "github.com/tantieme/tantieme/pkg/api/kpi/v1"
	marketdatav1 "github.com/tantieme/tantieme/pkg/api/marketdata/v1"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

const (
	// Belova's board pay is pool × 0.1818 × 0.9 × 13/12. Profits of 180 and 200 million give pools of
	// 2.8 and 3 million.
	belovaAt180 = "496314.00"
	belovaAt200 = "531765.00"
	million200  = "200000000"
)

func TestRestatingAProfit(t *testing.T) {
	t.Parallel()
	w := newWorld(t)
	f := w.follow("motor", "2023")
	w.load(sample("uec-2016"))
	w.expect(f.next("kpi"), "board", "belova", belovaAt180)

	stream := must(w.Payout.WatchStatements(w.ctx, &payoutv1.WatchStatementsRequest{Company: "motor", Period: "2023"}))
	must(stream.Header())
	w.restate(million200)
	restated := f.next("kpi")
	w.expect(restated, "board", "belova", belovaAt200)
	if !slices.ContainsFunc(restated.GetDifferences(), func(d *payoutv1.LineDifference) bool {
		return d.GetPerson() == "belova" && d.GetComponent() == "board" && d.GetDifference() == "35451.00"
	}) {
		t.Errorf("Belova's difference is not among %v", restated.GetDifferences())
	}
	if watched := must(stream.Recv()).GetStatement(); watched.GetRevision() != 2 {
		t.Errorf("the gRPC stream sent revision %d, want 2", watched.GetRevision())
	}
	first := must(w.Payout.GetStatement(w.ctx, &payoutv1.GetStatementRequest{Company: "motor", Period: "2023", Revision: 1}))
	w.expect(first, "board", "belova", belovaAt180)
}

func TestRepublishingAnAverage(t *testing.T) {
	t.Parallel()
	w := newWorld(t, "aeroflot-2019")
	f := w.follow("airline", "lti2016-4")
	// Both keep the rate at 0.32% of the growth over 104.5 billion, of which a third is paid.
	for _, step := range []struct{ average, want string }{{"118000000000", "14400000.00"}, {"119500000000", "16000000.00"}} {
		must(w.MarketData.PublishAverage(w.ctx, &marketdatav1.PublishAverageRequest{
			Ticker: "AVIA", Method: marketdatav1.AverageMethod_AVERAGE_METHOD_VOLUME_WEIGHTED,
			From: "2018-09-01", To: "2018-09-30", Value: step.average, Source: "a broker's certificate",
		}))
		w.expect(f.next("marketdata"), "lti", "", step.want)
	}
}

func TestCorrectingAQuote(t *testing.T) {
	t.Parallel()
	w := newWorld(t, "aeroflot-2019")
	w.expect(must(w.Payout.CalculateStatement(w.ctx, &payoutv1.CalculateStatementRequest{Company: "airline", Period: "lti2016-4"})), "lti", "", "12887111.11")
	f := w.follow("airline", "lti2016-4")
	must(w.MarketData.PutQuote(w.ctx, &marketdatav1.PutQuoteRequest{
		Quote: &marketdatav1.Quote{Ticker: "AVIA", Venue: "micex", Date: "2018-09-26", Close: "109.80", Volume: "1400000"},
	}))
	// 2.40 more on 14/48 of the month's volume adds 770 million of growth, and 821,333.33 of pay.
	w.expect(f.next("marketdata"), "lti", "", "13708444.44")
}

func TestCorrectingAMeeting(t *testing.T) {
	t.Parallel()
	w := newWorld(t, "uec-2016")
	f := w.follow("motor", "2023")
	must(w.Attendance.PutAttendance(w.ctx, &attendancev1.PutAttendanceRequest{
		Attendance: &attendancev1.Attendance{Company: "motor", Meeting: "b-5", Person: "antonov", Mode: attendancev1.Mode_MODE_REMOTE},
	}))
	w.expect(f.next("attendance"), "board", "antonov", "649026.00") // 2,520,000 × 0.1818 × 17/12

	meeting := must(w.Attendance.GetMeeting(w.ctx, &attendancev1.GetMeetingRequest{Company: "motor", Id: "b-5"}))
	meeting.Chair = "antonov"
	must(w.Attendance.PutMeeting(w.ctx, &attendancev1.PutMeetingRequest{Meeting: meeting}))
	w.expect(f.next("attendance"), "board", "antonov", "687204.00") // 2,520,000 × 0.1818 × 1.5
}

func TestCorrectingARate(t *testing.T) {
	t.Parallel()
	w := newWorld(t, "murmansk-chp-2015")
	f := w.follow("chp", "2016")
	must(w.MarketData.PutRate(w.ctx, &marketdatav1.PutRateRequest{Rate: &marketdatav1.Rate{Name: "tariff_rate", From: "2016-07-01", Value: "8000"}}))
	w.expect(f.next("marketdata"), "meeting_fee", "tsvetkov", "4800.00") // 8,000 × (0.5 + 0.1)
}

func TestAManagedCompanyRevisesItsManager(t *testing.T) {
	t.Parallel()
	w := newWorld(t, "uec-2016")
	w.loadAs("head")
	f := w.follow("head", "2023")
	must(w.KPI.PutPerimeterEntry(w.ctx, &kpiv1.PutPerimeterEntryRequest{
		PerimeterEntry: &kpiv1.PerimeterEntry{Company: "head", Managed: "motor", From: "2020-01-01"},
	}))
	w.expect(f.next("kpi"), "board", "belova", "815373.00") // 360 million: a pool of 4.6
	w.restate(million200)
	w.expect(f.next("kpi"), "board", "belova", "850824.00") // 380 million: a pool of 4.8
}

func TestAParentCapsItsSubsidiary(t *testing.T) {
	t.Parallel()
	w := newWorld(t, "uec-2016")
	w.loadAs("head")
	motor := must(w.Payout.GetCompany(w.ctx, &payoutv1.GetCompanyRequest{Id: "motor"}))
	motor.Parent = "head"
	must(w.Payout.PutCompany(w.ctx, &payoutv1.PutCompanyRequest{Company: motor}))
	must(w.Payout.Settle(w.ctx, &payoutv1.SettleRequest{}))

	f := w.follow("motor", "2023")
	must(w.Payout.PutResolution(w.ctx, &payoutv1.PutResolutionRequest{Resolution: &payoutv1.Resolution{
		Company: "head", Period: "2023", Component: "board", Date: "2024-06-25", Decision: payoutv1.Decision_DECISION_APPROVE, Amount: "1000000",
	}}))
	w.expect(f.next("payout"), "board", "", "1000000.00")
}

func TestAPendingLineResolvesWhenItsFactArrives(t *testing.T) {
	t.Parallel()
	w := newWorld(t, "uec-2016")
	f := w.follow("motor", "2023")
	must(w.KPI.DeleteFigure(w.ctx, &kpiv1.DeleteFigureRequest{Company: "motor", Metric: "net_profit", Period: "2023"}))
	must(w.KPI.PublishFinancials(w.ctx, &kpiv1.PublishFinancialsRequest{Company: "motor", Year: 2023}))
	pending := f.next("kpi")
	if pending.GetState() != payoutv1.StatementState_STATEMENT_STATE_PENDING || pending.GetTotal() != "" || len(pending.GetMissing()) != 1 {
		t.Errorf("state %v, total %q, missing %v; want one fact missing", pending.GetState(), pending.GetTotal(), pending.GetMissing())
	}
	w.expect(pending, "audit", "", "210000.00")
	w.restate(million200)
	w.expect(f.next("kpi"), "board", "belova", belovaAt200)
}
