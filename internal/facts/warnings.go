package facts

import (
	"cmp"
	"slices"

	"github.com/tantieme/tantieme/internal/formula"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/roster"
	"github.com/tantieme/tantieme/internal/trace"
	commonv1 "github.com/tantieme/tantieme/pkg/api/common/v1"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/civil"
)

// Warnings returns what is doubtful in the roster during a window: the attendance service's own
// warnings, and the statuses and roles that the policy does not know.
func (r *Reader) Warnings(w civil.Window) []trace.Notice {
	var notices []trace.Notice
	for _, warning := range r.rosterAnswer.GetWarnings() {
		if concernsPeriod(warning, w) {
			notices = append(notices, newWarning(phrase.FromProto(warning.GetMessage())))
		}
	}
	for _, person := range r.roster.People {
		notices = append(notices, unknownWords(person, person.Statuses, r.vocabulary.Status, w)...)
	}
	for _, body := range r.roster.Bodies {
		for _, office := range body.Offices {
			notices = append(notices, unknownWords(office.Person, office.Rows, r.vocabulary.Role, w)...)
		}
	}
	notices = append(notices, r.unknownKindWarnings(w)...)
	return append(notices, r.presidingWarnings(w)...)
}

// concernsPeriod reports whether a warning belongs on a period's statement. One with no date belongs on
// every statement, unless it is about particular people: that is for whoever pays them, and goes on none.
func concernsPeriod(warning *commonv1.Warning, period civil.Window) bool {
	lastDate := cmp.Or(warning.GetLastDate(), warning.GetDate())
	days, err := civil.ParseWindow(warning.GetDate(), lastDate)
	if err != nil { // it has no date
		return len(warning.GetPeople()) == 0
	}
	return period.Overlaps(days)
}

// unknownWords warns of each of a person's roles or statuses in a window that is not a word of its type.
func unknownWords(person *roster.Person, spans []roster.Span, t *formula.Type, w civil.Window) []trace.Notice {
	var notices []trace.Notice
	for _, span := range spans {
		if !span.Overlaps(w) || slices.Contains(t.Words, span.Name) {
			continue
		}
		notices = append(notices, newWarning(phrase.Compose("fact.unknown_word",
			phrase.Args{"Person": person.Name, "Word": span.Name},
			phrase.Parts{"Kind": t.Noun(), "Suggestion": phrase.Suggest(span.Name, t.Words)},
		)))
	}
	return notices
}

func newWarning(text phrase.Text) trace.Notice {
	return trace.Notice{Kind: payoutv1.NoticeKind_NOTICE_KIND_WARNING, Text: text}
}
