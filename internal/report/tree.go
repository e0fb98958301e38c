package report

import (
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/tantieme/tantieme/internal/lists"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/report/justification"
	"github.com/tantieme/tantieme/internal/report/wording"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// TreeOptions says how much of an explanation to show.
type TreeOptions struct {
	Language phrase.Language
	// Depth is how many levels to show below each line; all when 0.
	Depth int
	// Unfold shows long lists in full, and works out the conditions that did not apply.
	Unfold bool
}

// Tree writes the explained lines of a statement, each with the steps that lead to it.
func Tree(w io.Writer, statement *payoutv1.Statement, explanation *payoutv1.Explanation, options TreeOptions) error {
	if err := justification.CheckExplanation(explanation); err != nil {
		return err
	}
	// All the trees are built before any is printed, because a step gets a label only if a later one refers to it.
	roots := buildTrees(explanation, options)

	linesByID := map[string]*payoutv1.Line{}
	for _, line := range statement.GetLines() {
		linesByID[line.GetId()] = line
	}
	l := localeOf(options.Language)
	p := &treePrinter{
		locale:      l,
		unfold:      options.Unfold,
		explanation: explanation,
		words:       wording.NewSteps(l.Locale, statement, explanation),
	}
	p.out.WriteString(p.statementHeading(statement))
	for i, explained := range explanation.GetLines() {
		line := linesByID[explained.GetLine()]
		p.out.WriteString("\n" + p.lineHeading(statement, line) + "\n")
		if err := p.printParts(line, wording.UnitIn(statement, line)); err != nil {
			return err
		}
		p.print(roots[i], nil, "", "")
	}
	_, err := io.WriteString(w, p.out.String())
	return err
}

type treePrinter struct {
	locale
	unfold      bool
	explanation *payoutv1.Explanation
	words       *wording.Steps
	lastLabel   int
	out         strings.Builder
}

func (p *treePrinter) lineHeading(statement *payoutv1.Statement, line *payoutv1.Line) string {
	component := p.componentName(statement, line.GetComponent())
	name := lists.JoinNonEmpty(" · ", p.Person(line), component, wording.Body(line), p.Item(line))
	heading := name + ": " + p.CodedQuantity(line.GetAmount(), wording.UnitIn(statement, line))
	if reason := p.Reason(line); reason != "" {
		heading += " — " + reason
	}
	return heading
}

// printParts writes a line's payees, VAT and vesting. The steps behind them are among the line's.
func (p *treePrinter) printParts(line *payoutv1.Line, unit wording.Unit) error {
	parts, err := p.partRows([]*payoutv1.Line{line}, unit.Unit)
	for _, part := range parts {
		text := part.label + ": " + p.CodedQuantity(part.amount, unit)
		p.out.WriteString("  " + lists.JoinNonEmpty(" — ", text, part.remark) + "\n")
	}
	return err
}

// print writes a node and its children. The node's first line begins with firstIndent, and all later
// lines with indent.
func (p *treePrinter) print(n *node, parent *payoutv1.Step, firstIndent, indent string) {
	if n.step == nil {
		p.out.WriteString(firstIndent + p.andMore(n.omitted) + "\n")
		return
	}
	if n.needsLabel {
		p.lastLabel++
		n.label = p.lastLabel
	}
	p.out.WriteString(firstIndent + p.summary(n.step, parent) + p.suffix(n) + "\n")
	if n.shownAbove != nil || n.shownBelow || n.unmet {
		return
	}

	connector := "   "
	if len(n.children) > 0 {
		connector = "│  "
	}
	for _, line := range p.workings(n.step) {
		p.out.WriteString(indent + connector + line + "\n")
	}
	for i, child := range n.children {
		if i < len(n.children)-1 {
			p.print(child, n.step, indent+"├─ ", indent+"│  ")
		} else {
			p.print(child, n.step, indent+"└─ ", indent+"   ")
		}
	}
}

// suffix is what follows a node's summary: its label, a reference to another node, or a comparison.
func (p *treePrinter) suffix(n *node) string {
	ellipsis := ""
	if n.truncated {
		ellipsis = " …"
	}
	switch {
	case n.unmet:
		if comparison := p.words.Comparison(n.step, p.explanation); comparison != "" {
			return "  (" + comparison + ")"
		}
		return ""
	case n.shownBelow:
		return p.Say("tree.see_below")
	case n.label > 0:
		return ellipsis + fmt.Sprintf("  [%d]", n.label)
	case n.shownAbove != nil && n.shownAbove.label > 0:
		return p.Format("tree.see", phrase.Args{"Number": strconv.Itoa(n.shownAbove.label)})
	default:
		return ellipsis
	}
}

func (p *treePrinter) andMore(count int) string {
	return p.Format("tree.more", phrase.Args{"Count": strconv.Itoa(count)})
}
