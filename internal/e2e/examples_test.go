package e2e

import (
	"encoding/csv"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/tantieme/tantieme/pkg/exact"
)

type statementKey struct{ company, period string }

// totals sums a statement's CSV by person, component and committee, leaving out zeros.
func totals(text string) map[statementKey]map[string]string {
	sums := map[statementKey]map[string]string{}
	for _, row := range must(csv.NewReader(strings.NewReader(text)).ReadAll())[1:] {
		key, line, amount := statementKey{row[0], row[1]}, row[2]+" "+row[3], must(exact.Parse(row[5]))
		if strings.HasPrefix(row[3], "committee") {
			line += " " + row[4]
		}
		if sums[key] == nil {
			sums[key] = map[string]string{}
		}
		if earlier, ok := sums[key][line]; ok {
			amount = amount.Add(exact.MustParse(earlier))
		}
		if !amount.IsZero() {
			sums[key][line] = amount.Fixed(2)
		}
	}
	return sums
}

func TestSamplesGiveTheirExpectedAmountsBothWays(t *testing.T) {
	t.Parallel()
	files := must(filepath.Glob(sample("*/expected.csv")))
	if len(files) == 0 {
		t.Fatal("no samples")
	}
	for _, file := range files {
		dir := filepath.Dir(file)
		t.Run(filepath.Base(dir), func(t *testing.T) {
			t.Parallel()
			w := newWorld(t, filepath.Base(dir))
			for key, want := range totals(string(must(os.ReadFile(file)))) {
				flags := []string{"--company", key.company, "--period", key.period, "--format", "csv"}
				calculated := run(t, append([]string{"calc", dir}, flags...)...)
				if got := totals(calculated)[key]; !maps.Equal(got, want) {
					t.Errorf("%v: got %v, want %v", key, got, want)
				}
				if stored := run(t, append([]string{"statement", "--server", w.node.Address}, flags...)...); stored != calculated {
					t.Errorf("%v: statement printed\n%s\nand calc\n%s", key, stored, calculated)
				}
			}
		})
	}
}

func TestThePipelineExample(t *testing.T) {
	t.Parallel()
	pipeline := build(t, "examples/pipeline", filepath.Join(t.TempDir(), "pipeline"))
	w := newWorld(t, "uec-2016")
	// Board 1,520,302.50, committees 242,629.23, audit 210,000.00 and expenses 51,220.80.
	const published, statement = "published: motor 2023, revision 2\n", "statement: motor 2023, revision 2, total 2024152.53 RUB\n"
	for _, how := range []string{"event: tantieme.payout.v1.statement_calculated.motor\n", "no event; asking for the latest revision\n"} {
		output, err := exec.CommandContext(w.ctx, pipeline,
			"-server", w.node.Address, "-nats", w.node.NATSURL, "-company", "motor", "-year", "2023", "net_profit="+million200).CombinedOutput()
		if want := published + how + statement; err != nil || string(output) != want {
			t.Errorf("%v; printed\n%s\nwant\n%s", err, output, want)
		}
	}
}
