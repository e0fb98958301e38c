package payout_test

import (
	"testing"

	"google.golang.org/grpc/codes"

	rt "github.com/tantieme/tantieme/internal/records/recordstest"
)

func TestDeadlinesOfProposalsAndOfYearsWithNoCalendar(t *testing.T) {
	env := newEnv(t)
	env.addSmallCompany("a", "")
	equal(t, "during the year", env.deadlines("a", "2023-12-30", ""), "")
	equal(t, "after it", env.deadlines("a", "2024-01-17", ""),
		"proposal audit_proposal 2024-01-15 2\n"+
			"proposal board_proposal 0 accounts_filed")
	putMilestone := func(more string) error {
		return rt.Try(t, env.Payout.PutMilestone, `milestone {company:"a" period:"2023" `+more+`}`)
	}
	wantError(t, putMilestone(`name:"filed" date:"2024-03-29"`), codes.InvalidArgument, "accounts_filed")
	equal(t, "filing", putMilestone(`name:"accounts_filed" date:"2024-03-29"`), nil)
	equal(t, "proposing", putMilestone(`name:"audit_proposal" date:"2024-01-18"`), nil)
	equal(t, "15 days end on a Saturday", env.deadlines("a", "2024-04-01", ""), "proposal board_proposal 2024-04-15 0")

	env.publishProfit("a", "10000000")
	env.approve("a", "2023", "2027-03-04", "")
	const overdueOnly = `company:"a" date:"2027-05-05" overdue_only:true`
	found := rt.Call(t, env.Ledger.GetDeadlines, overdueOnly)
	equal(t, "with no calendar for the year", env.deadlines("a", "2027-05-05", "solo"), "payment board 2027-05-03 2")
	equal(t, "overdue, and no proposal", len(found.GetDeadlines()), 1)
	contains(t, "warning", warningTexts(found.GetNotices()), "no year 2027")
	rt.Call(t, env.MarketData.PutCalendar, `calendar {id:"ru" year:2027 days_off:["2027-05-03", "2027-05-04"]}`)
	rt.Equal(t, rt.Call(t, env.Ledger.GetDeadlines, overdueOnly), ``)
}
