package dossier

import (
	"slices"

	"github.com/tantieme/tantieme/internal/dossier/notation"
	"github.com/tantieme/tantieme/internal/dossier/sheet"
	"github.com/tantieme/tantieme/internal/dossier/vocabulary"
	"github.com/tantieme/tantieme/internal/formula"
	"github.com/tantieme/tantieme/internal/lists"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/policy"
)

// choice writes an election's value as its policy does. If the company has had several policies that declare
// it, the first that takes the value decides. The payout service refuses a value that none takes.
func (r *reader) choice(rec record, c column, cell sheet.Cell, unit notation.Unit) (text string, err error) {
	text = cell.Text
	for _, p := range r.directory.parsedVersions(rec.company()) {
		election := p.Election(rec.text(elections.column("name")))
		if election == nil {
			continue
		}
		text, err = r.choiceOfType(election.Type, rec, c, cell, unit)
		if _, misfit := election.Parse(text); err == nil && misfit == nil {
			break
		}
	}
	return text, err
}

func (r *reader) choiceOfType(t *formula.Type, rec record, c column, cell sheet.Cell, unit notation.Unit) (string, error) {
	switch t.Kind {
	case formula.KindNumber:
		n, err := r.number(rec, c, cell, unit)
		if n.Unit.Percent {
			return n.Value.String() + "%", err
		}
		return n.Value.String(), err
	case formula.KindBool:
		answer, err := r.yesOrNo(cell.Text)
		if err != nil {
			return "", err
		}
		return answer.String(), nil
	case formula.KindDate:
		return r.date(cell)
	}
	if word := matchName(t.Words, cell.Text); word != "" {
		return word, nil
	}
	return cell.Text, nil
}

// electionValues returns the drop-down list for the values of all a policy's elections. There is none if any of
// them is free.
func (b blank) electionValues() (values []string) {
	for _, election := range b.policy.Elections {
		own := b.valuesOf(election)
		if len(own) == 0 {
			return nil
		}
		values = append(values, slices.DeleteFunc(own, func(v string) bool { return slices.Contains(values, v) })...)
	}
	return values
}

func (b blank) valuesOf(election *policy.Election) []string {
	if election.Type.Kind == formula.KindBool {
		return []string{b.word("true", vocabulary.YesNo), b.word("false", vocabulary.YesNo)}
	}
	return slices.Clone(election.Type.Words)
}

// electionHint says what an election's value may be.
func (b blank) electionHint(election *policy.Election) phrase.Text {
	if values := b.valuesOf(election); len(values) > 0 {
		return formula.Alternatives(lists.Map(values, phrase.Verbatim))
	}
	if allowed := election.Range.Text(); allowed != (phrase.Text{}) {
		return allowed
	}
	return election.Type.Noun()
}
