package e2e

import (
	"regexp"
	"strings"
)

// blockPattern finds a fenced block, a table or a quotation, with the name that introduces it, if any.
var blockPattern = regexp.MustCompile("(?m)" +
	"(?:(?P<end>end\\s+of\\s+)?`(?P<name>[^`\n]+)`:\n\n)?" +
	"^(?:```(?P<language>\\w+)\n(?P<code>(?s:.*?))^```$" +
	`|(?P<table>(?:\|.*\n)+)` +
	`|(?P<quotation>(?:>.*\n)+))`)

// block is a part of a Markdown page that a pageRunner may act on. Only one of code, table and quotation is set.
type block struct {
	name      string // the file or sheet that is named in the line before the block
	atEnd     bool   // that line says "end of", so the code is added to the file
	language  string
	code      string
	table     string
	quotation string
}

func parseBlocks(markdown string) []block {
	var blocks []block
	for _, match := range blockPattern.FindAllStringSubmatch(markdown, -1) {
		group := func(name string) string { return match[blockPattern.SubexpIndex(name)] }
		blocks = append(blocks, block{
			name:      group("name"),
			atEnd:     group("end") != "",
			language:  group("language"),
			code:      group("code"),
			table:     group("table"),
			quotation: group("quotation"),
		})
	}
	return blocks
}

// shownCommand is a command of a console block, and the output that the page shows for it.
type shownCommand struct{ line, output string }

// parseConsole splits a console block at each prompt. A line that ends in a backslash goes on in the next.
func parseConsole(code string) []shownCommand {
	code = strings.ReplaceAll(code, "\\\n", "")
	var commands []shownCommand
	for _, part := range strings.Split("\n"+code, "\n$ ")[1:] {
		line, output, _ := strings.Cut(part, "\n")
		commands = append(commands, shownCommand{line: line, output: output})
	}
	return commands
}

// parseTable returns the cells of a Markdown table. The first row is its header.
func parseTable(table string) [][]string {
	const separatorLine = 1
	var rows [][]string
	for i, line := range strings.Split(strings.TrimSpace(table), "\n") {
		if i == separatorLine {
			continue
		}
		cells := strings.Split(line, "|")
		cells = cells[1 : len(cells)-1]
		for j, cell := range cells {
			cells[j] = strings.TrimSpace(cell)
		}
		rows = append(rows, cells)
	}
	return rows
}

// quotationMarkup is what starts a line of a quotation: ">", and then perhaps a list item's mark.
var quotationMarkup = regexp.MustCompile(`(?m)^> *(?:- |\d+\. )?`)

// matchesShown reports whether a text is the one that a page shows. The amount of white space does not
// matter, and "…" on the page stands for any text.
func matchesShown(shown, actual string) bool {
	pieces := strings.Split(shown, "…")
	for i, piece := range pieces {
		pieces[i] = regexp.QuoteMeta(collapseSpace(piece))
	}
	pattern := regexp.MustCompile("^" + strings.Join(pieces, ".*") + "$")
	return pattern.MatchString(collapseSpace(actual))
}

func collapseSpace(text string) string { return strings.Join(strings.Fields(text), " ") }
