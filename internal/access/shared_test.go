package access_test

import (
	"slices"
	"strings"
	"testing"

	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/metadata"

	"github.com/tantieme/tantieme/internal/caller"
	attendancev1 "github.com/tantieme/tantieme/pkg/api/attendance/v1"
	commonv1 "github.com/tantieme/tantieme/pkg/api/common/v1"
	kpiv1 "github.com/tantieme/tantieme/pkg/api/kpi/v1"
	marketdatav1 "github.com/tantieme/tantieme/pkg/api/marketdata/v1"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// listPeople returns the ids of all the people whom a user sees, read two to a page.
func (s *site) listPeople(u user) []string {
	var ids []string
	request := &attendancev1.ListPeopleRequest{PageSize: 2}
	for {
		page := must(u.Attendance.ListPeople(s.Context(), request))
		for _, person := range page.GetPeople() {
			ids = append(ids, person.GetId())
		}
		if page.GetNextPageToken() == "" {
			return ids
		}
		request.PageToken = page.GetNextPageToken()
	}
}

func TestAPersonBelongsToTheCompaniesThatNameThem(t *testing.T) {
	s := newHolding(t)
	ctx := t.Context()
	editor := s.key("editor", "editor@motor")
	get := func(id string) error {
		return errorOf(editor.Attendance.GetPerson(ctx, &attendancev1.GetPersonRequest{Id: id}))
	}
	s.allowed("one's own person", get("antonov"))
	expect(t, "another's person", codes.NotFound, get("h-antonov"))
	hidden := get("h-antonov").Error()
	absent := get("h-nobody").Error()
	if strings.ReplaceAll(absent, "nobody", "antonov") != hidden {
		t.Errorf("a hidden person differs from an absent one: %s; %s", hidden, absent)
	}

	listed := s.listPeople(editor)
	roster := must(s.root.Attendance.GetRoster(ctx, &attendancev1.GetRosterRequest{Company: "motor"}))
	var own []string
	for _, person := range roster.GetRecords().GetPeople() {
		own = append(own, person.GetId())
	}
	if !slices.Equal(listed, own) {
		t.Errorf("listed %v, want %v", listed, own)
	}

	write := func(records *attendancev1.Records) error {
		return errorOf(editor.Attendance.BatchWrite(ctx, &attendancev1.BatchWriteRequest{Put: records}))
	}
	rename := func(id string) error {
		return write(&attendancev1.Records{People: []*attendancev1.Person{{Id: id, Name: "New"}}})
	}
	s.allowed("adding a person", rename("newcomer"))
	s.allowed("reading them back", get("newcomer"))
	s.allowed("renaming one's own", rename("antonov"))
	s.refused("renaming another's", rename("h-antonov"))
	s.refused("renaming one who sits in both", rename("gromov"))
	removal := &attendancev1.DeletePersonRequest{Id: "h-antonov"}
	s.refused("removing another's", errorOf(editor.Attendance.DeletePerson(ctx, removal)))

	appointment := &attendancev1.Records{Terms: []*attendancev1.Term{
		{Company: "motor", Body: "strategy", Person: "h-belova", Role: "member", From: "2025-01-01"},
	}}
	s.refused("giving another's a term, to read the name", write(appointment))
	appointment.People = []*attendancev1.Person{{Id: "h-belova", Name: "Белова Ирина Олеговна"}}
	s.allowed("giving a term to one whom the editor knows", write(appointment))
}

func TestListsHoldOnlyOnesOwnCompanies(t *testing.T) {
	s := newHolding(t)
	ctx := t.Context()
	for _, id := range []string{"north", "zenith"} {
		company := &payoutv1.Company{Id: id, Name: id, Policy: "uec-2016"}
		must(s.root.Payout.PutCompany(ctx, &payoutv1.PutCompanyRequest{Company: company}))
	}
	viewer := s.key("viewer", "viewer@motor", "viewer@north")
	first := must(viewer.Payout.ListCompanies(ctx, &payoutv1.ListCompaniesRequest{PageSize: 1}))
	nextPage := &payoutv1.ListCompaniesRequest{PageSize: 1, PageToken: first.GetNextPageToken()}
	second := must(viewer.Payout.ListCompanies(ctx, nextPage))
	both := append(first.GetCompanies(), second.GetCompanies()...)
	if len(both) != 2 || both[0].GetId() != "motor" || both[1].GetId() != "north" || second.GetNextPageToken() != "" {
		t.Errorf("got %v and %v", first, second)
	}

	// Head was loaded last, so a whole page of one has to be found past motor's changes.
	heads := s.key("heads", "viewer@head")
	for name, list := range map[string]func(user, int32) *commonv1.ListChangesResponse{
		"attendance": func(u user, size int32) *commonv1.ListChangesResponse {
			return must(u.Attendance.ListChanges(ctx, &commonv1.ListChangesRequest{PageSize: size}))
		},
		"kpi": func(u user, size int32) *commonv1.ListChangesResponse {
			return must(u.KPI.ListChanges(ctx, &commonv1.ListChangesRequest{PageSize: size}))
		},
		"payout": func(u user, size int32) *commonv1.ListChangesResponse {
			return must(u.Payout.ListChanges(ctx, &commonv1.ListChangesRequest{PageSize: size}))
		},
	} {
		foreign := func(c *commonv1.Change) bool { return c.GetCompany() != "head" }
		got := list(heads, 0).GetChanges()
		want := slices.DeleteFunc(list(s.root, 0).GetChanges(), foreign)
		if len(got) != len(want) || slices.ContainsFunc(got, foreign) || len(list(heads, 1).GetChanges()) != 1 {
			t.Errorf("%s: got %v, want %v", name, got, want)
		}
	}
}

func TestSettleCountsOnlyOnesOwnFailures(t *testing.T) {
	s := newHolding(t)
	ctx := t.Context()
	// A return on no sales is a division by zero.
	must(s.root.KPI.PublishFinancials(ctx, &kpiv1.PublishFinancialsRequest{
		Company: "head",
		Year:    2023,
		Figures: []*kpiv1.Figure{{Metric: "revenue", Period: "2023", Actual: "0", Plan: "1"}},
	}))
	for u, want := range map[user]int32{s.root: 1, s.key("viewer", "viewer@motor"): 0} {
		if got := must(u.Payout.Settle(ctx, &payoutv1.SettleRequest{})).GetFailed(); got != want {
			t.Errorf("%d failed, want %d", got, want)
		}
	}
}

func TestAnEditorLoadsTheirDossierButNotMarketData(t *testing.T) {
	s := newSite(t, "")
	ctx := t.Context()
	editor := s.key("editor", "editor@motor")
	feed := s.key("feed", "market")
	s.mustRun(editor, "import", sample)
	s.mustRun(editor, "import", sample)
	rate := func(u user, value string) error {
		return errorOf(u.MarketData.BatchWrite(ctx, &marketdatav1.BatchWriteRequest{
			Put: &marketdatav1.Records{Rates: []*marketdatav1.Rate{{Name: "usd", From: "2023-01-01", Value: value}}},
		}))
	}
	s.refused("adding a rate", rate(editor, "70"))
	s.allowed("the feed's rate", rate(feed, "71"))
	s.allowed("sending it again", rate(editor, "71"))
	s.refused("changing it", rate(editor, "72"))
	stored := must(editor.MarketData.GetRate(ctx, &marketdatav1.GetRateRequest{Name: "usd", From: "2023-01-01"}))
	if stored.GetValue() != "71" {
		t.Errorf("the rate is %s", stored.GetValue())
	}
}

func TestAWriteIsItsCallersOwn(t *testing.T) {
	s := newSite(t, "")
	ctx := metadata.AppendToOutgoingContext(t.Context(), caller.Header, "somebody-else")
	publish := func(u user, profit string) (*kpiv1.Financials, error) {
		return u.KPI.PublishFinancials(ctx, &kpiv1.PublishFinancialsRequest{
			Company:   "motor",
			Year:      2023,
			RequestId: "close-2023",
			Figures:   []*kpiv1.Figure{{Metric: "net_profit", Period: "2023", Actual: profit}},
		})
	}
	first := s.key("first", "editor@motor")
	second := s.key("second", "editor@motor")
	if got := must(publish(first, "1")).GetPublishedBy(); got != "key:first" {
		t.Errorf("recorded as %q", got)
	}
	s.refused("a stranger's replay", errorOf(publish(s.key("stranger", "admin@head"), "1")))
	if got := must(publish(second, "2")); got.GetRevision() != 2 || got.GetPublishedBy() != "key:second" {
		t.Errorf("another caller's use of the id gave %v", got)
	}
	if got := must(publish(first, "1")).GetRevision(); got != 1 {
		t.Errorf("a retry gave revision %d", got)
	}
}
