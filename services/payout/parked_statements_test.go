package payout_test

import (
	"fmt"
	"testing"

	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"

	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// parkedCompanies returns the companies of the parked statements, run together. It reads one statement a page.
func (env *testEnv) parkedCompanies() (companies string) {
	request := &payoutv1.ListParkedStatementsRequest{PageSize: 1}
	for {
		page := must(env.Payout.ListParkedStatements(env.ctx, request))
		for _, s := range page.GetStatements() {
			equal(env.t, "parked, with a reason", s.GetParked() && s.GetFailure() != "", true)
			companies += s.GetCompany()
		}
		request.PageToken = page.GetNextPageToken()
		if request.GetPageToken() == "" {
			return companies
		}
	}
}

func TestAStatementThatKeepsFailingIsParkedAndCanBeRetried(t *testing.T) {
	env := newEnv(t)
	for _, id := range []string{"a", "b", "c", "d"} {
		env.addSmallCompany(id, "")
		env.publishProfit(id, "5000000")
		env.settle()
	}
	env.onRoster(func(company string) error {
		if company == "d" {
			return status.Error(codes.Unavailable, "attendance is down")
		}
		return status.Error(codes.DataLoss, "the roster is unreadable")
	})
	for _, id := range []string{"a", "b", "c", "d"} {
		env.publishProfit(id, "10000000")
	}
	for attempt := 1; attempt <= 5; attempt++ {
		equal(t, "parked before the fifth failure", env.parkedCompanies(), "")
		equal(t, "failed", env.settle(), 4)
	}
	equal(t, "parked, unlike the one in an outage", env.parkedCompanies(), "abc")
	s := env.statement("a", "2023")
	equal(t, "it keeps its last revision", fmt.Sprint(s.GetParked(), s.GetStale(), s.GetRevision()), "true true 1")

	env.setHook(nil)
	equal(t, "retried by name", env.calculate("a", "2023").GetTotal(), "133340.00")
	stream := env.watch(&payoutv1.WatchStatementsRequest{Company: "b"})
	env.publishProfit("b", "20000000")
	stop := env.runInBackground()
	equal(t, "retried by a change", must(stream.Recv()).GetStatement().GetTotal(), "266680.00")
	stop()
	equal(t, "the rest stays parked", env.parkedCompanies(), "c")
	equal(t, "retried by Settle", env.settledStatement("c", "2023").GetTotal(), "133340.00")
	equal(t, "parked at the end", env.parkedCompanies(), "")
}

func TestAStatementThatHangsHoldsUpNoOther(t *testing.T) {
	env := newEnv(t)
	const others = 40
	for i := range others + 1 {
		env.addSmallCompany(fmt.Sprint("c", i), "")
		env.publishProfit(fmt.Sprint("c", i), "10000000")
	}
	released := make(chan struct{})
	env.onRoster(func(company string) error {
		if company == "c0" {
			<-released
		}
		return nil
	})
	env.runInBackground()
	defer close(released)
	for i := 1; i <= others; i++ {
		stream := env.watch(&payoutv1.WatchStatementsRequest{Company: fmt.Sprint("c", i), After: new(int64(0))})
		equal(t, "total", must(stream.Recv()).GetStatement().GetTotal(), "133340.00")
	}
}

func TestARevisionThatCannotBeStoredFailsAlone(t *testing.T) {
	env := newEnv(t)
	for _, id := range []string{"a", "b", "c"} {
		env.addSmallCompany(id, "")
		env.publishProfit(id, "10000000")
	}
	env.tamper(`INSERT INTO revisions VALUES ('b', '2023', 1, ?, ?, ?, ?)`, []byte{0}, []byte{0}, []byte{0}, []byte{0})
	equal(t, "failed", env.settle(), 1)
	totals := env.statement("a", "2023").GetTotal() + " " + env.statement("c", "2023").GetTotal()
	equal(t, "the other two", totals, "133340.00 133340.00")
	env.tamper(`DELETE FROM revisions WHERE company = 'b'`)
	equal(t, "once mended", env.settledStatement("b", "2023").GetTotal(), "133340.00")
}
