package wording

import (
	"cmp"
	"slices"
	"strings"

	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// Steps words the steps of one explanation, with names and titles in place of ids.
type Steps struct {
	Locale
	// titles are those of components, figures and the company, and names those of people, by id.
	titles, names map[string]string
	people        map[string]bool
	missing       map[string]string
	// meetings has the day of each meeting that is alone on it, by the meeting's label.
	meetings map[string]string
	order    func(a, b string) int
}

// NewSteps learns what a statement and its explanation call things.
func NewSteps(l Locale, statement *payoutv1.Statement, explanation *payoutv1.Explanation) *Steps {
	w := &Steps{Locale: l, titles: map[string]string{}, names: map[string]string{}, people: map[string]bool{}, missing: map[string]string{}, order: l.Alphabetical()}
	for _, step := range explanation.GetSteps() {
		if path := strings.Split(step.GetName(), "/"); Source(step) == "figures" && len(path) == 4 {
			w.titles[path[2]] = l.Text(step.GetTitle())
		}
		w.meet(step.GetAbout().GetPerson(), step.GetAbout().GetPersonName())
	}
	w.meetings = meetingDays(explanation)
	for _, line := range statement.GetLines() {
		w.meet(line.GetPerson(), line.GetPersonName())
	}
	for _, component := range statement.GetComponents() {
		w.titles[component.GetComponent()] = l.Text(component.GetTitle())
	}
	w.titles[statement.GetCompany()] = statement.GetCompanyName()
	for _, fact := range statement.GetMissing() {
		w.missing[fact.GetKey()] = l.Prose(l.Text(fact.GetDescription()))
	}
	return w
}

func (w *Steps) meet(id, name string) {
	if name != "" {
		w.names[id], w.people[name] = name, true
	}
}

// Source returns the first part of a fact's key, such as "attendance"; nothing for another step.
func Source(step *payoutv1.Step) string {
	if step.GetKind() != payoutv1.StepKind_STEP_KIND_FACT {
		return ""
	}
	source, _, _ := strings.Cut(step.GetName(), "/")
	return source
}

// Name returns the title of a component or a figure, or else its id.
func (w *Steps) Name(id string) string { return cmp.Or(w.titles[id], id) }

// Missing describes a missing fact.
func (w *Steps) Missing(key string) string { return cmp.Or(w.missing[key], key) }

// Awaited says that a line waits for a missing fact. A policy may do without one.
func (w *Steps) Awaited(key string) bool { return w.missing[key] != "" }

// Title says what a step's value is.
func (w *Steps) Title(step *payoutv1.Step) string {
	return cmp.Or(w.Text(step.GetTitle()), step.GetName())
}

// Subject says whom or what a step is about, leaving out the names that go without saying.
func (w *Steps) Subject(step *payoutv1.Step, understood ...string) string {
	subject := ", " + step.GetSubject() + ", "
	for _, name := range understood {
		if name != "" {
			subject = strings.Replace(subject, ", "+name+", ", ", ", 1)
		}
	}
	parts := strings.Split(strings.TrimSuffix(strings.TrimPrefix(subject, ", "), ", "), ", ")
	if len(parts) > 1 && !slices.ContainsFunc(parts, func(part string) bool { return !decimal.MatchString(strings.TrimSuffix(part, "…")) }) {
		return w.Arithmetic(strings.Join(parts, ", "), w.Name)
	}
	said := slices.Clone(understood)
	for i, part := range parts {
		// A term's label repeats its holder's name.
		for _, name := range said {
			if rest, ok := strings.CutPrefix(part, name+" "); ok && window.MatchString(rest) {
				part = rest
			}
		}
		if said = append(said, part); !w.people[part] {
			parts[i] = w.about(part)
		}
	}
	return strings.Join(parts, ", ")
}

// about words one part of a subject, which may be an item of a list of roles.
func (w *Steps) about(part string) string {
	if strings.HasPrefix(part, `["`) || strings.HasPrefix(part, `"`) {
		part = strings.Trim(part, `["]`)
	}
	return w.Prose(w.month(cmp.Or(w.meetings[part], w.titles[part], w.Word(part))))
}

// Calculation is the step's formula with its values in place.
func (w *Steps) Calculation(step *payoutv1.Step) string {
	calculation := taken(step.GetCalculation())
	if calculation == step.GetFormula() || repeats(calculation, step.GetValue().GetText()) {
		return ""
	}
	return w.Arithmetic(calculation, func(token string) string {
		if name := w.names[token]; name != "" && !strings.Contains(step.GetFormula(), token) {
			return name
		}
		return token
	})
}

// repeats says that a calculation is no more than its value, whatever zeros end that.
func repeats(calculation, value string) bool {
	rest, ok := strings.CutPrefix(value, strings.TrimSuffix(calculation, "…"))
	return ok && (rest == "" || strings.Contains(value, ".") && strings.Trim(rest, ".0") == "")
}

// Note is the step's reading, source or warning.
func (w *Steps) Note(step *payoutv1.Step) string {
	parts := strings.Split(w.Text(step.GetNote()), "; ")
	for i, part := range parts {
		// Only the notes of ceilings and scales hold numbers for certain; another's 4.3 may be a clause.
		if step.GetKind() == payoutv1.StepKind_STEP_KIND_CEILING || strings.HasPrefix(part, "x = ") {
			parts[i] = w.Arithmetic(part, func(word string) string { return word })
		} else {
			parts[i] = w.Prose(part)
		}
	}
	return strings.Join(parts, "; ")
}

// Comparison is a condition with its values in place. Where it only names a rule, it is that
// rule's; where it says no more than yes or no, it is empty.
func (w *Steps) Comparison(condition *payoutv1.Step, explanation *payoutv1.Explanation) string {
	if inputs := condition.GetInputs(); len(inputs) == 1 && explanation.GetSteps()[inputs[0]].GetName() == condition.GetFormula() {
		condition = explanation.GetSteps()[inputs[0]]
	}
	if calculation := condition.GetCalculation(); strings.Contains(calculation, "true") || strings.Contains(calculation, "false") {
		return ""
	}
	return w.Calculation(condition)
}
