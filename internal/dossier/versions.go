package dossier

import (
	"context"
	"maps"
	"slices"

	"github.com/tantieme/tantieme/internal/policy"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// A dossier keeps the rows of past years. Those may have names that only an earlier version of its policy declares.

// policyVersions names the list of a policy's versions.
const policyVersions = "policy_versions"

// fetchEarlierVersions adds to the directory the versions that govern the time before a policy's last one.
func (l *loader) fetchEarlierVersions(ctx context.Context, last *payoutv1.Policy) error {
	if last.GetEffectiveFrom() == "" {
		return nil
	}
	id := last.GetId()
	byFirstDay := map[string]string{} // a later upload for a day replaces an earlier one
	for message, err := range listWhere(ctx, l.clients, policyVersions, filter{"id": id}) {
		if err != nil {
			return err
		}
		listed := message.(*payoutv1.Policy)
		byFirstDay[listed.GetEffectiveFrom()] = listed.GetVersion()
	}
	delete(byFirstDay, last.GetEffectiveFrom())

	for _, day := range slices.Backward(slices.Sorted(maps.Keys(byFirstDay))) {
		earlier, err := l.clients.Payout.GetPolicy(ctx, &payoutv1.GetPolicyRequest{Id: id, Version: byFirstDay[day]})
		if err != nil {
			return err
		}
		l.directory.earlier[id] = append(l.directory.earlier[id], earlier)
	}
	return nil
}

// parsedVersions is parsedPolicies, followed by their earlier versions.
func (d *directory) parsedVersions(company string) []*policy.Policy {
	all := d.parsedPolicies(company)
	for _, id := range d.policyIDs(company) {
		for _, stored := range d.earlier[id] {
			if p := d.parse(stored); p != nil {
				all = append(all, p)
			}
		}
	}
	return all
}
