package policy

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/tantieme/tantieme/internal/facts"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/pkg/civil"
)

// Period is what one statement covers.
type Period struct {
	ID     string
	Window civil.Window
	Kind   *PeriodKind
	// Provisional says that the date which ends the period is not recorded yet, so its last day is assumed.
	Provisional bool
}

// PeriodKind is a series of periods: one that repeats, a list, or those between a company's dates. The last
// depend on the company, so it is the policy that lists a kind's periods: see Policy.WithDates.
type PeriodKind struct {
	Name string

	// months is the length of a repeating period; 0 for any other.
	months int
	// startMonth and startDay are the day on which its year starts.
	startMonth time.Month
	startDay   int
	// prefix comes before the year in a period's id.
	prefix string
	// firstDay is the start of its first period; zero if it has always repeated.
	firstDay civil.Date

	// listed has the periods of a kind that does not repeat.
	listed []Period

	// between is the company's date that starts each period, if one does.
	between facts.Word
	// startsNextDay says that a period starts on the day after that date.
	startsNextDay bool

	// looksBack is the number of years between the figures that a period reads and the period itself.
	looksBack int
	// reads has the kinds of fact that its amounts depend on.
	reads map[facts.Publication]bool
}

var (
	leadingYear = regexp.MustCompile(`^(19|[2-8]\d)\d\d`)
	// idSuffixes has the format of a period's number within its year, by its length in months.
	idSuffixes = map[int]string{6: "-H%d", 3: "-Q%d", 1: "-%02d"}
)

// nth returns the repeating period that is n after the first of a year. It may fall in a later year.
func (k *PeriodKind) nth(year, n int) Period {
	perYear := 12 / k.months
	year += n / perYear
	n %= perYear
	id := k.prefix + strconv.Itoa(year)
	if k.startMonth != time.January || k.startDay != 1 {
		id += fmt.Sprintf("/%02d", (year+1)%100)
	}
	if format := idSuffixes[k.months]; format != "" {
		id += fmt.Sprintf(format, n+1)
	}
	from := civil.On(year, k.startMonth, k.startDay).AddMonths(n * k.months)
	to := from.AddMonths(k.months) - 1
	return Period{ID: id, Window: civil.Window{From: from, To: to}, Kind: k}
}

// maxYears bounds the periods listed for an open window.
const maxYears = 200

// Overlapping lists the periods of a kind that share a day with a window, in order.
func (p *Policy) Overlapping(k *PeriodKind, w civil.Window) []Period {
	return p.withPeriods(k).overlapping(w)
}

// Find returns the period of a kind with exactly these days, and whether there is one.
func (p *Policy) Find(k *PeriodKind, w civil.Window) (Period, bool) { return p.withPeriods(k).find(w) }

func (k *PeriodKind) overlapping(w civil.Window) []Period {
	var periods []Period
	if k.Repeats() {
		// A period of the year before may reach into the window.
		firstYear := max(w.From.Year()-1, 1900)
		years := max(min(w.To.Year()-firstYear+1, maxYears), 0)
		for n := range years * 12 / k.months {
			periods = append(periods, k.nth(firstYear, n))
		}
	} else {
		periods = slices.Clone(k.listed)
		slices.SortStableFunc(periods, func(a, b Period) int { return int(a.Window.To - b.Window.To) })
	}
	return slices.DeleteFunc(periods, func(p Period) bool { return !p.Window.Overlaps(w) || p.Window.From < k.firstDay })
}

// Repeats reports whether the kind has no end.
func (k *PeriodKind) Repeats() bool { return k.months > 0 }

func (k *PeriodKind) find(w civil.Window) (Period, bool) {
	for _, p := range k.overlapping(civil.Day(w.From)) {
		if p.Window == w {
			return p, true
		}
	}
	return Period{}, false
}

// byID returns the period with an id, and whether there is one.
func (k *PeriodKind) byID(id string) (Period, bool) {
	candidates := k.listed
	yearText := leadingYear.FindString(strings.TrimPrefix(id, k.prefix))
	if year, err := strconv.Atoi(yearText); err == nil && k.Repeats() {
		for n := range 12 / k.months {
			candidates = append(candidates, k.nth(year, n))
		}
	}
	for _, p := range candidates {
		if p.ID == id && p.Window.From >= k.firstDay {
			return p, true
		}
	}
	return Period{}, false
}

