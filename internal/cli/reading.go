package cli

import (
	"strings"

	"github.com/spf13/cobra"

	"github.com/tantieme/tantieme/internal/dossier"
	"github.com/tantieme/tantieme/internal/dossier/notation"
	"github.com/tantieme/tantieme/internal/dossier/sheet"
)

// setting is a flag whose type checks its own words.
type setting[T ~string] struct {
	value *T
	set   func(string) error
	words string
}

func (s setting[T]) String() string        { return string(*s.value) }
func (s setting[T]) Set(text string) error { return s.set(text) }
func (s setting[T]) Type() string          { return s.words }

// addReadingFlags gives every command that takes a DOSSIER the flags that settle what its files leave open.
func addReadingFlags(command *cobra.Command) {
	for _, child := range command.Commands() {
		addReadingFlags(child)
	}
	if !strings.Contains(command.Use, "DOSSIER") {
		return
	}
	flags, r := command.Flags(), new(dossier.Reading)
	flags.Var(setting[notation.Mark]{&r.Decimal, r.Decimal.Set, "point|comma"}, "decimal", "decimal mark of a file that does not show what 1,234 means")
	flags.Var(setting[notation.Order]{&r.Dates, r.Dates.Set, "dmy|mdy|ymd"}, "dates", "order of dates in a file that does not show what 03/04/2023 means")
	flags.Var(setting[sheet.Encoding]{&r.Encoding, r.Encoding.Set, "NAME"}, "encoding", "code page of files that are neither Unicode nor Windows-1251")
	flags.String("ticker", "", "`TICKER` of market data that names none")
	flags.String("venue", "", "`VENUE` of market data that names none, such as micex")
	flags.Bool("index", false, "a vendor's file that does not tell holds the venue's index, not a share")
}

// openDossier opens a dossier as the command's reading flags say.
func openDossier(command *cobra.Command, path string) (*dossier.Dossier, error) {
	flag := func(name string) string {
		if f := command.Flags().Lookup(name); f != nil {
			return f.Value.String()
		}
		return ""
	}
	return dossier.Reading{
		Decimal: notation.Mark(flag("decimal")), Dates: notation.Order(flag("dates")), Encoding: sheet.Encoding(flag("encoding")),
		Ticker: flag("ticker"), Venue: flag("venue"), Index: flag("index") == "true",
	}.Open(path)
}
