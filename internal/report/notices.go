package report

import (
	"io"
	"strings"

	"github.com/tantieme/tantieme/internal/phrase"
	commonv1 "github.com/tantieme/tantieme/pkg/api/common/v1"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// Notices writes the statements' warnings, readings and sources, one a line.
func Notices(w io.Writer, statements []*payoutv1.Statement, language phrase.Language) error {
	return remark(w, statements, func(s *payoutv1.Statement) (lines []string) {
		for _, notice := range s.GetNotices() {
			lines = append(lines, localeOf(language).notice(notice))
		}
		return lines
	})
}

// Outstanding writes what keeps the statements from being final, one a line: each missing fact, and
// a recalculation that is due or has failed.
func Outstanding(w io.Writer, statements []*payoutv1.Statement, language phrase.Language) error {
	l := localeOf(language)
	return remark(w, statements, func(s *payoutv1.Statement) (lines []string) {
		if s.GetFailure() != "" {
			lines = append(lines, l.Format("statement.recalculation_failed", phrase.Args{
				"Reason": s.GetFailure(),
			}))
		} else if s.GetStale() {
			lines = append(lines, l.Say("statement.stale"))
		}
		for _, fact := range s.GetMissing() {
			lines = append(lines, l.missingFact(fact))
		}
		return lines
	})
}

func remark(w io.Writer, statements []*payoutv1.Statement, lines func(*payoutv1.Statement) []string) error {
	var out strings.Builder
	for _, s := range statements {
		for _, line := range lines(s) {
			if len(statements) > 1 {
				out.WriteString(s.GetCompany() + ": ")
			}
			out.WriteString(line + "\n")
		}
	}
	_, err := io.WriteString(w, out.String())
	return err
}

func (l locale) missingFact(fact *commonv1.MissingFact) string {
	return l.Format("statement.missing_fact", phrase.Args{"Fact": l.Text(fact.GetDescription()), "Key": fact.GetKey()})
}

func (l locale) notice(notice *payoutv1.Notice) string {
	return l.Cited(l.NoticeKind(notice.GetKind()), notice.GetClause()) + ": " + l.Prose(l.Text(notice.GetText()))
}
