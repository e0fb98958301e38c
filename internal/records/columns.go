package records

import (
	"encoding/json"
	"fmt"
	"strconv"
	"strings"

	"google.golang.org/protobuf/reflect/protoreflect"

	"github.com/tantieme/tantieme/internal/wire"
)

// Text returns a field as its column stores it: "" when absent, an enum as its word.
func Text(m protoreflect.Message, f protoreflect.FieldDescriptor) string {
	switch {
	case f.IsMap():
		if !m.Has(f) {
			return ""
		}
		return mapText(m.Get(f).Map())
	case f.Kind() == protoreflect.EnumKind:
		return wire.WordOf(f.Enum(), m.Get(f).Enum())
	case f.HasPresence() && !m.Has(f):
		return ""
	}
	return m.Get(f).String()
}

// mapText returns a map of strings as a JSON object.
func mapText(m protoreflect.Map) string {
	entries := map[string]string{}
	m.Range(func(k protoreflect.MapKey, v protoreflect.Value) bool {
		entries[k.String()] = v.String()
		return true
	})
	text, _ := json.Marshal(entries) // a map of strings always encodes
	return string(text)
}

// SetText is the reverse of Text.
func SetText(m protoreflect.Message, f protoreflect.FieldDescriptor, text string) error {
	if text == "" {
		return nil
	}
	switch f.Kind() {
	case protoreflect.StringKind:
		m.Set(f, protoreflect.ValueOfString(text))
	case protoreflect.EnumKind:
		number, ok := wire.ParseWord(f.Enum(), text)
		if !ok {
			return fmt.Errorf("%q is not one of %s", text, strings.Join(wire.Words(f.Enum()), ", "))
		}
		m.Set(f, protoreflect.ValueOfEnum(number))
	case protoreflect.BoolKind:
		value, err := strconv.ParseBool(text)
		m.Set(f, protoreflect.ValueOfBool(value))
		return err
	case protoreflect.Int32Kind:
		value, err := strconv.ParseInt(text, 10, 32)
		m.Set(f, protoreflect.ValueOfInt32(int32(value)))
		return err
	default: // a map of strings
		var entries map[string]string
		err := json.Unmarshal([]byte(text), &entries)
		for k, v := range entries {
			m.Mutable(f).Map().Set(protoreflect.ValueOfString(k).MapKey(), protoreflect.ValueOfString(v))
		}
		return err
	}
	return nil
}
