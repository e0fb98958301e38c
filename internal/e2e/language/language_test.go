package language

import (
	"encoding/json"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/tantieme/tantieme/internal/rig"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// tag names the made-up language. It is a private variant of Welsh, so it has Welsh's six plural forms.
const tag = "cy-x-test"

// buildWithLanguage compiles the product as if testdata/locale were one of its folders of locales.
func buildWithLanguage(t *testing.T) string {
	t.Helper()
	source := rig.Must(filepath.Abs("testdata/locale"))
	target := filepath.Join(rig.Root(), "internal/phrase/locales", tag)
	added := map[string]string{}
	rig.Check(t, fs.WalkDir(os.DirFS(source), ".", func(name string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() {
			added[filepath.Join(target, name)] = filepath.Join(source, name)
		}
		return err
	}))

	overlay := filepath.Join(t.TempDir(), "overlay.json")
	rig.Check(t, os.WriteFile(overlay, rig.Must(json.Marshal(struct{ Replace map[string]string }{added})), 0o600))
	return rig.Build(t, "-overlay", overlay)
}

// expect checks that the output has each text, however it is spaced.
func expect(t *testing.T, output string, texts ...string) {
	t.Helper()
	spaced := strings.Join(strings.Fields(output), " ")
	for _, text := range texts {
		if !strings.Contains(spaced, text) {
			t.Errorf("%q is not in:\n%s", text, output)
		}
	}
}

func TestFilesAloneAddALanguage(t *testing.T) {
	binary := buildWithLanguage(t)
	run := func(t *testing.T, command string, args ...string) string {
		t.Helper()
		common := []string{command, "testdata/dossier", "--policy", "testdata/policy.yaml", "--period", "2024"}
		return rig.Run(t, ".", nil, binary, append(common, args...)...)
	}

	// A meeting pays 1,250.50. Ann attended three, and Bob two.
	t.Run("a statement has its words, dates, numbers and plural forms", func(t *testing.T) {
		expect(t, run(t, "calc", "--lang", tag),
			"Zolda ob 2024: 2024 frostel 1 til 2024 yulel 31",
			"Mootzolda (2 §)",
			"Ann 3'751,50 3 biti",
			"Bob 2'501,00 2 bitu",
			"Alzam, EUR 6'252,50",
		)
	})
	t.Run("English stands in for a message that it lacks", func(t *testing.T) {
		expect(t, run(t, "calc", "--lang", tag), "Subtotal 6'252,50")
	})
	t.Run("English is unchanged", func(t *testing.T) {
		expect(t, run(t, "calc"), "Meeting fees (clause 2)", "Ann 3,751.50 3 items", "Total, EUR 6,252.50")
	})
	t.Run("an explanation has its words and the policy's titles", func(t *testing.T) {
		expect(t, run(t, "explain", "--lang", tag, "--person", "bob"), "Zold per moot (1 §)", "korpem")
	})
	t.Run("the justification is in it", func(t *testing.T) {
		expect(t, run(t, "calc", "--lang", tag, "--format", "html"), `lang="`+tag+`"`, "Grundu ob zolda", "Mootzolda")
	})
	t.Run("an empty workbook is in it", func(t *testing.T) {
		file := filepath.Join(t.TempDir(), "empty.xlsx")
		rig.Run(t, ".", nil, binary, "init", file, "--policy", "testdata/policy.yaml", "--lang", tag)
		workbook := rig.Must(excelize.OpenFile(file))
		t.Cleanup(func() { rig.Check(t, workbook.Close()) })
		if sheets := workbook.GetSheetList(); !slices.Contains(sheets, "folku") || !slices.Contains(sheets, "terms") {
			t.Errorf("the sheets are %q, want folku and the English terms among them", sheets)
		}
		expect(t, strings.Join(rig.Must(workbook.GetRows("kommu"))[0], " "), "moot folk vis")
	})
	t.Run("what was stored without it prints, replays and can be approved", func(t *testing.T) {
		testDataStoredWithoutTheLanguage(t, binary)
	})
}

// testDataStoredWithoutTheLanguage uses examples/small-board, whose README works the amounts out.
func testDataStoredWithoutTheLanguage(t *testing.T, binary string) {
	data := t.TempDir()
	address := rig.Address(t)
	conn := rig.Dial(t, address)
	payout := payoutv1.NewPayoutServiceClient(conn)
	serve := func(binary string) *rig.Process {
		server := rig.NewProcess(t, "server", binary, "serve", "--data", data, "--listen", address, "--nats-listen", rig.Address(t))
		server.Start().AwaitServing(conn)
		return server
	}
	run := func(args ...string) string {
		t.Helper()
		return rig.Run(t, rig.Root(), nil, binary, append(args, "--server", address)...)
	}

	server := serve(rig.Build(t))
	run("import", "examples/small-board")
	rig.Must(payout.Settle(t.Context(), &payoutv1.SettleRequest{}))
	server.Stop()

	serve(binary)
	statement := []string{"--company", "pumps", "--period", "2023", "--lang", tag}
	expect(t, run(append([]string{"statement"}, statement...)...), "Board remuneration", "Alzam, RUB 1'446'412,50")
	expect(t, run("verify"), "pumps: ok; revisions replayed: 1;")

	request := &payoutv1.CalculateStatementRequest{Company: "pumps", Period: "2023"}
	again := rig.Must(payout.CalculateStatement(t.Context(), request))
	if again.GetRevision() != 1 {
		t.Errorf("calculating again made revision %d, though only the language is new", again.GetRevision())
	}
	expect(t, run(append([]string{"approve", "--revision", "1", "--on", "2024-06-20"}, statement...)...), "964'237,50", "482'175,00")
}
