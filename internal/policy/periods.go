package policy

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/tantieme/tantieme/internal/facts"
	"github.com/tantieme/tantieme/internal/formula"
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

	// months is the length of a repeating period, whose year starts on month and day.
	months int
	month  time.Month
	day    int
	prefix string
	// first is the first day of its first period; no date if it has always repeated.
	first  civil.Date
	listed []Period
	// lag is how many years older than a period are the figures that it reads.
	lag   int
	reads map[facts.Reading]bool
}

var (
	periodLengths = map[string]int{"year": 12, "half_year": 6, "quarter": 3, "month": 1}
	periodID      = regexp.MustCompile(`^[\pL\d][\pL\d_./-]{0,63}$`)
	leadingYear   = regexp.MustCompile(`^(19|[2-8]\d)\d\d`)
)

func readPeriodKind(e entry) *PeriodKind {
	f := e.value.fields("every", "starts", "from", "prefix", "list", "looks_back")
	k := &PeriodKind{Name: e.key.name(), month: time.January, day: 1, prefix: f.get("prefix").text(), reads: map[facts.Reading]bool{}}
	k.lag, _ = f.get("looks_back").whole(0, 10)
	if f.oneOf("every", "list") == "list" {
		for _, listed := range f.get("list").entries() {
			w, ok := listed.value.member(formula.WindowType).(civil.Window)
			if ok && w.Open() || !periodID.MatchString(listed.key.text()) {
				listed.key.fail("write a period as id: 2023-01-01..2023-12-31, with no spaces in the id")
			} else if _, repeated := k.Find(w); ok && repeated {
				listed.key.fail("another period of %s has the same days", k.Name)
			}
			// Programmes may well overlap by years; by one day, it is the day of a general meeting typed twice.
			for _, other := range k.listed {
				if ok && (other.Window.To == w.From || other.Window.From == w.To) {
					listed.key.fail("%s and %s share a day, whose meetings would be paid twice; both ends belong to a period", other.ID, listed.key.text())
				}
			}
			k.listed = append(k.listed, Period{listed.key.text(), w, k})
		}
		if len(k.listed) == 0 || f.get("starts").present() || f.get("from").present() || k.prefix != "" {
			f.fail(`a "list" has at least one period, and takes no "starts", "from" or "prefix"`)
		}
		return k
	}
	k.months = periodLengths[f.get("every").word("length of period", "year", "half_year", "quarter", "month")]
	if k.prefix != "" && !periodID.MatchString(k.prefix) {
		f.get("prefix").fail("a prefix is letters, digits, - or _")
	}
	if starts := f.get("starts"); starts.present() {
		day, err := civil.Parse("2001-" + starts.text())
		if err != nil || day.Day() > 28 || k.months == 1 {
			starts.fail(`"starts" is the first day of the year as month-day, such as 07-01, up to the 28th; months take none`)
		} else {
			k.month, k.day = day.Month(), day.Day()
		}
	}
	if from := f.get("from"); from.present() && k.Repeats() {
		k.readFirstDay(from)
	}
	return k
}

func (k *PeriodKind) readFirstDay(from item) {
	day, err := civil.Parse(from.text())
	starts := func(p Period) bool { return p.Window.From == day }
	if err != nil || !slices.ContainsFunc(k.Overlapping(civil.Day(day)), starts) {
		from.fail(`"from" is the first day of one of these periods, such as %s`, k.nth(2025, 0).Window.From)
		return
	}
	k.first = day
}

// nth returns the period that is n after the first of a year.
func (k *PeriodKind) nth(year, n int) Period {
	year, n = year+n*k.months/12, n%(12/k.months)
	from := civil.On(year, k.month, k.day).AddMonths(n * k.months)
	id := k.prefix + strconv.Itoa(year)
	if k.month != time.January || k.day != 1 {
		id += fmt.Sprintf("/%02d", (year+1)%100)
	}
	if pattern := map[int]string{6: "-H%d", 3: "-Q%d", 1: "-%02d"}[k.months]; pattern != "" {
		id += fmt.Sprintf(pattern, n+1)
	}
	return Period{id, civil.Window{From: from, To: from.AddMonths(k.months) - 1}, k}
}

