package whatif

import (
	"context"
	"fmt"
	"maps"
	"slices"

	"github.com/tantieme/tantieme/internal/check"
	"github.com/tantieme/tantieme/internal/facts"
	"github.com/tantieme/tantieme/internal/fault"
	"github.com/tantieme/tantieme/internal/lists"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/policy"
	attendancev1 "github.com/tantieme/tantieme/pkg/api/attendance/v1"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/civil"
	"github.com/tantieme/tantieme/pkg/exact"
	"github.com/tantieme/tantieme/services/payout/internal/catalogue"
	"github.com/tantieme/tantieme/services/payout/internal/revisions"
	"github.com/tantieme/tantieme/services/payout/internal/tables"
)

// choosePolicy returns the policy that the question gives or names, or else the company's own. The
// company must exist in either case.
func (e *Evaluator) choosePolicy(ctx context.Context, q Question) (*policy.Policy, error) {
	company, err := tables.Company(ctx, e.DB.Querier, q.Company)
	if err != nil {
		return nil, err
	}
	if !q.replacesPolicy() {
		return e.ownPolicy(ctx, q.Key)
	}
	own, err := tables.RegulationsOf(ctx, e.DB.Querier, company)
	if err != nil {
		return nil, err
	}
	if q.PolicyID == "" {
		dates, err := own.Dates()
		return q.Policy.WithDates(dates), err
	}
	named := catalogue.Regulations{First: q.PolicyID, Dates: own.Dates}
	schedule, err := e.Policies.CompanySchedule(ctx, e.DB.Querier, named)
	if err != nil {
		return nil, catalogue.Blame("policy", err)
	}
	period, err := schedule.Find(q.Period)
	return period.Policy, err
}

// ownPolicy returns the version that governs a company's period.
func (e *Evaluator) ownPolicy(ctx context.Context, key revisions.Key) (*policy.Policy, error) {
	company, err := tables.Company(ctx, e.DB.Querier, key.Company)
	if err != nil {
		return nil, err
	}
	schedule, err := tables.ScheduleOf(ctx, e.DB.Querier, e.Policies, company)
	if err != nil {
		return nil, catalogue.Blame("company", err)
	}
	period, err := schedule.Find(key.Period)
	return period.Policy, err
}

// checkChanges checks a question's changes against the chosen policy, and describes each for the
// reader. It fills in the period of a figure that has none.
func checkChanges(q Question, p *policy.Policy) ([]phrase.Text, error) {
	period, err := p.Period(q.Period)
	if err != nil {
		return nil, fault.Invalid("period", phrase.Of(err))
	}
	var changes []phrase.Text
	if q.replacesPolicy() {
		changes = append(changes, phrase.Format("whatif.policy", phrase.Args{"Policy": p.ID, "Version": p.Version}))
	}
	var f check.Fields
	for _, name := range slices.Sorted(maps.Keys(q.Parameters)) {
		if err := p.CheckParameter(name, q.Parameters[name]); err != nil {
			f.Fail("parameters."+name, phrase.Of(err))
		}
		changes = append(changes, phrase.Verbatim(name+" = "+q.Parameters[name]))
	}
	for i, change := range q.Figures {
		f.Prefix = fmt.Sprintf("figures[%d].", i)
		checkFigure(&f, change, p, period.Window.To)
		changes = append(changes, describeFigure(change)...)
	}
	if err := f.Err(); err != nil {
		return nil, err
	}
	return changes, nil
}

// checkReferences refuses a parameter's value that names a person or a body whom the company does not have.
func (e *Evaluator) checkReferences(ctx context.Context, q Question, p *policy.Policy) error {
	names := lists.Filter(slices.Sorted(maps.Keys(q.Parameters)), func(name string) bool {
		return len(p.ReferencesIn(name, q.Parameters[name])) > 0
	})
	if len(names) == 0 {
		return nil
	}
	roster, err := e.Peers.Attendance.GetRoster(ctx, &attendancev1.GetRosterRequest{Company: q.Company})
	if err != nil {
		return err
	}
	own, err := tables.Facts(ctx, e.DB.Querier, q.Company)
	if err != nil {
		return err
	}

	known := facts.KnownIn(roster, own)
	var f check.Fields
	for _, name := range names {
		if err := known.Check(name, p.ReferencesIn(name, q.Parameters[name])...); err != nil {
			f.Fail("parameters."+name, phrase.Of(err))
		}
	}
	return f.Err()
}

// checkFigure checks a change against the policy's declaration of the figure. A change with no period
// gets the one that contains the statement's last day.
func checkFigure(f *check.Fields, change *payoutv1.FigureChange, p *policy.Policy, lastDay civil.Date) {
	metric := change.GetMetric()
	i := slices.IndexFunc(p.Vocabulary.Figures, func(figure facts.Figure) bool { return figure.Name == metric })
	if i < 0 {
		f.Fail("metric", phrase.Compose("whatif.no_figure",
			phrase.Args{"Policy": p.ID, "Figure": metric},
			phrase.Parts{"Hint": phrase.Suggest(metric, p.Vocabulary.Metric.Words)},
		))
		return
	}
	figure := p.Vocabulary.Figures[i]
	checkRange(f, "actual", figure, change.GetActual())
	checkRange(f, "plan", figure, change.GetPlan())
	defaultPeriod := figure.PeriodOn(lastDay)
	if change.GetPeriod() == "" {
		change.Period = defaultPeriod
	} else if len(change.GetPeriod()) != len(defaultPeriod) { // the length tells a year, a month and a day apart
		f.Fail("period", keptBy(figure, defaultPeriod))
	}
}

func checkRange(f *check.Fields, field string, figure facts.Figure, value string) {
	n, err := exact.Parse(value)
	if err != nil {
		return // it is not given; a malformed one was refused with the request's other fields
	}
	if err := figure.Range.Check(figure.Name, n); err != nil {
		f.Fail(field, phrase.Of(err))
	}
}

// keptBy says how long a figure's periods are, and gives one of them.
func keptBy(figure facts.Figure, sample string) phrase.Text {
	switch figure.Frequency {
	case payoutv1.Frequency_FREQUENCY_MONTH:
		return phrase.Format("whatif.kept_by_month", phrase.Args{"Figure": figure.Name, "Sample": sample})
	case payoutv1.Frequency_FREQUENCY_DATE:
		return phrase.Format("whatif.kept_by_date", phrase.Args{"Figure": figure.Name, "Sample": sample})
	default:
		return phrase.Format("whatif.kept_by_year", phrase.Args{"Figure": figure.Name, "Sample": sample})
	}
}

// describeFigure returns one text for a new actual value, and one for a new plan.
func describeFigure(change *payoutv1.FigureChange) []phrase.Text {
	name := change.GetMetric() + "@" + change.GetPeriod()
	if change.GetManaged() != "" {
		name = change.GetManaged() + "/" + name
	}
	var texts []phrase.Text
	if change.GetActual() != "" {
		texts = append(texts, phrase.Verbatim(name+" = "+change.GetActual()))
	}
	if change.GetPlan() != "" {
		texts = append(texts, phrase.Format("whatif.plan", phrase.Args{"Figure": name, "Value": change.GetPlan()}))
	}
	return texts
}
