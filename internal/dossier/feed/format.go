package feed

import (
	_ "embed"
	"regexp"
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
	// ratePrice is the price in roubles of as many units of a currency as nominal says.
	ratePrice
	nominal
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
	ratePrice:     "rate",
	nominal:       "nominal",
}

// format is one vendor's layout. The comment in vendors.yaml explains its fields.
type format struct {
	Vendor   string            `yaml:"vendor"`
	KnownBy  []string          `yaml:"known_by"`
	Prefix   string            `yaml:"prefix"`
	Block    string            `yaml:"block"`
	FileName *regexp.Regexp    `yaml:"file_name"`
	Stacked  bool              `yaml:"stacked"`
	Columns  map[string]string `yaml:"columns"`
	Suffixed bool              `yaml:"suffixed"`
	Decimal  notation.Mark     `yaml:"decimal"`
	Dates    notation.Order    `yaml:"dates"`
	Currency string            `yaml:"currency"`
	ISS      bool              `yaml:"iss"`
	Daily    bool              `yaml:"daily"`
	Intraday bool              `yaml:"intraday"`
	Adjusted adjustment        `yaml:"adjusted"`
}

// candidate is a row that may be a vendor's header.
type candidate struct {
	sheet      sheet.Sheet
	row, above sheet.Row
	// keys has the notation.Key of each of the row's cells.
	keys []string
}

// fits reports whether a row is the format's header.
func (f format) fits(c candidate) bool {
	for _, key := range f.KnownBy {
		if !slices.Contains(c.keys, key) {
			return false
		}
	}
	_, isStacked := c.sheet.(*stackedSheet)
	switch {
	case f.Stacked && !isStacked:
		return false
	case f.Block != "" && notation.Key(c.above.At(0).Text) != f.Block:
		return false
	case f.FileName != nil && !f.FileName.MatchString(c.sheet.Title()):
		return false
	}
	first := c.row.Cells[slices.Index(c.keys, f.KnownBy[0])]
	return strings.HasPrefix(first.Text, f.Prefix)
}

// vendorFile is the content of vendors.yaml.
type vendorFile struct {
	Formats        []format            `yaml:"formats"`
	VolumeSuffixes map[string]int      `yaml:"volume_suffixes"`
	NoValue        []string            `yaml:"no_value"`
	Currencies     map[string][]string `yaml:"currencies"`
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
