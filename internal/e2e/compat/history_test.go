package compat

import (
	"path/filepath"
	"strings"
	"testing"

	"google.golang.org/protobuf/reflect/protoreflect"
	"google.golang.org/protobuf/reflect/protoregistry"
	"google.golang.org/protobuf/types/dynamicpb"

	"github.com/tantieme/tantieme/internal/dossier"
	"github.com/tantieme/tantieme/internal/rig"
	"github.com/tantieme/tantieme/internal/rpc"
	attendancev1 "github.com/tantieme/tantieme/pkg/api/attendance/v1"
	kpiv1 "github.com/tantieme/tantieme/pkg/api/kpi/v1"
	marketdatav1 "github.com/tantieme/tantieme/pkg/api/marketdata/v1"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// live gives every table some rows. The calls that go through the recorder must, when they are
// repeated, get their first answers.
func live(t *testing.T, c rpc.Clients, r *recorder) {
	ctx, kept := t.Context(), rpc.NewClients(r)
	settle := func() {
		if failed := rig.Must(c.Payout.Settle(ctx, &payoutv1.SettleRequest{})).GetFailed(); failed > 0 {
			t.Fatalf("%d statements failed", failed)
		}
	}
	for _, sample := range []string{"uec-2016", "aeroflot-2019", "murmansk-chp-2015"} {
		rig.Must(rig.Must(dossier.Open(filepath.Join(rig.Root(), "examples", sample))).Load(ctx, c, dossier.Options{}))
	}
	rig.Must(c.Payout.CalculateStatement(ctx, &payoutv1.CalculateStatementRequest{Company: "airline", Period: "lti2016-4"}))
	rig.Must(kept.MarketData.PublishAverage(ctx, &marketdatav1.PublishAverageRequest{
		Ticker: "AVIA", Method: marketdatav1.AverageMethod_AVERAGE_METHOD_VOLUME_WEIGHTED, From: "2018-07-01", To: "2018-09-30",
		Value: "117000000000", Source: "a made-up certificate", RequestId: "average",
	}))
	rig.Must(kept.MarketData.PutCalendar(ctx, &marketdatav1.PutCalendarRequest{Calendar: &marketdatav1.Calendar{Id: "ru", Year: 2040, DaysOff: []string{"2040-01-02"}}, RequestId: "calendar"}))
	rig.Must(kept.MarketData.GetCalendar(ctx, &marketdatav1.GetCalendarRequest{Id: "ru", Year: 2040}))
	table := rig.Must(c.Ledger.GetTaxTable(ctx, &payoutv1.GetTaxTableRequest{Id: "ru_ndfl"}))
	rig.Must(c.Ledger.PutTaxTable(ctx, &payoutv1.PutTaxTableRequest{TaxTable: table}))
	rig.Must(kept.Ledger.GetTaxTable(ctx, &payoutv1.GetTaxTableRequest{Id: "ru_ndfl"}))

	// A subsidiary with an uploaded policy, a parameter and a company that it manages.
	source := rig.Must(c.Payout.GetPolicy(ctx, &payoutv1.GetPolicyRequest{Id: "uec-2016"})).GetSource()
	rig.Must(kept.Payout.CreatePolicyVersion(ctx, &payoutv1.CreatePolicyVersionRequest{Source: strings.Replace(source, "\nid: uec-2016", "\nid: own", 1), RequestId: "policy"}))
	rig.Check(t, rig.LoadHolding(ctx, c, 1))
	child := rig.CompanyID(0)
	rig.Must(c.Payout.BatchWrite(ctx, &payoutv1.BatchWriteRequest{Put: &payoutv1.Records{
		Companies:  []*payoutv1.Company{{Id: child, Name: "АО «Вымысел»", Policy: "own", Parent: "motor"}},
		Parameters: []*payoutv1.Parameter{{Company: child, Name: "profit_threshold", From: "2020-01-01", Value: "90000000"}},
		Incomes:    []*payoutv1.Income{{Company: "motor", Person: "belova", Date: "2024-01-31", Amount: "4900000"}},
		Milestones: []*payoutv1.Milestone{{Company: "motor", Period: "2023", Name: "accounts_filed", Date: "2024-03-29"}},
	}}))
	rig.Must(kept.Attendance.PutPerson(ctx, &attendancev1.PutPersonRequest{Person: &attendancev1.Person{Id: "guest", Name: "Вымышленный Гость"}, RequestId: "person"}))
	rig.Must(c.KPI.PutPerimeterEntry(ctx, &kpiv1.PutPerimeterEntryRequest{PerimeterEntry: &kpiv1.PerimeterEntry{Company: child, Managed: "motor", From: "2020-01-01"}}))
	rig.Must(c.KPI.PublishFinancials(ctx, rig.Publication(child, "")))
	settle()

	// A year that is approved, partly waived, paid and then restated.
	latest := rig.Must(c.Payout.GetStatement(ctx, &payoutv1.GetStatementRequest{Company: "motor", Period: "2023"})).GetRevision()
	rig.Must(kept.Ledger.ApproveStatement(ctx, &payoutv1.ApproveStatementRequest{Company: "motor", Period: "2023", Revision: latest, Date: "2024-06-20", RequestId: "approval"}))
	waived := rig.Must(kept.Ledger.WaivePay(ctx, &payoutv1.WaivePayRequest{Company: "motor", Person: "demina", Period: "2023", Date: "2024-06-21", RequestId: "waiver"}))
	paid := rig.Must(kept.Ledger.PayRegister(ctx, &payoutv1.PayRegisterRequest{Company: "motor", Date: "2024-07-01", RequestId: "payment"}))
	restatement := rig.Publication("motor", "200000000")
	restatement.RequestId = "restatement"
	rig.Must(kept.KPI.PublishFinancials(ctx, restatement))

	// A move to another policy, a changed id and a corrected date.
	rig.Must(kept.Payout.PutAdoption(ctx, &payoutv1.PutAdoptionRequest{Adoption: &payoutv1.Adoption{Company: "motor", From: "2024-01-01", Policy: "own"}, RequestId: "adoption"}))
	rig.Must(kept.Attendance.MergePeople(ctx, &attendancev1.MergePeopleRequest{From: "demina", Into: "demina-2", Company: "motor", RequestId: "merge"}))
	rig.Must(kept.Ledger.CorrectDate(ctx, &payoutv1.CorrectDateRequest{Company: "motor", Entry: paid.GetEntries()[0].GetSequence(), Date: "2024-07-02", RequestId: "date"}))
	rig.Must(c.Ledger.CorrectDate(ctx, &payoutv1.CorrectDateRequest{Company: "motor", Entry: waived.GetEntries()[0].GetSequence(), Date: "2024-06-24"}))
	settle()
}

// readAll reads everything that is stored through the recorder.
func readAll(t *testing.T, c rpc.Clients, r *recorder) {
	ctx, kept := t.Context(), rpc.NewClients(r)
	scopes := map[protoreflect.Name][]string{"ticker": {"AVIA", "STEC"}, "venue": {"micex"}, "name": {"tariff_rate"}}
	for _, company := range rig.Must(c.Payout.ListCompanies(ctx, &payoutv1.ListCompaniesRequest{})).GetCompanies() {
		id := company.GetId()
		scopes["company"] = append(scopes["company"], id)
		for _, f := range rig.Must(c.KPI.ListFinancials(ctx, &kpiv1.ListFinancialsRequest{Company: id})).GetFinancials() {
			rig.Must(kept.KPI.GetFinancials(ctx, &kpiv1.GetFinancialsRequest{Company: id, Year: f.GetYear(), Revision: f.GetRevision()}))
		}
		for _, s := range rig.Must(c.Payout.ListStatements(ctx, &payoutv1.ListStatementsRequest{Company: id})).GetStatements() {
			rig.Must(kept.Payout.GetPolicy(ctx, &payoutv1.GetPolicyRequest{Id: s.GetPolicy(), Version: s.GetPolicyVersion()}))
			for revision := int32(1); revision <= s.GetRevision(); revision++ {
				rig.Must(kept.Payout.GetStatement(ctx, &payoutv1.GetStatementRequest{Company: id, Period: s.GetPeriod(), Revision: revision}))
				rig.Must(kept.Payout.ExplainStatement(ctx, &payoutv1.ExplainStatementRequest{Company: id, Period: s.GetPeriod(), Revision: revision}))
			}
		}
	}
	rig.Must(kept.Ledger.GetBalances(ctx, &payoutv1.GetBalancesRequest{Company: "motor"}))

	// What these list depends on the release's own policies, or is read above.
	skipped := map[protoreflect.Name]bool{"ListPolicies": true, "ListPolicyVersions": true, "ListStatements": true, "ListStatementRevisions": true, "ListOfficeHolders": true}
	for file := range protoregistry.GlobalFiles.RangeFiles {
		for i := 0; i < file.Services().Len() && strings.HasPrefix(string(file.Package()), "tantieme."); i++ {
			for methods, j := file.Services().Get(i).Methods(), 0; j < methods.Len(); j++ {
				if method := methods.Get(j); strings.HasPrefix(string(method.Name()), "List") && !skipped[method.Name()] {
					list(t, r, method, scopes)
				}
			}
		}
	}
}

// list calls a List method once for each value that its first field may have.
func list(t *testing.T, r *recorder, method protoreflect.MethodDescriptor, scopes map[protoreflect.Name][]string) {
	fields := method.Input().Fields()
	values := scopes[fields.Get(0).Name()]
	for i := range max(len(values), 1) {
		request := dynamicpb.NewMessage(method.Input())
		request.Set(fields.ByName("page_size"), protoreflect.ValueOfInt32(5000))
		if len(values) > 0 {
			request.Set(fields.Get(0), protoreflect.ValueOfString(values[i]))
		}
		if err := r.Invoke(t.Context(), "/"+string(method.Parent().FullName())+"/"+string(method.Name()), request, dynamicpb.NewMessage(method.Output())); err != nil {
			t.Errorf("%s: %v", method.Name(), err)
		}
	}
}
