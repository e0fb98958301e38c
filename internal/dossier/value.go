package dossier

import (
	"cmp"
	"fmt"
	"strings"

	"google.golang.org/protobuf/reflect/protoreflect"

	"github.com/tantieme/tantieme/internal/dossier/notation"
	"github.com/tantieme/tantieme/internal/dossier/sheet"
	"github.com/tantieme/tantieme/internal/dossier/vocabulary"
	"github.com/tantieme/tantieme/internal/wire"
)

// setField sets a field from a cell that is not empty.
func (r *reader) setField(rec record, c column, cell sheet.Cell) {
	value, err := r.value(rec, c, cell, rec.units[rec.position(c.name)])
	if err == nil {
		rec.message.ProtoReflect().Set(c.field, value)
		return
	}
	r.found.fail(rec.faultOld(string(c.name), "%v", err))
	// The faulty text is kept. Left empty, an optional cell would give the row another meaning, and other
	// rows false faults.
	if c.field.Kind() == protoreflect.StringKind {
		rec.set(c, cell.Text)
	}
}

// value turns a cell into its field's value. Equal values come out alike, so that rows can be
// compared. The unit is that of the column's title.
func (r *reader) value(rec record, c column, cell sheet.Cell, unit notation.Unit) (protoreflect.Value, error) {
	if cell.Kind == sheet.Broken {
		return protoreflect.Value{}, cell.Err()
	}
	var text string
	var err error
	switch c.kind {
	case textCell:
		text, err = r.textOrID(rec, c, cell)
	case nameCell:
		text = r.name(rec, c, cell.Text)
	case codeCell:
		text = cmp.Or(c.words.Meaning(cell.Text), cell.Text)
		r.checkCode(rec, c, text)
	case dateCell:
		text, err = r.date(c, cell)
	case periodCell:
		text, err = r.source.values.Period(cell)
	case policyPeriodCell:
		text = r.directory.periodNamed(rec.company(), cell.Text)
	case numberCell:
		text, err = r.amount(rec, c, cell, unit)
	case parameterCell:
		text, err = r.parameter(rec, c, cell, unit)
	case countCell:
		return r.count(rec, c, cell, unit)
	case yesNoCell:
		return yesOrNo(cell.Text)
	case enumCell:
		return r.enum(rec, c, cell.Text)
	}
	return protoreflect.ValueOfString(text), err
}

func yesOrNo(text string) (protoreflect.Value, error) {
	answer := vocabulary.YesNo.Meaning(text)
	if answer == "" {
		return protoreflect.Value{}, fmt.Errorf("%.40q is neither yes nor no", text)
	}
	return protoreflect.ValueOfBool(answer == "true"), nil
}

func (r *reader) enum(rec record, c column, text string) (protoreflect.Value, error) {
	known := wire.Words(c.field.Enum())
	word := cmp.Or(c.words.Meaning(text), matchName(known, text), r.modeOfMark(rec, text))
	if word == "" {
		return protoreflect.Value{}, r.dossier.notOneOf(c, text, known).Err()
	}
	number, _ := wire.ParseWord(c.field.Enum(), word) // a test checks the word lists against the enums
	return protoreflect.ValueOfEnum(number), nil
}

func (r *reader) date(c column, cell sheet.Cell) (string, error) {
	if c.name == "to" && c.isOptional() && vocabulary.OpenEnd.Meaning(cell.Text) != "" {
		return "", nil
	}
	if r.table.service == marketDataService && notation.HasTime(cell.Text) {
		return "", fmt.Errorf("%s has a time of day; intraday bars are not daily ones", cell.Text)
	}
	date, err := r.source.values.Date(cell)
	return date.String(), err
}

// name reads a word that the policy or a service checks later.
func (r *reader) name(rec record, c column, text string) string {
	var inPolicy []string
	switch c.name {
	case "policy": // its id may have any case and punctuation
		return text
	case "role":
		inPolicy = r.directory.policyOf(rec.company()).GetRoles()
	case "status":
		inPolicy = r.directory.policyOf(rec.company()).GetStatuses()
	}
	if name := cmp.Or(matchName(inPolicy, text), c.words.Meaning(text)); name != "" {
		return name
	}
	snakeCase := strings.NewReplacer(" ", "_", "-", "_").Replace(strings.ToLower(text))
	if isName(snakeCase) {
		return snakeCase
	}
	return text
}

// isName reports whether text has the form of a name in a policy.
func isName(text string) bool {
	return strings.Trim(text, "abcdefghijklmnopqrstuvwxyz0123456789_") == ""
}

// checkCode refuses two spellings of one ticker or venue, which would split its rows in two.
//
// r.codes has the first spelling under a key that all spellings share. It also has that spelling under
// itself, so that most rows of a long file need no key worked out.
func (r *reader) checkCode(rec record, c column, code string) {
	if r.codes[code] == code {
		return
	}
	key := string(c.name) + " " + strings.Join(notation.Words(code), ".")
	if first := r.codes[key]; first != "" && first != code {
		r.found.fail(rec.faultOld(string(c.name), "%.40q is written %.40q in the rows above; spell it one way",
			code, first))
		return
	}
	r.codes[key] = code
	r.codes[code] = code
}

// textOrID reads text. In a column that refers to another table, it returns the id of the record that the
// text names. An unknown name is left for its service to report.
func (r *reader) textOrID(rec record, c column, cell sheet.Cell) (string, error) {
	// A company's parent may be further down its own table, so fillDirectory looks it up afterwards.
	if c.refersTo() == "" || r.table == companies {
		return cell.Text, nil
	}
	other := tableNamed(c.refersTo())
	switch other {
	case companies:
		return r.directory.companyNamed(cell.Text), nil
	case meetings:
		return r.meetingNamed(rec, cell), nil
	}

	ids := r.find(r.ctx, other, rec.company(), cell.Text)
	switch len(ids) {
	case 0:
		return cell.Text, nil
	case 1:
		return ids[0], nil
	}
	return "", fmt.Errorf("%.130q may be %s; write the id", cell.Text, strings.Join(ids, " or "))
}
