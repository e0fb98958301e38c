package e2e

import (
	"bytes"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/tantieme/tantieme/internal/cli"
	"github.com/tantieme/tantieme/internal/policy"
)

var (
	yamlBlock = regexp.MustCompile("(?s)```yaml\n(.*?)```")
	// localLink captures the path and the anchor of a link that has no scheme.
	localLink   = regexp.MustCompile(`\]\(([^):#]*)(?:#([^)]*))?\)`)
	headingLine = regexp.MustCompile(`(?m)^#+ (.*)$`)
	// notInAnchor is what GitHub drops from a heading to make its anchor.
	notInAnchor = regexp.MustCompile(`[^\pL\d _-]`)
)

func TestTheReferencesPolicyPassesItsExamples(t *testing.T) {
	t.Parallel()
	blocks := yamlBlock.FindAllStringSubmatch(readPage("docs/policy-language.md"), -1)

	// The first block is a policy, and the last has its examples.
	source := blocks[0][1] + blocks[len(blocks)-1][1]
	file := filepath.Join(t.TempDir(), "acme.yaml")
	check(t, os.WriteFile(file, []byte(source), 0o600))
	var out bytes.Buffer
	status := cli.Run(t.Context(), []string{"policy", "test", file, "--strict"}, &out, &out)
	if status != 0 {
		t.Error(out.String())
	}

	// A block of rules must be valid as a part of that policy.
	const figures = "figures: {net_profit: {}, revenue: {}}\n"
	for _, match := range blocks {
		rules := match[1]
		if !strings.HasPrefix(rules, "rules:\n") {
			continue
		}
		extended := strings.Replace(source, "rules:\n", figures+rules, 1)
		_, err := policy.Parse("rules", []byte(extended))
		check(t, err)
	}
}

func TestLinksInTheDocsLeadSomewhere(t *testing.T) {
	err := filepath.WalkDir(root, func(page string, _ fs.DirEntry, err error) error {
		if err != nil || filepath.Ext(page) != ".md" {
			return err
		}
		markdown := string(must(os.ReadFile(page)))
		for _, link := range localLink.FindAllStringSubmatch(markdown, -1) {
			if !linkTargetExists(page, link[1], link[2]) {
				t.Errorf("%s: nothing is at %s", page, link[0][1:])
			}
		}
		return nil
	})
	check(t, err)
}

// linkTargetExists follows a link on a page. An empty path means that page itself.
func linkTargetExists(page, path, anchor string) bool {
	target := page
	if path != "" {
		target = filepath.Join(filepath.Dir(page), path)
	}
	if _, err := os.Stat(target); err != nil {
		return false
	}
	if anchor == "" {
		return true
	}

	markdown := string(must(os.ReadFile(target)))
	for _, heading := range headingLine.FindAllStringSubmatch(markdown, -1) {
		words := notInAnchor.ReplaceAllString(strings.ToLower(heading[1]), "")
		if strings.ReplaceAll(words, " ", "-") == anchor {
			return true
		}
	}
	return false
}
