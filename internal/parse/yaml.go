package parse

import (
	"regexp"

	"github.com/tantieme/tantieme/internal/phrase"
)

// yamlFault matches one fault in the YAML library's message, which gives its line and its field only as text.
var yamlFault = regexp.MustCompile(`line (\d+): (?:field (.+) not found in type|(cannot unmarshal))?`)

// YAMLError words an error from decoding YAML into a struct. English keeps the library's words.
func YAMLError(err error) error {
	var faults []phrase.Text
	for _, match := range yamlFault.FindAllStringSubmatch(err.Error(), -1) {
		line, field, isWrongType := match[1], match[2], match[3] != ""
		switch {
		case field != "":
			faults = append(faults, phrase.Format("parse.yaml_field", phrase.Args{"Line": line, "Field": field}))
		case isWrongType:
			faults = append(faults, phrase.Format("parse.yaml_value", phrase.Args{"Line": line}))
		default:
			faults = append(faults, phrase.Format("parse.yaml_syntax", phrase.Args{"Line": line}))
		}
	}
	if len(faults) == 0 {
		faults = append(faults, phrase.New("parse.yaml"))
	}
	text := phrase.Join(faults, "; ")
	text.En = err.Error()
	return text.Err()
}
