package policy

import (
	"regexp"
	"slices"
	"strconv"
	"time"

	"github.com/tantieme/tantieme/internal/facts"
	"github.com/tantieme/tantieme/internal/formula"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/pkg/civil"
)

var (
	monthsPerPeriod = map[string]int{"year": 12, "half_year": 6, "quarter": 3, "month": 1}
	periodIDPattern = regexp.MustCompile(`^[\pL\d][\pL\d_./-]{0,63}$`)
)

func (r *reader) readPeriods(section item) {
	const maxKinds = 50
	for _, e := range section.entries() {
		kind := r.readPeriodKind(e)
		for _, other := range r.Kinds {
			for _, id := range sharedIDs(kind, other) {
				e.key.fail(phrase.Format("policy.shared_period", phrase.Args{
					"First":  other.Name,
					"Second": kind.Name,
					"Period": id,
				}))
			}
		}
		r.Kinds = append(r.Kinds, kind)
		if len(r.Kinds) > maxKinds {
			e.key.fail(phrase.Format("policy.too_many_kinds", phrase.Args{"Most": strconv.Itoa(maxKinds)}))
			return
		}
	}
	if section.present() && len(r.Kinds) == 0 {
		section.fail(phrase.New("policy.no_kinds"))
	}
}

// sharedIDs returns, for each of two kinds, the first of its sample ids that the other has too.
func sharedIDs(a, b *PeriodKind) (ids []string) {
	addFirstShared := func(kind, other *PeriodKind) {
		for _, id := range kind.sampleIDs() {
			if other.mayHave(id) {
				ids = append(ids, id)
				return
			}
		}
	}
	addFirstShared(a, b)
	addFirstShared(b, a)
	return ids
}

func (r *reader) readPeriodKind(e entry) *PeriodKind {
	f := e.value.fields("every", "starts", "from", "prefix", "list", "between", "looks_back")
	k := &PeriodKind{
		Name:       e.key.name(),
		startMonth: time.January,
		startDay:   1,
		prefix:     f.get("prefix").text(),
		reads:      map[facts.Publication]bool{},
	}
	k.looksBack, _ = f.get("looks_back").integer(0, 10)
	switch f.oneOf("every", "list", "between") {
	case "list":
		k.readList(f)
	case "between":
		r.readBetween(k, f)
	default:
		k.readRepeating(f)
	}
	return k
}

func (r *reader) readBetween(k *PeriodKind, f fields) {
	name := f.get("between").name()
	k.between = facts.Word{Name: name}
	if i := slices.Index(facts.NamesOf(r.Vocabulary.Dates), name); i >= 0 {
		k.between = r.Vocabulary.Dates[i]
	} else if name != "" {
		f.get("between").fail(phrase.Format("periods.undeclared_date", phrase.Args{"Name": name}))
	}
	k.checkPrefix(f)
	k.startsNextDay = f.get("starts").word("start of period", "same_day", "next_day") == "next_day"
	if f.has("from") {
		k.firstDay, _ = f.get("from").requiredConstant(formula.DateType).(civil.Date)
	}
}

func (k *PeriodKind) checkPrefix(f fields) {
	if k.prefix != "" && !periodIDPattern.MatchString(k.prefix) {
		f.get("prefix").fail(phrase.New("policy.wrong_prefix"))
	}
}

func (k *PeriodKind) readList(f fields) {
	for _, e := range f.get("list").entries() {
		k.listed = append(k.listed, k.readListedPeriod(e))
	}
	if len(k.listed) == 0 || f.has("starts") || f.has("from") || k.prefix != "" {
		f.fail(phrase.New("policy.wrong_list"))
	}
}

// readListedPeriod reads "id: from..to", and checks it against the periods listed before it.
func (k *PeriodKind) readListedPeriod(e entry) Period {
	w, isWindow := e.value.requiredConstant(formula.WindowType).(civil.Window)
	if (isWindow && w.Open()) || !periodIDPattern.MatchString(e.key.text()) {
		e.key.fail(phrase.New("policy.wrong_period"))
	} else if _, repeated := k.find(w); isWindow && repeated {
		e.key.fail(phrase.Format("policy.same_days", phrase.Args{"Kind": k.Name}))
	}
	// Periods may overlap, as incentive programmes do by years. But an overlap of one day is a mistake:
	// the day of a general meeting was typed as both the end of one period and the start of the next.
	for _, other := range k.listed {
		if isWindow && (other.Window.To == w.From || other.Window.From == w.To) {
			e.key.fail(phrase.Format("policy.shared_day", phrase.Args{"First": other.ID, "Second": e.key.text()}))
		}
	}
	return Period{ID: e.key.text(), Window: w, Kind: k}
}

func (k *PeriodKind) readRepeating(f fields) {
	every := f.get("every").word("length of period", "year", "half_year", "quarter", "month")
	k.months = monthsPerPeriod[every]
	k.checkPrefix(f)
	if f.has("starts") {
		k.readYearStart(f.get("starts"))
	}
	if f.has("from") && k.Repeats() {
		k.readFirstDay(f.get("from"))
	}
}

func (k *PeriodKind) readYearStart(starts item) {
	day, err := civil.Parse("2001-" + starts.text()) // any year will do
	if err != nil || day.Day() > 28 || k.months == 1 {
		starts.fail(phrase.New("policy.wrong_start"))
		return
	}
	k.startMonth = day.Month()
	k.startDay = day.Day()
}

func (k *PeriodKind) readFirstDay(from item) {
	day, err := civil.Parse(from.text())
	startsOnDay := func(p Period) bool { return p.Window.From == day }
	if err != nil || !slices.ContainsFunc(k.overlapping(civil.Day(day)), startsOnDay) {
		from.fail(phrase.Format("policy.wrong_first_day", phrase.Args{"Day": k.nth(2025, 0).Window.From.String()}))
		return
	}
	k.firstDay = day
}
