package justification

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/report/wording"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// Row is one step, worded.
type Row struct {
	Number                        int
	Title, Subject, Clause, Value string
	Calculation, Note             string
	// Comparison stands for the calculation of a yes or no.
	Comparison string
	// Name is what formulas call a parameter.
	Name string
	// Parts are the items of a list and the details of a value.
	Parts []string
	Uses  []Use
	// Applied are the conditions that held or wait for a fact, and Idle those that did not hold.
	Applied, Idle []Test
	// IdleAs is the row that spells the same Idle list out, where this one has only a part.
	IdleAs  int
	Missing []string
}

// Use is an input of a step. It has a Number if it is printed.
type Use struct {
	Number       int
	Title, Value string
}

func (l *layout) amount(b block) Amount {
	w, line := l.Words, b.lines[0]
	a := Amount{Sum: sum(b.lines), Count: len(b.lines)}
	if b.steps == nil {
		a.Title, a.Subject = l.part(line), w.Format("justification.more_items", phrase.Args{
			"Count": strconv.Itoa(len(b.lines)),
		})
		return a
	}
	understood := []string{w.Person(line), line.GetBodyName()}
	a.Row = l.row(b.steps[0], understood...)
	a.Title, a.Steps = l.part(line), each(b.steps[1:], func(place int32) Row { return l.row(place, understood...) })
	if len(b.lines) > 1 {
		a.Each = w.Amount(line.GetAmount())
		a.Subject = strings.Join(l.folded(each(b.lines, func(line *payoutv1.Line) string { return w.Subject(l.Step(l.StepOf(line)), understood...) })), "; ")
	}
	if line.GetReason() != nil && line.GetAmount() != zero {
		a.Applied = append(a.Applied, Test{Title: w.Reason(line)})
	}
	if why := l.Why(line); why != w.Reason(line) {
		a.Applied = append(a.Applied, Test{Title: why})
	}
	a.Missing = l.folded(each(line.GetMissing(), w.Missing))
	return a
}

func (l *layout) row(place int32, understood ...string) Row {
	w, step := l.Words, l.Step(place)
	r := Row{
		Number: l.Numbers[place], Title: w.Title(step), Subject: w.Subject(step, understood...), Clause: w.Clause(step.GetClause()),
		Value: w.Result(step), Calculation: w.Calculation(step), Note: w.Note(step), Parts: slices.Concat(l.folded(w.Items(step)), l.folded(w.Details(step))),
	}
	if step.GetValue().GetType() == payoutv1.ValueType_VALUE_TYPE_LIST && len(r.Parts) > 0 {
		// The length of a list matters where it is counted: people and meetings, not roles or tickers.
		if r.Value = ""; !Recorded(step) || wording.Source(step) == "members" {
			r.Value = step.GetValue().GetText()
		}
	}
	if wording.IsTable(step.GetValue()) {
		r.Value, r.Parts = "", append(r.Parts, r.Value)
	}
	if step.GetValue().GetType() == payoutv1.ValueType_VALUE_TYPE_BOOLEAN {
		r.Calculation, r.Comparison = "", w.Comparison(step, l.Explanation)
	}
	if strings.Contains(r.Calculation, " ? ") && step.GetKind() != lineStep {
		r.Calculation = "" // a choice, not arithmetic: its inputs say more than its code does
	}
	if step.GetKind() == parameterStep {
		r.Name, _, _ = strings.Cut(step.GetName(), "/")
	}
	l.conditions(&r, step)
	inputs := where(l.uses(place), l.telling)
	// Numbers come first: they are what the calculation shows.
	slices.SortStableFunc(inputs, func(a, b int32) int { return cmp.Compare(l.rank(a), l.rank(b)) })
	kept, rest := fold(inputs)
	for i, input := range kept {
		u := l.use(input, step, understood)
		// One rule for many months or people is named once.
		if subject, ok := strings.CutPrefix(u.Title, w.Title(l.Step(input))+" ("); ok && i > 0 && w.Title(l.Step(kept[i-1])) == w.Title(l.Step(input)) {
			u.Title = "(" + subject
		}
		r.Uses = append(r.Uses, u)
	}
	if len(rest) > 0 {
		r.Uses = append(r.Uses, Use{Title: w.Format("list.and_more", phrase.Args{"Count": strconv.Itoa(len(rest))})})
	}
	r.Uses = distinct(r.Uses)
	return r
}

// telling says that naming an input helps a reader. That someone is a member goes without saying.
func (l *layout) telling(input int32) bool {
	step := l.Step(input)
	return wording.Source(step) != "members" && (wording.Source(step) != "statuses" || len(step.GetEntries()) > 0)
}

func (l *layout) rank(input int32) int {
	switch step := l.Step(input); {
	case step.GetValue().GetType() == payoutv1.ValueType_VALUE_TYPE_LIST:
		return 2
	case step.GetKind() == ceilingStep:
		return 1
	}
	return 0
}

func (l *layout) use(place int32, by *payoutv1.Step, understood []string) Use {
	w, step := l.Words, l.Step(place)
	u := Use{Title: w.Title(step)}
	if step.GetAbout().GetBody() != "" {
		return Use{Title: w.Say("justification.attendance_grid")}
	}
	if l.placed[place] {
		u.Number = l.Numbers[place]
	}
	if step.GetValue().GetType() != payoutv1.ValueType_VALUE_TYPE_LIST && !wording.IsTable(step.GetValue()) {
		u.Value = w.Result(step)
	} else if wording.Source(step) == "statuses" {
		u.Value = strings.Join(l.folded(w.Items(step)), ", ")
	}
	if subject := w.Subject(step, slices.Concat(understood, strings.Split(by.GetSubject(), ", "))...); subject != "" {
		u.Title += " (" + subject + ")"
	}
	return u
}