// maxYears bounds the periods listed for an open window.
const maxYears = 200

// Overlapping lists the periods that share a day with a window, in order.
func (k *PeriodKind) Overlapping(w civil.Window) []Period {
	var periods []Period
	if k.months == 0 {
		periods = slices.Clone(k.listed)
		slices.SortStableFunc(periods, func(a, b Period) int { return int(a.Window.To - b.Window.To) })
	} else {
		first := max(w.From.Year()-1, 1900)
		for n := range max(min(w.To.Year()-first+1, maxYears), 0) * 12 / k.months {
			periods = append(periods, k.nth(first, n))
		}
	}
	return slices.DeleteFunc(periods, func(p Period) bool { return !p.Window.Overlaps(w) || p.Window.From < k.first })
}

// Repeats reports whether the kind has no end.
func (k *PeriodKind) Repeats() bool { return k.months > 0 }

// Find returns the period with just these days, and whether there is one.
func (k *PeriodKind) Find(w civil.Window) (Period, bool) {
	for _, p := range k.Overlapping(civil.Day(w.From)) {
		if p.Window == w {
			return p, true
		}
	}
	return Period{}, false
}

func (k *PeriodKind) parse(id string) (Period, bool) {
	candidates := k.listed
	if year, err := strconv.Atoi(leadingYear.FindString(strings.TrimPrefix(id, k.prefix))); err == nil && k.Repeats() {
		for n := range 12 / k.months {
			candidates = append(candidates, k.nth(year, n))
		}
	}
	if i := slices.IndexFunc(candidates, func(p Period) bool { return p.ID == id && p.Window.From >= k.first }); i >= 0 {
		return candidates[i], true
	}
	return Period{}, false
}

// samples returns ids of the kind, for messages.
func (k *PeriodKind) samples() []string {
	if k.Repeats() {
		return []string{k.nth(max(2023, k.first.Year()+1), 0).ID}
	}
	ids := make([]string, len(k.listed))
	for i, p := range k.listed {
		ids[i] = p.ID
	}
	return ids
}

// Period finds a period that has a statement by its id.
func (p *Policy) Period(id string) (Period, error) {
	var samples []string
	for _, k := range p.Kinds {
		if len(p.ComponentsOf(Period{Kind: k})) == 0 {
			continue
		}
		if period, ok := k.parse(id); ok {
			return period, nil
		}
		samples = append(samples, k.samples()...)
	}
	return Period{}, fmt.Errorf("%s has no period %.70q; its periods are like %s", p.ID, id, strings.Join(samples, ", "))
}

// PeriodsOver lists the periods that have a statement and share a day with a window.
func (p *Policy) PeriodsOver(w civil.Window) (periods []Period) {
	for _, k := range p.Kinds {
		if len(p.ComponentsOf(Period{Kind: k})) > 0 {
			periods = append(periods, k.Overlapping(w)...)
		}
	}
	return periods
}

// Kind returns the kind of period with a name, or nil.
func (p *Policy) Kind(name string) *PeriodKind {
	if i := slices.IndexFunc(p.Kinds, func(k *PeriodKind) bool { return k.Name == name }); i >= 0 {
		return p.Kinds[i]
	}
	return nil
}

// PeriodsOnFinancials lists the periods whose statements a year's financials call for.
func (p *Policy) PeriodsOnFinancials(year int) []string {
	return p.periodsReading(facts.ReadsFigures, func(k *PeriodKind) civil.Window { return civil.Year(year + k.lag) })
}

// PeriodsOnAverage lists the periods whose statements an average over a window calls for. Own is
// true for the company's own ticker; any other counts only if the policy names it.
func (p *Policy) PeriodsOnAverage(ticker string, own bool, w civil.Window) []string {
	if !own && !p.words[ticker] {
		return nil
	}
	return p.periodsReading(facts.ReadsAverages, func(*PeriodKind) civil.Window { return w })
}

func (p *Policy) periodsReading(what facts.Reading, window func(*PeriodKind) civil.Window) (ids []string) {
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
