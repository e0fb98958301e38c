package loads

import (
	"slices"

	"github.com/tantieme/tantieme/internal/caller"
	"github.com/tantieme/tantieme/internal/wire"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

func subjectsOf(load *payoutv1.Load) []wire.Topic {
	subjects := make([]wire.Topic, len(load.GetParts()))
	for i, part := range load.GetParts() {
		subjects[i] = wire.SubjectOf(part)
	}
	return subjects
}

func partsBySubject(load *payoutv1.Load) map[wire.Topic]*payoutv1.LoadPart {
	parts := map[wire.Topic]*payoutv1.LoadPart{}
	for _, part := range load.GetParts() {
		parts[wire.SubjectOf(part)] = part
	}
	return parts
}

// covers reports whether a load writes all that an earlier one was to write, and so leaves nothing of it
// half done. It need not have the same records: the file may have been corrected in between.
func covers(load, earlier *payoutv1.Load) bool {
	if earlier.GetSync() && !load.GetSync() {
		return false
	}
	parts := partsBySubject(load)
	for _, wanted := range earlier.GetParts() {
		part := parts[wire.SubjectOf(wanted)]
		if part == nil || !hasTables(part, wanted) || !hasDays(part, wanted) {
			return false
		}
	}
	return true
}

func hasTables(part, wanted *payoutv1.LoadPart) bool {
	isMissing := func(table string) bool { return !slices.Contains(part.GetTables(), table) }
	return !slices.ContainsFunc(wanted.GetTables(), isMissing)
}

// hasDays takes a part with no days to have them all.
func hasDays(part, wanted *payoutv1.LoadPart) bool {
	return part.GetFrom() == "" || (part.GetFrom() <= wanted.GetFrom() && wanted.GetTo() <= part.GetTo())
}

// IsShared reports whether a part is market data, which belongs to no company.
func IsShared(part *payoutv1.LoadPart) bool {
	_, ofCompany := part.GetSubject().(*payoutv1.LoadPart_Company)
	return !ofCompany
}

// Permit refuses a caller who may not write a part's records. Field is the part's place in the request, if
// it has one.
func Permit(who *caller.Identity, field string, part *payoutv1.LoadPart) error {
	if IsShared(part) {
		if who != nil && who.Market {
			return nil
		}
		return who.Need(field, caller.Editor, caller.Everywhere)
	}

	needsEditor := func(table string) bool { return table != "resolutions" && table != "adoptions" }
	onlyDecisions := len(part.GetTables()) > 0 && !slices.ContainsFunc(part.GetTables(), needsEditor)
	if onlyDecisions && who.Is(caller.Approver, part.GetCompany()) {
		return nil
	}
	return who.Need(field, caller.Editor, part.GetCompany())
}

// Visible leaves in some loads only the parts that a caller may view, and drops the loads that then have none.
func Visible(who *caller.Identity, all []*payoutv1.Load) []*payoutv1.Load {
	isHidden := func(part *payoutv1.LoadPart) bool {
		return !IsShared(part) && !who.Is(caller.Viewer, part.GetCompany())
	}
	for _, load := range all {
		load.Parts = slices.DeleteFunc(load.Parts, isHidden)
	}
	return slices.DeleteFunc(all, func(load *payoutv1.Load) bool { return len(load.GetParts()) == 0 })
}
