package dossier

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"google.golang.org/protobuf/reflect/protoreflect"

	"github.com/tantieme/tantieme/internal/dossier/notation"
	"github.com/tantieme/tantieme/internal/dossier/sheet"
	"github.com/tantieme/tantieme/internal/dossier/vocabulary"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/wire"
)

// cellType is how a cell is written.
type cellType int

const (
	textCell cellType = iota
	// nameCell is a name of the kind that policies use, such as "deputy_chair".
	nameCell
	// codeCell is a ticker or a venue, which no table lists.
	codeCell
	// labelCell is a period of a policy.
	labelCell
	dateCell
	// periodCell is a year, a month or a day.
	periodCell
	numberCell
	countCell
	yesNoCell
	// wordCell is a value of the field's enum.
	wordCell
	// settingCell is a parameter's value, of any type.
	settingCell
)

// cell sets a field from a cell that is not empty.
func (r *reader) cell(rec record, c column, cell sheet.Cell) {
	value, err := r.value(rec, c, cell, rec.units[rec.at(c.name)])
	if err == nil {
		rec.message.ProtoReflect().Set(c.field, value)
		return
	}
	r.found.fail(rec.fault(string(c.name), "%v", err))
	// Left empty, an optional cell would give the row another meaning, and other rows false faults.
	if c.field.Kind() == protoreflect.StringKind {
		rec.set(c, cell.Text)
	}
}

// value turns a cell into its field's value. Equal values come out alike, so that rows can be
// compared. The unit is that of the column's title.
func (r *reader) value(rec record, c column, cell sheet.Cell, unit notation.Unit) (protoreflect.Value, error) {
	text, err := cell.Text, error(nil)
	if cell.Kind == sheet.Broken {
		return protoreflect.Value{}, errors.New(text)
	}
	switch c.cell {
	case textCell:
		text, err = r.reference(rec, c, cell)
	case nameCell:
		text = r.name(rec, c, text)
	case codeCell:
		text = cmp.Or(c.words.Meaning(text), text)
		r.checkCode(rec, c, text)
	case labelCell:
		text = r.directory.periodNamed(rec.company(), text)
	case dateCell:
		text, err = r.date(c, cell)
	case periodCell:
		text, err = r.source.values.Period(cell)
	case numberCell:
		text, err = r.amount(rec, c, cell, unit)
	case settingCell:
		text, err = r.setting(rec, c, cell, unit)
	case countCell:
		return r.count(rec, c, cell, unit)
	case yesNoCell:
		answer := vocabulary.YesNo.Meaning(text)
		if answer == "" {
			err = fmt.Errorf("%.40q is neither yes nor no", text)
		}
		return protoreflect.ValueOfBool(answer == "true"), err
	case wordCell:
		known := wire.Words(c.field.Enum())
		word := cmp.Or(c.words.Meaning(text), among(known, text), r.markedMode(rec, text))
		if word == "" {
			err = notOneOf(text, known, c.words)
		}
		number, _ := wire.ParseWord(c.field.Enum(), word)
		return protoreflect.ValueOfEnum(number), err
	}
	return protoreflect.ValueOfString(text), err
}

func (r *reader) date(c column, cell sheet.Cell) (string, error) {
	if c.name == "to" && c.use&optional != 0 && vocabulary.OpenEnd.Meaning(cell.Text) != "" {
		return "", nil
	}
	if r.table.service == marketData && notation.HasTime(cell.Text) {
		return "", fmt.Errorf("%s has a time of day; intraday bars are not daily ones", cell.Text)
	}
	date, err := r.source.values.Date(cell)
	return date.String(), err
}

// name reads a word that the policy or a service checks later.
func (r *reader) name(rec record, c column, text string) string {
	if c.name == "policy" { // its id may have any case and punctuation
		return text
	}
	policy := r.directory.policyOf(rec.company())
	own := map[protoreflect.Name][]string{"role": policy.GetRoles(), "status": policy.GetStatuses()}[c.name]
	if name := cmp.Or(among(own, text), c.words.Meaning(text)); name != "" {
		return name
	}
	if name := strings.NewReplacer(" ", "_", "-", "_").Replace(strings.ToLower(text)); isName(name) {
		return name
	}
	return text
}

func isName(text string) bool {
	return strings.Trim(text, "abcdefghijklmnopqrstuvwxyz0123456789_") == ""
}

// checkCode refuses two spellings of one ticker or venue, which would split its rows in two.
func (r *reader) checkCode(rec record, c column, code string) {
	if r.codes[code] == code {
		return
	}
	key := string(c.name) + " " + strings.Join(notation.Words(code), ".")
	if first := r.codes[key]; first != "" && first != code {
		r.found.fail(rec.fault(string(c.name), "%.40q is written %.40q in the rows above; spell it one way", code, first))
		return
	}
	r.codes[key], r.codes[code] = code, code
}

// reference reads text, which in some columns stands for another table's record. An unknown one
// is left for its service to report.
func (r *reader) reference(rec record, c column, cell sheet.Cell) (string, error) {
	if len(c.needs) == 0 || r.table == companies {
		return cell.Text, nil
	}
	switch t := tableNamed(c.needs[0]); t {
	case companies:
		return r.directory.companyNamed(cell.Text), nil
	case meetings:
		return r.meetingNamed(rec, cell), nil
	default:
		ids := r.find(r.ctx, t, rec.company(), cell.Text)
		if len(ids) > 1 {
			return "", fmt.Errorf("%.130q may be %s; write the id", cell.Text, strings.Join(ids, " or "))
		}
		return append(ids, cell.Text)[0], nil
	}
}

func (r *reader) attributes(rec record, row sheet.Row) {
	for _, a := range rec.attributes {
		cell, field := row.At(a.cell), "attributes."+a.name
		text := cell.Text
		declared := r.directory.attributes(r.table, rec.company(), a.name)
		types, values := cellTypes(declared), attributeValues(declared)
		if text == "" || isBlank(cell) && len(types) > 0 && !slices.Contains(types, yesNoCell) && !slices.Contains(types, textCell) {
			continue
		}
		if len(values) > 0 {
			if text = among(values, text); text == "" && isBlank(cell) {
				continue
			} else if text == "" {
				r.found.fail(rec.fault(field, "%v", notOneOf(cell.Text, values, "")))
			}
		}
		for _, t := range append(types, textCell) {
			value, err := r.value(rec, column{name: protoreflect.Name(field), cell: t}, cell, rec.units[a.cell])
			if err != nil {
				r.found.fail(rec.fault(field, "%v", err))
			} else if t != textCell {
				text = value.String()
			}
		}
		rec.message.ProtoReflect().Mutable(r.table.attributes()).Map().
			Set(protoreflect.ValueOfString(a.name).MapKey(), protoreflect.ValueOfString(text))
	}
}

func notOneOf(text string, known []string, words vocabulary.Section) error {
	spellings := slices.Clone(known)
	for _, name := range known {
		spellings = append(spellings, slices.DeleteFunc(slices.Clone(words.Spellings(name)), func(s string) bool { return len([]rune(s)) < 4 })...)
	}
	return fmt.Errorf("%.40q is not one of %s%s", text, strings.Join(known, ", "), phrase.Suggest(text, spellings))
}
