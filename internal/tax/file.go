package tax

import (
	"bytes"
	"embed"
	"fmt"
	"io"
	"strings"

	"go.yaml.in/yaml/v3"

	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

//go:embed tables
var shipped embed.FS

// Shipped returns a table that comes with the product.
func Shipped(id string) (*payoutv1.TaxTable, bool) {
	file, err := shipped.ReadFile("tables/" + id + ".yaml")
	if err != nil {
		return nil, false
	}
	table, err := Read(file)
	return table, err == nil
}

// Numbers are read as text, so that none passes through a float.
type (
	taxTable struct {
		ID           string        `yaml:"id"`
		Currency     string        `yaml:"currency"`
		LimitPercent string        `yaml:"limit_percent"`
		Places       int32         `yaml:"places"`
		Schedules    []taxSchedule `yaml:"schedules"`
	}
	taxSchedule struct {
		FromYear    int32     `yaml:"from_year"`
		Resident    []taxBand `yaml:"resident"`
		NonResident []taxBand `yaml:"non_resident"`
	}
	taxBand struct {
		Above   string `yaml:"above"`
		Percent string `yaml:"percent"`
	}
)

// Read reads a table's file. Check finds the faults in what it says.
func Read(file []byte) (*payoutv1.TaxTable, error) {
	decoder := yaml.NewDecoder(bytes.NewReader(file))
	decoder.KnownFields(true)
	var read taxTable
	if err := decoder.Decode(&read); err != nil {
		return nil, fmt.Errorf("is not a tax table: %w", err)
	}
	bands := func(list []taxBand) (bands []*payoutv1.TaxBand) {
		for _, b := range list {
			bands = append(bands, &payoutv1.TaxBand{Above: b.Above, Percent: b.Percent})
		}
		return bands
	}
	table := &payoutv1.TaxTable{Id: read.ID, Currency: read.Currency, Places: read.Places, LimitPercent: read.LimitPercent}
	for _, s := range read.Schedules {
		table.Schedules = append(table.Schedules, &payoutv1.TaxSchedule{FromYear: s.FromYear, Resident: bands(s.Resident), NonResident: bands(s.NonResident)})
	}
	return table, nil
}

// Write writes a checked table as a file.
func Write(w io.Writer, table *payoutv1.TaxTable) error {
	var out strings.Builder
	fmt.Fprintf(&out, "id: %s\n", table.GetId())
	if table.GetCurrency() != "" {
		fmt.Fprintf(&out, "currency: %s\n", table.GetCurrency())
	}
	fmt.Fprintf(&out, "places: %d\n", table.GetPlaces())
	if table.GetLimitPercent() != "" {
		fmt.Fprintf(&out, "limit_percent: %s\n", table.GetLimitPercent())
	}
	out.WriteString("schedules:\n")
	bands := func(name string, list []*payoutv1.TaxBand) {
		fmt.Fprintf(&out, "    %s:\n", name)
		for _, b := range list {
			fmt.Fprintf(&out, "      - {above: %s, percent: %s}\n", b.GetAbove(), b.GetPercent())
		}
	}
	for _, s := range table.GetSchedules() {
		fmt.Fprintf(&out, "  - from_year: %d\n", s.GetFromYear())
		bands("resident", s.GetResident())
		bands("non_resident", s.GetNonResident())
	}
	_, err := io.WriteString(w, out.String())
	return err
}
