package dossier

import (
	"fmt"
	"strconv"
	"strings"

	"google.golang.org/protobuf/reflect/protoreflect"

	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/wire"
	"github.com/tantieme/tantieme/pkg/civil"
	"github.com/tantieme/tantieme/pkg/exact"
)

// cellType is how a cell is written.
type cellType int

const (
	textCell cellType = iota
	dateCell
	// periodCell is a year, a month or a day.
	periodCell
	numberCell
	countCell
	yesNoCell
	// wordCell is a value of the field's enum.
	wordCell
)

// read turns a cell that is not empty into its field's value. Equal values come out alike, so
// that rows can be compared. This is the one place that knows how values are written.
func (t cellType) read(text string, field protoreflect.FieldDescriptor) (protoreflect.Value, error) {
	switch t {
	case dateCell:
		_, err := civil.Parse(text)
		return protoreflect.ValueOfString(text), err
	case periodCell:
		_, err := civil.ParsePeriod(text)
		return protoreflect.ValueOfString(text), err
	case numberCell:
		number, err := exact.Parse(text)
		return protoreflect.ValueOfString(number.String()), err
	case countCell:
		count, err := strconv.ParseInt(text, 10, 32)
		if err != nil {
			err = fmt.Errorf("%.40q is not a whole number", text)
		}
		return protoreflect.ValueOfInt32(int32(count)), err
	case yesNoCell:
		switch strings.ToLower(text) {
		case "yes", "true":
			return protoreflect.ValueOfBool(true), nil
		case "no", "false":
			return protoreflect.ValueOfBool(false), nil
		}
		return protoreflect.Value{}, fmt.Errorf("%.40q is neither yes nor no", text)
	case wordCell:
		number, ok := wire.ParseWord(field.Enum(), text)
		if !ok {
			return protoreflect.Value{}, notOneOf(text, wire.Words(field.Enum()))
		}
		return protoreflect.ValueOfEnum(number), nil
	}
	return protoreflect.ValueOfString(text), nil
}

func notOneOf(text string, known []string) error {
	return fmt.Errorf("%.40q is not one of %s%s", text, strings.Join(known, ", "), phrase.Suggest(text, known))
}
