package backup_test

import (
	"context"
	"log/slog"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"sync"
	"testing"

	"google.golang.org/protobuf/proto"

	"github.com/tantieme/tantieme/internal/cli"
	"github.com/tantieme/tantieme/internal/node"
	"github.com/tantieme/tantieme/internal/rig"
	_ "github.com/tantieme/tantieme/internal/rig/english" // whatever the machine's locale
	"github.com/tantieme/tantieme/internal/store"
	"github.com/tantieme/tantieme/internal/store/storetest"
	attendancev1 "github.com/tantieme/tantieme/pkg/api/attendance/v1"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// newLocation returns an empty location on the kind of database under test.
func newLocation(t *testing.T) store.Location {
	at := storetest.Location(t)
	at.Dir = t.TempDir()
	return at
}

func serve(t *testing.T, at store.Location) *node.Node {
	n := rig.Must(node.Start(t.Context(), node.Config{
		Store:      store.Options{Location: at},
		Listen:     "127.0.0.1:0",
		NATSListen: "127.0.0.1:0",
		Log:        slog.New(slog.NewTextHandler(t.Output(), nil)),
	}))
	t.Cleanup(func() { rig.Check(t, n.Close()) })
	return n
}

// run checks a command's exit status, and returns what it printed.
func run(t *testing.T, status int, args ...string) string {
	t.Helper()
	var out strings.Builder
	if got := cli.Run(t.Context(), args, &out, &out); got != status {
		t.Fatalf("%v: exit status %d, want %d\n%s", args, got, status, &out)
	}
	return out.String()
}

// on adds the flags that name a location to a command.
func on(at store.Location, args ...string) []string {
	return append(args, "--data", at.Dir, "--postgres", at.PostgresURL)
}

// paidYear is a server on which the sample's year has been approved and paid.
func paidYear(t *testing.T, at store.Location) *node.Node {
	n := serve(t, at)
	run(t, 0, "import", filepath.Join(rig.Root(), "examples", "uec-2016"), "--server", n.Address)
	run(t, 0, "approve", "--company", "motor", "--period", "2023", "--revision", "1", "--on", "2024-06-20",
		"--server", n.Address)
	pay(t, n)
	return n
}

func pay(t *testing.T, n *node.Node) string {
	return run(t, 0, "pay", "--company", "motor", "--on", "2024-07-01", "--request-id", "july", "--server", n.Address)
}

func ledgerEntries(t *testing.T, n *node.Node) string {
	return run(t, 0, "ledger", "entries", "--company", "motor", "--format", "csv", "--server", n.Address)
}

func guest(number int) *attendancev1.Person {
	return &attendancev1.Person{Id: "guest-" + strconv.Itoa(number), Name: "Вымышленный Гость"}
}

// On PostgreSQL, the second trip goes to SQLite and the third comes back.
func TestABackupOfARunningServerRestoresWhole(t *testing.T) {
	t.Parallel()
	ctx := t.Context()
	from := newLocation(t)
	n := paidYear(t, from)
	latest := &payoutv1.GetStatementRequest{Company: "motor", Period: "2023"}
	statement := rig.Must(n.Clients.Payout.GetStatement(ctx, latest))
	paid := pay(t, n)
	entries := ledgerEntries(t, n)

	for trip, to := range []store.Location{newLocation(t), {Dir: t.TempDir()}, newLocation(t)} {
		rig.Must(n.Clients.Attendance.PutPerson(ctx, &attendancev1.PutPersonRequest{Person: guest(-trip)}))
		writing, stop := context.WithCancel(ctx)
		var writer sync.WaitGroup
		writer.Go(func() {
			for i := 1; writing.Err() == nil; i++ {
				rig.Must(n.Clients.Attendance.PutPerson(ctx, &attendancev1.PutPersonRequest{Person: guest(i)}))
			}
		})
		folder := filepath.Join(t.TempDir(), "backup")
		run(t, 0, on(from, "backup", folder)...)
		stop()
		writer.Wait()
		run(t, 0, on(to, "restore", folder)...)

		n = serve(t, to)
		from = to
		rig.Must(n.Clients.Payout.Settle(ctx, &payoutv1.SettleRequest{}))
		rig.Must(n.Clients.Attendance.GetPerson(ctx, &attendancev1.GetPersonRequest{Id: guest(-trip).GetId()}))
		if got := rig.Must(n.Clients.Payout.GetStatement(ctx, latest)); !proto.Equal(got, statement) {
			t.Errorf("trip %d: the statement is\n%v\nand was\n%v", trip, got, statement)
		}
		if again := pay(t, n); again != paid {
			t.Errorf("trip %d: the repeated payment printed\n%s\nand at first\n%s", trip, again, paid)
		}
		if got := ledgerEntries(t, n); got != entries {
			t.Errorf("trip %d: the ledger is\n%s\nand was\n%s", trip, got, entries)
		}
		run(t, 0, "verify", "--server", n.Address)
	}

	// The sample's README works out Belova's pay at this profit.
	rig.Must(n.Clients.KPI.PublishFinancials(ctx, rig.Publication("motor", "200000000")))
	rig.Must(n.Clients.Payout.Settle(ctx, &payoutv1.SettleRequest{}))
	differences := rig.Must(n.Clients.Payout.GetStatement(ctx, latest)).GetDifferences()
	isBelovasNewPay := func(d *payoutv1.LineDifference) bool {
		return d.GetPerson() == "belova" && d.GetAfter() == "531765.00"
	}
	if !slices.ContainsFunc(differences, isBelovasNewPay) {
		t.Errorf("a publication after the restore gave %v", differences)
	}
}

func TestNothingIsOverwrittenOrHalfRestored(t *testing.T) {
	t.Parallel()
	at := newLocation(t)
	folder := filepath.Join(t.TempDir(), "backup")
	refused := func(why string, args ...string) {
		t.Helper()
		if out := run(t, 2, args...); !strings.Contains(out, why) {
			t.Errorf("%v printed %q, want %q", args, out, why)
		}
	}
	refused("database", on(at, "backup", folder)...)
	if left := rig.Must(os.ReadDir(filepath.Dir(folder))); len(left) > 0 {
		t.Errorf("a failed backup left %v", left)
	}
	rig.Check(t, paidYear(t, at).Close())
	run(t, 0, on(at, "backup", folder)...)
	refused("exists already", on(at, "backup", folder)...)
	refused("is not a backup", on(newLocation(t), "restore", t.TempDir())...)

	// Only payout has data here. The refusal must leave the others empty, or they could not be restored.
	mixed := newLocation(t)
	part := filepath.Join(t.TempDir(), "payout")
	run(t, 0, on(at, "backup", part, "payout")...)
	run(t, 0, on(mixed, "restore", part)...)
	refused("already holds data", on(mixed, "restore", folder)...)
	facts := filepath.Join(t.TempDir(), "facts")
	run(t, 0, on(at, "backup", facts, "attendance", "kpi", "marketdata")...)
	run(t, 0, on(mixed, "restore", facts)...)

	file := filepath.Join(folder, "kpi.db")
	content := rig.Must(os.ReadFile(file))
	content[len(content)/2] ^= 1
	rig.Check(t, os.WriteFile(file, content, 0o600))
	refused("kpi.db: has changed since the backup was taken", on(newLocation(t), "restore", folder)...)
}
