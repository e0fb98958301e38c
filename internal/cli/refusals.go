package cli

import (
	"cmp"
	"strings"

	"github.com/spf13/cobra"

	"github.com/tantieme/tantieme/internal/fault"
	"github.com/tantieme/tantieme/internal/phrase"
)

// flagsOfFields has the flags that fill a request's field of another name.
var flagsOfFields = map[string][]string{
	"date":       {"on"},
	"components": {"approve", "recommend", "refuse"},
	"parameters": {"set"},
}

// refusalText words an error. The fields of a request have English names, so other languages get the flags
// that fill them.
func refusalText(command *cobra.Command, err error) phrase.Text {
	return phrase.Of(err).Map(func(language phrase.Language, text string) string {
		if language == phrase.English {
			return text
		}
		for _, v := range fault.Violations(err) {
			flag := fault.Violation{Field: flagsFor(command, v.Field), Description: v.Description}
			text = strings.Replace(text, v.Text().In(language), flag.Text().In(language), 1)
		}
		return text
	})
}

// flagsFor returns the command's flags that fill a field such as "components[0].amount", or else the field.
func flagsFor(command *cobra.Command, field string) string {
	root := field
	if i := strings.IndexAny(field, ".["); i >= 0 {
		root = field[:i]
	}
	var flags []string
	for _, name := range append([]string{root}, flagsOfFields[root]...) {
		if command.Flags().Changed(name) {
			flags = append(flags, "--"+name)
		}
	}
	return cmp.Or(strings.Join(flags, ", "), field)
}
