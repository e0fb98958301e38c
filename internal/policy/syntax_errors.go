package policy

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/tantieme/tantieme/internal/phrase"
)

var (
	yamlError = regexp.MustCompile(`^yaml: (?:line (\d+): )?(.*)`)
	// leadingBang matches a value that starts with "!", which YAML takes for a tag and not for "not".
	leadingBang = regexp.MustCompile(`^[ {-]*\w+: +!`)
)

// reportSyntaxError turns the YAML parser's error, which has a line at best, into advice at a position.
func (d *document) reportSyntaxError(err error) {
	line := 1
	message := err.Error()
	if parts := yamlError.FindStringSubmatch(message); parts != nil {
		reported, _ := strconv.Atoi(parts[1]) // an error on the first line has no number
		line = min(max(reported, 1), len(d.lines))
		message = parts[2]
	}
	// For these two mistakes the parser names the start of the enclosing block, so look further on.
	if at, found := d.findLeadingBang(line); found && strings.Contains(message, "expected") {
		d.fail(at, phrase.New("policy.leading_bang"))
		return
	}
	if misaligned := d.firstMisalignedLine(); misaligned >= line && strings.Contains(message, "did not find expected") {
		d.fail(d.textStart(misaligned), phrase.New("policy.misaligned"))
		return
	}
	d.fail(d.textStart(line), syntaxAdvice(message, string(d.lines[line-1])))
}

// syntaxAdvice rewords the parser's message about a line.
func syntaxAdvice(message, line string) phrase.Text {
	switch {
	case strings.HasPrefix(strings.TrimLeft(line, " "), "\t") || strings.Contains(message, "tab character"):
		return phrase.New("policy.yaml.tabs")
	case strings.Contains(message, "mapping values"):
		return phrase.New("policy.yaml.colon")
	case strings.Contains(message, "',' or"):
		return phrase.New("policy.yaml.bracket")
	}
	return phrase.Compose("policy.yaml.invalid", nil, phrase.Parts{"Cause": parserWords(message)})
}

// commonSyntaxErrors are the parser's usual messages, which are the English of these.
var commonSyntaxErrors = []phrase.ID{
	phrase.ID("policy.yaml.no_key"),
	phrase.ID("policy.yaml.no_colon"),
	phrase.ID("policy.yaml.no_dash"),
	phrase.ID("policy.yaml.no_value"),
	phrase.ID("policy.yaml.early_end"),
	phrase.ID("policy.yaml.wrong_start"),
	phrase.ID("policy.yaml.wrong_escape"),
}

// parserWords translates a message of the parser if it is a common one.
func parserWords(message string) phrase.Text {
	for _, id := range commonSyntaxErrors {
		if phrase.English.Say(id) == message {
			return phrase.New(id)
		}
	}
	return phrase.Verbatim(message)
}

// findLeadingBang finds the first value that starts with "!" on or after a line.
func (d *document) findLeadingBang(fromLine int) (Position, bool) {
	for line := fromLine; line <= len(d.lines); line++ {
		if match := leadingBang.FindString(string(d.lines[line-1])); match != "" {
			return Position{line, utf8.RuneCountInString(match)}, true
		}
	}
	return Position{}, false
}

// firstMisalignedLine returns the first line that is unindented to a column where no open block begins, or 0.
func (d *document) firstMisalignedLine() int {
	blockColumns := []int{1}
	for line := 1; line <= len(d.lines); line++ {
		at := d.textStart(line)
		first := d.runeAt(at)
		if first == '\n' || first == '#' {
			continue
		}
		block := slices.Index(blockColumns, at.Column)
		switch {
		case block >= 0:
			blockColumns = blockColumns[:block+1]
		case at.Column < blockColumns[len(blockColumns)-1]:
			return line
		default:
			blockColumns = append(blockColumns, at.Column)
		}
		if first == '-' {
			blockColumns = append(blockColumns, at.Column+len("- "))
		}
	}
	return 0
}
