package wording

import (
	"cmp"
	"slices"
	"strings"

	"github.com/tantieme/tantieme/internal/lists"
	"github.com/tantieme/tantieme/internal/phrase"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// Short names for the kinds of part that a subject has.
const (
	valuePart     = payoutv1.SubjectKind_SUBJECT_KIND_VALUE
	codePart      = payoutv1.SubjectKind_SUBJECT_KIND_CODE
	companyPart   = payoutv1.SubjectKind_SUBJECT_KIND_COMPANY
	componentPart = payoutv1.SubjectKind_SUBJECT_KIND_COMPONENT
	personPart    = payoutv1.SubjectKind_SUBJECT_KIND_PERSON
	bodyPart      = payoutv1.SubjectKind_SUBJECT_KIND_BODY
	termPart      = payoutv1.SubjectKind_SUBJECT_KIND_TERM
	expensePart   = payoutv1.SubjectKind_SUBJECT_KIND_EXPENSE
	grantPart     = payoutv1.SubjectKind_SUBJECT_KIND_GRANT
)

// Parts are the things that a step is about, or that a reader already knows from the context.
type Parts []*payoutv1.SubjectPart

// subjectsOf returns the parts of each step's subject.
func subjectsOf(statement *payoutv1.Statement, explanation *payoutv1.Explanation) map[*payoutv1.Step]Parts {
	all := explanation.GetSubjectParts()
	if len(all) == 0 {
		return inferSubjects(statement, explanation)
	}
	subjects := map[*payoutv1.Step]Parts{}
	for _, step := range explanation.GetSteps() {
		for _, index := range step.GetSubjectParts() {
			if index >= 0 && int(index) < len(all) {
				subjects[step] = append(subjects[step], all[index])
			}
		}
	}
	return subjects
}

// PartsOf returns what a step is about.
func (w *Steps) PartsOf(step *payoutv1.Step) Parts { return w.subjects[step] }

// Recipient returns a line's person.
func Recipient(line *payoutv1.Line) *payoutv1.SubjectPart {
	return &payoutv1.SubjectPart{Kind: personPart, Id: line.GetPerson(), Text: line.GetPersonName()}
}

// RecipientAndBody returns a line's person and its body.
func RecipientAndBody(line *payoutv1.Line) Parts {
	return Parts{Recipient(line), {Kind: bodyPart, Id: line.GetBody(), Text: line.GetBodyName()}}
}

// IsAbout reports whether a step is about a person, or about one of their terms.
func (w *Steps) IsAbout(step *payoutv1.Step, person *payoutv1.SubjectPart) bool {
	return slices.ContainsFunc(w.subjects[step], func(part *payoutv1.SubjectPart) bool {
		return same(part, person) || part.GetKind() == termPart && same(holderOf(part), person)
	})
}

// IsAboutPersonOrBody reports whether a step is about any person, term or body.
func (w *Steps) IsAboutPersonOrBody(step *payoutv1.Step) bool {
	return slices.ContainsFunc(w.subjects[step], func(part *payoutv1.SubjectPart) bool {
		return part.GetKind() == personPart || part.GetKind() == termPart || part.GetKind() == bodyPart
	})
}

// same reports whether two parts are one thing. A part that was inferred has no id, and goes by its text.
func same(a, b *payoutv1.SubjectPart) bool {
	sameKind := a.GetKind() == b.GetKind() || !isRecord(a) && !isRecord(b)
	sameID := a.GetId() == b.GetId() || a.GetId() == "" || b.GetId() == ""
	return sameKind && sameID && a.GetText() == b.GetText()
}

func isRecord(part *payoutv1.SubjectPart) bool {
	return part.GetKind() != valuePart && part.GetKind() != codePart
}

func (p Parts) has(part *payoutv1.SubjectPart) bool {
	return slices.ContainsFunc(p, func(other *payoutv1.SubjectPart) bool { return same(part, other) })
}

// holderOf returns the person of a term, whose text is "NAME DATES".
func holderOf(term *payoutv1.SubjectPart) *payoutv1.SubjectPart {
	name := strings.TrimSuffix(term.GetText(), " "+term.GetDate())
	return &payoutv1.SubjectPart{Kind: personPart, Id: term.GetId(), Text: name}
}

// Subject says whom or what a step is about. It leaves out the parts in omit, which the reader
// already knows from the context.
func (w *Steps) Subject(step *payoutv1.Step, omit ...*payoutv1.SubjectPart) string {
	parts := slices.Clone(w.subjects[step])
	for _, known := range omit {
		// Only the first goes, so that a rule for a plan and a result that are equal keeps one of them.
		i := slices.IndexFunc(parts, func(part *payoutv1.SubjectPart) bool { return same(part, known) })
		if i >= 0 {
			parts = slices.Delete(parts, i, i+1)
		}
	}
	if len(parts) > 1 && lists.All(parts, isNumber) {
		numbers := lists.Map(parts, (*payoutv1.SubjectPart).GetText)
		return w.Arithmetic(strings.Join(numbers, ", "), func(word string) string { return word })
	}

	mentioned := Parts(slices.Clone(omit))
	texts := make([]string, len(parts))
	for i, part := range parts {
		texts[i] = w.subjectPart(part, mentioned)
		mentioned = append(mentioned, part)
	}
	return strings.Join(texts, ", ")
}

// isNumber reports whether a part is a decimal, which may be rounded.
func isNumber(part *payoutv1.SubjectPart) bool {
	return part.GetKind() == valuePart && decimalPattern.MatchString(strings.TrimSuffix(part.GetText(), "…"))
}

// subjectPart writes one part of a subject. A term is only its dates if its holder is mentioned already.
func (w *Steps) subjectPart(part *payoutv1.SubjectPart, mentioned Parts) string {
	text := part.GetText()
	switch part.GetKind() {
	case personPart, codePart:
		return text
	case bodyPart:
		return w.Word(text) // a body with no name of its own may be called "board"
	case companyPart:
		if text == w.statement.GetCompany() {
			return cmp.Or(w.statement.GetCompanyName(), text)
		}
		return text
	case componentPart:
		return w.Name(text)
	case termPart:
		if mentioned.has(holderOf(part)) {
			return w.Prose(part.GetDate())
		}
		return w.Prose(text)
	case expensePart:
		return w.claim(part)
	case grantPart:
		return w.Format("grants.subject", phrase.Args{
			"Code": text,
			"Date": w.ShortDate(part.GetDate()),
			"Kind": w.Text(part.GetWordTitle()),
		})
	default:
		if strings.HasPrefix(text, `["`) || strings.HasPrefix(text, `"`) { // a list of roles
			words := strings.Split(strings.NewReplacer(`"`, "", "[", "", "]", "").Replace(text), ", ")
			return strings.Join(lists.Map(words, w.Word), ", ")
		}
		return w.Prose(w.month(cmp.Or(w.meetingDates[text], w.figureTitles[text], w.Word(text))))
	}
}

// claim writes an expense claim's code, with its day and kind if the revision has them.
func (w *Steps) claim(part *payoutv1.SubjectPart) string {
	if part.GetDate() == "" {
		return w.Format("subject.claim_code", phrase.Args{"Code": part.GetText()})
	}
	return w.Format("subject.claim", phrase.Args{
		"Code": part.GetText(),
		"Date": w.ShortDate(part.GetDate()),
		"Kind": cmp.Or(w.wordTitles[part.GetWord()], w.Word(part.GetWord())),
	})
}
