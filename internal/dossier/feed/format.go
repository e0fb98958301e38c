package feed

import (
	_ "embed"
	"slices"
	"strings"
	"sync"

	"go.yaml.in/yaml/v3"

	"github.com/tantieme/tantieme/internal/dossier/notation"
	"github.com/tantieme/tantieme/internal/dossier/sheet"
)

// field is something that a vendor's file may have a column for.
type field int

const (
	ticker field = iota
	date
	closePrice
	// officialClose is the exchange's own closing price, for a day whose last trade is not given.
	officialClose
	vwap
	volume
	turnover
	board
	session
	currency
	interval
	timeOfDay
	fieldCount

	// wholeRow places a note at no column.
	wholeRow field = -1
)

// fieldNames has what vendors.yaml calls each field.
var fieldNames = [fieldCount]string{
	ticker:        "ticker",
	date:          "date",
	closePrice:    "close",
	officialClose: "official_close",
	vwap:          "vwap",
	volume:        "volume",
	turnover:      "turnover",
	board:         "board",
	session:       "session",
	currency:      "currency",
	interval:      "interval",
	timeOfDay:     "time",
}

// format is one vendor's layout. The comment in vendors.yaml explains its fields.
type format struct {
	Name    string            `yaml:"name"`
	KnownBy []string          `yaml:"known_by"`
	Prefix  string            `yaml:"prefix"`
	Columns map[string]string `yaml:"columns"`
	Decimal notation.Mark     `yaml:"decimal"`
	ISS     bool              `yaml:"iss"`
	Daily   bool              `yaml:"daily"`
	Refusal string            `yaml:"refusal"`
}

// fits reports whether a row is the format's header. keys has the notation.Key of each of its cells.
func (f format) fits(row sheet.Row, keys []string) bool {
	for _, key := range f.KnownBy {
		if !slices.Contains(keys, key) {
			return false
		}
	}
	first := row.Cells[slices.Index(keys, f.KnownBy[0])]
	return strings.HasPrefix(first.Text, f.Prefix)
}

// vendorFile is the content of vendors.yaml.
type vendorFile struct {
	Formats        []format       `yaml:"formats"`
	VolumeSuffixes map[string]int `yaml:"volume_suffixes"`
}

//go:embed vendors.yaml
var vendorSource string

var vendors = sync.OnceValue(func() vendorFile {
	var file vendorFile
	decoder := yaml.NewDecoder(strings.NewReader(vendorSource))
	decoder.KnownFields(true)
	if err := decoder.Decode(&file); err != nil {
		panic(err) // the file is built in, and the tests read it
	}
	return file
})
