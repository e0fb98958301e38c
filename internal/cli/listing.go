package cli

import (
	"bytes"
	"encoding/json"

	"github.com/spf13/cobra"
	"google.golang.org/protobuf/proto"

	"github.com/tantieme/tantieme/internal/report"
)

// listingPrinter holds the flags of a command that prints rows, and prints them.
type listingPrinter struct {
	format format
}

func (p *listingPrinter) addFlags(command *cobra.Command) {
	choiceFlag(command, &p.format, "format", help.Say("flag.format"), formatTable, formatCSV, formatJSON)
}

// print prints the service's response for JSON, and the listings made from it for the other formats.
func (p *listingPrinter) print(command *cobra.Command, response proto.Message, listings ...*report.Listing) error {
	stdout := command.OutOrStdout()
	switch p.format {
	case formatJSON:
		return report.JSON(stdout, response)
	case formatCSV:
		return report.ListingCSV(stdout, listings...)
	default:
		return report.ListingTables(stdout, languageOf(command), listings...)
	}
}

// printByCompany is print for a response from each of several companies. In JSON they make one
// object, whose keys are the companies' ids.
func (p *listingPrinter) printByCompany(
	command *cobra.Command, responses map[string]proto.Message, listings []*report.Listing,
) error {
	if p.format != formatJSON {
		return p.print(command, nil, listings...)
	}

	byCompany := map[string]json.RawMessage{}
	for company, response := range responses {
		var text bytes.Buffer
		if err := report.JSON(&text, response); err != nil {
			return err
		}
		byCompany[company] = text.Bytes()
	}
	encoder := json.NewEncoder(command.OutOrStdout())
	encoder.SetIndent("", "  ")
	encoder.SetEscapeHTML(false)
	return encoder.Encode(byCompany)
}
