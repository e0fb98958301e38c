package wording

import (
	"cmp"
	"strings"

	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// Steps writes the steps of one explanation, with names and titles in place of ids.
type Steps struct {
	Locale
	statement *payoutv1.Statement
	// Each kind of id has a map of its own, since a component and a figure may have the same one.
	componentTitles, figureTitles, personNames map[string]string
	isPersonName                               map[string]bool
	// notOnlyPerson has the ids of the records other than people. A calculation shows a record by its id
	// alone, so one of these cannot be taken for a person.
	notOnlyPerson map[string]bool
	// wordTitles has the titles of the policy's own words, such as its kinds of expense.
	wordTitles map[string]string
	// subjects has the parts of each step's subject.
	subjects map[*payoutv1.Step]Parts
	// missing has the description of each missing fact, by its key.
	missing map[string]string
	// meetingDates is the result of the function of that name.
	meetingDates map[string]string
	compareNames func(a, b string) int
}

// NewSteps collects the names and titles from a statement and its explanation.
func NewSteps(l Locale, statement *payoutv1.Statement, explanation *payoutv1.Explanation) *Steps {
	w := &Steps{
		Locale:          l,
		statement:       statement,
		componentTitles: map[string]string{},
		figureTitles:    map[string]string{},
		wordTitles:      map[string]string{},
		notOnlyPerson:   otherIDs(statement, explanation),
		subjects:        subjectsOf(statement, explanation),
		personNames:     map[string]string{},
		isPersonName:    map[string]bool{},
		missing:         map[string]string{},
		meetingDates:    meetingDates(explanation),
		compareNames:    l.Alphabetical(),
	}
	for _, step := range explanation.GetSteps() {
		// A figure's key is figures/COMPANY/METRIC/PERIOD.
		if key := strings.Split(step.GetName(), "/"); FactKind(step) == "figures" && len(key) == 4 {
			metric := key[2]
			w.figureTitles[metric] = l.Text(step.GetTitle())
		}
		w.addPerson(step.GetAbout().GetPerson(), step.GetAbout().GetPersonName())
	}
	for _, part := range explanation.GetSubjectParts() {
		if part.GetWordTitle() != nil {
			w.wordTitles[part.GetWord()] = l.Text(part.GetWordTitle())
		}
	}
	for _, line := range statement.GetLines() {
		w.addPerson(line.GetPerson(), line.GetPersonName())
	}
	for _, component := range statement.GetComponents() {
		w.componentTitles[component.GetComponent()] = l.Text(component.GetTitle())
	}
	for _, fact := range statement.GetMissing() {
		w.missing[fact.GetKey()] = l.Prose(l.Text(fact.GetDescription()))
	}
	return w
}

func (w *Steps) addPerson(id, name string) {
	if name != "" {
		w.personNames[id] = name
		w.isPersonName[name] = true
	}
}

// otherIDs returns the ids of the company, and of the bodies, meetings and claims that a statement mentions.
func otherIDs(statement *payoutv1.Statement, explanation *payoutv1.Explanation) map[string]bool {
	ids := claimIDs(explanation)
	ids[statement.GetCompany()] = true
	for _, line := range statement.GetLines() {
		ids[line.GetBody()] = true
	}
	for _, step := range explanation.GetSteps() {
		ids[step.GetAbout().GetBody()] = true
		for _, entry := range step.GetEntries() {
			ids[entry.GetMeeting()] = true
		}
	}
	for _, part := range explanation.GetSubjectParts() {
		if part.GetKind() != personPart && part.GetKind() != termPart {
			ids[part.GetId()] = true
		}
	}
	return ids
}

// meetingDates maps a meeting's label, "ID DATE", to its date alone, since the id means little to a
// reader. It leaves out the meetings of a body that met more than once on that day.
func meetingDates(explanation *payoutv1.Explanation) map[string]string {
	type bodyDay struct{ body, date string }
	firstLabels := map[bodyDay]string{}
	dates := map[string]string{}
	for _, step := range explanation.GetSteps() {
		for _, entry := range step.GetEntries() {
			label := entry.GetMeeting() + " " + entry.GetDate()
			day := bodyDay{body: step.GetAbout().GetBody(), date: entry.GetDate()}
			first, seen := firstLabels[day]
			if !seen {
				firstLabels[day] = label
				dates[label] = entry.GetDate()
			} else if first != label {
				delete(dates, first)
			}
		}
	}
	return dates
}

// FactKind returns the first part of a fact's key, such as "attendance". It is empty for a step that
// is not a fact.
func FactKind(step *payoutv1.Step) string {
	if step.GetKind() != payoutv1.StepKind_STEP_KIND_FACT {
		return ""
	}
	kind, _, _ := strings.Cut(step.GetName(), "/")
	return kind
}

// Name returns the title of a component, or else its id.
func (w *Steps) Name(id string) string { return cmp.Or(w.componentTitles[id], id) }

// Missing describes a missing fact.
func (w *Steps) Missing(key string) string { return cmp.Or(w.missing[key], key) }

// IsAwaited reports whether a line waits for a missing fact. It does not if the policy can do without the fact.
func (w *Steps) IsAwaited(key string) bool { return w.missing[key] != "" }

// Title says what a step's value is.
func (w *Steps) Title(step *payoutv1.Step) string {
	return cmp.Or(w.Text(step.GetTitle()), step.GetName())
}

// Calculation writes the step's formula with its values in place. It is empty if that would only
// repeat the formula or the result.
func (w *Steps) Calculation(step *payoutv1.Step) string {
	calculation := keepTakenBranches(step.GetCalculation())
	if calculation == step.GetFormula() || repeatsValue(calculation, step.GetValue().GetText()) {
		return ""
	}
	return w.Arithmetic(calculation, func(token string) string {
		// A token that is in the formula too is a variable, even if some person has it as an id.
		name := w.personNames[token]
		if name != "" && !w.notOnlyPerson[token] && !strings.Contains(step.GetFormula(), token) {
			return name
		}
		if strings.Contains(calculation, `"`+token+`"`) {
			return cmp.Or(w.wordTitles[token], token)
		}
		return token
	})
}

// repeatsValue reports whether a calculation is just its value, apart from trailing decimal zeros.
func repeatsValue(calculation, value string) bool {
	rest, isPrefix := strings.CutPrefix(value, strings.TrimSuffix(calculation, "…"))
	onlyZerosFollow := strings.Contains(value, ".") && strings.Trim(rest, ".0") == ""
	return isPrefix && (rest == "" || onlyZerosFollow)
}

// Note writes the step's reading, source or warning.
func (w *Steps) Note(step *payoutv1.Step) string {
	parts := strings.Split(w.Text(step.GetNote()), "; ")
	for i, part := range parts {
		// Numbers are rewritten only in the notes of ceilings and scales. Elsewhere, 4.3 may be a clause.
		if step.GetKind() == payoutv1.StepKind_STEP_KIND_CEILING || strings.HasPrefix(part, "x = ") {
			parts[i] = w.Arithmetic(part, func(word string) string { return word })
		} else {
			parts[i] = w.Prose(part)
		}
	}
	return strings.Join(parts, "; ")
}

// Comparison writes a condition with its values in place. If the condition only names a rule, it
// writes that rule's calculation. It is empty if the calculation has "true" or "false" in it, since
// those show the reader nothing to check.
func (w *Steps) Comparison(condition *payoutv1.Step, explanation *payoutv1.Explanation) string {
	if inputs := condition.GetInputs(); len(inputs) == 1 {
		if input := explanation.GetSteps()[inputs[0]]; input.GetName() == condition.GetFormula() {
			condition = input
		}
	}
	calculation := condition.GetCalculation()
	if strings.Contains(calculation, "true") || strings.Contains(calculation, "false") {
		return ""
	}
	return w.Calculation(condition)
}
