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
	belovaAt180      = "496314.00"
	belovaAt200      = "531765.00"
	profit200Million = "200000000"
)

func TestRestatingAProfit(t *testing.T) {
	t.Parallel()
	s := newTestServer(t)
	sub := s.subscribe("motor", "2023")
	s.load(sample("uec-2016"))
	s.expectSum(sub.next("kpi"), "board", "belova", belovaAt180)

	stream := must(s.Payout.WatchStatements(s.ctx, &payoutv1.WatchStatementsRequest{Company: "motor", Period: "2023"}))
	must(stream.Header())
	s.restate(profit200Million)
	restated := sub.next("kpi")
	s.expectSum(restated, "board", "belova", belovaAt200)
	isBelovas := func(d *payoutv1.LineDifference) bool {
		return d.GetPerson() == "belova" && d.GetComponent() == "board" && d.GetDifference() == "35451.00"
	}
	if !slices.ContainsFunc(restated.GetDifferences(), isBelovas) {
		t.Errorf("Belova's difference is not among %v", restated.GetDifferences())
	}
	watched := must(stream.Recv()).GetStatement()
	if watched.GetRevision() != 2 {
		t.Errorf("the gRPC stream sent revision %d, want 2", watched.GetRevision())
	}

	// The first revision is kept as it was.
	first := must(s.Payout.GetStatement(s.ctx, &payoutv1.GetStatementRequest{Company: "motor", Period: "2023", Revision: 1}))
	s.expectSum(first, "board", "belova", belovaAt180)
}

func TestRepublishingAnAverage(t *testing.T) {
	t.Parallel()
	s := newTestServer(t, "aeroflot-2019")
	sub := s.subscribe("airline", "lti2016-4")
	// Both keep the rate at 0.32% of the growth over 104.5 billion, of which a third is paid.
	steps := []struct{ average, want string }{
		{"118000000000", "14400000.00"},
		{"119500000000", "16000000.00"},
	}
	for _, step := range steps {
		must(s.MarketData.PublishAverage(s.ctx, &marketdatav1.PublishAverageRequest{
			Ticker: "AVIA",
			Method: marketdatav1.AverageMethod_AVERAGE_METHOD_VOLUME_WEIGHTED,
			From:   "2018-09-01",
			To:     "2018-09-30",
			Value:  step.average,
			Source: "a broker's certificate",
		}))
		s.expectSum(sub.next("marketdata"), "lti", "", step.want)
	}
}

func TestCorrectingAQuote(t *testing.T) {
	t.Parallel()
	s := newTestServer(t, "aeroflot-2019")
	request := &payoutv1.CalculateStatementRequest{Company: "airline", Period: "lti2016-4"}
	before := must(s.Payout.CalculateStatement(s.ctx, request))
	s.expectSum(before, "lti", "", "12887111.11")

	sub := s.subscribe("airline", "lti2016-4")
	must(s.MarketData.PutQuote(s.ctx, &marketdatav1.PutQuoteRequest{
		Quote: &marketdatav1.Quote{Ticker: "AVIA", Venue: "micex", Date: "2018-09-26", Close: "109.80", Volume: "1400000"},
	}))
	// 2.40 more on 14/48 of the month's volume adds 770 million of growth, and 821,333.33 of pay.
	s.expectSum(sub.next("marketdata"), "lti", "", "13708444.44")
}

func TestCorrectingAMeeting(t *testing.T) {
	t.Parallel()
	s := newTestServer(t, "uec-2016")
	sub := s.subscribe("motor", "2023")
	must(s.Attendance.PutAttendance(s.ctx, &attendancev1.PutAttendanceRequest{
		Attendance: &attendancev1.Attendance{
			Company: "motor",
			Meeting: "b-5",
			Person:  "antonov",
			Mode:    attendancev1.Mode_MODE_REMOTE,
		},
	}))
	s.expectSum(sub.next("attendance"), "board", "antonov", "649026.00") // 2,520,000 × 0.1818 × 17/12

	meeting := must(s.Attendance.GetMeeting(s.ctx, &attendancev1.GetMeetingRequest{Company: "motor", Id: "b-5"}))
	meeting.Chair = "antonov"
	must(s.Attendance.PutMeeting(s.ctx, &attendancev1.PutMeetingRequest{Meeting: meeting}))
	s.expectSum(sub.next("attendance"), "board", "antonov", "687204.00") // 2,520,000 × 0.1818 × 1.5
}

