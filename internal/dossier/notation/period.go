package notation

import (
	"fmt"
	"regexp"

	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/pkg/civil"
)

var (
	// yearAndMonth matches 2023-04.
	yearAndMonth = regexp.MustCompile(`^(\d{4})[-/.](\d\d)$`)
	// monthAndYear matches 04.2023 and "april 2023".
	monthAndYear = regexp.MustCompile(`^(?:(\d\d?)[-/.](\d{4})|(\pL+)[-. ]+(\d{4}|\d\d))$`)
	// twoYears matches 2018-2019 and 2018/19. It leaves out 2011-12, which may be a month.
	twoYears = regexp.MustCompile(`^(\d{4}) ?(?:[-/] ?(\d{4})|/ ?(\d\d))$`)
)

// Period reads a year, a month or a day, and writes it as 2023, 2023-04 or 2023-06-30.
func (s *Style) Period(text string) (string, error) {
	bare := trimPeriodWords(text)
	// Five digits are a spreadsheet's number for a day, and Date's error says what to do about that.
	if IsDate(bare) || len(bare) == 5 && isDigits(bare) {
		date, err := s.Date(bare)
		return date.String(), err
	}
	if period := yearOrMonth(bare); period != "" {
		return period, nil
	}
	return "", phrase.FormatError("parse.period", phrase.Args{"Text": text})
}

// IsPeriod reports whether text has the form of a year, a month or a day.
func IsPeriod(text string) bool {
	bare := trimPeriodWords(text)
	return IsDate(bare) || yearOrMonth(bare) != ""
}

// Label tidies the name of a policy's period, so that "FY2023" is 2023 and "2018 / 2019" is 2018/19. It
// leaves any other name as it is.
func Label(text string) string {
	bare := trimPeriodWords(text)
	if match := dates().yearAlone.FindStringSubmatch(bare); match != nil {
		return match[1]
	}
	if match := twoYears.FindStringSubmatch(bare); match != nil {
		first, second := match[1], match[2]+match[3]
		if atoi(first)+1 == Year(second) {
			return first + "/" + second[len(second)-2:]
		}
	}
	return text
}

// trimPeriodWords returns a period without the words around it, such as "FY" or a word for "year".
func trimPeriodWords(text string) string {
	if match := dates().period.FindStringSubmatch(normalise(text)); match != nil {
		return match[1]
	}
	return text
}

// yearOrMonth writes a year as 2023 and a month as 2023-04. It returns "" for any other text.
func yearOrMonth(text string) string {
	period := scanYearOrMonth(text)
	if _, err := civil.ParsePeriod(period); err != nil {
		return ""
	}
	return period
}

func scanYearOrMonth(text string) string {
	if match := dates().yearAlone.FindStringSubmatch(text); match != nil {
		return match[1]
	}
	if match := yearAndMonth.FindStringSubmatch(text); match != nil {
		return match[1] + "-" + match[2]
	}
	if match := monthAndYear.FindStringSubmatch(text); match != nil {
		// The month is either a number or a name, and the groups of the other form are empty.
		month := atoi(match[1]) + dates().monthNamed(match[3])
		return fmt.Sprintf("%04d-%02d", Year(match[2]+match[4]), month)
	}
	return ""
}
