package policy

import (
	"bytes"
	"errors"
	"io"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"go.yaml.in/yaml/v3"

	"github.com/tantieme/tantieme/internal/phrase"
)

// The limits of a policy file.
const (
	// MaxSize is the size of the largest file, in bytes.
	MaxSize = 512 << 10
	// maxNodes and maxTextBytes bound the YAML with its aliases expanded.
	maxNodes     = 100_000
	maxTextBytes = 4 * MaxSize
	// maxFaults bounds the faults reported. Nobody fixes more in one go.
	maxFaults = 100
)

// document is a policy file being read, with the faults found so far.
type document struct {
	file   string
	lines  [][]rune
	faults Faults
}

func (d *document) fail(at Position, message phrase.Text) {
	if len(d.faults) < maxFaults {
		d.faults = append(d.faults, Fault{d.file, at, message})
	}
}

// failedSince reports whether a fault may have been found since there were count of them. Once the
// list is full, it cannot tell, and says yes.
func (d *document) failedSince(count int) bool {
	return len(d.faults) > count || len(d.faults) == maxFaults
}

// parse parses the YAML and returns its root. After a fault, the root is absent.
func (d *document) parse(source []byte) item {
	start := Position{1, 1}
	absent := item{doc: d, noun: phrase.ID("policy.whole"), at: start}
	source = bytes.TrimPrefix(source, []byte("\ufeff"))
	switch {
	case len(source) > MaxSize:
		d.fail(start, phrase.Format("policy.too_large", phrase.Args{"Most": strconv.Itoa(MaxSize >> 10)}))
		return absent
	case !utf8.Valid(source):
		d.fail(start, phrase.New("policy.not_utf8"))
		return absent
	}
	text := strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(string(source))
	for line := range strings.SplitSeq(text, "\n") {
		d.lines = append(d.lines, []rune(line))
	}

	var first, second yaml.Node
	decoder := yaml.NewDecoder(bytes.NewReader(source))
	budget := sizeBudget{nodes: maxNodes, bytes: maxTextBytes}
	err := decoder.Decode(&first)
	switch {
	case errors.Is(err, io.EOF):
		d.fail(start, phrase.New("policy.empty"))
	case err != nil:
		d.reportSyntaxError(err)
	case !errors.Is(decoder.Decode(&second), io.EOF):
		d.fail(Position{max(second.Line, 1), 1}, phrase.New("policy.two_documents"))
	case !budget.spend(&first, 0):
		d.fail(start, phrase.Format("policy.too_many_items", phrase.Args{
			"Items": strconv.Itoa(maxNodes),
			"Size":  strconv.Itoa(maxTextBytes >> 10),
		}))
	default:
		return d.item(first.Content[0], absent.noun, "")
	}
	return absent
}

// sizeBudget is how much more the YAML may hold. It stops aliases from expanding a small file without end.
type sizeBudget struct{ nodes, bytes int }

// spend charges a node and everything under it to the budget, and reports whether they fit.
func (b *sizeBudget) spend(n *yaml.Node, depth int) bool {
	const maxDepth = 100
	b.nodes--
	b.bytes -= len(n.Value)
	if b.nodes < 0 || b.bytes < 0 || depth > maxDepth {
		return false
	}
	if n.Alias != nil && !b.spend(n.Alias, depth+1) {
		return false
	}
	for _, child := range n.Content {
		if !b.spend(child, depth+1) {
			return false
		}
	}
	return true
}

// textStart returns the position after a line's indentation.
func (d *document) textStart(line int) Position {
	at := Position{line, 1}
	for d.runeAt(at) == ' ' {
		at.Column++
	}
	return at
}

// runeAt returns a line break for any position past the end of a line.
func (d *document) runeAt(at Position) rune {
	if at.Line > len(d.lines) || at.Column > len(d.lines[at.Line-1]) {
		return '\n'
	}
	return d.lines[at.Line-1][at.Column-1]
}

// positionInScalar finds in the file the character at an offset of a scalar's value. YAML changes only
// the white space of a value when it folds lines, so the search counts the other characters.
func (d *document) positionInScalar(n *yaml.Node, offset int) Position {
	nodeStart := Position{n.Line, n.Column}
	if n.Anchor != "" {
		return nodeStart
	}
	at := nodeStart
	if n.Style&(yaml.LiteralStyle|yaml.FoldedStyle) != 0 {
		at = Position{n.Line + 1, 1}
	} else if n.Style&(yaml.SingleQuotedStyle|yaml.DoubleQuotedStyle) != 0 {
		at.Column++
	}
	skip := nonSpacesBefore(n.Value, offset)
	for ; at.Line <= len(d.lines); at = (Position{at.Line + 1, 1}) {
		for ; at.Column <= len(d.lines[at.Line-1]); at.Column++ {
			if unicode.IsSpace(d.runeAt(at)) {
				continue
			}
			if skip == 0 {
				return at
			}
			skip--
		}
	}
	return nodeStart
}

// nonSpacesBefore counts the characters before an offset that are not white space. An offset at the end
// of the text stands for its last character.
func nonSpacesBefore(text string, offset int) int {
	runes := []rune(text)
	offset = min(offset, len(runes))
	count := 0
	for _, r := range runes[:min(offset, len(strings.TrimSpace(text)))] {
		if !unicode.IsSpace(r) {
			count++
		}
	}
	if strings.TrimSpace(string(runes[offset:])) == "" {
		return max(count-1, 0)
	}
	return count
}
