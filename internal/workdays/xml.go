package workdays

import (
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/pkg/civil"
)

// maxXML is far above any year's file.
const maxXML = 1 << 20

// ParseXML reads a year in the xmlcalendar format, and returns it with its country, "ru" if it
// names none. A day's t is 1 for a day off, 2 for a short working day and 3 for a full one.
func ParseXML(r io.Reader) (country string, y *Year, err error) {
	var file struct {
		XMLName xml.Name `xml:"calendar"`
		Year    int      `xml:"year,attr"`
		Country string   `xml:"country,attr"`
		Days    []struct {
			Day  string `xml:"d,attr"`
			Type string `xml:"t,attr"`
		} `xml:"days>day"`
	}
	if err := xml.NewDecoder(io.LimitReader(r, maxXML)).Decode(&file); err != nil {
		// Another format, such as iCalendar, can look like broken XML, but it has no calendar element.
		if broken, ok := errors.AsType[*xml.SyntaxError](err); ok && file.XMLName.Local != "" {
			return "", nil, phrase.FormatError("workdays.bad_xml", phrase.Args{"Line": strconv.Itoa(broken.Line)})
		}
		return "", nil, phrase.NewError("workdays.unreadable")
	}
	if file.Year < 1900 || file.Year > 9999 {
		return "", nil, phrase.NewError("workdays.no_year")
	}
	if len(file.Days) == 0 {
		return "", nil, phrase.NewError("workdays.no_days")
	}
	y = &Year{Number: file.Year}
	for _, day := range file.Days {
		d, err := civil.Parse(fmt.Sprintf("%d-%s", file.Year, strings.Replace(day.Day, ".", "-", 1)))
		if err != nil {
			return "", nil, phrase.FormatError("workdays.bad_day", phrase.Args{
				"Day":  day.Day,
				"Year": strconv.Itoa(file.Year),
			})
		}
		if day.Type != "1" && day.Type != "2" && day.Type != "3" {
			return "", nil, phrase.FormatError("workdays.bad_type", phrase.Args{"Day": day.Day, "Type": day.Type})
		}
		y.Set(d, day.Type != "1")
	}
	return cmp.Or(file.Country, "ru"), y, nil
}
