// Package wire converts between the API's forms and the domain's: [Fraction] and [Number] for numbers, [Word] and
// [ParseWord] for enums. It also spells each [Topic], by which services tell payout which facts have changed.
package wire

import (
	"strings"

	"google.golang.org/protobuf/reflect/protoreflect"

	commonv1 "github.com/tantieme/tantieme/pkg/api/common/v1"
	"github.com/tantieme/tantieme/pkg/exact"
)

// ReadingPlaces is how many decimal places a computed number shows.
const ReadingPlaces = 10

// Fraction returns a computed number for the API.
func Fraction(n exact.Number) *commonv1.Fraction {
	text, _ := n.Approximate(ReadingPlaces)
	return &commonv1.Fraction{Decimal: text, Exact: n.String()}
}

// Number reads a computed number from the API.
func Number(f *commonv1.Fraction) (exact.Number, error) { return exact.ParseFraction(f.GetExact()) }

// Word returns an enum value as dossiers and policies write it: MODE_IN_PERSON is "in_person".
// The unspecified value, and an unknown one, is "".
func Word(e protoreflect.Enum) string { return WordOf(e.Descriptor(), e.Number()) }

// WordOf is Word for a descriptor and a number.
func WordOf(enum protoreflect.EnumDescriptor, number protoreflect.EnumNumber) string {
	value := enum.Values().ByNumber(number)
	if value == nil || number == 0 {
		return ""
	}
	return strings.ToLower(withoutPrefix(enum, value))
}

// withoutPrefix returns IN_PERSON for MODE_IN_PERSON. The prefix is what stands before UNSPECIFIED in the name
// of the enum's first value.
func withoutPrefix(enum protoreflect.EnumDescriptor, value protoreflect.EnumValueDescriptor) string {
	prefixLength := len(enum.Values().Get(0).Name()) - len("UNSPECIFIED")
	return string(value.Name()[prefixLength:])
}

// Words lists an enum's values as Word writes them.
func Words(enum protoreflect.EnumDescriptor) []string {
	var words []string
	for i := 1; i < enum.Values().Len(); i++ {
		words = append(words, WordOf(enum, enum.Values().Get(i).Number()))
	}
	return words
}

// ParseWord is the reverse of WordOf.
func ParseWord(enum protoreflect.EnumDescriptor, word string) (protoreflect.EnumNumber, bool) {
	if word == "" {
		return 0, true
	}
	for i := 1; i < enum.Values().Len(); i++ {
		value := enum.Values().Get(i)
		if strings.EqualFold(withoutPrefix(enum, value), word) {
			return value.Number(), true
		}
	}
	return 0, false
}
