package review

import (
	"cmp"

	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/roster"
	commonv1 "github.com/tantieme/tantieme/pkg/api/common/v1"
	"github.com/tantieme/tantieme/services/attendance/internal/tables"
)

// roleWarnings warns of the days of a role that fall outside its holder's terms, since those count for nothing.
func roleWarnings(office *roster.Office, role roster.Span) (warnings []*commonv1.Warning) {
	for _, days := range office.DaysOutsideTerms(role) {
		outside := phrase.Format("attendance.days_from", phrase.Args{"From": days.From.String()})
		if !days.Open() {
			outside = phrase.Format("attendance.days_between", phrase.Args{"From": days.From.String(), "To": days.To.String()})
		}
		text := phrase.Compose("attendance.role_outside_terms", phrase.Args{
			"Person": office.Person.Name,
			"Body":   office.Body.GetName(),
			"Start":  role.From.String(),
		}, phrase.Parts{"Days": outside})
		warnings = append(warnings, &commonv1.Warning{
			Date:     days.From.String(),
			LastDate: days.To.String(),
			People:   []string{office.Person.ID},
			Message:  text.Proto(),
		})
	}
	return warnings
}

// warnOfRoles adds the warnings about the roles of each office whose rows the request has.
func (c *companyReview) warnOfRoles() {
	for _, body := range c.roster.Bodies {
		for _, office := range body.Offices {
			for _, role := range office.Rows {
				for _, warning := range roleWarnings(office, role) {
					warning.Field = c.roleField(office, role)
					if warning.GetField() != "" && !c.hasFaultyTerm(office) {
						c.batch.Warnings = append(c.batch.Warnings, warning)
					}
				}
			}
		}
	}
}

// roleField returns the place in the request of a role, or else of another of its office's rows, or "".
func (c *companyReview) roleField(o *roster.Office, role roster.Span) string {
	field := tables.Terms.Edit(c.batch, c.id, o.Body.GetId(), o.Person.ID, role.Name, role.From.String()).Field
	for _, edit := range c.termEdits[o.Body.GetId()] {
		if edit.Record.GetPerson() == o.Person.ID {
			field = cmp.Or(field, edit.Field)
		}
	}
	return field
}
