package acceptance

import (
	"bytes"
	"encoding/csv"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"golang.org/x/net/html"

	"github.com/tantieme/tantieme/internal/cli"
	_ "github.com/tantieme/tantieme/internal/rig/english" // whatever the machine's locale
	"github.com/tantieme/tantieme/pkg/exact"
)

const (
	examples = "../../../examples"
	motor    = examples + "/uec-2016"
	airline  = examples + "/aeroflot-2019"
	plant    = examples + "/murmansk-chp-2015"
)

// Exit statuses.
const (
	exitOK      = 0
	exitPending = 3
)

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func run(t *testing.T, status int, args ...string) []byte {
	t.Helper()
	var stdout, stderr bytes.Buffer
	if got := cli.Run(t.Context(), args, &stdout, &stderr); got != status {
		t.Fatalf("%v: exit status %d, want %d\n%s", args, got, status, &stderr)
	}
	return stdout.Bytes()
}

// editedSample copies the motor works' sample, and passes the text of some files through a function.
// A file that the sample lacks starts empty. It returns the copy's folder.
func editedSample(t *testing.T, edits map[string]func(string) string) string {
	t.Helper()
	dir := t.TempDir()
	if err := os.CopyFS(dir, os.DirFS(motor)); err != nil {
		t.Fatal(err)
	}
	for name, edit := range edits {
		text, _ := os.ReadFile(filepath.Join(dir, name))
		if err := os.WriteFile(filepath.Join(dir, name), []byte(edit(string(text))), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	return dir
}

// sampleWithFile is editedSample for one file that is written whole.
func sampleWithFile(t *testing.T, name, content string) string {
	t.Helper()
	return editedSample(t, map[string]func(string) string{name: func(string) string { return content }})
}

func replacing(pairs ...string) func(string) string { return strings.NewReplacer(pairs...).Replace }

func parseCSV(data []byte) [][]string { return must(csv.NewReader(bytes.NewReader(data)).ReadAll()) }

// records reads a CSV file's rows, each by the names in the header.
func records(path string) (rows []map[string]string) {
	all := parseCSV(must(os.ReadFile(path)))
	for _, cells := range all[1:] {
		row := map[string]string{}
		for i, name := range all[0] {
			row[name] = cells[i]
		}
		rows = append(rows, row)
	}
	return rows
}

type node struct{ *html.Node }

func page(t *testing.T, status int, dossier, period, language string) node {
	t.Helper()
	return parseHTML(calc(t, status, dossier, "--period", period, "--lang", language, "--format", "html"))
}

// calc runs that command. A dossier with a file own.yaml is calculated under that policy.
func calc(t *testing.T, status int, dossier string, flags ...string) []byte {
	t.Helper()
	own := filepath.Join(dossier, "own.yaml")
	if _, err := os.Stat(own); err == nil {
		flags = append(flags, "--policy", own)
	}
	return run(t, status, append([]string{"calc", dossier}, flags...)...)
}

func parseHTML(data []byte) node { return node{must(html.Parse(bytes.NewReader(data)))} }

func (n node) attribute(name string) string {
	for _, a := range n.Attr {
		if a.Key == name {
			return a.Val
		}
	}
	return ""
}

// matches reports whether a node is an element that fits a selector: "*", a tag, or a dot and a class.
func (n node) matches(selector string) bool {
	if n.Type != html.ElementNode {
		return false
	}
	if class, ok := strings.CutPrefix(selector, "."); ok {
		return slices.Contains(strings.Fields(n.attribute("class")), class)
	}
	return selector == "*" || selector == n.Data
}

// all finds descendants by a path of selectors, such as ".totals tbody tr".
func (n node) all(path string) (found []node) {
	first, rest, _ := strings.Cut(path, " ")
	for d := range n.Descendants() {
		descendant := node{d}
		switch {
		case !descendant.matches(first):
		case rest == "":
			found = append(found, descendant)
		default:
			found = append(found, descendant.all(rest)...)
		}
	}
	return found
}

// text returns a node's text, with each run of white space made one plain space.
func (n node) text() string {
	var out strings.Builder
	for d := range n.Descendants() {
		if d.Type == html.TextNode {
			out.WriteString(d.Data)
		} else if d.Data == "small" || d.Data == "p" || d.Data == "li" {
			out.WriteString(" ")
		}
	}
	return strings.Join(strings.Fields(out.String()), " ")
}

func (n node) texts(path string) (texts []string) {
	for _, e := range n.all(path) {
		texts = append(texts, e.text())
	}
	return texts
}

// rows writes each table row with bars between the cells that have text.
func (n node) rows(path string) (rows []string) {
	for _, row := range n.all(path) {
		var cells []string
		for cell := range row.ChildNodes() {
			if text := (node{cell}).text(); text != "" {
				cells = append(cells, text)
			}
		}
		rows = append(rows, strings.Join(cells, " | "))
	}
	return rows
}

var amountForms = map[string]*regexp.Regexp{
	"en": regexp.MustCompile(`^(?:[A-Z]{3} )?(\d{1,3}(?:,\d{3})*)\.(\d\d)$`),
	"ru": regexp.MustCompile(`^(\d{1,3}(?: \d{3})*),(\d\d)(?: \D+)?$`),
}

// amount reads an amount that has to be in the language's form. A dash, which stands for no line, is zero.
func amount(t *testing.T, language, text string) exact.Number {
	t.Helper()
	if text == "–" {
		return exact.Number{}
	}
	m := amountForms[language].FindStringSubmatch(text)
	if m == nil {
		t.Fatalf("%q is not an amount in %s", text, language)
	}
	return exact.MustParse(replacing(",", "", " ", "")(m[1]) + "." + m[2])
}

func equal(t *testing.T, got []string, want ...string) {
	t.Helper()
	if !slices.Equal(got, want) {
		t.Errorf("got\n\t%s\nwant\n\t%s", strings.Join(got, "\n\t"), strings.Join(want, "\n\t"))
	}
}

// contains checks that each wanted piece is within one of the texts.
func contains(t *testing.T, got []string, want ...string) {
	t.Helper()
	for _, piece := range want {
		if !slices.ContainsFunc(got, func(text string) bool { return strings.Contains(text, piece) }) {
			t.Errorf("%q is not in\n\t%s", piece, strings.Join(got, "\n\t"))
		}
	}
}
