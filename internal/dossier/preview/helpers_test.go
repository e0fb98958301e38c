package preview_test

import (
	"context"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/tantieme/tantieme/internal/dossier"
	"github.com/tantieme/tantieme/internal/dossier/preview"
	"github.com/tantieme/tantieme/internal/node"
	"github.com/tantieme/tantieme/internal/rpc"
	commonv1 "github.com/tantieme/tantieme/pkg/api/common/v1"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// files is a dossier's content by file name.
type files map[string]string

// pumps is the sample small-board with two claims. Its README gives Orlova 964,237.50 and Sokolov 482,175.00.
var pumps = files{
	"companies.csv": "id,name,policy\npumps,Northern Pumps,uec-2016\n",
	"people.csv":    "id,name\norlova,Orlova Anna\nsokolov,Sokolov Boris\n",
	"bodies.csv":    "id,name,kind,seats\nboard,Board,board,3\n",
	"terms.csv":     "person,body,role,from\norlova,board,chair,2022-06-24\nsokolov,board,member,2022-06-24\n",
	"meetings.csv": "id,body,date,form,chair\nm1,board,2023-02-14,in_person,orlova\nm2,board,2023-05-16,in_person,orlova\n" +
		"m3,board,2023-09-12,in_person,orlova\nm4,board,2023-12-12,in_person,orlova\n",
	"attendance.csv": "meeting,person,mode\nm1,sokolov,in_person\nm2,sokolov,in_person\nm3,sokolov,in_person\n",
	"figures.csv": "metric,period,actual,plan,unit\nnet_profit,2023,150,,million\nrevenue,2023,1900,2000,million\n" +
		"energy_costs,2023,95,100,million\n",
	"expenses.csv": "id,person,date,submitted,purpose,kind,amount,documented\n" +
		"e1,sokolov,2023-02-13,2023-02-15,meeting,rail,1000,yes\ne2,sokolov,2023-05-15,2023-05-17,meeting,rail,2000,yes\n",
}

// smallerProfit gives pumps a pool of 2,000,000: Orlova gets 771,390.00 and Sokolov 385,740.00.
var smallerProfit = files{"figures.csv": "company,metric,period,actual\npumps,net_profit,2023,100000000\n"}

func (f files) with(more files) files {
	all := maps.Clone(f)
	maps.Copy(all, more)
	return all
}

func (f files) write(t *testing.T) string {
	dir := t.TempDir()
	for name, content := range f {
		check(t, os.WriteFile(filepath.Join(dir, name), []byte(content), 0o600))
	}
	return dir
}

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// change is a load, or any other write.
type change = func(context.Context, rpc.Clients) error

func loading(path string) change { return loadingWith(path, dossier.Options{}) }

func syncing(path string) change { return loadingWith(path, dossier.Options{Sync: true}) }

func loadingWith(path string, options dossier.Options) change {
	return func(ctx context.Context, clients rpc.Clients) error {
		d, err := dossier.Open(path)
		if err != nil {
			return err
		}
		_, err = d.Load(ctx, clients, options)
		return err
	}
}

// server is the services that a test previews a load of.
type server struct {
	*testing.T
	rpc.Clients
}

func newServer(t *testing.T) server {
	t.Parallel()
	n := must(node.InMemory(t.Context(), nil))
	t.Cleanup(func() { _ = n.Close() })
	return server{t, n.Clients}
}

func (s server) load(path string) {
	s.Helper()
	check(s.T, loading(path)(s.Context(), s.Clients))
}

func (s server) calculate(company string, periods ...string) {
	for _, period := range periods {
		must(s.Payout.CalculateStatement(s.Context(), &payoutv1.CalculateStatementRequest{Company: company, Period: period}))
	}
}

// payYear approves and pays a company's statement of 2023, and returns the entries of the payment.
func (s server) payYear(company string) []*payoutv1.Entry {
	ctx := s.Context()
	statement := must(s.Payout.CalculateStatement(ctx, &payoutv1.CalculateStatementRequest{Company: company, Period: "2023"}))
	must(s.Ledger.ApproveStatement(ctx, &payoutv1.ApproveStatementRequest{
		Company:  company,
		Period:   "2023",
		Revision: statement.GetRevision(),
		Date:     "2024-06-20",
	}))
	return must(s.Ledger.PayRegister(ctx, &payoutv1.PayRegisterRequest{Company: company, Date: "2024-07-01"})).GetEntries()
}

// lastChanges returns how far each service's change log has come.
func (s server) lastChanges() [4]int64 {
	request := &commonv1.ListChangesRequest{PageSize: 1}
	return [4]int64{
		must(s.Payout.ListChanges(s.Context(), request)).GetLastSequence(),
		must(s.Attendance.ListChanges(s.Context(), request)).GetLastSequence(),
		must(s.KPI.ListChanges(s.Context(), request)).GetLastSequence(),
		must(s.MarketData.ListChanges(s.Context(), request)).GetLastSequence(),
	}
}

// expect checks the effects of a change, a line for each effect and each paid line, and that the server is left alone.
func (s server) expect(scope preview.Scope, apply change, want ...string) []preview.Effect {
	s.Helper()
	before := s.lastChanges()
	effects, err := preview.Effects(s.Context(), s.Clients, scope, apply)
	check(s.T, err)
	if got := describe(effects); got != strings.Join(want, "\n") {
		s.Fatalf("got:\n%s\nwant:\n%s\nin full: %+v", got, strings.Join(want, "\n"), effects)
	}
	if after := s.lastChanges(); after != before {
		s.Errorf("the server's logs went from %v to %v", before, after)
	}
	return effects
}

func describe(effects []preview.Effect) string {
	outcomes := map[preview.Outcome]string{preview.Fails: "fails", preview.Gone: "gone", preview.Unforeseen: "unforeseen"}
	var lines []string
	for _, e := range effects {
		after := e.After.Amount + outcomes[e.Outcome]
		if e.After.State == payoutv1.StatementState_STATEMENT_STATE_PENDING {
			after = "pending"
		}
		lines = append(lines, fmt.Sprintf("%s %s: %s > %s", e.Company, e.Period, e.Before.Amount, after))
		for _, l := range e.PaidLines {
			lines = append(lines, fmt.Sprintf("  %s, %s, paid %s: %s > %s", l.PersonName, l.Component, l.Paid, l.Before, l.After))
		}
	}
	return strings.Join(lines, "\n")
}

func of(companies ...string) preview.Scope { return preview.Scope{Companies: companies} }
