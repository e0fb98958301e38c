package engine

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/tantieme/tantieme/internal/facts"
	"github.com/tantieme/tantieme/internal/formula"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/policy"
	"github.com/tantieme/tantieme/internal/resolutions"
	"github.com/tantieme/tantieme/internal/trace"
	"github.com/tantieme/tantieme/internal/vesting"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/civil"
	"github.com/tantieme/tantieme/pkg/exact"
)

// maxVestingDays allows for monthly parts over fifty years. Each ledger entry about a line's terms has them all.
const maxVestingDays = 600

// schedule is how a line's units vest. It never changes the amount, so a fact that it lacks holds up only
// the grant and the delivery.
type schedule struct {
	// vesting is nil if the component has no schedule, or unscheduled is set.
	vesting *payoutv1.VestingTerms
	// unscheduled has the facts that the schedule waits for.
	unscheduled error
}

// vestingDay is a day by which a part of a grant has vested in all.
type vestingDay struct {
	date   civil.Date
	vested exact.Number
	clause string
}

// addSchedule works out a final line's schedule, and adds its steps to the line's explanation. Before the
// resolution there is no grant, and so no schedule.
func (c *calculation) addSchedule(l *line) error {
	rule := l.component.Vesting
	if rule == nil || !l.isOwed() {
		return nil
	}
	resolution := c.grantingResolution(l)
	if l.component.NeedsResolution && !resolutions.Approves(resolution.Record) {
		return nil
	}

	waits := func(fact phrase.Text) phrase.Text {
		return phrase.Compose("vesting.waits", nil, phrase.Parts{"Component": l.component.Title, "Fact": fact})
	}
	l.unscheduled = c.explainTerms(l, rule.Clause, waits, func() (err error) {
		l.vesting, err = c.vestingTerms(l, resolution)
		return err
	})
	return ignoreMissing(l.unscheduled)
}

// grantingResolution returns the first approval of a line's component since the line arose, or else the
// resolution in force. A later approval only corrects the count, and must not start the schedule again.
func (c *calculation) grantingResolution(l *line) facts.Resolution {
	granting := c.resolutionOn(l)
	if !resolutions.Approves(granting.Record) {
		return granting
	}
	subject := l.component.Subject(c.period)
	arose := c.dayArisen(l).String()
	for _, record := range c.facts.Records.GetResolutions() {
		isEarlier := arose <= record.GetDate() && record.GetDate() < granting.Record.GetDate()
		if subject.IsDecidedBy(record) && resolutions.Approves(record) && isEarlier {
			granting.Record = record
		}
	}
	return granting
}

// dayArisen returns the day of the record that a line is for, such as a meeting or an individual grant,
// or else the day on which its person took office.
func (c *calculation) dayArisen(l *line) civil.Date {
	for _, value := range l.scope.vars {
		if record, ok := value.(interface{ GetDate() string }); ok {
			date, _ := civil.Parse(record.GetDate()) // checked when it was recorded
			return date
		}
	}
	var service civil.Window
	c.trace.Within(&trace.Step{}, func() {
		service, _ = c.facts.Service(*l.person, c.period.Window.From) // an exhausted budget fails the next step
		if service.To < c.period.Window.From {
			service, _ = c.facts.Service(*l.person, c.period.Window.To)
		}
	})
	return service.From
}

// vestingTerms evaluates a line's schedule under a resolution. Its steps become inputs of the current one.
func (c *calculation) vestingTerms(l *line, resolution facts.Resolution) (*payoutv1.VestingTerms, error) {
	rule := l.component.Vesting
	granted, grantErr := c.grantDay(l, resolution)
	days, daysErr := c.scheduledDays(l, resolution)
	last, lastErr := c.lastVestingDay(l, resolution, granted)
	err := formula.Join(grantErr, formula.Join(daysErr, lastErr))
	for _, early := range rule.Early {
		day, earlyErr := c.earlyDay(l, resolution, early, last)
		days = append(days, day)
		err = formula.Join(err, earlyErr)
	}
	if err != nil {
		return nil, err
	}

	// What was earned or lost before the grant is so on the day of the grant.
	terms := &payoutv1.VestingTerms{GrantDate: granted.String()}
	var vested exact.Number
	slices.SortStableFunc(days, func(a, b vestingDay) int { return cmp.Compare(a.date, b.date) })
	for _, day := range days {
		if day.date > last || day.date == civil.Latest || day.vested.Cmp(vested) <= 0 {
			continue
		}
		vested = day.vested
		terms.Days = append(terms.Days, &payoutv1.VestingDay{
			Date:   max(day.date, granted).String(),
			Vested: vested.String(),
			Clause: day.clause,
		})
	}
	if last != civil.Latest && vested.Cmp(exact.Int(1)) < 0 {
		terms.ForfeitureDate = max(last, granted).String()
		terms.ForfeitureClause = rule.Forfeit.Clause
	}
	return terms, nil
}

// grantDay returns the day that the policy gives, or else the day on which the line arose. It is never
// before the resolution.
func (c *calculation) grantDay(l *line, resolution facts.Resolution) (civil.Date, error) {
	var approved civil.Date
	if l.component.NeedsResolution {
		approved, _ = civil.Parse(resolution.Record.GetDate()) // checked when it was recorded
	}
	rule := l.component.Vesting.Granted
	if rule == nil {
		return max(cmp.Or(approved, c.period.Window.From), c.dayArisen(l)), nil
	}

	day, err := c.explained(rule, l, func(v formula.Value) error {
		if formula.As[civil.Date](v) == civil.Latest {
			return formula.Fail(phrase.New("vesting.granted_forever"))
		}
		return nil
	}, resolution)
	if err != nil {
		return c.period.Window.To, err
	}
	return max(approved, formula.As[civil.Date](day)), nil
}

