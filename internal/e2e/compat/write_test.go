package compat

import (
	"archive/zip"
	"database/sql"
	"encoding/json"
	"errors"
	"flag"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/tantieme/tantieme/internal/rig"
	"github.com/tantieme/tantieme/internal/store"
	"github.com/tantieme/tantieme/internal/store/storetest"
)

var write = flag.String("write", "", "name of the fixture to write")

func TestWriteFixture(t *testing.T) {
	if *write == "" {
		t.Skip("run it with make fixture")
	}
	postgres := storetest.Location(t)
	if postgres.PostgresURL == "" {
		t.Fatal("it needs " + storetest.PostgresVariable)
	}
	for _, at := range []store.Location{{}, postgres} {
		stage := t.TempDir()
		at.Dir = filepath.Join(stage, dataFolder)
		n := serve(t, at)
		h := newHistory(t, rig.Dial(t, n.Address))
		h.write()
		h.readAll()
		rig.Check(t, n.Close())

		answers := rig.Must(json.Marshal(h.recorder.answers))
		rig.Check(t, os.WriteFile(filepath.Join(stage, answersFile), answers, 0o600))
		if at.PostgresURL != "" {
			rig.Run(t, stage, nil,
				"pg_dump", "--inserts", "--no-owner", "--no-privileges", "--file", dumpFile, at.PostgresURL)
		} else {
			expectNoEmptyTable(t, at.Dir)
		}
		if t.Failed() {
			return
		}
		rig.Check(t, os.MkdirAll(filepath.Join("testdata", *write), 0o755))
		file := rig.Must(os.Create(filepath.Join("testdata", *write, archiveFor(at))))
		archive := zip.NewWriter(file)
		rig.Check(t, errors.Join(archive.AddFS(os.DirFS(stage)), archive.Close(), file.Close()))
	}
}

// mayBeEmpty has the tables that a settled server without an access file has no rows in.
var mayBeEmpty = []string{"company_checks", "policy_switches"}

// expectNoEmptyTable makes whoever adds a table add its rows to the next fixture.
func expectNoEmptyTable(t *testing.T, dir string) {
	for _, path := range rig.Must(filepath.Glob(filepath.Join(dir, "*.db"))) {
		db := rig.Must(sql.Open("sqlite", path))
		var tables string
		rig.Check(t, db.QueryRow(`SELECT json_group_array(name) FROM sqlite_schema WHERE type = 'table'`).Scan(&tables))
		var names []string
		rig.Check(t, json.Unmarshal([]byte(tables), &names))
		for _, table := range names {
			var rows int
			rig.Check(t, db.QueryRow(`SELECT COUNT(*) FROM "`+table+`"`).Scan(&rows))
			if rows == 0 && !slices.Contains(mayBeEmpty, table) {
				t.Errorf("%s has no row in %s; add one in history_test.go", filepath.Base(path), table)
			}
		}
		rig.Check(t, db.Close())
	}
}
