package policy

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"go.yaml.in/yaml/v3"
)

// The limits of a policy file.
const (
	// MaxSize is in bytes.
	MaxSize = 512 << 10
	// maxNodes counts what aliases repeat too.
	maxNodes = 100_000
	// maxFaults is more than anyone fixes in one go.
	maxFaults = 100
)

// document is a policy file being read, with the faults found so far.
type document struct {
	file   string
	lines  [][]rune
	faults Faults
}

func (d *document) fail(at Position, format string, args ...any) {
	if len(d.faults) < maxFaults {
		d.faults = append(d.faults, Fault{d.file, at, fmt.Sprintf(format, args...)})
	}
}

var (
	yamlError   = regexp.MustCompile(`^yaml: (?:line (\d+): )?(.*)`)
	leadingBang = regexp.MustCompile(`^[ {-]*\w+: +!`)
)

const droppedBang = "YAML drops a leading !; write not(...), or put the whole value in quotes"

// open parses the YAML. With a fault, the item is absent.
func (d *document) open(source []byte) item {
	start, root := Position{1, 1}, item{d: d, path: "the policy", at: Position{1, 1}}
	switch source = bytes.TrimPrefix(source, []byte("\ufeff")); {
	case len(source) > MaxSize:
		d.fail(start, "the file is larger than %d KiB", MaxSize>>10)
		return root
	case !utf8.Valid(source):
		d.fail(start, "the file is not in UTF-8; save it in that encoding")
		return root
	}
	for line := range strings.SplitSeq(strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(string(source)), "\n") {
		d.lines = append(d.lines, []rune(line))
	}
	var top, second yaml.Node
	decoder, budget := yaml.NewDecoder(bytes.NewReader(source)), size{maxNodes, 4 * MaxSize}
	switch err := decoder.Decode(&top); {
	case errors.Is(err, io.EOF):
		d.fail(start, "the file is empty")
	case err != nil:
		d.syntaxFault(err)
	case !errors.Is(decoder.Decode(&second), io.EOF):
		d.fail(Position{max(second.Line, 1), 1}, "a file holds one policy; remove what follows ---")
	case !budget.fits(&top, 0):
		d.fail(start, "the file has more than %d items or %d KiB of text, counting those that aliases repeat", maxNodes, 4*MaxSize>>10)
	default:
		return root.child(top.Content[0], root.path)
	}
	return root
}

type size struct{ nodes, bytes int }

func (s *size) fits(n *yaml.Node, depth int) bool {
	const maxDepth = 100
	if s.nodes, s.bytes = s.nodes-1, s.bytes-len(n.Value); s.nodes < 0 || s.bytes < 0 || depth > maxDepth || n.Alias != nil && !s.fits(n.Alias, depth+1) {
		return false
	}
	for _, child := range n.Content {
		if !s.fits(child, depth+1) {
			return false
		}
	}
	return true
}

// syntaxFault rewords the YAML parser's error, which has a line at best.
func (d *document) syntaxFault(err error) {
	at, message := Position{1, 1}, err.Error()
	if parts := yamlError.FindStringSubmatch(message); parts != nil {
		line, _ := strconv.Atoi(parts[1]) // none on the first line
		at.Line, message = min(max(line, 1), len(d.lines)), parts[2]
	}
	// The parser names the start of the enclosing block for this one, so look further on.
	for i := at.Line - 1; i < len(d.lines) && strings.Contains(message, "expected"); i++ {
		if before := leadingBang.FindString(string(d.lines[i])); before != "" {
			d.fail(Position{i + 1, utf8.RuneCountInString(before)}, droppedBang)
			return
		}
	}
	if line := d.misaligned(); line >= at.Line && strings.Contains(message, "did not find expected") {
		d.fail(d.start(line), "this line's indentation matches no line above it")
		return
	}
	text := string(d.lines[at.Line-1])
	switch at = d.start(at.Line); {
	case strings.HasPrefix(strings.TrimLeft(text, " "), "\t") || strings.Contains(message, "tab character"):
		message = "indent with spaces, not tabs"
	case strings.Contains(message, "mapping values"):
		message = `a text or a formula with ": " in it goes in quotes, or on its own lines after >-; or else the indentation is off`
	case strings.Contains(message, "',' or"):
		message = "inside { } or [ ], a bracket is not closed, or a text with a colon, a bracket or a question mark lacks quotes"
	default:
		message = "this is not valid YAML, here or just below: " + message + "; check the indentation and the quotes"
	}
	d.fail(at, "%s", message)
}

// misaligned returns the first line that steps back to where no block begins, or 0.
func (d *document) misaligned() int {
	open := []int{1}
	for line := 1; line <= len(d.lines); line++ {
		at := d.start(line)
		if first := d.runeAt(at); first == '\n' || first == '#' {
			continue
		}
		if i := slices.Index(open, at.Column); i >= 0 {
			open = open[:i+1]
		} else if at.Column < open[len(open)-1] {
			return line
		} else {
			open = append(open, at.Column)
		}
		if d.runeAt(at) == '-' {
			open = append(open, at.Column+len("- "))
		}
	}
	return 0
}

// start returns where a line's text begins.
func (d *document) start(line int) Position {
	at := Position{line, 1}
	for d.runeAt(at) == ' ' {
		at.Column++
	}
	return at
}

func (d *document) runeAt(at Position) rune {
	if at.Line > len(d.lines) || at.Column > len(d.lines[at.Line-1]) {
		return '\n'
	}
	return d.lines[at.Line-1][at.Column-1]
}

// within finds a character of a scalar in the file. Folding changes only white space, so it counts
// the other characters.
func (d *document) within(n *yaml.Node, offset int) Position {
	at, value := Position{n.Line, n.Column}, []rune(n.Value)
	if n.Anchor != "" {
		return at
	}
	if n.Style&(yaml.LiteralStyle|yaml.FoldedStyle) != 0 {
		at = Position{n.Line + 1, 1}
	} else if n.Style&(yaml.SingleQuotedStyle|yaml.DoubleQuotedStyle) != 0 {
		at.Column++
	}
	skip := 0
	for _, r := range value[:min(offset, len(strings.TrimSpace(n.Value)), len(value))] {
		if !unicode.IsSpace(r) {
			skip++
		}
	}
	if strings.TrimSpace(string(value[min(offset, len(value)):])) == "" {
		skip = max(skip-1, 0) // the end of the formula
	}
	for ; at.Line <= len(d.lines); at = (Position{at.Line + 1, 1}) {
		for ; at.Column <= len(d.lines[at.Line-1]); at.Column++ {
			if unicode.IsSpace(d.runeAt(at)) {
				continue
			}
			if skip--; skip < 0 {
				return at
			}
		}
	}
	return Position{n.Line, n.Column}
}
