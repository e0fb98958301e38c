package dossier

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/tantieme/tantieme/internal/dossier/notation"
	"github.com/tantieme/tantieme/internal/letters"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/policy"
)

// titledName is a name that a policy defines, and its title, which may be empty.
type titledName struct {
	name  string
	title phrase.Text
}

// namesFor lists what a company's policies allow in a column of names. It is empty if that is not known.
func (d *directory) namesFor(company string, c column) []titledName {
	var names []titledName
	untitled := func(list []string) {
		for _, name := range list {
			names = append(names, titledName{name: name})
		}
	}
	switch {
	case c.name == "role":
		untitled(d.policyOf(company).GetRoles())
	case c.name == "status":
		untitled(d.policyOf(company).GetStatuses())
	case c.name == "component":
		for _, p := range d.parsedPolicies(company) {
			for _, component := range p.Components {
				names = append(names, titledName{component.Name, component.Title})
			}
		}
	case c.table == parameters.name:
		for _, p := range d.parsedPolicies(company) {
			for _, parameter := range p.Parameters {
				names = append(names, titledName{parameter.Name, parameter.Title})
			}
		}
	case tableNamed(c.table).needsDeclaring() && c.kind == nameCell:
		for _, p := range d.parsedVersions(company) {
			names = append(names, declaredFor(tableNamed(c.table), p)...)
		}
	case c.table == rates.name: // they belong to no company
		for _, id := range slices.Sorted(maps.Keys(d.policies)) {
			if p := d.parse(d.policies[id]); p != nil {
				names = append(names, declaredFor(rates, p)...)
			}
		}
	case c.table == milestones.name:
		for _, p := range d.parsedPolicies(company) {
			untitled(p.Payment.Milestones())
		}
	}
	return names
}

// parsedPolicies returns those of a company's policies that are known, and that this version can read.
func (d *directory) parsedPolicies(company string) []*policy.Policy {
	var all []*policy.Policy
	for _, id := range d.policyIDs(company) {
		if p := d.parse(d.policies[id]); p != nil {
			all = append(all, p)
		}
	}
	return all
}

// namesMeant returns the name that text is, or else those that it is the title of in any language.
func namesMeant(known []titledName, c column, text string) []string {
	var names, titled []string
	for _, each := range known {
		names = append(names, each.name)
	}
	if name := matchName(names, text); name != "" {
		return []string{name}
	}
	for _, each := range known {
		// What is written as a name may be one that the policy has since changed, and has kept as a title.
		if !isName(text) && matchName(inEveryLanguage(each.title.Proto()), text) != "" {
			titled = append(titled, each.name)
		}
	}
	if name := c.words.Meaning(text); len(titled) == 0 && name != "" {
		return []string{name}
	}
	return distinct(titled)
}

// name reads a word that the policy or a service checks later.
func (r *reader) name(company string, c column, text string) (string, error) {
	if c.name == "policy" { // its id may have any case and punctuation
		return letters.ToLatin(text), nil
	}
	known := r.directory.namesFor(company, c)
	meant := namesMeant(known, c, text)
	switch name := asName(text); {
	case len(meant) == 1:
		r.noteTyped(meant[0], text)
		return meant[0], nil
	case len(meant) > 1:
		return "", phrase.Compose("read.which_name", phrase.Args{"Text": text}, phrase.Parts{"Choices": anyOf(meant)}).Err()
	case isName(name) || len(known) == 0:
		return name, nil
	}

	// A service could only say that this is no name, which does not help someone who wrote a title.
	var words, spellings []string
	for _, each := range known {
		word := titleIn(r.source.language, wordIn(r.source.language, each.name, c.words), each.title)
		if !slices.Contains(words, word) {
			words = append(words, word)
		}
		spellings = slices.Concat(spellings, c.spellings([]string{each.name}), inEveryLanguage(each.title.Proto()))
	}
	return "", notAmong(text, words, spellings).Err()
}

// translatedValue reads a parameter's value that is a status or a role, or a list of them, in any language. A value
// that the policy takes as it is, or would not take either way, stays as it is.
func (r *reader) translatedValue(rec record, text string) string {
	var names []string
	for word := range strings.FieldsFuncSeq(strings.Trim(text, "[]"), func(r rune) bool { return r == ',' || r == ';' }) {
		word = strings.TrimSpace(word)
		name := cmp.Or(statuses.column("status").words.Meaning(word), terms.column("role").words.Meaning(word), word)
		if !isName(name) {
			return text
		}
		names = append(names, name)
	}
	list := strings.Join(names, ", ")
	if notation.Key(list) == notation.Key(text) { // there was nothing to translate
		return text
	}
	parameter := rec.text(parameters.column("name"))
	for _, value := range []string{text, list, "[" + list + "]"} {
		takes := func(p *policy.Policy) bool { return p.CheckParameter(parameter, value) == nil }
		if slices.ContainsFunc(r.directory.parsedPolicies(rec.company()), takes) {
			return value
		}
	}
	return text
}

// asName writes "Deputy Chair" as deputy_chair. Text that makes no name stays as it is.
func asName(text string) string {
	snakeCase := strings.NewReplacer(" ", "_", "-", "_").Replace(strings.ToLower(letters.ToLatin(text)))
	if isName(snakeCase) {
		return snakeCase
	}
	return text
}

// isName reports whether text has the form of a name in a policy.
func isName(text string) bool {
	return strings.Trim(text, "abcdefghijklmnopqrstuvwxyz0123456789_") == ""
}
