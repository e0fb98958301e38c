package policy

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/tantieme/tantieme/internal/formula"
	"github.com/tantieme/tantieme/internal/lists"
	"github.com/tantieme/tantieme/internal/phrase"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/civil"
)

// A kind of period may run between a company's dates, such as from one annual meeting to the next. A policy
// has no such periods until WithDates gives it one company's dates.

// minMonthsApart is the least time between two dates that start periods. Closer ones are more likely one
// meeting that was entered twice, which would pay a year's fee twice.
const minMonthsApart = 3

// datedKind is a kind of period as one company has it.
type datedKind struct {
	// PeriodKind is a copy of the kind, which lists the company's periods.
	PeriodKind
	// days are the dates that start them, in order.
	days []civil.Date
}

// FollowsDates reports whether the kind's periods run between a company's dates.
func (k *PeriodKind) FollowsDates() bool { return k.between.Name != "" }

// FollowsDates reports whether any of the policy's periods depend on the company.
func (p *Policy) FollowsDates() bool { return slices.ContainsFunc(p.Kinds, (*PeriodKind).FollowsDates) }

// WithDates returns the policy as a company with these dates has it. That is the policy itself if none of its
// periods depend on them.
func (p *Policy) WithDates(dates []*payoutv1.CompanyDate) *Policy {
	if !p.FollowsDates() {
		return p
	}
	bound := *p
	bound.dated = map[*PeriodKind]*datedKind{}
	for _, k := range p.Kinds {
		if k.FollowsDates() {
			bound.dated[k] = newDatedKind(k, dates)
		}
	}
	return &bound
}

// withPeriods returns the kind that lists k's periods.
func (p *Policy) withPeriods(k *PeriodKind) *PeriodKind {
	if dated := p.dated[k]; dated != nil {
		return &dated.PeriodKind
	}
	return k
}

func newDatedKind(k *PeriodKind, dates []*payoutv1.CompanyDate) *datedKind {
	dated := &datedKind{PeriodKind: *k}
	for _, date := range dates {
		if day, err := civil.Parse(date.GetDate()); err == nil && date.GetName() == k.between.Name {
			dated.days = append(dated.days, day)
		}
	}
	slices.Sort(dated.days)
	// Of the dates before the kind's first day, only the last starts a period that reaches it.
	for len(dated.days) > 1 && k.startOf(dated.days[1]) <= k.firstDay {
		dated.days = dated.days[1:]
	}

	for i, day := range dated.days {
		period := Period{ID: k.idOfYear(day.Year()), Kind: k, Provisional: i == len(dated.days)-1}
		next := day.AddMonths(12)
		if !period.Provisional {
			next = dated.days[i+1]
		}
		period.Window = civil.Window{From: max(k.startOf(day), k.firstDay), To: k.startOf(next).AddDays(-1)}
		if period.Window.From <= period.Window.To {
			dated.listed = append(dated.listed, period)
		}
	}
	return dated
}

// startOf returns the first day of the period that a date starts.
func (k *PeriodKind) startOf(date civil.Date) civil.Date {
	if k.startsNextDay {
		return date.AddDays(1)
	}
	return date
}

// idOfYear names the period that a date in a year starts. So a correction by some days keeps the id.
func (k *PeriodKind) idOfYear(year int) string {
	return fmt.Sprintf("%s%d/%02d", k.prefix, year, (year+1)%100)
}

// describe tells somebody who asked for an unknown period which ones the company has.
func (k *datedKind) describe() phrase.Text {
	if len(k.listed) == 0 {
		return phrase.Format("periods.no_dates", phrase.Args{"Name": k.between.Name})
	}
	ids := lists.Map(k.listed, func(period Period) string { return period.ID })
	return phrase.Format("periods.recorded", phrase.Args{"Name": k.between.Name, "Periods": strings.Join(ids, ", ")})
}

// CheckDates refuses the dates from which it is not clear what the periods are.
func (p *Policy) CheckDates() error {
	return p.checkDates(func(string, civil.Date) bool { return true })
}

// CheckDate is CheckDates for the faults that one of the dates has a part in.
func (p *Policy) CheckDate(date *payoutv1.CompanyDate) error {
	return p.checkDates(func(name string, day civil.Date) bool {
		return name == date.GetName() && day.String() == date.GetDate()
	})
}

func (p *Policy) checkDates(matters func(name string, day civil.Date) bool) error {
	for _, k := range p.Kinds {
		dated := p.dated[k]
		for i := 1; dated != nil && i < len(dated.days); i++ {
			first, second := dated.days[i-1], dated.days[i]
			tooClose := first.Year() == second.Year() || second < first.AddMonths(minMonthsApart)
			if tooClose && (matters(k.between.Name, first) || matters(k.between.Name, second)) {
				return phrase.FormatError("periods.dates_too_close", phrase.Args{
					"Name":   k.between.Name,
					"First":  first.String(),
					"Second": second.String(),
					"Months": strconv.Itoa(minMonthsApart),
				})
			}
		}
	}
	return nil
}

// Doubt says what is assumed or unusual about a period's days, and returns no text if nothing is.
func (p *Policy) Doubt(period Period) phrase.Text {
	dated := p.dated[period.Kind]
	if dated == nil {
		return phrase.Text{}
	}
	if period.Provisional {
		return phrase.Compose("periods.provisional",
			phrase.Args{"Period": period.ID, "Date": period.Window.To.String()},
			phrase.Parts{"Title": dated.between.Title})
	}
	i := slices.IndexFunc(dated.days, func(day civil.Date) bool { return dated.idOfYear(day.Year()) == period.ID })
	nextYear := dated.days[i].Year() + 1
	if dated.days[i+1].Year() > nextYear {
		return phrase.Compose("periods.year_skipped",
			phrase.Args{"Period": period.ID, "Date": period.Window.To.String(), "Year": strconv.Itoa(nextYear)},
			phrase.Parts{"Title": dated.between.Title})
	}
	return phrase.Text{}
}

// Lapses warns of each kind of period in which no pay can arise on a day, because the company's dates have run out.
func (p *Policy) Lapses(day civil.Date) (warnings []phrase.Text) {
	for _, k := range p.Kinds {
		dated := p.dated[k]
		if dated == nil || day < k.firstDay || !p.hasStatements(k) {
			continue
		}
		if len(dated.listed) == 0 {
			warnings = append(warnings, phrase.Format("periods.none_begun", phrase.Args{"Name": k.between.Name}))
			continue
		}
		if last := dated.listed[len(dated.listed)-1]; last.Window.To < day {
			warnings = append(warnings, phrase.Format("periods.run_out", phrase.Args{
				"Name":   k.between.Name,
				"Period": last.ID,
				"Date":   last.Window.To.String(),
			}))
		}
	}
	return warnings
}

// AwaitedDate returns the missing fact that leaves a day in none of a kind's periods. It is nil if no date that
// the company may yet record would give the day one.
func (k *PeriodKind) AwaitedDate(company string, day civil.Date) error {
	if !k.FollowsDates() || day < k.firstDay {
		return nil
	}
	key := "dates/" + company + "/" + k.between.Name + "/.." + day.String()
	return formula.Lacks(key, phrase.Compose("periods.awaited_date",
		phrase.Args{"Date": day.String()}, phrase.Parts{"Title": k.between.Title}))
}
