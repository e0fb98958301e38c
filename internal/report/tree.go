package report

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/tantieme/tantieme/internal/phrase"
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
	o, err := newOutline(explanation, options)
	if err != nil {
		return err
	}
	// Whether a step needs a label is known only once every tree has grown.
	roots := o.trees(explanation.GetLines())
	lines := map[string]*payoutv1.Line{}
	for _, line := range statement.GetLines() {
		lines[line.GetId()] = line
	}
	l := localeOf(options.Language)
	p := &treePrinter{locale: l, unfold: options.Unfold, explanation: explanation, words: wording.NewSteps(l.Locale, statement, explanation)}
	p.out.WriteString(p.heading(statement))
	for i, root := range roots {
		p.out.WriteString("\n" + p.lineHeading(lines[explanation.GetLines()[i].GetLine()], statement.GetCurrency()) + "\n")
		p.print(root, nil, "", "")
	}
	_, err = io.WriteString(w, p.out.String())
	return err
}

type treePrinter struct {
	locale
	unfold      bool
	explanation *payoutv1.Explanation
	words       *wording.Steps
	labels      int
	out         strings.Builder
}

func (p *treePrinter) lineHeading(line *payoutv1.Line, currency string) string {
	parts := []string{p.Person(line), line.GetComponent(), cmp.Or(line.GetBodyName(), line.GetBody()), p.Prose(line.GetItem())}
	heading := strings.Join(slices.DeleteFunc(parts, func(part string) bool { return part == "" }), " · ") + ": " + p.Amount(line.GetAmount())
	if line.GetAmount() != "" {
		heading += " " + currency
	}
	if reason := p.Reason(line); reason != "" {
		heading += " — " + reason
	}
	return heading
}

// print writes a branch after lead, and all that hangs from it after indent.
func (p *treePrinter) print(b *branch, parent *payoutv1.Step, lead, indent string) {
	if b.step == nil {
		p.out.WriteString(lead + p.more(b.folded) + "\n")
		return
	}
	if b.referred {
		p.labels++
		b.label = p.labels
	}
	p.out.WriteString(lead + p.summary(b.step, parent) + p.mark(b) + "\n")
	if b.original != nil || b.postponed || b.brief {
		return
	}
	stem := "   "
	if len(b.children) > 0 {
		stem = "│  "
	}
	for _, line := range p.workings(b.step) {
		p.out.WriteString(indent + stem + line + "\n")
	}
	for i, child := range b.children {
		if i < len(b.children)-1 {
			p.print(child, b.step, indent+"├─ ", indent+"│  ")
		} else {
			p.print(child, b.step, indent+"└─ ", indent+"   ")
		}
	}
}

func (p *treePrinter) mark(b *branch) (mark string) {
	if b.cut {
		mark = " …"
	}
	switch {
	case b.brief:
		if comparison := p.words.Comparison(b.step, p.explanation); comparison != "" {
			return "  (" + comparison + ")"
		}
		return ""
	case b.postponed:
		return p.Say("tree.see_below")
	case b.label > 0:
		return mark + fmt.Sprintf("  [%d]", b.label)
	case b.original != nil && b.original.label > 0:
		return p.Format("tree.see", phrase.Args{"Number": strconv.Itoa(b.original.label)})
	default:
		return mark
	}
}

func (p *treePrinter) more(count int) string {
	return p.Format("tree.more", phrase.Args{"Count": strconv.Itoa(count)})
}
