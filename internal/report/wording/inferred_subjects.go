package wording

import (
	"strings"

	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// A revision that an earlier release stored, or that an older server sends, has each subject only as
// text. The code here finds its parts from the names and keys around it.

// leadingKinds has, by the kind of a fact, the kinds of the first parts of its subject.
var leadingKinds = map[string][]payoutv1.SubjectKind{
	"companies":   {companyPart},
	"expenses":    {expensePart},
	"resolutions": {componentPart},
	"statements":  {companyPart, componentPart},
}

// knownTexts has the kind of each name and claim's code that an explanation may have in a subject.
type knownTexts map[string]payoutv1.SubjectKind

func inferSubjects(statement *payoutv1.Statement, explanation *payoutv1.Explanation) map[*payoutv1.Step]Parts {
	known := knownTexts{}
	for id := range claimIDs(explanation) {
		known[id] = expensePart
	}
	for _, step := range explanation.GetSteps() {
		known[step.GetAbout().GetBodyName()] = bodyPart
		known[step.GetAbout().GetPersonName()] = personPart
	}
	for _, line := range statement.GetLines() {
		known[line.GetBodyName()] = bodyPart
		known[line.GetPersonName()] = personPart
	}
	delete(known, "")

	subjects := map[*payoutv1.Step]Parts{}
	for _, step := range explanation.GetSteps() {
		if step.GetSubject() != "" {
			subjects[step] = known.partsOf(step)
		}
	}
	return subjects
}

// claimIDs returns the ids of the claims whose fields an explanation read.
func claimIDs(explanation *payoutv1.Explanation) map[string]bool {
	ids := map[string]bool{}
	for _, step := range explanation.GetSteps() {
		if FactKind(step) == "expenses" {
			ids[step.GetSubject()] = true
		}
	}
	return ids
}

func (k knownTexts) partsOf(step *payoutv1.Step) Parts {
	parts := k.split(step.GetSubject())
	fact := FactKind(step)
	leading := leadingKinds[fact]
	isManagedFigure := fact == "figures" && len(parts) > 1
	isMissingBoard := fact == "bodies" && strings.HasSuffix(step.GetName(), "/"+step.GetSubject()+"/board")
	if isManagedFigure || isMissingBoard {
		leading = leadingKinds["companies"]
	}
	for i, part := range parts {
		switch {
		case i < len(leading):
			part.Kind = leading[i]
		case fact != "" && part.GetKind() == expensePart: // such as a year that is also a claim's code
			part.Kind = valuePart
		}
	}
	return parts
}

// split cuts a subject at its commas, but for those within a name.
func (k knownTexts) split(subject string) (parts Parts) {
	const maxPieces = 5 // in one name
	for pieces := strings.Split(subject, ", "); len(pieces) > 0; {
		count := min(len(pieces), maxPieces)
		part := k.partFor(strings.Join(pieces[:count], ", "))
		for count > 1 && part.GetKind() == valuePart {
			count--
			part = k.partFor(strings.Join(pieces[:count], ", "))
		}
		parts = append(parts, part)
		pieces = pieces[count:]
	}
	return parts
}

func (k knownTexts) partFor(text string) *payoutv1.SubjectPart {
	if kind, ok := k[text]; ok {
		return &payoutv1.SubjectPart{Kind: kind, Text: text}
	}
	space := strings.LastIndex(text, " ")
	if space > 0 && k[text[:space]] == personPart && datesPattern.MatchString(text[space+1:]) {
		return &payoutv1.SubjectPart{Kind: termPart, Text: text, Date: text[space+1:]}
	}
	return &payoutv1.SubjectPart{Kind: valuePart, Text: text}
}