// mayHave reports whether the kind has a period with an id, or would have for some company's dates.
func (k *PeriodKind) mayHave(id string) bool {
	if !k.FollowsDates() {
		_, ok := k.byID(id)
		return ok
	}
	year, err := strconv.Atoi(leadingYear.FindString(strings.TrimPrefix(id, k.prefix)))
	return err == nil && id == k.idOfYear(year) && year >= k.firstDay.Year()-1
}

// sampleIDs returns all the ids of a list, or one id of any other kind.
func (k *PeriodKind) sampleIDs() []string {
	year := max(2023, k.firstDay.Year()+1)
	if k.Repeats() {
		return []string{k.nth(year, 0).ID}
	}
	if k.FollowsDates() {
		return []string{k.idOfYear(year)}
	}
	ids := make([]string, len(k.listed))
	for i, p := range k.listed {
		ids[i] = p.ID
	}
	return ids
}

// hasStatements reports whether any component is paid for a kind of period. Other kinds serve only formulas.
func (p *Policy) hasStatements(k *PeriodKind) bool {
	return len(p.ComponentsOf(Period{Kind: k})) > 0
}

// Period returns the period with an id. Only periods that have a statement are found.
func (p *Policy) Period(id string) (Period, error) {
	for _, k := range p.Kinds {
		if !p.hasStatements(k) {
			continue
		}
		if period, ok := p.withPeriods(k).byID(id); ok {
			return period, nil
		}
	}
	return Period{}, p.noSuchPeriod(id)
}

// PossiblePeriod is Period for a caller that knows no company's dates. A period that depends on them needs
// only an id of the right form, and comes back with no days.
func (p *Policy) PossiblePeriod(id string) (Period, error) {
	for _, k := range p.Kinds {
		if k.FollowsDates() && k.mayHave(id) && p.hasStatements(k) {
			return Period{ID: id, Kind: k}, nil
		}
	}
	return p.Period(id)
}

// noSuchPeriod says which periods there are instead.
func (p *Policy) noSuchPeriod(id string) error {
	var samples []string
	var recorded []phrase.Text
	for _, k := range p.Kinds {
		switch {
		case !p.hasStatements(k):
		case p.dated[k] != nil:
			recorded = append(recorded, p.dated[k].describe())
		default:
			samples = append(samples, k.sampleIDs()...)
		}
	}
	lead := phrase.Format("periods.none_such", phrase.Args{"Policy": p.ID, "Period": id})
	if len(samples) > 0 {
		lead = phrase.Format("policy.no_period", phrase.Args{
			"Policy":  p.ID,
			"Period":  id,
			"Samples": strings.Join(samples, ", "),
		})
	}
	return phrase.Join(slices.Insert(recorded, 0, lead), "; ").Err()
}

// PeriodsOver lists the periods that have a statement and share a day with a window.
func (p *Policy) PeriodsOver(w civil.Window) (periods []Period) {
	for _, k := range p.Kinds {
		if p.hasStatements(k) {
			periods = append(periods, p.Overlapping(k, w)...)
		}
	}
	return periods
}

// PeriodsOnFinancials lists the periods to calculate when a year's financials are published.
func (p *Policy) PeriodsOnFinancials(year int) []string {
	return p.periodsReading(facts.ReadsFigures, func(k *PeriodKind) civil.Window {
		return civil.Year(year + k.looksBack)
	})
}

// PeriodsOnAverage lists the periods to calculate when an average over a window is published. Own is
// true for the company's own ticker; any other counts only if the policy names it.
func (p *Policy) PeriodsOnAverage(ticker string, own bool, w civil.Window) []string {
	if !own && !p.constantTexts[ticker] {
		return nil
	}
	return p.periodsReading(facts.ReadsAverages, func(*PeriodKind) civil.Window { return w })
}

// periodsReading lists the ids of the periods that read a kind of fact and overlap their kind's window.
func (p *Policy) periodsReading(what facts.Publication, window func(*PeriodKind) civil.Window) (ids []string) {
	for _, k := range p.Kinds {
		if !k.reads[what] {
			continue
		}
		for _, period := range p.Overlapping(k, window(k)) {
			ids = append(ids, period.ID)
		}
	}
	return ids
}
