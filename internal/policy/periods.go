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
}

// PeriodKind is a series of periods: either one that repeats, or a list.
type PeriodKind struct {
	Name string

	// months is the length of a repeating period; 0 for a list.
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

// Overlapping lists the periods that share a day with a window, in order.
func (k *PeriodKind) Overlapping(w civil.Window) []Period {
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

// Find returns the period with exactly these days, and whether there is one.
func (k *PeriodKind) Find(w civil.Window) (Period, bool) {
	for _, p := range k.Overlapping(civil.Day(w.From)) {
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

// sampleIDs returns one id of a repeating kind, or all the ids of a list.
func (k *PeriodKind) sampleIDs() []string {
	if k.Repeats() {
		year := max(2023, k.firstDay.Year()+1)
		return []string{k.nth(year, 0).ID}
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
	var samples []string
	for _, k := range p.Kinds {
		if !p.hasStatements(k) {
			continue
		}
		if period, ok := k.byID(id); ok {
			return period, nil
		}
		samples = append(samples, k.sampleIDs()...)
	}
	like := strings.Join(samples, ", ")
	return Period{}, phrase.FormatError("policy.no_period", phrase.Args{
		"Policy":  p.ID,
		"Period":  id,
		"Samples": like,
	})
}

// PeriodsOver lists the periods that have a statement and share a day with a window.
func (p *Policy) PeriodsOver(w civil.Window) (periods []Period) {
	for _, k := range p.Kinds {
		if p.hasStatements(k) {
			periods = append(periods, k.Overlapping(w)...)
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
		for _, period := range k.Overlapping(window(k)) {
			ids = append(ids, period.ID)
		}
	}
	return ids
}
