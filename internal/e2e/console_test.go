package e2e

import (
	"regexp"
	"strings"
)

// exchange is a command of a console block and what it is shown to print.
type exchange struct{ command, output string }

func exchangesIn(markdown string) (exchanges []exchange) {
	for _, block := range regexp.MustCompile("(?s)```console(\n.*?)```").FindAllStringSubmatch(markdown, -1) {
		for _, part := range strings.Split(strings.ReplaceAll(block[1], "\\\n", ""), "\n$ ")[1:] {
			command, output, _ := strings.Cut(part, "\n")
			exchanges = append(exchanges, exchange{command, output})
		}
	}
	return exchanges
}

// matches ignores the amount of space, and lets … stand for anything.
func (e exchange) matches(output string) bool {
	squeeze := func(text string) string { return strings.Join(strings.Fields(text), " ") }
	pieces := strings.Split(e.output, "…")
	for i, piece := range pieces {
		pieces[i] = regexp.QuoteMeta(squeeze(piece))
	}
	return regexp.MustCompile("^" + strings.Join(pieces, ".*") + "$").MatchString(squeeze(output))
}
