package tables

import (
	"google.golang.org/protobuf/proto"

	"github.com/tantieme/tantieme/internal/lists"
	"github.com/tantieme/tantieme/internal/policy"
	attendancev1 "github.com/tantieme/tantieme/pkg/api/attendance/v1"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/services/payout/internal/catalogue"
)

// RenamedParameters returns those of a company's parameters that name somebody by a former id, with the present ids
// in their place.
func RenamedParameters(
	parameters []*payoutv1.Parameter, schedule catalogue.Schedule, formerIDs []*attendancev1.FormerId,
) (renamed []*payoutv1.Parameter) {
	if len(formerIDs) == 0 {
		return nil
	}
	policies := lists.Map(schedule, func(entry catalogue.Entry) *policy.Policy { return entry.Policy })
	newIDs := map[string]string{}
	for _, former := range formerIDs {
		newIDs[former.GetId()] = former.GetPerson()
	}
	for _, stored := range parameters {
		value := policy.RenamePeople(policies, stored, newIDs)
		if value == stored.GetValue() {
			continue
		}
		parameter := proto.CloneOf(stored)
		parameter.Value = value
		parameter.Etag = ""
		renamed = append(renamed, parameter)
	}
	return renamed
}
