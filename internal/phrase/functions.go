package phrase

import (
	"regexp"
	"strconv"
	"strings"
	"text/template"
	"time"

	i18ntemplate "github.com/nicksnyder/go-i18n/v2/i18n/template"
)

// maxQuoted is where a quoted value is cut, in characters. It is just over the longest id.
const maxQuoted = 130

// messageParser gives a language's messages their functions. With go-i18n's own, a message that may call
// functions is parsed anew at each use.
type messageParser struct{ i18ntemplate.TextParser }

func (*messageParser) Cacheable() bool { return true }

// newParser lets a message write an argument as its language does: {{quote .Name}}, {{date .From}},
// {{number .Amount}}, {{word .Kind}} and {{record .Path}}.
func newParser(l Language) *messageParser {
	functions := template.FuncMap{"quote": l.quote, "date": l.dates, "number": l.number, "word": l.word, "record": l.records}
	return &messageParser{i18ntemplate.TextParser{Funcs: functions}}
}

// quote writes what somebody typed, with invisible characters spelt out.
func (l Language) quote(typed string) string {
	if runes := []rune(typed); len(runes) > maxQuoted {
		typed = string(runes[:maxQuoted])
	}
	quoted := strconv.Quote(typed)
	return l.Format("format.typed", Args{"Text": quoted[1 : len(quoted)-1]})
}

// isoDays matches a date, a span "from..to", or an open span "from..".
var isoDays = regexp.MustCompile(`\b\d{4}-\d\d-\d\d\b(?:\.\.(?:\d{4}-\d\d-\d\d\b)?)?`)

// dates rewrites each date of the form 2023-12-31 in a text, and each span of such dates.
func (l Language) dates(text string) string {
	return isoDays.ReplaceAllStringFunc(text, func(days string) string {
		from, to, isSpan := strings.Cut(days, "..")
		switch {
		case !isSpan:
			return l.date(from)
		case to == "":
			return l.Format("format.open_window", Args{"From": l.date(from)})
		default:
			return l.date(from) + "\u00a0– " + l.date(to)
		}
	})
}

func (l Language) date(iso string) string {
	day, err := time.Parse(time.DateOnly, iso)
	if err != nil {
		return iso
	}
	return day.Format(l.Say("date.listing"))
}

var plainDecimal = regexp.MustCompile(`^-?\d+(\.\d+)?$`)

// number leaves four digits ungrouped, because they may be a year. What is not a decimal stays as it is.
func (l Language) number(text string) string {
	if !plainDecimal.MatchString(text) {
		return text
	}
	return l.GroupDigits(text, 5)
}

// GroupDigits writes a decimal with the language's marks. It separates the thousands only if the
// whole part has at least minDigits.
func (l Language) GroupDigits(decimal string, minDigits int) string {
	separator := l.Say("format.thousands_separator")
	point := l.Say("format.decimal_mark")
	unsigned, negative := strings.CutPrefix(decimal, "-")
	whole, fraction, _ := strings.Cut(unsigned, ".")

	var out strings.Builder
	if negative {
		out.WriteString("-")
	}
	for i, digit := range whole {
		if i > 0 && (len(whole)-i)%3 == 0 && len(whole) >= minDigits {
			out.WriteString(separator)
		}
		out.WriteRune(digit)
	}
	if fraction != "" {
		out.WriteString(point + fraction)
	}
	return out.String()
}

// word translates one of the product's own words, such as in_person. Any other stays as it is.
func (l Language) word(key string) string {
	if text, ok := l.Lookup(ID("word."+key), nil); ok {
		return text
	}
	return key
}
