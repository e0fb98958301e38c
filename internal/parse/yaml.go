package parse

import (
	"cmp"
	"reflect"
	"regexp"
	"strings"

	"github.com/tantieme/tantieme/internal/phrase"
)

// yamlFault matches one fault in the YAML library's message, which gives its line, its field and the Go type that
// lacks that field only as text.
var yamlFault = regexp.MustCompile(`line (\d+): (?:field (.+) not found in type (.+)|(cannot unmarshal)|.*)`)

// YAMLError words an error from decoding YAML into a struct of type T. For a fault of syntax, English keeps the
// library's words.
func YAMLError[T any](err error) error {
	keys := map[string][]string{}
	addKeys(keys, reflect.TypeFor[T]())

	var faults []phrase.Text
	for _, match := range yamlFault.FindAllStringSubmatch(err.Error(), -1) {
		line, field, owner, isWrongType := match[1], match[2], match[3], match[4] != ""
		switch {
		case field != "":
			faults = append(faults, phrase.Format("parse.yaml_field", phrase.Args{
				"Line":  line,
				"Field": field,
				"Keys":  strings.Join(keys[owner], ", "),
			}))
		case isWrongType:
			faults = append(faults, phrase.Format("parse.yaml_value", phrase.Args{"Line": line}))
		default:
			text := phrase.Format("parse.yaml_syntax", phrase.Args{"Line": line})
			text.En = match[0]
			faults = append(faults, text)
		}
	}
	if len(faults) == 0 {
		return phrase.NewError("parse.yaml")
	}
	return phrase.Join(faults, "; ").Err()
}

// addKeys adds the YAML keys of each struct within a type, by the struct's name.
func addKeys(keys map[string][]string, t reflect.Type) {
	kind := t.Kind()
	if kind == reflect.Pointer || kind == reflect.Slice || kind == reflect.Map {
		addKeys(keys, t.Elem())
		return
	}
	if _, seen := keys[t.String()]; seen || kind != reflect.Struct {
		return
	}
	keys[t.String()] = nil
	for _, field := range reflect.VisibleFields(t) {
		key, _, _ := strings.Cut(field.Tag.Get("yaml"), ",")
		if field.IsExported() && !field.Anonymous && key != "-" {
			keys[t.String()] = append(keys[t.String()], cmp.Or(key, strings.ToLower(field.Name)))
			addKeys(keys, field.Type)
		}
	}
}
