package dossier

import (
	"cmp"
	"strings"

	"google.golang.org/protobuf/reflect/protoreflect"

	"github.com/tantieme/tantieme/internal/dossier/notation"
	"github.com/tantieme/tantieme/internal/dossier/sheet"
	"github.com/tantieme/tantieme/internal/dossier/vocabulary"
	"github.com/tantieme/tantieme/internal/letters"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/wire"
)

// setField sets a field from a cell that is not empty.
func (r *reader) setField(rec record, c column, cell sheet.Cell) {
	value, err := r.value(rec, c, cell, rec.units[rec.position(c.name)])
	if err == nil {
		rec.message.ProtoReflect().Set(c.field, value)
		return
	}
	r.found.fail(rec.fault(string(c.name), phrase.Of(err)))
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
		text, err = r.name(rec.company(), c, cell.Text)
	case codeCell:
		text = cmp.Or(c.words.Meaning(cell.Text), letters.ToLatin(cell.Text))
		r.checkCode(rec, c, text)
	case dateCell:
		if c.name == "from" || c.name == "to" {
			text, err = r.boundary(rec, c, cell)
		} else {
			text, err = r.date(cell)
		}
	case periodCell:
		text, err = r.source.values.Period(cell)
	case policyPeriodCell:
		text = r.directory.periodNamed(rec.company(), cell.Text)
	case numberCell:
		text, err = r.amount(rec, c, cell, unit)
	case parameterCell:
		text, err = r.parameter(rec, c, cell, unit)
	case choiceCell:
		text, err = r.choice(rec, c, cell, unit)
	case countCell:
		return r.count(rec, c, cell, unit)
	case yesNoCell:
		return r.yesOrNo(cell.Text)
	case enumCell:
		return r.enum(rec, c, cell.Text)
	}
	return protoreflect.ValueOfString(text), err
}

func (r *reader) yesOrNo(text string) (protoreflect.Value, error) {
	answer := vocabulary.YesNo.Meaning(text)
	if answer == "" {
		return protoreflect.Value{}, phrase.FormatError("read.not_yes_or_no", phrase.Args{
			"Text": text,
			"Yes":  cmp.Or(vocabulary.YesNo.Usual("true", r.source.language), "yes"),
			"No":   cmp.Or(vocabulary.YesNo.Usual("false", r.source.language), "no"),
		})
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

func (r *reader) date(cell sheet.Cell) (string, error) {
	if r.table.service == marketDataService && notation.HasTime(cell.Text) {
		return "", phrase.FormatError("read.intraday", phrase.Args{"Text": cell.Text})
	}
	date, err := r.source.values.Date(cell)
	return date.String(), err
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
		cause := phrase.Format("read.two_spellings", phrase.Args{"Text": code, "First": first})
		r.found.fail(rec.fault(string(c.name), cause))
		return
	}
	r.codes[key] = code
	r.codes[code] = code
}

// textOrID reads text. In a column that refers to another table, it returns the id of the record that the
// text names. An unknown name is left for its service to report.
func (r *reader) textOrID(rec record, c column, cell sheet.Cell) (string, error) {
	switch {
	case c.name == "ticker":
		return letters.ToLatin(cell.Text), nil
	// A company's parent may be further down its own table, so fillDirectory looks it up afterwards.
	case c.refersTo() == "" || r.table == companies:
		return cell.Text, nil
	case c.refersTo() == companies.name:
		return r.directory.companyNamed(cell.Text), nil
	}

	other := tableNamed(c.refersTo())
	r.checkAbsent(r.ctx, c, rec.company())
	ids := r.find(r.ctx, other, rec.company(), cell.Text)
	switch {
	case len(ids) == 0:
		r.suggestFor(other, rec.company(), cell.Text)
		return cell.Text, nil
	case len(ids) == 1:
		return ids[0], nil
	case other == people:
		return "", r.whichPerson(rec.company(), cell.Text, ids).Err()
	}
	return "", whichRecord(cell.Text, ids).Err()
}

func whichRecord(text string, ids []string) phrase.Text {
	return phrase.Compose("read.which_record", phrase.Args{"Text": text}, phrase.Parts{"Choices": anyOf(ids)})
}

// anyOf writes "a, b or c", for two or more.
func anyOf(choices []string) phrase.Text {
	last := len(choices) - 1
	return phrase.Format("read.or", phrase.Args{"First": strings.Join(choices[:last], ", "), "Last": choices[last]})
}

// allOf writes "a, b and c".
func allOf(items []string) phrase.Text {
	last := len(items) - 1
	if last == 0 {
		return phrase.Verbatim(items[0])
	}
	return phrase.Format("read.and", phrase.Args{"First": strings.Join(items[:last], ", "), "Last": items[last]})
}

// suggestFor finds the person or the body that an unknown name is most likely a slip for.
func (r *reader) suggestFor(t *table, company, text string) {
	if _, done := r.found.suggestions[skippedValue{t.name, text}]; done {
		return
	}
	if t == people {
		r.found.suggest(t, text, r.nearestPerson(company, text))
		return
	}
	var names []string
	for _, body := range r.fullIndex(r.ctx, t, company).records {
		names = append(names, t.column("name").textIn(body))
	}
	r.found.suggest(t, text, phrase.Suggest(text, names))
}
