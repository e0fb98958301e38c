package dossier

import (
	"context"
	"slices"

	"github.com/tantieme/tantieme/internal/check"
	"github.com/tantieme/tantieme/internal/phrase"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// stake is how much the server keeps under a person's id that a load does not write anew. A greater one is more.
type stake int

const (
	noStake stake = iota
	// keptStake is records that the dossier does not replace, such as a waiver that the ledger recorded.
	keptStake
	// awardedStake is awards in the ledger.
	awardedStake
	// paidStake is awards that somebody has paid, waived or held.
	paidStake
)

// stakes has the stake of each id in one company.
type stakes map[string]stake

func (s stakes) raise(id string, to stake) { s[id] = max(s[id], to) }

// move gives what one id has to another.
func (s stakes) move(from, into string) {
	s.raise(into, s[from])
	delete(s, from)
}

// awardKinds are the entries that follow from statements, with no act of a payer.
var awardKinds = []payoutv1.EntryKind{
	payoutv1.EntryKind_ENTRY_KIND_AWARD,
	payoutv1.EntryKind_ENTRY_KIND_CORRECTION,
	payoutv1.EntryKind_ENTRY_KIND_RESCHEDULING,
	payoutv1.EntryKind_ENTRY_KIND_VESTING,
	payoutv1.EntryKind_ENTRY_KIND_FORFEITURE,
}

// readLedgerStakes reads a company's stored entries. They may not have followed the latest merge yet.
func (l *loader) readLedgerStakes(ctx context.Context, company string) (stakes, error) {
	found := stakes{}
	request := &payoutv1.ListEntriesRequest{Company: company, PageSize: check.MaxPageSize}
	for {
		page, err := l.clients.Ledger.ListEntries(ctx, request)
		if isUnknownID(err) { // an interrupted first load has not stored the company yet
			return found, nil
		}
		if err != nil {
			return nil, phrase.Wrap(err, "identity.reading_ledger", phrase.Args{"Company": company})
		}
		for _, e := range page.GetEntries() {
			switch {
			case e.GetKind() == payoutv1.EntryKind_ENTRY_KIND_MERGE:
				found.move(e.GetReference(), e.GetPerson())
			case slices.Contains(awardKinds, e.GetKind()):
				found.raise(e.GetPerson(), awardedStake)
			case e.GetPerson() != "":
				found.raise(e.GetPerson(), paidStake)
			}
		}
		request.PageToken = page.GetNextPageToken()
		if request.GetPageToken() == "" {
			return found, nil
		}
	}
}

// readStakes adds to the ledger's stakes those of the people whom the company's records name in some tables.
func (l *loader) readStakes(ctx context.Context, company string, counts func(*table) bool) (stakes, error) {
	found, err := l.readLedgerStakes(ctx, company)
	if err != nil {
		return nil, err
	}
	for _, t := range tables {
		if !t.hasCompany() || !t.namesPeople() || !counts(t) {
			continue
		}
		for message, err := range t.stored(ctx, l.clients, company) {
			if isUnknownID(err) {
				break
			}
			if err != nil {
				return nil, err
			}
			for _, c := range t.columns {
				if c.refersTo() == people.name && c.textIn(message) != "" {
					found.raise(c.textIn(message), keptStake)
				}
			}
		}
	}
	return found, nil
}
