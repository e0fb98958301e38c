package report

import (
	"io"
	"strings"

	"github.com/tantieme/tantieme/internal/phrase"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// Notices writes the statements' warnings, readings and sources, one a line.
func Notices(w io.Writer, statements []*payoutv1.Statement, language phrase.Language) error {
	return remark(w, statements, func(s *payoutv1.Statement) (lines []string) {
		for _, notice := range s.GetNotices() {
			lines = append(lines, locale(language).notice(notice))
		}
		return lines
	})
}

// Outstanding writes what keeps the statements from being final, one a line: each missing fact, and
// a recalculation that is due or has failed.
func Outstanding(w io.Writer, statements []*payoutv1.Statement, language phrase.Language) error {
	l := locale(language)
	return remark(w, statements, func(s *payoutv1.Statement) (lines []string) {
		if s.GetFailure() != "" {
			lines = append(lines, l.say("warning: this revision is out of date, and recalculating it failed: %s", "внимание: редакция устарела, а пересчёт не удался: %s", s.GetFailure()))
		} else if s.GetStale() {
			lines = append(lines, l.say("warning: facts have changed since this revision; a recalculation is due", "внимание: после этой редакции данные изменились; ожидается пересчёт"))
		}
		for _, fact := range s.GetMissing() {
			lines = append(lines, l.say("missing: %s [%s]", "не хватает: %s [%s]", l.text(fact.GetDescription()), fact.GetKey()))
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

func (l locale) notice(notice *payoutv1.Notice) string {
	var kind string
	switch notice.GetKind() {
	case payoutv1.NoticeKind_NOTICE_KIND_WARNING:
		kind = l.say("warning", "внимание")
	case payoutv1.NoticeKind_NOTICE_KIND_READING:
		kind = l.say("reading", "толкование")
	case payoutv1.NoticeKind_NOTICE_KIND_SOURCE:
		kind = l.say("source", "источник")
	default:
		kind = l.say("note", "примечание")
	}
	return l.cited(kind, notice.GetClause()) + ": " + l.text(notice.GetText())
}
