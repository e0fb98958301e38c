package dossier

import (
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/policy"
)

// checkGrantCurrency refuses a currency on a grant that is paid in another, or counted in units. It is enough
// that one of the company's policies pays it in that currency.
func (r *reader) checkGrantCurrency(rec record, currency string) (refusal error) {
	kind := rec.text(grants.column("kind"))
	for _, p := range r.directory.parsedVersions(rec.company()) {
		for _, unit := range unitsOfGrant(p, kind) {
			if string(unit.Code) == currency {
				return nil
			}
			refusal = phrase.FormatError("grants.other_unit", phrase.Args{
				"Currency": currency,
				"Kind":     kind,
				"Unit":     string(unit.Code),
			})
		}
	}
	return refusal
}

// unitsOfGrant lists the units of the components that pay a kind of grant.
func unitsOfGrant(p *policy.Policy, kind string) (units []*policy.Unit) {
	for _, component := range p.ComponentsPaying(kind) {
		units = append(units, component.Unit)
	}
	return units
}
