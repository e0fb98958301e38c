package compat

import (
	"archive/zip"
	"encoding/json"
	"io/fs"
	"log/slog"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"testing"
	"time"

	"github.com/jackc/pgx/v5"

	"github.com/tantieme/tantieme/internal/node"
	"github.com/tantieme/tantieme/internal/rig"
	"github.com/tantieme/tantieme/internal/rpc"
	"github.com/tantieme/tantieme/internal/store"
	"github.com/tantieme/tantieme/internal/store/storetest"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/events"
)

// The parts of an archive.
const (
	answersFile = "answers.json"
	dumpFile    = "dump.sql"
	dataFolder  = "data"
)

func archiveFor(at store.Location) string {
	if at.PostgresURL != "" {
		return "postgres.zip"
	}
	return "sqlite.zip"
}

func serve(t *testing.T, at store.Location) *node.Node {
	n, err := node.Start(t.Context(), node.Config{
		Store:      store.Options{Location: at},
		Listen:     "127.0.0.1:0",
		NATSListen: "127.0.0.1:0",
		Log:        slog.New(slog.NewTextHandler(t.Output(), nil)),
	})
	rig.Check(t, err)
	t.Cleanup(func() { rig.Check(t, n.Close()) })
	return n
}

// restore unpacks a fixture into a new location, and returns its answers.
func restore(t *testing.T, folder string) (at store.Location, answers []answer) {
	at = storetest.Location(t)
	at.Dir = t.TempDir()
	archive := rig.Must(zip.OpenReader(filepath.Join(folder, archiveFor(at))))
	defer func() { rig.Check(t, archive.Close()) }()
	rig.Check(t, json.Unmarshal(rig.Must(fs.ReadFile(archive, answersFile)), &answers))
	rig.Check(t, os.CopyFS(at.Dir, rig.Must(fs.Sub(archive, dataFolder))))
	if at.PostgresURL != "" {
		conn := rig.Must(pgx.Connect(t.Context(), at.PostgresURL))
		dump := string(rig.Must(fs.ReadFile(archive, dumpFile)))
		psqlCommands := regexp.MustCompile(`(?m)^\\(un)?restrict .*$`) // only psql understands them
		rig.Must(conn.Exec(t.Context(), psqlCommands.ReplaceAllString(dump, "")))
		rig.Check(t, conn.Close(t.Context()))
	}
	return at, answers
}

func TestEveryFixtureOpensWhole(t *testing.T) {
	folders := rig.Must(filepath.Glob("testdata/*"))
	if len(folders) == 0 {
		t.Fatal("there is no fixture")
	}
	for _, folder := range folders {
		t.Run(filepath.Base(folder), func(t *testing.T) {
			at, answers := restore(t, folder)
			opened := time.Now()
			n := serve(t, at)
			conn := rig.Dial(t, n.Address)
			for _, a := range answers {
				if err := a.replay(t.Context(), conn); err != nil {
					t.Errorf("%s %s: %v", a.Method, a.Request, err)
				}
			}

			c := rpc.NewClients(conn)
			verifyEveryCompany(t, c)

			// The stream's messages expire, but it must be the same stream.
			stream := rig.Must(rig.Connect(t, n.NATSURL).Stream(t.Context(), events.Stream))
			if !stream.CachedInfo().Created.Before(opened) {
				t.Error("the stream was made anew")
			}
			expectAPublicationToRevise(t, c)
		})
	}
}

func verifyEveryCompany(t *testing.T, c rpc.Clients) {
	ctx := t.Context()
	for _, company := range rig.Must(c.Payout.ListCompanies(ctx, &payoutv1.ListCompaniesRequest{})).GetCompanies() {
		found := rig.Must(c.Ledger.Verify(ctx, &payoutv1.VerifyRequest{Company: company.GetId()}))
		if len(found.GetDiscrepancies()) > 0 || found.GetRevisions() == 0 {
			t.Errorf("verifying %s: %v", company.GetId(), found)
		}
	}
}

// expectAPublicationToRevise requires that the stored dependencies still lead from a publication to its statement.
func expectAPublicationToRevise(t *testing.T, c rpc.Clients) {
	ctx := t.Context()
	rig.Must(c.KPI.PublishFinancials(ctx, rig.Publication("motor", "180000000")))
	rig.Must(c.Payout.Settle(ctx, &payoutv1.SettleRequest{}))
	latest := rig.Must(c.Payout.GetStatement(ctx, &payoutv1.GetStatementRequest{Company: "motor", Period: "2023"}))
	// The sample's README works out Belova's pay at this profit.
	isBelovasPay := func(l *payoutv1.Line) bool { return l.GetPerson() == "belova" && l.GetAmount() == "496314.00" }
	if !slices.ContainsFunc(latest.GetLines(), isBelovasPay) {
		t.Errorf("a new publication gave %v", latest.GetLines())
	}
}
