package review

import (
	"maps"
	"slices"
	"strconv"

	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/roster"
	attendancev1 "github.com/tantieme/tantieme/pkg/api/attendance/v1"
	commonv1 "github.com/tantieme/tantieme/pkg/api/common/v1"
	"github.com/tantieme/tantieme/pkg/civil"
	"github.com/tantieme/tantieme/services/attendance/internal/tables"
)

// The warnings here name the people whose pay they put in doubt, so that they reach the register.

// repeatWarning warns of a meeting that differs only in its id from another of its body, whose id sorts first.
// It returns nil if there is no such meeting.
func repeatWarning(m *roster.Meeting) *commonv1.Warning {
	for _, other := range m.HeldBy.MeetingsIn(civil.Day(m.Date)) {
		same := other.GetForm() == m.GetForm() &&
			other.GetChair() == m.GetChair() &&
			maps.Equal(other.GetAttributes(), m.GetAttributes())
		if !same || other.GetId() >= m.GetId() {
			continue
		}
		text := phrase.Format("attendance.repeated_meeting", phrase.Args{
			"First":  other.GetId(),
			"Second": m.GetId(),
			"Body":   m.HeldBy.GetName(),
			"Date":   m.GetDate(),
		})
		warning := &commonv1.Warning{Date: m.GetDate(), Message: text.Proto()}
		// An extra meeting changes the share of those who missed it too.
		for _, office := range m.HeldBy.Offices {
			if office.Held(civil.Day(m.Date)) {
				warning.People = append(warning.People, office.Person.ID)
			}
		}
		return warning
	}
	return nil
}

// deathWarnings warns of the terms and the attendance that follow a death, whichever company recorded it.
func deathWarnings(stored *attendancev1.Roster, r *roster.Roster) (warnings []*commonv1.Warning) {
	for _, status := range slices.Concat(stored.GetRecords().GetStatuses(), stored.GetDeaths()) {
		died, err := civil.Parse(status.GetFrom())
		if err != nil || status.GetStatus() != tables.Deceased {
			continue
		}
		for _, body := range r.Bodies {
			for _, office := range body.Offices {
				if office.Person.ID == status.GetPerson() {
					warnings = append(warnings, officeDeathWarnings(office, died)...)
				}
			}
		}
	}
	return warnings
}

// officeDeathWarnings warns of a term in one office that outlasts a death, and of each meeting attended after it.
func officeDeathWarnings(office *roster.Office, died civil.Date) (warnings []*commonv1.Warning) {
	after := civil.Window{From: died.AddDays(1), To: civil.Latest}
	add := func(days civil.Window, what phrase.Text) {
		lead := phrase.Format("attendance.deceased", phrase.Args{
			"Person": office.Person.Name,
			"Date":   died.String(),
		})
		warnings = append(warnings, &commonv1.Warning{
			Date:     days.From.String(),
			LastDate: days.To.String(),
			People:   []string{office.Person.ID},
			Message:  lead.Plus(" ", what).Proto(),
		})
	}

	// served starts empty, and grows to span every day in office after the death.
	served := civil.Window{From: civil.Latest}
	for _, term := range office.Rows {
		days := term.Intersect(after)
		if days.Days() > 0 {
			served = civil.Window{From: min(served.From, days.From), To: max(served.To, days.To)}
		}
	}
	if served.Days() > 0 {
		add(served, phrase.Format("attendance.term_after_death", phrase.Args{"Body": office.Body.GetName()}))
	}
	for _, m := range office.Body.MeetingsIn(after) {
		if m.Attended(office.Person) {
			add(civil.Day(m.Date), phrase.Format("attendance.meeting_after_death", phrase.Args{
				"Meeting": m.GetId(),
				"Date":    m.GetDate(),
			}))
		}
	}
	return warnings
}

// namesakeWarnings warns of a company's people who share a name.
func namesakeWarnings(stored *attendancev1.Roster) (warnings []*commonv1.Warning) {
	seen := map[string]bool{}
	first := map[string]*attendancev1.Person{}
	for _, person := range slices.Concat(stored.GetRecords().GetPeople(), stored.GetPayees()) {
		if seen[person.GetId()] || person.GetName() == "" {
			continue
		}
		seen[person.GetId()] = true
		key := roster.NameKey(person.GetName())
		if other := first[key]; other != nil {
			warnings = append(warnings, Namesake(person, other.GetId()))
		} else {
			first[key] = person
		}
	}
	return warnings
}

// Namesake warns that a person has another's name.
func Namesake(person *attendancev1.Person, other string) *commonv1.Warning {
	text := phrase.Format("attendance.same_name", phrase.Args{
		"First":  strconv.Quote(other),
		"Second": strconv.Quote(person.GetId()),
		"Name":   person.GetName(),
	})
	return &commonv1.Warning{People: []string{other, person.GetId()}, Message: text.Proto()}
}

// warnOfPeople adds the warnings about the people whose records the request has.
func (c *companyReview) warnOfPeople() {
	for _, warning := range slices.Concat(deathWarnings(c.stored, c.roster), namesakeWarnings(c.stored)) {
		for _, person := range warning.GetPeople() {
			if field := c.personFields[person]; field != "" {
				warning.Field = field
			}
		}
		if warning.GetField() != "" {
			c.batch.Warnings = append(c.batch.Warnings, warning)
		}
	}
}
