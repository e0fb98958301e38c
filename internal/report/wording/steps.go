package wording

import (
	"cmp"
	"slices"
	"strings"

	"github.com/tantieme/tantieme/internal/lists"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// Steps writes the steps of one explanation, with names and titles in place of ids.
type Steps struct {
	Locale
	// titles has the titles of components and figures, and the company's name, by id.
	titles map[string]string
	// personNames has people's names by id, and isPersonName the same names as a set.
	personNames  map[string]string
	isPersonName map[string]bool
	// missing has the description of each missing fact, by its key.
	missing map[string]string
	// meetingDates is the result of the function of that name.
	meetingDates map[string]string
	compareNames func(a, b string) int
}

// NewSteps collects the names and titles from a statement and its explanation.
func NewSteps(l Locale, statement *payoutv1.Statement, explanation *payoutv1.Explanation) *Steps {
	w := &Steps{
		Locale:       l,
		titles:       map[string]string{},
		personNames:  map[string]string{},
		isPersonName: map[string]bool{},
		missing:      map[string]string{},
		meetingDates: meetingDates(explanation),
		compareNames: l.Alphabetical(),
	}
	for _, step := range explanation.GetSteps() {
		// A figure's key is figures/COMPANY/METRIC/PERIOD.
		if key := strings.Split(step.GetName(), "/"); FactKind(step) == "figures" && len(key) == 4 {
			metric := key[2]
			w.titles[metric] = l.Text(step.GetTitle())
		}
		w.addPerson(step.GetAbout().GetPerson(), step.GetAbout().GetPersonName())
	}
	for _, line := range statement.GetLines() {
		w.addPerson(line.GetPerson(), line.GetPersonName())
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

func (w *Steps) addPerson(id, name string) {
	if name != "" {
		w.personNames[id] = name
		w.isPersonName[name] = true
	}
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

// Name returns the title of a component or a figure, or else its id.
func (w *Steps) Name(id string) string { return cmp.Or(w.titles[id], id) }

// Missing describes a missing fact.
func (w *Steps) Missing(key string) string { return cmp.Or(w.missing[key], key) }

// IsAwaited reports whether a line waits for a missing fact. It does not if the policy can do without the fact.
func (w *Steps) IsAwaited(key string) bool { return w.missing[key] != "" }

// Title says what a step's value is.
func (w *Steps) Title(step *payoutv1.Step) string {
	return cmp.Or(w.Text(step.GetTitle()), step.GetName())
}

// Subject says whom or what a step is about. It leaves out the names in omit, which the reader
// already knows from the context.
func (w *Steps) Subject(step *payoutv1.Step, omit ...string) string {
	parts := strings.Split(withoutNames(step.GetSubject(), omit), ", ")
	if len(parts) > 1 && lists.All(parts, isNumber) {
		return w.Arithmetic(strings.Join(parts, ", "), w.Name)
	}
	mentioned := slices.Clone(omit)
	for i, part := range parts {
		part = withoutHolder(part, mentioned)
		mentioned = append(mentioned, part)
		if !w.isPersonName[part] {
			parts[i] = w.subjectPart(part)
		}
	}
	return strings.Join(parts, ", ")
}

// withoutNames removes names from a comma-separated subject. It does not split the subject, because
// a name may itself contain a comma.
func withoutNames(subject string, names []string) string {
	subject = ", " + subject + ", "
	for _, name := range names {
		if name != "" {
			subject = strings.Replace(subject, ", "+name+", ", ", ", 1)
		}
	}
	return strings.TrimSuffix(strings.TrimPrefix(subject, ", "), ", ")
}

// withoutHolder shortens the label of a term, "NAME DATES", to its dates if the name is already mentioned.
func withoutHolder(label string, mentioned []string) string {
	for _, name := range mentioned {
		if dates, ok := strings.CutPrefix(label, name+" "); ok && datesPattern.MatchString(dates) {
			label = dates
		}
	}
	return label
}

// isNumber reports whether text is a decimal, which may be rounded.
func isNumber(text string) bool {
	return decimalPattern.MatchString(strings.TrimSuffix(text, "…"))
}

// subjectPart writes one part of a subject, which may be an item of a list of roles.
func (w *Steps) subjectPart(part string) string {
	if strings.HasPrefix(part, `["`) || strings.HasPrefix(part, `"`) {
		part = strings.Trim(part, `["]`)
	}
	part = cmp.Or(w.meetingDates[part], w.titles[part], w.Word(part))
	return w.Prose(w.month(part))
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
		if name := w.personNames[token]; name != "" && !strings.Contains(step.GetFormula(), token) {
			return name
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
