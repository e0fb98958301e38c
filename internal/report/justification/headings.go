package justification

import (
	"strconv"
	"strings"
	"sync"
	"time"

	"github.com/tantieme/tantieme/internal/phrase"
)

// Title names a file that holds one or more documents of one language.
func Title(documents []*Document) string {
	first := documents[0]
	title := first.Words.Format("page.title", phrase.Args{"Period": first.Statement.GetPeriod()})
	if len(documents) > 1 {
		return title
	}
	return first.Company() + " · " + title
}

// Particular is one of the things that identify a statement. Its Note is less important than its Text.
type Particular struct{ Label, Text, Note string }

// Particulars returns the period, the regulation and, if the statement is stored, its revision.
func (d *Document) Particulars() []Particular {
	w := d.Words
	s := d.Statement
	period := w.Format("page.period_days", phrase.Args{
		"Period": s.GetPeriod(),
		"From":   w.Date(s.GetFrom()),
		"To":     w.Date(s.GetTo()),
	})
	policy := s.GetPolicy()
	if version := s.GetPolicyVersion(); version != "" {
		policy += ", " + w.Say("page.version") + "\u00a0" + version
	}
	particulars := []Particular{
		{Label: w.Say("column.period"), Text: period},
		{Label: w.Say("page.regulation"), Text: w.Text(s.GetPolicyTitle()), Note: "(" + policy + ")"},
	}
	if s.GetRevision() == 0 {
		return particulars
	}

	created := s.GetCreateTime().AsTime()
	stamp := w.Format("page.revision_stamp", phrase.Args{
		"Revision": strconv.Itoa(int(s.GetRevision())),
		"Date":     w.Date(created.Format(time.DateOnly)),
		"Time":     created.Format("15:04"),
	})
	return append(particulars, Particular{Label: w.Say("column.revision"), Text: stamp})
}

// NoClauseBreak puts a no-break space in "(clause 3.1)", in whatever language a text is.
func NoClauseBreak(text string) string { return clauseBreakRemover().Replace(text) }

var clauseBreakRemover = sync.OnceValue(func() *strings.Replacer {
	var pairs []string
	for _, language := range phrase.Languages() {
		prefixes := []string{
			language.Format("clause.single", phrase.Args{"Clause": ""}),
			language.Format("clause.several", phrase.Args{"Clause": ""}),
		}
		for _, prefix := range prefixes {
			pairs = append(pairs, "("+prefix, "("+strings.ReplaceAll(prefix, " ", "\u00a0"))
		}
	}
	return strings.NewReplacer(pairs...)
})
