package e2e

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// The exit statuses of the commands that the pages show failing.
const (
	exitWrongInput = 2
	exitPending    = 3
)

func buildTantieme(t *testing.T) string {
	t.Helper()
	return build(t, "cmd/tantieme", filepath.Join(t.TempDir(), "tantieme"))
}

// readPage returns a page by its path in the repository.
func readPage(path string) string { return string(must(os.ReadFile(filepath.Join(root, path)))) }

// runPage follows a page of the repository, on which only commands with the given exit statuses may fail.
func runPage(t *testing.T, binary, path string, wantFailures ...int) *pageRunner {
	t.Helper()
	runner := newPageRunner(t, binary)
	if err := runner.run(readPage(path), wantFailures); err != nil {
		t.Fatalf("%s: %v", path, err)
	}
	return runner
}

// TestPagesWorkAsPrinted runs the pages that need only Go. The others are in pages_grpcurl_test.go.
func TestPagesWorkAsPrinted(t *testing.T) {
	t.Parallel()
	binary := buildTantieme(t)

	t.Run("tutorial", func(t *testing.T) {
		t.Parallel()
		runner := runPage(t, binary, "docs/tutorial.md", exitWrongInput, exitPending)
		justification := string(must(os.ReadFile(filepath.Join(runner.dir, "justification.html"))))
		if len(runner.commands) < 5 || !strings.Contains(justification, "1,800,000.00") {
			t.Errorf("after %d commands the justification lacks the chair's amount", len(runner.commands))
		}
	})
	for _, name := range []string{"secretary", "secretary.ru"} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			runPage(t, binary, "docs/guides/"+name+".md", exitWrongInput, exitPending)
		})
	}
	t.Run("accountant", func(t *testing.T) {
		t.Parallel()
		runPage(t, binary, "docs/guides/accountant.md", exitWrongInput)
	})
	t.Run("a wrong page fails", func(t *testing.T) { testWrongPagesFail(t, binary) })
}

// testWrongPagesFail makes one mistake at a time in the secretary's guide, which has most kinds of block.
func testWrongPagesFail(t *testing.T, binary string) {
	guide := readPage("docs/guides/secretary.md")
	for _, c := range []struct{ name, right, wrong, wantError string }{
		{"output", "1,446,412.50", "1,446,412.51", "1,446,412.51"},
		{"typed cell", "| 150 |", "| 151 |", "968,094.45"}, // 2,510,000 × 0.2857 × 0.9 × 1.5
		{"cell that init fills", "*net_profit*", "*profit*", "and the page shows *profit*"},
		{"column", "| seats |", "| places |", `no column "places"`},
		{"quotation", "RUB 964,237.50", "RUB 964,237.00", "does not say"},
		{"exit status", "--output justification.html", "--output justification.html; false", "exit statuses [2 3 1]"},
		{"fence", "```console", "```shell", "no file is named"},
	} {
		t.Run(c.name, func(t *testing.T) {
			t.Parallel()
			page := strings.ReplaceAll(guide, c.right, c.wrong)
			err := newPageRunner(t, binary).run(page, []int{exitWrongInput, exitPending})
			if err == nil || !strings.Contains(err.Error(), c.wantError) {
				t.Errorf("got %v, want an error with %q", err, c.wantError)
			}
		})
	}
}
