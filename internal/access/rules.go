package access

import (
	"strings"
	"sync"

	"github.com/tantieme/tantieme/internal/caller"
)

// rules has a rule for every RPC, by its full name. docs/access.md gives the same table in words.
var rules = sync.OnceValue(func() map[string]rule {
	all := map[string]rule{}
	var service string // the service that the following calls of give are about
	give := func(r rule, methods string) {
		for _, method := range strings.Fields(methods) {
			all["/tantieme."+service+"/"+method] = r
		}
	}
	viewer := inCompany(caller.Viewer)
	editor := inCompany(caller.Editor)
	companyChanges := filtering(somewhere(caller.Viewer), ownChanges{}.filter)
	companyAndSharedChanges := filtering(somewhere(caller.Viewer), ownChanges{withShared: true}.filter)

	service = "attendance.v1.AttendanceService"
	give(viewer, `GetBody ListBodies GetTerm ListTerms GetStatus ListStatuses GetMeeting ListMeetings
		GetAttendance ListAttendance GetRoster ListOfficeHolders TallyParticipation`)
	give(editor, `PutBody DeleteBody PutTerm DeleteTerm PutStatus DeleteStatus PutMeeting DeleteMeeting
		PutAttendance DeleteAttendance`)
	give(somewhere(caller.Viewer), `GetPerson ListPeople`)
	give(somewhere(caller.Editor), `PutPerson DeletePerson`)
	give(somewhere(caller.Viewer), `MergePeople CheckMergeRoles`) // the service asks for a role in each company
	give(payoutOrAdmin, `RegisterPayees`)
	give(batch, `BatchWrite`)
	give(companyChanges, `ListChanges`) // the changes that have no company name people, so they stay hidden

	service = "kpi.v1.KpiService"
	give(viewer, `GetFigure ListFigures GetPerimeterEntry ListPerimeterEntries GetFinancials ListFinancials
		ConsolidateFigure EvaluateScorecard`)
	give(editor, `PutFigure DeleteFigure PutPerimeterEntry DeletePerimeterEntry PublishFinancials`)
	give(batch, `BatchWrite`)
	give(companyChanges, `ListChanges`)

	service = "marketdata.v1.MarketDataService"
	give(anyGrant, `GetQuote ListQuotes GetShareCount ListShareCounts GetIndexValue ListIndexValues GetRate
		ListRates ListChanges GetCapitalisation GetAverage ListAverages SummariseTrading SummariseIndex FindRate
		GetCalendar FindDeadline`)
	give(market, `PutQuote DeleteQuote PutShareCount DeleteShareCount PutIndexValue DeleteIndexValue PutRate
		DeleteRate PublishAverage WithdrawAverage PutCalendar DeleteCalendar`)
	give(filtering(marketOrEditor, unchangedMarketData), `BatchWrite`)

	service = "payout.v1.PayoutService"
	give(viewer, `GetCompany GetParameter ListParameters GetResolution ListResolutions GetExpense ListExpenses
		GetWaiver ListWaivers GetIncome ListIncomes GetMilestone ListMilestones GetAdoption ListAdoptions
		GetCompanyDate ListCompanyDates GetElection ListElections GetGrant ListGrants
		CalculateStatement GetStatement ListStatements ListStatementRevisions ExplainStatement WatchStatements
		EvaluateStatement`)
	give(editor, `PutCompany PutParameter DeleteParameter PutExpense DeleteExpense PutWaiver DeleteWaiver
		PutIncome DeleteIncome PutMilestone DeleteMilestone
		PutCompanyDate DeleteCompanyDate PutElection DeleteElection PutGrant DeleteGrant`)
	give(inCompany(caller.Approver), `PutResolution DeleteResolution PutAdoption DeleteAdoption`)
	give(inCompany(caller.Admin), `DeleteCompany`)
	give(batch, `BatchWrite`)
	give(companyAndSharedChanges, `ListChanges`)
	give(filtering(anyGrant, ownCompanies), `ListCompanies`)
	give(filtering(somewhere(caller.Viewer), ownParked), `ListParkedStatements`)
	give(anyGrant, `Settle`)
	// The service asks for the roles that write a load's parts, and lists only those that the caller may view.
	give(anyGrant, `BeginLoad CheckLoad FinishLoad AbandonLoad ListLoads`)
	give(somewhere(caller.Viewer), `GetPolicy ListPolicies ListPolicyVersions`)
	give(everywhere(caller.Admin), `CreatePolicyVersion`) // it changes the pay of every company that uses the policy

	service = "payout.v1.LedgerService"
	give(viewer, `GetRegister ListEntries GetBalances GetHoldings GetDeadlines Verify`)
	give(viewer, `CorrectDate`) // the service asks for the role that records such an entry
	give(editor, `WaivePay RecordNotice RecordConsent`)
	give(inCompany(caller.Approver), `ApproveStatement HoldPay ReleasePay`)
	give(inCompany(caller.Payer), `PayRegister RecordPayment RecordRecovery ReversePayment RecordDelivery RecordReturn`)
	give(somewhere(caller.Viewer), `GetTaxTable`)
	give(everywhere(caller.Admin), `PutTaxTable DeleteTaxTable`)
	return all
})
