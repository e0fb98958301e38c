package report

import (
	"io"
	"strings"

	"github.com/tantieme/tantieme/internal/lists"
	"github.com/tantieme/tantieme/internal/phrase"
	commonv1 "github.com/tantieme/tantieme/pkg/api/common/v1"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// Notices writes the statements' warnings, readings and sources, one a line.
func Notices(w io.Writer, statements []*payoutv1.Statement, language phrase.Language) error {
	return writeForEach(w, statements, func(s *payoutv1.Statement) []string {
		return lists.Map(s.GetNotices(), localeOf(language).notice)
	})
}

// WhyNotFinal writes what keeps the statements from being final, one a line: a recalculation that is
// due, paused or has failed, and each missing fact.
func WhyNotFinal(w io.Writer, statements []*payoutv1.Statement, language phrase.Language) error {
	return writeForEach(w, statements, localeOf(language).whyNotFinal)
}

func (l locale) whyNotFinal(s *payoutv1.Statement) []string {
	var lines []string
	reason := l.TextOr(s.GetFailureText(), s.GetFailure())
	switch {
	case s.GetPaused():
		lines = append(lines, l.Format("load.statement_paused", phrase.Args{"Reason": reason}))
	case reason != "":
		lines = append(lines, l.Format("statement.recalculation_failed", phrase.Args{"Reason": reason}))
	case s.GetStale():
		lines = append(lines, l.Say("statement.stale"))
	}
	return append(lines, lists.Map(s.GetMissing(), l.missingFact)...)
}

// Warnings writes notices, one a line, each after a prefix.
func Warnings(w io.Writer, prefix string, notices []*payoutv1.Notice, language phrase.Language) error {
	_, err := io.WriteString(w, prefixLines(prefix, lists.Map(notices, localeOf(language).notice)))
	return err
}

// MissingFacts writes the facts that a ledger waits for, each after a prefix.
func MissingFacts(w io.Writer, prefix string, facts []*commonv1.MissingFact, language phrase.Language) error {
	_, err := io.WriteString(w, prefixLines(prefix, lists.Map(facts, localeOf(language).missingFact)))
	return err
}

// writeForEach writes some lines of text for each statement. With several statements, each line begins
// with the company.
func writeForEach(w io.Writer, statements []*payoutv1.Statement, linesOf func(*payoutv1.Statement) []string) error {
	var out strings.Builder
	for _, s := range statements {
		prefix := ""
		if len(statements) > 1 {
			prefix = s.GetCompany() + ": "
		}
		out.WriteString(prefixLines(prefix, linesOf(s)))
	}
	_, err := io.WriteString(w, out.String())
	return err
}

func prefixLines(prefix string, lines []string) string {
	var out strings.Builder
	for _, line := range lines {
		out.WriteString(prefix + line + "\n")
	}
	return out.String()
}

func (l locale) missingFact(fact *commonv1.MissingFact) string {
	return l.Format("statement.missing_fact", phrase.Args{"Fact": l.Text(fact.GetDescription()), "Key": fact.GetKey()})
}

func (l locale) notice(notice *payoutv1.Notice) string {
	return l.WithClause(l.NoticeKind(notice.GetKind()), notice.GetClause()) + ": " + l.Prose(l.Text(notice.GetText()))
}
