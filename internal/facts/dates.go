package facts

import (
	"slices"

	"github.com/tantieme/tantieme/internal/formula"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/trace"
	"github.com/tantieme/tantieme/pkg/civil"
)

// dateSymbols declares the functions that read the company's own days, if the policy names any.
func (v *Vocabulary) dateSymbols() []*formula.Symbol {
	if len(v.Dates) == 0 {
		return nil
	}
	name := formula.OneOf("declared date", NamesOf(v.Dates))
	return []*formula.Symbol{
		withWindow(define("dates", formula.ListOf(formula.DateType), call.dates, name)),
		define("last_date", formula.DateType, call.lastDate, name, formula.DateType),
		define("next_date", formula.DateType, call.nextDate, name, formula.DateType),
	}
}

func (c call) dates() (formula.Value, error) {
	w := c.window(1)
	return c.dateFact(c.dateKey("").during(w), func(s *trace.Step, days []civil.Date) (formula.Value, error) {
		s.Subject = subject(trace.Plain(w.String()))
		within := slices.DeleteFunc(days, func(day civil.Date) bool { return !w.Contains(day) })
		return listOf(within, func(day civil.Date) civil.Date { return day }), nil
	})
}

func (c call) lastDate() (formula.Value, error) {
	on := formula.As[civil.Date](c.args[1])
	return c.dateFact(c.dateKey("last/"+on.String()), func(s *trace.Step, days []civil.Date) (formula.Value, error) {
		title := s.Title
		s.Title = phrase.Compose("dates.last_step", nil, phrase.Parts{"Title": title})
		s.Subject = subject(trace.Plain(on.String()))
		for _, day := range slices.Backward(days) {
			if day <= on {
				return day, nil
			}
		}
		return nil, formula.Lacks(s.Name, phrase.Compose("dates.last", phrase.Args{"Date": on.String()}, phrase.Parts{"Title": title}))
	})
}

func (c call) nextDate() (formula.Value, error) {
	on := formula.As[civil.Date](c.args[1])
	return c.dateFact(c.dateKey("next/"+on.String()), func(s *trace.Step, days []civil.Date) (formula.Value, error) {
		title := s.Title
		s.Title = phrase.Compose("dates.next_step", nil, phrase.Parts{"Title": title})
		s.Subject = subject(trace.Plain(on.String()))
		for _, day := range days {
			if day > on {
				return day, nil
			}
		}
		return nil, formula.Lacks(s.Name, phrase.Compose("dates.next", phrase.Args{"Date": on.String()}, phrase.Parts{"Title": title}))
	})
}

// dateKey names one of the facts about the date in the first argument.
func (c call) dateKey(which string) factKey {
	return keyOf("dates", c.Company.GetId(), c.args[0].String(), which)
}

// dateFact is fact for the date in the first argument. It gives pick all the days of that name, in order.
func (c call) dateFact(key factKey, pick func(*trace.Step, []civil.Date) (formula.Value, error)) (formula.Value, error) {
	return c.fact(key, func(s *trace.Step) (formula.Value, error) {
		declared, _ := findWord(c.vocabulary.Dates, c.args[0].String())
		s.Title = declared.Title
		s.Clause = declared.Clause

		var days []civil.Date
		for _, record := range c.Records.GetDates() {
			if record.GetName() == declared.Name {
				days = append(days, recordedDay(record))
			}
		}
		slices.Sort(days)
		if err := c.run.Spend(len(c.Records.GetDates())); err != nil {
			return nil, err
		}
		return pick(s, days)
	})
}

// recordedDay returns the date of one of the company's own records, which was checked when it was stored.
func recordedDay(record interface{ GetDate() string }) civil.Date {
	day, _ := civil.Parse(record.GetDate())
	return day
}

// UnknownDateWarnings names the company's days in a window that the policy does not declare, as happens
// when a new version renames them.
func (r *Reader) UnknownDateWarnings(w civil.Window) (notices []trace.Notice) {
	for _, record := range r.Records.GetDates() {
		_, declared := findWord(r.vocabulary.Dates, record.GetName())
		if !declared && w.Contains(recordedDay(record)) {
			notices = append(notices, newWarning(phrase.Format("dates.unknown", phrase.Args{"Name": record.GetName()})))
		}
	}
	return notices
}
