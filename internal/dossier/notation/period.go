package notation

import (
	"fmt"
	"regexp"

	"github.com/tantieme/tantieme/pkg/civil"
)

var (
	periodPattern = regexp.MustCompile(`^(?:за |на |fy ?)?(.*?)` + yearWord + `$`)
	yearAlone     = regexp.MustCompile(`^(?:январь ?- ?декабрь )?(\d{4})(?:[.,]0+)?$`)
	yearAndMonth  = regexp.MustCompile(`^(\d{4})[-/.](\d\d)$`)
	monthAndYear  = regexp.MustCompile(`^(?:(\d\d?)[-/.](\d{4})|(\pL+)[-. ]+(\d{4}|\d\d))$`)
)

// Period reads a year, a month or a day, and writes it as 2023, 2023-04 or 2023-06-30.
func (s *Style) Period(text string) (string, error) {
	bare := bare(text)
	if IsDate(bare) || len(bare) == 5 && digits(bare) { // for a spreadsheet's number, Date says what to do
		date, err := s.Date(bare)
		return date.String(), err
	}
	if period := yearOrMonth(bare); period != "" {
		return period, nil
	}
	return "", fmt.Errorf("%.40q is not a year (2023), a month (2023-04) or a day (2023-06-30)", text)
}

// IsPeriod reports whether text has the form of a year, a month or a day.
func IsPeriod(text string) bool { return IsDate(bare(text)) || yearOrMonth(bare(text)) != "" }

// Label tidies the name of a policy's period, such as "2023 г." or "2018 / 19", and leaves any
// other as it is.
func Label(text string) string {
	if p := yearAlone.FindStringSubmatch(bare(text)); p != nil {
		return p[1]
	}
	if p := twoYears.FindStringSubmatch(bare(text)); p != nil && whole(p[1])+1 == Year(p[2]+p[3]) {
		return p[1] + "/" + p[2][min(len(p[2]), 2):] + p[3]
	}
	return text
}

// twoYears leaves out 2011-12, which may be a month.
var twoYears = regexp.MustCompile(`^(\d{4}) ?(?:[-/] ?(\d{4})|/ ?(\d\d))$`)

func bare(text string) string {
	if p := periodPattern.FindStringSubmatch(plain(text)); p != nil {
		return p[1]
	}
	return text
}

func yearOrMonth(text string) (period string) {
	if p := yearAlone.FindStringSubmatch(text); p != nil {
		period = p[1]
	} else if p := yearAndMonth.FindStringSubmatch(text); p != nil {
		period = p[1] + "-" + p[2]
	} else if p := monthAndYear.FindStringSubmatch(text); p != nil {
		period = fmt.Sprintf("%04d-%02d", Year(p[2]+p[4]), whole(p[1])+monthNamed(p[3]))
	}
	if _, err := civil.ParsePeriod(period); err != nil {
		return ""
	}
	return period
}
