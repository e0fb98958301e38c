package tax

import (
	"bytes"
	"embed"
	"fmt"
	"io"
	"strings"

	"go.yaml.in/yaml/v3"
	"google.golang.org/protobuf/reflect/protoreflect"

	"github.com/tantieme/tantieme/internal/parse"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/wire"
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

// These are a table as its YAML file writes it. Numbers are read as text, so that none passes through a float.
type (
	fileTable struct {
		ID           string         `yaml:"id"`
		Currency     string         `yaml:"currency"`
		Basis        string         `yaml:"basis"`
		Round        string         `yaml:"round"`
		LimitPercent string         `yaml:"limit_percent"`
		Places       int32          `yaml:"places"`
		Schedules    []fileSchedule `yaml:"schedules"`
	}
	fileSchedule struct {
		FromYear    int32      `yaml:"from_year"`
		Resident    []fileBand `yaml:"resident"`
		NonResident []fileBand `yaml:"non_resident"`
	}
	fileBand struct {
		Above   string `yaml:"above"`
		Percent string `yaml:"percent"`
	}
)

// Read reads a table's file. Check finds the faults in what it says.
func Read(file []byte) (*payoutv1.TaxTable, error) {
	decoder := yaml.NewDecoder(bytes.NewReader(file))
	decoder.KnownFields(true)
	var read fileTable
	if err := decoder.Decode(&read); err != nil {
		return nil, phrase.Wrap(parse.YAMLError[fileTable](err), "tax_table.unreadable", nil)
	}
	table := &payoutv1.TaxTable{
		Id:           read.ID,
		Currency:     read.Currency,
		Places:       read.Places,
		LimitPercent: read.LimitPercent,
		Basis:        enumOf[payoutv1.TaxBasis](read.Basis),
		Round:        enumOf[payoutv1.TaxRounding](read.Round),
	}
	for _, s := range read.Schedules {
		table.Schedules = append(table.Schedules, &payoutv1.TaxSchedule{
			FromYear:    s.FromYear,
			Resident:    bandsToProto(s.Resident),
			NonResident: bandsToProto(s.NonResident),
		})
	}
	return table, nil
}

// enumOf returns the value with a word. An unknown word gives a value that Check refuses.
func enumOf[E interface {
	~int32
	protoreflect.Enum
}](word string) E {
	number, known := wire.ParseWord(E(0).Descriptor(), word)
	if !known {
		return -1
	}
	return E(number)
}

func bandsToProto(read []fileBand) []*payoutv1.TaxBand {
	var bands []*payoutv1.TaxBand
	for _, b := range read {
		bands = append(bands, &payoutv1.TaxBand{Above: b.Above, Percent: b.Percent})
	}
	return bands
}

// Write writes a checked table as a file.
func Write(w io.Writer, table *payoutv1.TaxTable) error {
	var out strings.Builder
	fmt.Fprintf(&out, "id: %s\n", table.GetId())
	if table.GetCurrency() != "" {
		fmt.Fprintf(&out, "currency: %s\n", table.GetCurrency())
	}
	fmt.Fprintf(&out, "places: %d\n", table.GetPlaces())
	if basis := wire.Word(table.GetBasis()); basis != "" {
		fmt.Fprintf(&out, "basis: %s\n", basis)
	}
	if round := wire.Word(table.GetRound()); round != "" {
		fmt.Fprintf(&out, "round: %s\n", round)
	}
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
