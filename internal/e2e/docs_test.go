package e2e

import (
	"bytes"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/tantieme/tantieme/internal/cli"
	"github.com/tantieme/tantieme/internal/policy"
)

// A block of a file follows a line that ends in the file's name; a console block stands alone.
var tutorialBlock = regexp.MustCompile("(?s)(?:(end of )?`([^`\n]+)`:\n\n)?```(\\w+)\n(.*?)```")

func TestTutorialWorksAsPrinted(t *testing.T) {
	t.Parallel()
	dir, program, commands := t.TempDir(), filepath.Join(t.TempDir(), "tantieme"), 0
	build(t, "cmd/tantieme", program)
	for _, block := range tutorialBlock.FindAllStringSubmatch(string(must(os.ReadFile(filepath.Join(root, "docs", "tutorial.md")))), -1) {
		if file, content := filepath.Join(dir, block[2]), []byte(block[4]); block[3] != "console" {
			if block[1] != "" {
				content = append(must(os.ReadFile(file)), content...)
			}
			check(t, os.MkdirAll(filepath.Dir(file), 0o700))
			check(t, os.WriteFile(file, content, 0o600))
		}
		for _, e := range exchangesIn(block[0]) {
			command := exec.Command(program, strings.Fields(e.command)[1:]...)
			command.Dir, commands = dir, commands+1
			// Some are shown to fail; what they print says which.
			if output, _ := command.CombinedOutput(); !e.matches(string(output)) {
				t.Fatalf("%s\n%s\nThe tutorial shows\n%s", e.command, output, e.output)
			}
		}
	}
	if page := must(os.ReadFile(filepath.Join(dir, "justification.html"))); commands < 5 || !bytes.Contains(page, []byte("1,800,000.00")) {
		t.Errorf("after %d commands the justification lacks the chair's amount", commands)
	}
}

func TestTheReferencesPolicyPassesItsExamples(t *testing.T) {
	t.Parallel()
	blocks := regexp.MustCompile("(?s)```yaml\n(.*?)```").FindAllStringSubmatch(string(must(os.ReadFile(filepath.Join(root, "docs", "policy-language.md")))), -1)
	file, source := filepath.Join(t.TempDir(), "acme.yaml"), blocks[0][1]+blocks[len(blocks)-1][1]
	check(t, os.WriteFile(file, []byte(source), 0o600))
	var out bytes.Buffer
	if status := cli.Run(t.Context(), []string{"policy", "test", file, "--strict"}, &out, &out); status != 0 {
		t.Error(out.String())
	}
	for _, block := range blocks {
		if rules, ok := strings.CutPrefix(block[1], "rules:\n"); ok {
			_, err := policy.Parse("rules", []byte(strings.Replace(source, "rules:\n", "figures: {net_profit: {}, revenue: {}}\nrules:\n"+rules, 1)))
			check(t, err)
		}
	}
}

func TestLinksInTheDocsLeadSomewhere(t *testing.T) {
	link, heading, dropped := regexp.MustCompile(`\]\(([^):#]*)(?:#([^)]*))?\)`), regexp.MustCompile(`(?m)^#+ (.*)$`), regexp.MustCompile(`[^\pL\d _-]`)
	check(t, filepath.WalkDir(root, func(page string, _ fs.DirEntry, err error) error {
		if err != nil || filepath.Ext(page) != ".md" {
			return err
		}
		for _, found := range link.FindAllStringSubmatch(string(must(os.ReadFile(page))), -1) {
			target := page
			if found[1] != "" {
				target = filepath.Join(filepath.Dir(page), found[1])
			}
			_, err := os.Stat(target)
			ok := err == nil && found[2] == ""
			if err == nil && !ok {
				for _, h := range heading.FindAllStringSubmatch(string(must(os.ReadFile(target))), -1) {
					ok = ok || strings.ReplaceAll(dropped.ReplaceAllString(strings.ToLower(h[1]), ""), " ", "-") == found[2]
				}
			}
			if !ok {
				t.Errorf("%s: nothing is at %s", page, found[0][1:])
			}
		}
		return nil
	}))
}