func TestCorrectingARate(t *testing.T) {
	t.Parallel()
	s := newTestServer(t, "murmansk-chp-2015")
	sub := s.subscribe("chp", "2016")
	must(s.MarketData.PutRate(s.ctx, &marketdatav1.PutRateRequest{
		Rate: &marketdatav1.Rate{Name: "tariff_rate", From: "2016-07-01", Value: "8000"},
	}))
	s.expectSum(sub.next("marketdata"), "meeting_fee", "tsvetkov", "4800.00") // 8,000 × (0.5 + 0.1)
}

func TestAManagedCompanyRevisesItsManager(t *testing.T) {
	t.Parallel()
	s := newTestServer(t, "uec-2016")
	s.loadAs("head")
	sub := s.subscribe("head", "2023")
	must(s.KPI.PutPerimeterEntry(s.ctx, &kpiv1.PutPerimeterEntryRequest{
		PerimeterEntry: &kpiv1.PerimeterEntry{Company: "head", Managed: "motor", From: "2020-01-01"},
	}))
	s.expectSum(sub.next("kpi"), "board", "belova", "815373.00") // 360 million: a pool of 4.6
	s.restate(profit200Million)
	s.expectSum(sub.next("kpi"), "board", "belova", "850824.00") // 380 million: a pool of 4.8
}

func TestAParentCapsItsSubsidiary(t *testing.T) {
	t.Parallel()
	s := newTestServer(t, "uec-2016")
	s.loadAs("head")
	motor := must(s.Payout.GetCompany(s.ctx, &payoutv1.GetCompanyRequest{Id: "motor"}))
	motor.Parent = "head"
	must(s.Payout.PutCompany(s.ctx, &payoutv1.PutCompanyRequest{Company: motor}))
	must(s.Payout.Settle(s.ctx, &payoutv1.SettleRequest{}))

	sub := s.subscribe("motor", "2023")
	must(s.Payout.PutResolution(s.ctx, &payoutv1.PutResolutionRequest{Resolution: &payoutv1.Resolution{
		Company:   "head",
		Period:    "2023",
		Component: "board",
		Date:      "2024-06-25",
		Decision:  payoutv1.Decision_DECISION_APPROVE,
		Amount:    "1000000",
	}}))
	s.expectSum(sub.next("payout"), "board", "", "1000000.00")
}

func TestAPendingLineResolvesWhenItsFactArrives(t *testing.T) {
	t.Parallel()
	s := newTestServer(t, "uec-2016")
	sub := s.subscribe("motor", "2023")
	must(s.KPI.DeleteFigure(s.ctx, &kpiv1.DeleteFigureRequest{Company: "motor", Metric: "net_profit", Period: "2023"}))
	must(s.KPI.PublishFinancials(s.ctx, &kpiv1.PublishFinancialsRequest{Company: "motor", Year: 2023}))
	pending := sub.next("kpi")
	isPending := pending.GetState() == payoutv1.StatementState_STATEMENT_STATE_PENDING
	if !isPending || pending.GetTotal() != "" || len(pending.GetMissing()) != 1 {
		t.Errorf("state %v, total %q, missing %v; want one fact missing",
			pending.GetState(), pending.GetTotal(), pending.GetMissing())
	}
	s.expectSum(pending, "audit", "", "210000.00")

	s.restate(profit200Million)
	s.expectSum(sub.next("kpi"), "board", "belova", belovaAt200)
}
