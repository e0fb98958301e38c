package wording

import (
	"cmp"
	"slices"
	"strings"
	"time"

	"github.com/tantieme/tantieme/internal/phrase"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// Absent is the word of a meeting that a person missed.
const Absent = "absent"

// Value writes a result. For a list that is how many items it has; Items has them.
func (l Locale) Value(value *payoutv1.Value) string {
	switch text := value.GetText(); {
	case value == nil:
		return l.Amount("")
	case value.GetType() == payoutv1.ValueType_VALUE_TYPE_NUMBER && value.GetExact() != "":
		return "≈" + l.Number(shorten(text))
	case value.GetType() == payoutv1.ValueType_VALUE_TYPE_NUMBER:
		return l.Number(text)
	case value.GetType() == payoutv1.ValueType_VALUE_TYPE_DATE:
		return l.Date(text)
	case value.GetType() == payoutv1.ValueType_VALUE_TYPE_LIST && text == "0":
		return l.Word("none")
	case value.GetType() == payoutv1.ValueType_VALUE_TYPE_LIST:
		return l.Format("value.list", phrase.Args{"Count": text})
	case IsTable(value):
		return l.Arithmetic(strings.NewReplacer("{", "(", "}", ")").Replace(text[1:len(text)-1]), l.Word)
	default:
		return l.Prose(l.Word(text))
	}
}

// Shown words what the policy prints beside some lines' amounts: "Shares: 333".
func (l Locale) Shown(lines ...*payoutv1.Line) (shown []string) {
	const mostLines = 3 // a fee for each meeting would fill the page
	if len(lines) > mostLines {
		return nil
	}
	for _, line := range lines {
		for _, v := range line.GetValues() {
			shown = append(shown, l.Text(v.GetTitle())+": "+l.Value(v.GetValue()))
		}
	}
	return shown
}

// IsTable says that a value is amounts by key, such as fees by role.
func IsTable(value *payoutv1.Value) bool {
	return strings.HasPrefix(value.GetText(), "{") && strings.HasSuffix(value.GetText(), "}")
}

// Result writes a step's value; nothing if it has none and waits for none.
func (w *Steps) Result(step *payoutv1.Step) string {
	switch value := step.GetValue(); {
	case value == nil && len(step.GetMissing()) == 0:
		return ""
	case value == nil && !slices.ContainsFunc(step.GetMissing(), w.Awaited):
		return w.Say("value.not_recorded") // the policy did without it
	case step.GetKind() == payoutv1.StepKind_STEP_KIND_LINE || step.GetKind() == payoutv1.StepKind_STEP_KIND_TOTAL:
		return w.Amount(value.GetText())
	case Source(step) == "resolutions" && value != nil:
		return w.Arithmetic(value.GetText(), w.Word)
	default:
		return w.Value(value)
	}
}

// Items writes the items of a step's list, people in alphabetical order.
func (w *Steps) Items(step *payoutv1.Step) (items []string) {
	for _, entry := range step.GetEntries() {
		if entry.GetWord() != Absent || entry.GetMeeting() == "" {
			items = append(items, w.entry(entry))
		}
	}
	listed := step.GetValue().GetItems()
	switch {
	case len(items) > 0:
		return items
	case Source(step) == "members" || !slices.ContainsFunc(listed, func(item string) bool { return !w.people[item] }):
		return slices.SortedFunc(slices.Values(listed), w.order)
	case Source(step) == "perimeter":
		return listed
	}
	for _, item := range listed {
		if decimal.MatchString(item) {
			items = append(items, w.Number(item))
		} else {
			items = append(items, w.Prose(cmp.Or(w.meetings[item], w.Word(item))))
		}
	}
	return items
}

func (l Locale) entry(e *payoutv1.FactEntry) string {
	switch {
	case e.GetMeeting() == "":
		return l.Word(e.GetWord()) + " " + l.Window(e.GetDate(), e.GetUntil())
	case e.GetPresided():
		return strings.Join([]string{e.GetMeeting(), l.ShortDate(e.GetDate()), l.Word(e.GetWord()), "(" + l.Word("presided") + ")"}, " ")
	default:
		return strings.Join([]string{e.GetMeeting(), l.ShortDate(e.GetDate()), l.Word(e.GetWord())}, " ")
	}
}

// Detail returns a step's detail, or nil.
func Detail(step *payoutv1.Step, name string) *payoutv1.Value {
	for _, detail := range step.GetDetails() {
		if detail.GetName() == name {
			return detail.GetValue()
		}
	}
	return nil
}

// ReadersDetails leaves out the details that are for programs.
func ReadersDetails(step *payoutv1.Step) []*payoutv1.Detail {
	hidden := []string{"branch"}
	if Detail(step, "chart") != nil {
		hidden = append(hidden, "chart", "from", "to")
	}
	return slices.DeleteFunc(slices.Clone(step.GetDetails()), func(d *payoutv1.Detail) bool { return slices.Contains(hidden, d.GetName()) })
}

// DetailName words a detail's name, which may be a month.
func (l Locale) DetailName(detail *payoutv1.Detail) string {
	return l.month(l.Word(detail.GetName()))
}

// month rewrites text that is a month, such as "2023-04".
func (l Locale) month(text string) string {
	first, err := time.Parse("2006-01", text)
	if err != nil {
		return text
	}
	return l.inLayout(first, l.Say("date.month"))
}

// Details writes each of a step's details for readers with its name.
func (l Locale) Details(step *payoutv1.Step) (details []string) {
	for _, detail := range ReadersDetails(step) {
		details = append(details, l.DetailName(detail)+": "+l.Value(detail.GetValue()))
	}
	return details
}

// meetingDays lets a day stand for a meeting, whose id means little to a reader, unless its body met
// twice that day.
func meetingDays(explanation *payoutv1.Explanation) map[string]string {
	days, labels := map[string]string{}, map[[2]string]string{}
	for _, step := range explanation.GetSteps() {
		for _, e := range step.GetEntries() {
			label, day := e.GetMeeting()+" "+e.GetDate(), [2]string{step.GetAbout().GetBody(), e.GetDate()}
			if other, met := labels[day]; !met {
				labels[day], days[label] = label, e.GetDate()
			} else if other != label {
				delete(days, other)
			}
		}
	}
	return days
}