// scheduledDays returns the days of "on", earliest first, with their parts added up.
func (c *calculation) scheduledDays(l *line, resolution facts.Resolution) ([]vestingDay, error) {
	rule := l.component.Vesting
	on, err := c.explained(rule.On, l, checkVestingDays, resolution)
	if err != nil {
		return nil, err
	}
	dates := asList(on)

	equal, _ := exact.Int(1).Div(exact.Int(int64(len(dates)))) // the list has been checked not to be empty
	parts := slices.Repeat(formula.List{equal}, len(dates))
	if rule.Parts != nil {
		given, err := c.explained(rule.Parts, l, func(v formula.Value) error {
			return checkVestingParts(asList(v), len(dates))
		}, resolution)
		if err != nil {
			return nil, err
		}
		parts = asList(given)
	}

	days := make([]vestingDay, len(dates))
	for i, date := range dates {
		days[i] = vestingDay{date: formula.As[civil.Date](date), vested: formula.As[exact.Number](parts[i]), clause: rule.Clause}
	}
	slices.SortStableFunc(days, func(a, b vestingDay) int { return cmp.Compare(a.date, b.date) })
	for i := 1; i < len(days); i++ {
		days[i].vested = days[i].vested.Add(days[i-1].vested)
	}
	return days, c.run.Spend(len(days))
}

func asList(v formula.Value) formula.List {
	if list, ok := v.(formula.List); ok {
		return list
	}
	return formula.List{v}
}

func checkVestingDays(v formula.Value) error {
	if count := len(asList(v)); count == 0 || count > maxVestingDays {
		return formula.Fail(phrase.Format("vesting.wrong_day_count", phrase.Args{
			"Days": strconv.Itoa(count),
			"Most": strconv.Itoa(maxVestingDays),
		}))
	}
	return nil
}

func checkVestingParts(parts formula.List, days int) error {
	if len(parts) != days {
		return formula.Fail(phrase.Format("vesting.parts_and_days", phrase.Args{
			"Parts": strconv.Itoa(len(parts)),
			"Days":  strconv.Itoa(days),
		}))
	}
	var sum exact.Number
	for _, part := range parts {
		if err := checkFraction(part); err != nil {
			return err
		}
		sum = sum.Add(formula.As[exact.Number](part))
	}
	if sum.Cmp(exact.Int(1)) != 0 {
		return formula.Fail(phrase.Format("vesting.parts_not_whole", phrase.Args{"Sum": formula.Show(sum)}))
	}
	return nil
}

// lastVestingDay returns the day after which nothing vests, which is civil.Latest if there is none.
func (c *calculation) lastVestingDay(l *line, resolution facts.Resolution, granted civil.Date) (civil.Date, error) {
	rule := l.component.Vesting.Forfeit
	if rule.Formula != nil {
		return asDate(c.explained(rule, l, nil, resolution))
	}
	return asDate(c.trace.Use(c.runStep(c.newStep(ruleStep, &rule.Heading, l.scope), func() (formula.Value, error) {
		service, err := c.facts.Service(*l.person, granted)
		if service == (civil.Window{}) {
			return nil, formula.Fail(phrase.New("vesting.no_office"))
		}
		return service.To, err
	})))
}

// earlyDay returns the day of an event that vests units early. Its part is evaluated only if the event has
// come in time, so that formula need not allow for "forever".
func (c *calculation) earlyDay(
	l *line, resolution facts.Resolution, early policy.EarlyVesting, last civil.Date,
) (day vestingDay, err error) {
	day = vestingDay{vested: exact.Int(1), clause: early.On.Clause}
	day.date, err = asDate(c.explained(early.On, l, nil, resolution))
	if err != nil || early.Part == nil || day.date == civil.Latest || day.date > last {
		return day, err
	}
	day.vested, err = asNumber(c.explained(early.Part, l, checkFraction, resolution))
	return day, err
}

func asDate(v formula.Value, err error) (civil.Date, error) {
	if err != nil {
		return 0, err
	}
	return formula.As[civil.Date](v), nil
}

// writeSchedule gives a statement's line the parts of its amount.
func (l *line) writeSchedule(out *payoutv1.Line, amount exact.Number) {
	if l.vesting == nil {
		return
	}
	for _, part := range vesting.Divide(amount, l.scale.step, l.vesting) {
		if part.Date == civil.Latest { // the schedule has no day for it yet, and so no clause
			part.Clause = l.component.Vesting.Clause
		}
		out.Vesting = append(out.Vesting, part.Proto(l.scale.unit))
	}
}

// addVestingUnderFormerNames adds a line's schedule under each approval of a component that the period
// no longer has. Only the ledger knows whether that is the line's own component under its former name.
func (c *calculation) addVestingUnderFormerNames(p *Payment, l *line, inForce facts.Resolution) {
	if l.vesting == nil {
		return
	}
	for _, record := range c.facts.Records.GetResolutions() {
		isPresent := slices.ContainsFunc(c.policy.ComponentsOf(c.period), func(component *policy.Component) bool {
			return component.Name == record.GetComponent()
		})
		if record.GetPeriod() != c.period.ID || record.GetComponent() == "" || isPresent || !resolutions.Approves(record) {
			continue
		}

		former := inForce
		former.Record = record
		c.trace.Within(&trace.Step{}, func() {
			if terms, err := c.vestingTerms(l, former); err == nil {
				p.VestingUnder[LineUnder{Line: l.id(), Resolution: KeyOf(record)}] = terms
			}
		})
	}
}
