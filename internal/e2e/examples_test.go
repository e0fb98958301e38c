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

// The first columns of a statement's CSV, which are also those of a sample's expected.csv.
const (
	companyColumn = iota
	periodColumn
	personColumn
	componentColumn
	bodyColumn
	amountColumn
)

type statementKey struct{ company, period string }

// totals sums a statement's CSV by person, component and committee, leaving out zeros.
func totals(text string) map[statementKey]map[string]string {
	sums := map[statementKey]map[string]string{}
	rows := must(csv.NewReader(strings.NewReader(text)).ReadAll())
	for _, row := range rows[1:] {
		key := statementKey{company: row[companyColumn], period: row[periodColumn]}
		line := row[personColumn] + " " + row[componentColumn]
		if strings.HasPrefix(row[componentColumn], "committee") {
			line += " " + row[bodyColumn]
		}

		amount := must(exact.Parse(row[amountColumn]))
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
			s := newTestServer(t, filepath.Base(dir))
			expected := string(must(os.ReadFile(file)))
			for key, want := range totals(expected) {
				flags := []string{"--company", key.company, "--period", key.period, "--format", "csv"}
				calculated := run(t, append([]string{"calc", dir}, flags...)...)
				got := totals(calculated)[key]
				if !maps.Equal(got, want) {
					t.Errorf("%v: got %v, want %v", key, got, want)
				}

				stored := run(t, append([]string{"statement", "--server", s.node.Address}, flags...)...)
				if stored != calculated {
					t.Errorf("%v: statement printed\n%s\nand calc\n%s", key, stored, calculated)
				}
			}
		})
	}
}

func TestThePipelineExample(t *testing.T) {
	t.Parallel()
	pipeline := build(t, "examples/pipeline", filepath.Join(t.TempDir(), "pipeline"))
	s := newTestServer(t, "uec-2016")
	const (
		published = "published: motor 2023, revision 2\n"
		// Board 1,520,302.50, committees 242,629.23, audit 210,000.00 and expenses 51,220.80.
		statement = "statement: motor 2023, revision 2, total 2024152.53 RUB\n"
	)

	// The second run publishes the same profit again, which makes no revision and no event.
	for _, eventLine := range []string{
		"event: tantieme.payout.v1.statement_calculated.motor\n",
		"no event; asking for the latest revision\n",
	} {
		command := exec.CommandContext(s.ctx, pipeline,
			"-server", s.node.Address, "-nats", s.node.NATSURL,
			"-company", "motor", "-year", "2023", "net_profit="+profit200Million)
		output, err := command.CombinedOutput()
		want := published + eventLine + statement
		if err != nil || string(output) != want {
			t.Errorf("%v; printed\n%s\nwant\n%s", err, output, want)
		}
	}
}
