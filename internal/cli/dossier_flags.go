package cli

import (
	"strings"

	"github.com/spf13/cobra"

	"github.com/tantieme/tantieme/internal/dossier"
	"github.com/tantieme/tantieme/internal/dossier/notation"
	"github.com/tantieme/tantieme/internal/dossier/sheet"
)

// validatedValue is the value of a flag whose own type checks what the user writes.
type validatedValue[T ~string] struct {
	value *T
	set   func(string) error
	// placeholder is what the help shows after the flag's name.
	placeholder string
}

func (v validatedValue[T]) String() string        { return string(*v.value) }
func (v validatedValue[T]) Set(text string) error { return v.set(text) }
func (v validatedValue[T]) Type() string          { return v.placeholder }

// addDossierFlags walks the tree of commands. Each one that takes a DOSSIER gets the flags that say
// how to read files which are ambiguous by themselves. openDossier reads those flags.
func addDossierFlags(command *cobra.Command) {
	for _, child := range command.Commands() {
		addDossierFlags(child)
	}
	if !strings.Contains(command.Use, "DOSSIER") {
		return
	}

	reading := new(dossier.Reading)
	decimal := validatedValue[notation.Mark]{&reading.Decimal, reading.Decimal.Set, "point|comma"}
	dates := validatedValue[notation.Order]{&reading.Dates, reading.Dates.Set, "dmy|mdy|ymd"}
	encoding := validatedValue[sheet.Encoding]{&reading.Encoding, reading.Encoding.Set, "NAME"}

	flags := command.Flags()
	flags.Var(decimal, "decimal", help.Say("flag.decimal"))
	flags.Var(dates, "dates", help.Say("flag.dates"))
	flags.Var(encoding, "encoding", help.Say("flag.encoding"))
	flags.String("ticker", "", help.Say("flag.ticker"))
	flags.String("venue", "", help.Say("flag.venue"))
	flags.Bool("index", false, help.Say("flag.index"))
}

// openDossier opens a dossier as the flags of addDossierFlags say.
func openDossier(command *cobra.Command, path string) (*dossier.Dossier, error) {
	valueOf := func(name string) string {
		if flag := command.Flags().Lookup(name); flag != nil {
			return flag.Value.String()
		}
		return ""
	}
	reading := dossier.Reading{
		Decimal:  notation.Mark(valueOf("decimal")),
		Dates:    notation.Order(valueOf("dates")),
		Encoding: sheet.Encoding(valueOf("encoding")),
		Ticker:   valueOf("ticker"),
		Venue:    valueOf("venue"),
		Index:    valueOf("index") == "true",
	}
	return reading.Open(path)
}
