package wording

import (
	"cmp"
	"slices"
	"strings"

	"github.com/tantieme/tantieme/internal/lists"
	"github.com/tantieme/tantieme/internal/measure"
	"github.com/tantieme/tantieme/internal/phrase"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/civil"
)

// Absent is the Word of a FactEntry for a meeting that the person missed.
const Absent = "absent"

// Value writes a value. For a list it writes the number of items; Items writes the items themselves.
func (l Locale) Value(value *payoutv1.Value) string {
	text := value.GetText()
	switch {
	case value == nil:
		return l.Pending()
	case value.GetType() == payoutv1.ValueType_VALUE_TYPE_NUMBER && value.GetExact() != "":
		return "≈" + l.Number(shorten(text))
	case value.GetType() == payoutv1.ValueType_VALUE_TYPE_NUMBER:
		return l.Number(text)
	case value.GetType() == payoutv1.ValueType_VALUE_TYPE_DATE:
		return l.Date(text)
	case IsList(value) && text == "0":
		return l.Word("none")
	case IsList(value):
		return l.Format("value.list", phrase.Args{"Count": text})
	case IsTable(value):
		entries := text[1 : len(text)-1]
		return l.Arithmetic(strings.NewReplacer("{", "(", "}", ")").Replace(entries), l.Word)
	default:
		return l.Prose(l.Word(text))
	}
}

// IsForever reports whether a value is the date that stands for a day which has not come about.
func IsForever(value *payoutv1.Value) bool {
	return value.GetType() == payoutv1.ValueType_VALUE_TYPE_DATE && value.GetText() == civil.Latest.String()
}

// IsList reports whether a value is a list. The text of such a value is the number of its items.
func IsList(value *payoutv1.Value) bool {
	return value.GetType() == payoutv1.ValueType_VALUE_TYPE_LIST
}

// IsTable reports whether a value is amounts by key, such as fees by role.
func IsTable(value *payoutv1.Value) bool {
	return strings.HasPrefix(value.GetText(), "{") && strings.HasSuffix(value.GetText(), "}")
}

// Result writes a step's value. It is empty if the step has no value and lacks no fact.
func (w *Steps) Result(step *payoutv1.Step) string {
	if unit, named := w.ResultUnit(step); named {
		return w.Quantity(step.GetValue().GetText(), unit)
	}
	switch value := step.GetValue(); {
	case value == nil && len(step.GetMissing()) == 0:
		return ""
	case value == nil && !slices.ContainsFunc(step.GetMissing(), w.IsAwaited):
		return w.Say("value.not_recorded") // the policy did without it
	case step.GetKind() == payoutv1.StepKind_STEP_KIND_LINE || step.GetKind() == payoutv1.StepKind_STEP_KIND_TOTAL:
		return w.Amount(value.GetText())
	case (FactKind(step) == "expenses" || FactKind(step) == "grants") && w.wordTitles[value.GetText()] != "":
		return w.wordTitles[value.GetText()]
	case FactKind(step) == "resolutions" && value != nil:
		return w.Arithmetic(value.GetText(), w.Word)
	default:
		return w.Value(value)
	}
}

// ResultUnit returns the unit of a step whose value is an amount, and whether a reader has to be told it. That is
// needless where everything is in the statement's currency.
func (w *Steps) ResultUnit(step *payoutv1.Step) (unit Unit, named bool) {
	own := measure.Of(step.GetValue())
	plain := len(w.statement.GetTotals()) == 0 && own == measure.Unit(w.statement.GetCurrency())
	if own == "" || plain {
		return Unit{}, false
	}
	return UnitIn(w.statement, step.GetValue()), true
}

// Items writes the items of a step whose value is a list. People are put in alphabetical order.
func (w *Steps) Items(step *payoutv1.Step) []string {
	var entries []string
	for _, entry := range step.GetEntries() {
		missedMeeting := entry.GetMeeting() != "" && entry.GetWord() == Absent
		if !missedMeeting {
			entries = append(entries, w.factEntry(entry))
		}
	}
	if len(entries) > 0 {
		return entries
	}

	items := step.GetValue().GetItems()
	allPeople := lists.All(items, func(item string) bool { return w.isPersonName[item] })
	switch {
	case FactKind(step) == "members" || allPeople:
		return slices.SortedFunc(slices.Values(items), w.compareNames)
	case FactKind(step) == "perimeter":
		return items
	default:
		return lists.Map(items, w.listItem)
	}
}

func (w *Steps) listItem(item string) string {
	if decimalPattern.MatchString(item) {
		return w.Number(item)
	}
	return w.Prose(cmp.Or(w.meetingDates[item], w.Word(item)))
}

// factEntry writes a term, a status, a meeting, or a person's part in a meeting.
func (l Locale) factEntry(entry *payoutv1.FactEntry) string {
	word := l.Word(entry.GetWord())
	if entry.GetMeeting() == "" {
		return word + " " + l.DateRange(entry.GetDate(), entry.GetUntil())
	}
	text := entry.GetMeeting() + " " + l.ShortDate(entry.GetDate()) + " " + word
	if entry.GetPresided() {
		text += " (" + l.Word("presided") + ")"
	}
	return text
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

// VisibleDetails returns a step's details, without those that are meant only for programs.
func VisibleDetails(step *payoutv1.Step) []*payoutv1.Detail {
	hidden := []string{"branch"}
	if Detail(step, "chart") != nil {
		hidden = append(hidden, "chart", "from", "to")
	}
	return lists.Filter(step.GetDetails(), func(detail *payoutv1.Detail) bool {
		return !slices.Contains(hidden, detail.GetName())
	})
}

// DetailName writes a detail's name, which may be a month.
func (l Locale) DetailName(detail *payoutv1.Detail) string {
	return l.month(l.Word(detail.GetName()))
}

// Details writes each of a step's visible details with its name.
func (l Locale) Details(step *payoutv1.Step) (details []string) {
	for _, detail := range VisibleDetails(step) {
		details = append(details, l.DetailName(detail)+": "+l.Value(detail.GetValue()))
	}
	return details
}
