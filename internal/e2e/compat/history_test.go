package compat

import (
	"path/filepath"
	"strings"
	"testing"

	"google.golang.org/grpc"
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

// history writes the data of a fixture, and reads it back.
type history struct {
	t        *testing.T
	recorder *recorder
	// Calls through recorded are kept in the fixture: a later version must answer them as this one does.
	// Calls through plain are not.
	plain, recorded rpc.Clients
}

func newHistory(t *testing.T, conn grpc.ClientConnInterface) history {
	r := &recorder{ClientConnInterface: conn}
	return history{t: t, recorder: r, plain: rpc.NewClients(conn), recorded: rpc.NewClients(r)}
}

// write gives every table some rows.
func (h history) write() {
	h.loadSamples()
	h.addReferenceData()
	h.addSubsidiary()
	h.settle()
	waived, paid := h.payAndRestate()
	h.correctRecords(waived, paid)
	h.settle()
	h.leaveLoadOpen()
}

// leaveLoadOpen does what an import of a share's quotes does if it is killed, which pauses the statements that read them.
func (h history) leaveLoadOpen() {
	rig.Must(h.recorded.Payout.BeginLoad(h.t.Context(), &payoutv1.BeginLoadRequest{
		Id: "interrupted",
		Parts: []*payoutv1.LoadPart{{
			Subject: &payoutv1.LoadPart_Ticker{Ticker: "STEC"},
			Tables:  []string{"quotes"},
			From:    "2016-01-11",
			To:      "2016-12-30",
		}},
	}))
}

func (h history) settle() {
	failed := rig.Must(h.plain.Payout.Settle(h.t.Context(), &payoutv1.SettleRequest{})).GetFailed()
	if failed > 0 {
		h.t.Fatalf("%d statements failed", failed)
	}
}

func (h history) loadSamples() {
	ctx := h.t.Context()
	for _, name := range []string{"uec-2016", "aeroflot-2019", "murmansk-chp-2015"} {
		sample := rig.Must(dossier.Open(filepath.Join(rig.Root(), "examples", name)))
		rig.Must(sample.Load(ctx, h.plain, dossier.Options{}))
	}
	request := &payoutv1.CalculateStatementRequest{Company: "airline", Period: "lti2016-4"}
	rig.Must(h.plain.Payout.CalculateStatement(ctx, request))
}

// addReferenceData adds a published average, a calendar and a tax table.
func (h history) addReferenceData() {
	ctx := h.t.Context()
	rig.Must(h.recorded.MarketData.PublishAverage(ctx, &marketdatav1.PublishAverageRequest{
		Ticker:    "AVIA",
		Method:    marketdatav1.AverageMethod_AVERAGE_METHOD_VOLUME_WEIGHTED,
		From:      "2018-07-01",
		To:        "2018-09-30",
		Value:     "117000000000",
		Source:    "a made-up certificate",
		RequestId: "average",
	}))
	rig.Must(h.recorded.MarketData.PutCalendar(ctx, &marketdatav1.PutCalendarRequest{
		Calendar:  &marketdatav1.Calendar{Id: "ru", Year: 2040, DaysOff: []string{"2040-01-02"}},
		RequestId: "calendar",
	}))
	rig.Must(h.recorded.MarketData.GetCalendar(ctx, &marketdatav1.GetCalendarRequest{Id: "ru", Year: 2040}))
	table := rig.Must(h.plain.Ledger.GetTaxTable(ctx, &payoutv1.GetTaxTableRequest{Id: "ru_ndfl"}))
	rig.Must(h.plain.Ledger.PutTaxTable(ctx, &payoutv1.PutTaxTableRequest{TaxTable: table}))
	rig.Must(h.recorded.Ledger.GetTaxTable(ctx, &payoutv1.GetTaxTableRequest{Id: "ru_ndfl"}))
}

// declarations let a policy take dates, elections and grants.
const declarations = `dates: {annual_meeting: {}}
elections: {part_in_shares: {type: number, deadline: period.from}}
grants: {special_fee: {}}`

// addSubsidiary adds a subsidiary with an uploaded policy, a parameter and a company that it manages.
func (h history) addSubsidiary() {
	ctx := h.t.Context()
	source := rig.Must(h.plain.Payout.GetPolicy(ctx, &payoutv1.GetPolicyRequest{Id: "uec-2016"})).GetSource()
	rig.Must(h.recorded.Payout.CreatePolicyVersion(ctx, &payoutv1.CreatePolicyVersionRequest{
		Source:    strings.Replace(source, "\nid: uec-2016", "\nid: own\n"+declarations, 1),
		RequestId: "policy",
	}))
	rig.Check(h.t, rig.LoadHolding(ctx, h.plain, 1))
	child := rig.CompanyID(0)
	rig.Must(h.plain.Payout.BatchWrite(ctx, &payoutv1.BatchWriteRequest{Put: &payoutv1.Records{
		Companies:  []*payoutv1.Company{{Id: child, Name: "АО «Вымысел»", Policy: "own", Parent: "motor"}},
		Parameters: []*payoutv1.Parameter{{Company: child, Name: "profit_threshold", From: "2020-01-01", Value: "90000000"}},
		Incomes:    []*payoutv1.Income{{Company: "motor", Person: "belova", Date: "2024-01-31", Amount: "4900000"}},
		Milestones: []*payoutv1.Milestone{{Company: "motor", Period: "2023", Name: "accounts_filed", Date: "2024-03-29"}},
		Dates:      []*payoutv1.CompanyDate{{Company: child, Name: "annual_meeting", Date: "2024-06-20"}},
		Elections:  []*payoutv1.Election{{Company: child, Person: "belova", Name: "part_in_shares", Date: "2024-12-01", Value: "50%"}},
		Grants: []*payoutv1.Grant{
			{Company: child, Id: "g1", Person: "belova", Kind: "special_fee", Date: "2024-12-01", Amount: "1000"},
		},
	}}))
	rig.Must(h.recorded.Attendance.PutPerson(ctx, &attendancev1.PutPersonRequest{
		Person:    &attendancev1.Person{Id: "guest", Name: "Вымышленный Гость"},
		RequestId: "person",
	}))
	rig.Must(h.plain.KPI.PutPerimeterEntry(ctx, &kpiv1.PutPerimeterEntryRequest{
		PerimeterEntry: &kpiv1.PerimeterEntry{Company: child, Managed: "motor", From: "2020-01-01"},
	}))
	rig.Must(h.plain.KPI.PublishFinancials(ctx, rig.Publication(child, "")))
}

// payAndRestate approves a year, waives a part of it, pays the rest and then restates its profit.
func (h history) payAndRestate() (waived, paid *payoutv1.Posting) {
	ctx := h.t.Context()
	latest := rig.Must(h.plain.Payout.GetStatement(ctx, &payoutv1.GetStatementRequest{Company: "motor", Period: "2023"}))
	rig.Must(h.recorded.Ledger.ApproveStatement(ctx, &payoutv1.ApproveStatementRequest{
		Company: "motor", Period: "2023", Revision: latest.GetRevision(), Date: "2024-06-20", RequestId: "approval",
	}))
	waived = rig.Must(h.recorded.Ledger.WaivePay(ctx, &payoutv1.WaivePayRequest{
		Company: "motor", Person: "demina", Period: "2023", Date: "2024-06-21", RequestId: "waiver",
	}))
	paid = rig.Must(h.recorded.Ledger.PayRegister(ctx, &payoutv1.PayRegisterRequest{
		Company: "motor", Date: "2024-07-01", RequestId: "payment",
	}))
	restatement := rig.Publication("motor", "200000000")
	restatement.RequestId = "restatement"
	rig.Must(h.recorded.KPI.PublishFinancials(ctx, restatement))
	return waived, paid
}

// correctRecords moves a company to another policy, changes a person's id and corrects the dates of two postings.
func (h history) correctRecords(waived, paid *payoutv1.Posting) {
	ctx := h.t.Context()
	rig.Must(h.recorded.Payout.PutAdoption(ctx, &payoutv1.PutAdoptionRequest{
		Adoption:  &payoutv1.Adoption{Company: "motor", From: "2024-01-01", Policy: "own"},
		RequestId: "adoption",
	}))
	rig.Must(h.recorded.Attendance.MergePeople(ctx, &attendancev1.MergePeopleRequest{
		From: "demina", Into: "demina-2", Company: "motor", RequestId: "merge",
	}))
	rig.Must(h.recorded.Ledger.CorrectDate(ctx, &payoutv1.CorrectDateRequest{
		Company: "motor", Entry: paid.GetEntries()[0].GetSequence(), Date: "2024-07-02", RequestId: "date",
	}))
	rig.Must(h.plain.Ledger.CorrectDate(ctx, &payoutv1.CorrectDateRequest{
		Company: "motor", Entry: waived.GetEntries()[0].GetSequence(), Date: "2024-06-24",
	}))
}

// readAll reads everything that is stored, so that the fixture has the answers.
func (h history) readAll() {
	ctx := h.t.Context()
	// The values to try in the first field of a List request, by the field's name.
	scopes := map[protoreflect.Name][]string{"ticker": {"AVIA", "STEC"}, "venue": {"micex"}, "name": {"tariff_rate"}}
	companies := rig.Must(h.plain.Payout.ListCompanies(ctx, &payoutv1.ListCompaniesRequest{}))
	for _, company := range companies.GetCompanies() {
		scopes["company"] = append(scopes["company"], company.GetId())
		h.readFinancials(company.GetId())
		h.readStatements(company.GetId())
	}
	rig.Must(h.recorded.Ledger.GetBalances(ctx, &payoutv1.GetBalancesRequest{Company: "motor"}))
	for _, method := range listMethods() {
		h.list(method, scopes)
	}
}

func (h history) readFinancials(company string) {
	ctx := h.t.Context()
	listed := rig.Must(h.plain.KPI.ListFinancials(ctx, &kpiv1.ListFinancialsRequest{Company: company}))
	for _, f := range listed.GetFinancials() {
		request := &kpiv1.GetFinancialsRequest{Company: company, Year: f.GetYear(), Revision: f.GetRevision()}
		rig.Must(h.recorded.KPI.GetFinancials(ctx, request))
	}
}

// readStatements reads each statement's policy, and each revision with its explanation.
func (h history) readStatements(company string) {
	ctx := h.t.Context()
	listed := rig.Must(h.plain.Payout.ListStatements(ctx, &payoutv1.ListStatementsRequest{Company: company}))
	for _, s := range listed.GetStatements() {
		rig.Must(h.recorded.Payout.GetPolicy(ctx, &payoutv1.GetPolicyRequest{
			Id: s.GetPolicy(), Version: s.GetPolicyVersion(),
		}))
		for revision := int32(1); revision <= s.GetRevision(); revision++ {
			rig.Must(h.recorded.Payout.GetStatement(ctx, &payoutv1.GetStatementRequest{
				Company: company, Period: s.GetPeriod(), Revision: revision,
			}))
			rig.Must(h.recorded.Payout.ExplainStatement(ctx, &payoutv1.ExplainStatementRequest{
				Company: company, Period: s.GetPeriod(), Revision: revision,
			}))
		}
	}
}

// skippedLists are not recorded. What they list depends on the release's own policies, or is read by other calls.
var skippedLists = map[protoreflect.Name]bool{
	"ListPolicies":           true,
	"ListPolicyVersions":     true,
	"ListStatements":         true,
	"ListStatementRevisions": true,
	"ListOfficeHolders":      true,
}

// listMethods returns the List methods of every service, except skippedLists.
func listMethods() []protoreflect.MethodDescriptor {
	var found []protoreflect.MethodDescriptor
	for file := range protoregistry.GlobalFiles.RangeFiles {
		if !strings.HasPrefix(string(file.Package()), "tantieme.") {
			continue
		}
		for i := range file.Services().Len() {
			methods := file.Services().Get(i).Methods()
			for j := range methods.Len() {
				method := methods.Get(j)
				if strings.HasPrefix(string(method.Name()), "List") && !skippedLists[method.Name()] {
					found = append(found, method)
				}
			}
		}
	}
	return found
}

// list calls a List method once for each value that its first field may have.
func (h history) list(method protoreflect.MethodDescriptor, scopes map[protoreflect.Name][]string) {
	path := "/" + string(method.Parent().FullName()) + "/" + string(method.Name())
	fields := method.Input().Fields()
	values := scopes[fields.Get(0).Name()]
	for i := range max(len(values), 1) {
		request := dynamicpb.NewMessage(method.Input())
		request.Set(fields.ByName("page_size"), protoreflect.ValueOfInt32(5000))
		if len(values) > 0 {
			request.Set(fields.Get(0), protoreflect.ValueOfString(values[i]))
		}
		if err := h.recorder.Invoke(h.t.Context(), path, request, dynamicpb.NewMessage(method.Output())); err != nil {
			h.t.Errorf("%s: %v", method.Name(), err)
		}
	}
}
