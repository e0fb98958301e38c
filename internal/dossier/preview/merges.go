package preview

import (
	"slices"

	attendancev1 "github.com/tantieme/tantieme/pkg/api/attendance/v1"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// A sync may change people's ids, and even swap them. The server's ledger knows nothing of what happens in a
// replica, so the replica keeps the merge entries that the ledger would get.

func (r *replica) noteMerge(request *attendancev1.MergePeopleRequest, merged *attendancev1.MergePeopleResponse) {
	r.mu.Lock()
	defer r.mu.Unlock()
	for _, company := range merged.GetCompanies() {
		r.merges = append(r.merges, &payoutv1.Entry{
			Company:   company,
			Kind:      payoutv1.EntryKind_ENTRY_KIND_MERGE,
			Reference: request.GetFrom(),
			Person:    request.GetInto(),
		})
	}
}

func (r *replica) mergesIn(company string) []*payoutv1.Entry {
	r.mu.Lock()
	defer r.mu.Unlock()
	return slices.DeleteFunc(slices.Clone(r.merges), func(e *payoutv1.Entry) bool { return e.GetCompany() != company })
}

// listEntries lists the server's entries, and after them the replica's merges.
func (r *replica) listEntries(request *payoutv1.ListEntriesRequest) (*payoutv1.ListEntriesResponse, error) {
	page, err := r.server.Ledger.ListEntries(r.copying, request)
	if err == nil && page.GetNextPageToken() == "" {
		page.Entries = append(page.Entries, r.mergesIn(request.GetCompany())...)
	}
	return page, err
}

// newIDs maps the ids that a company's people had before the load to those that they have in its roster after it.
func (r *replica) newIDs(roster *attendancev1.Roster) map[string]string {
	ids := map[string]string{}
	for _, former := range roster.GetFormerIds() {
		ids[former.GetId()] = former.GetPerson()
	}
	// An id that has passed to another person is not a former one.
	merges := r.mergesIn(roster.GetCompany())
	for _, first := range merges {
		id := first.GetReference()
		for _, merge := range merges {
			if merge.GetReference() == id {
				id = merge.GetPerson()
			}
		}
		ids[first.GetReference()] = id
	}
	return ids
}
