package payout_test

import (
	"fmt"
	"testing"

	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"

	attendancev1 "github.com/tantieme/tantieme/pkg/api/attendance/v1"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// onRoster runs a function whenever payout reads a company's roster.
func (w *world) onRoster(do func(company string) error) {
	w.setTap(func(_ string, request any) error {
		if r, ok := request.(*attendancev1.GetRosterRequest); ok {
			return do(r.GetCompany())
		}
		return nil
	})
}

// parked lists the parked statements' companies, a page each.
func (w *world) parked() (companies string) {
	for request := (&payoutv1.ListParkedStatementsRequest{PageSize: 1}); ; {
		page := must(w.Payout.ListParkedStatements(w.ctx, request))
		for _, s := range page.GetStatements() {
			equal(w.t, "parked, with a reason", s.GetParked() && s.GetFailure() != "", true)
			companies += s.GetCompany()
		}
		if request.PageToken = page.GetNextPageToken(); request.GetPageToken() == "" {
			return companies
		}
	}
}

func TestAStatementThatKeepsFailingIsParkedAndCanBeRetried(t *testing.T) {
	w := newWorld(t)
	for _, id := range []string{"a", "b", "c", "d"} {
		w.smallCompany(id, "")
		w.publishSmall(id, "5000000")
		w.settle()
	}
	w.onRoster(func(company string) error {
		if company == "d" {
			return status.Error(codes.Unavailable, "attendance is down")
		}
		return status.Error(codes.DataLoss, "the roster is unreadable")
	})
	for _, id := range []string{"a", "b", "c", "d"} {
		w.publishSmall(id, "10000000")
	}
	for attempt := 1; attempt <= 5; attempt++ {
		equal(t, "parked before the fifth failure", w.parked(), "")
		equal(t, "failed", w.settle(), 4)
	}
	equal(t, "parked, unlike the one in an outage", w.parked(), "abc")
	s := w.statement("a", "2023")
	equal(t, "it keeps its last revision", fmt.Sprint(s.GetParked(), s.GetStale(), s.GetRevision()), "true true 1")

	w.setTap(nil)
	equal(t, "retried by name", w.calculate("a", "2023").GetTotal(), "133340.00")
	stream := w.watch(&payoutv1.WatchStatementsRequest{Company: "b"})
	w.publishSmall("b", "20000000")
	stop := w.run()
	equal(t, "retried by a change", must(stream.Recv()).GetStatement().GetTotal(), "266680.00")
	stop()
	equal(t, "the rest stays parked", w.parked(), "c")
	equal(t, "retried by Settle", w.settled("c", "2023").GetTotal(), "133340.00")
	equal(t, "parked at the end", w.parked(), "")
}

func TestAStatementThatHangsHoldsUpNoOther(t *testing.T) {
	w := newWorld(t)
	const others = 40
	for i := range others + 1 {
		w.smallCompany(fmt.Sprint("c", i), "")
		w.publishSmall(fmt.Sprint("c", i), "10000000")
	}
	released := make(chan struct{})
	w.onRoster(func(company string) error {
		if company == "c0" {
			<-released
		}
		return nil
	})
	w.run()
	defer close(released)
	for i := 1; i <= others; i++ {
		stream := w.watch(&payoutv1.WatchStatementsRequest{Company: fmt.Sprint("c", i), After: new(int64(0))})
		equal(t, "total", must(stream.Recv()).GetStatement().GetTotal(), "133340.00")
	}
}

func TestARevisionThatCannotBeStoredFailsAlone(t *testing.T) {
	w := newWorld(t)
	for _, id := range []string{"a", "b", "c"} {
		w.smallCompany(id, "")
		w.publishSmall(id, "10000000")
	}
	w.tamper(`INSERT INTO revisions VALUES ('b', '2023', 1, ?, ?, ?, ?)`, []byte{0}, []byte{0}, []byte{0}, []byte{0})
	equal(t, "failed", w.settle(), 1)
	equal(t, "its neighbours", w.statement("a", "2023").GetTotal()+" "+w.statement("c", "2023").GetTotal(), "133340.00 133340.00")
	w.tamper(`DELETE FROM revisions WHERE company = 'b'`)
	equal(t, "once mended", w.settled("b", "2023").GetTotal(), "133340.00")
}
