package cli_test

import (
	"encoding/csv"
	"encoding/json"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/rogpeppe/go-internal/testscript"
)

// TestMoney runs testdata/money/*.txtar: changes in an office after money has moved. Each starts with
// a server, and with the files of start: the made-up company Birch and two policies.
func TestMoney(t *testing.T) {
	testscript.Run(t, testscript.Params{
		Dir: "testdata/money",
		Setup: func(env *testscript.Env) error {
			env.Setenv("IN_90_DAYS", time.Now().UTC().AddDate(0, 0, 90).Format(time.DateOnly))
			env.Setenv("IN_92_DAYS", time.Now().UTC().AddDate(0, 0, 92).Format(time.DateOnly))
			env.Setenv("NEXT_YEAR", strconv.Itoa(time.Now().UTC().Year()+1))
			env.Setenv("LANG", "C")
			return os.CopyFS(env.WorkDir, os.DirFS("testdata/money/start"))
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){
			"exits":   exits,
			"start":   start,
			"rewrite": rewrite,
			"lines":   lines,
			"approve": approve,
			"ready":   ready,
			"balance": balance,
			"rows":    rows,
			"units":   units,
		},
	})
}

// start POLICY starts a server, uploads POLICY.yaml and imports Birch under it.
func start(ts *testscript.TestScript, _ bool, args []string) {
	server(ts, false, nil)
	ts.Setenv("TANTIEME_SERVER", ts.Getenv("SERVER"))
	lines(ts, false, []string{"birch/companies.csv", "id,name,policy", "birch,Birch Works," + args[0]})
	ts.Check(ts.Exec("tantieme", "policy", "upload", args[0]+".yaml"))
	ts.Check(ts.Exec("tantieme", "import", "birch"))
}

// rewrite FILE OLD NEW replaces text that the file must have. \n stands for a line break.
func rewrite(ts *testscript.TestScript, _ bool, args []string) {
	text := ts.ReadFile(args[0])
	breaks := strings.NewReplacer(`\n`, "\n")
	old := breaks.Replace(args[1])
	if !strings.Contains(text, old) {
		ts.Fatalf("%s has no %q", args[0], old)
	}
	text = strings.ReplaceAll(text, old, breaks.Replace(args[2]))
	ts.Check(os.WriteFile(ts.MkAbs(args[0]), []byte(text), 0o600))
}

// lines FILE LINE... writes a file.
func lines(ts *testscript.TestScript, _ bool, args []string) {
	path := ts.MkAbs(args[0])
	ts.Check(os.MkdirAll(filepath.Dir(path), 0o700))
	ts.Check(os.WriteFile(path, []byte(strings.Join(args[1:], "\n")+"\n"), 0o600))
}

// approve STATUS PERIOD DAY FLAGS... approves Birch's latest revision, and checks the exit status.
func approve(ts *testscript.TestScript, _ bool, args []string) {
	status, period, day := args[0], args[1], args[2]
	// The error is ignored because a pending statement is printed too, with exit status 3.
	_ = ts.Exec("tantieme", "statement", "--company", "birch", "--period", period, "--format", "json")
	var printed struct{ Statements []struct{ Revision int } }
	ts.Check(json.Unmarshal([]byte(ts.ReadFile("stdout")), &printed))
	revision := strconv.Itoa(printed.Statements[0].Revision)

	line := []string{status, "approve", "--company", "birch", "--period", period, "--revision", revision, "--on", day}
	exits(ts, false, append(line, args[3:]...))
}

// ready DAY ROW... requires Birch's rows that are ready, each as person,period,component,due,gross,waived,tax,net.
func ready(ts *testscript.TestScript, _ bool, args []string) {
	exits(ts, false, []string{
		"0", "register", "--server", ts.Getenv("SERVER"),
		"--company", "birch", "--on", args[0], "--ready", "--format", "csv",
	})
	expectRows(ts, 1, 9, args[1:])
}

// balance ROW... requires Birch's balances, each as awarded,paid,withheld,waived,held,outstanding,recoverable,its tax.
func balance(ts *testscript.TestScript, _ bool, args []string) {
	exits(ts, false, []string{"0", "ledger", "balances", "--company", "birch", "--format", "csv"})
	expectRows(ts, 5, 13, args)
}

// units DAY ROW... requires Birch's holdings, each as
// unit,granted,vested,unvested,forfeited,waived,delivered,deliverable,held,returnable.
func units(ts *testscript.TestScript, _ bool, args []string) {
	exits(ts, false, []string{
		"0", "holdings", "--server", ts.Getenv("SERVER"), "--company", "birch", "--on", args[0], "--format", "csv",
	})
	expectRows(ts, 6, 16, args[1:])
}

// expectRows compares some columns of the CSV just printed, with whole amounts written without decimals.
func expectRows(ts *testscript.TestScript, from, to int, want []string) {
	var got []string
	for _, row := range strings.Split(strings.TrimSpace(ts.ReadFile("stdout")), "\n")[1:] {
		cells := strings.Split(row, ",")[from:to]
		got = append(got, strings.ReplaceAll(strings.Join(cells, ","), ".00", ""))
	}
	if strings.Join(got, " ") != strings.Join(want, " ") {
		ts.Fatalf("got %q, want %q", got, want)
	}
}

// rows COLUMNS ROW... requires those columns, which are named with commas between them, of the CSV just printed.
// Whole amounts are written without decimals.
func rows(ts *testscript.TestScript, _ bool, args []string) {
	records, err := csv.NewReader(strings.NewReader(ts.ReadFile("stdout"))).ReadAll()
	ts.Check(err)
	var got []string
	for _, record := range records[1:] {
		var cells []string
		for name := range strings.SplitSeq(args[0], ",") {
			cells = append(cells, strings.TrimSuffix(record[slices.Index(records[0], name)], ".00"))
		}
		got = append(got, strings.Join(cells, ","))
	}
	if !slices.Equal(got, args[1:]) {
		ts.Fatalf("got %q, want %q", got, args[1:])
	}
}
