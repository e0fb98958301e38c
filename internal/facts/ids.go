package facts

import (
	"slices"

	"github.com/tantieme/tantieme/internal/formula"
	"github.com/tantieme/tantieme/internal/phrase"
	attendancev1 "github.com/tantieme/tantieme/pkg/api/attendance/v1"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// The types of person.id and body.id. They are plain texts, but a policy can tell what it looks up by them.
var (
	personID = formula.NewTextType()
	bodyID   = formula.NewTextType()
)

// IdentifiedBy returns the table whose ids have a type, or "" if it is not a type of id.
func IdentifiedBy(t *formula.Type) Table {
	return map[*formula.Type]Table{personID: People, bodyID: Bodies}[t]
}

// Reference is the id of a person or a body in a parameter's value.
type Reference struct {
	Table Table
	ID    string
}

// KnownIDs are the people and the bodies of one company.
type KnownIDs struct {
	People, Bodies []string
	// Successors has the present id for each that a person has given up.
	Successors map[string]string
}

// KnownIn returns the ids in a company's roster and in its own records, which may be nil.
func KnownIn(roster *attendancev1.Roster, own *payoutv1.Records) KnownIDs {
	known := KnownIDs{Successors: map[string]string{}}
	for _, person := range slices.Concat(roster.GetRecords().GetPeople(), roster.GetPayees()) {
		known.People = append(known.People, person.GetId())
	}
	for _, term := range roster.GetRecords().GetTerms() {
		known.People = append(known.People, term.GetPerson())
	}
	for _, claim := range own.GetExpenses() {
		known.People = append(known.People, claim.GetPerson())
	}
	for _, grant := range own.GetGrants() {
		known.People = append(known.People, grant.GetPerson())
	}
	for _, body := range roster.GetRecords().GetBodies() {
		known.Bodies = append(known.Bodies, body.GetId())
	}
	for _, former := range roster.GetFormerIds() {
		known.Successors[former.GetId()] = former.GetPerson()
	}
	return known
}

// KnownIDs returns those of the reader's company.
func (r *Reader) KnownIDs() KnownIDs { return KnownIn(r.rosterAnswer, r.Records) }

// IsFormer reports whether a reference is to an id that a person has given up.
func (k KnownIDs) IsFormer(ref Reference) bool {
	return ref.Table == People && k.Successors[ref.ID] != ""
}

// Check returns an error for the first of a parameter's references that is to nobody in the company.
func (k KnownIDs) Check(parameter string, references ...Reference) error {
	for _, ref := range references {
		switch {
		case k.IsFormer(ref):
			return phrase.FormatError("ids.former", phrase.Args{"Parameter": parameter, "ID": ref.ID, "Now": k.Successors[ref.ID]})
		case ref.Table == People && !slices.Contains(k.People, ref.ID):
			return phrase.Compose("ids.no_person",
				phrase.Args{"Parameter": parameter, "ID": ref.ID},
				phrase.Parts{"Hint": phrase.Suggest(ref.ID, k.People)},
			).Err()
		case ref.Table == Bodies && !slices.Contains(k.Bodies, ref.ID):
			return phrase.Compose("ids.no_body",
				phrase.Args{"Parameter": parameter, "ID": ref.ID},
				phrase.Parts{"Hint": phrase.Suggest(ref.ID, k.Bodies)},
			).Err()
		}
	}
	return nil
}
