package report

import (
	"errors"
	"strings"
	"testing"

	"github.com/tantieme/tantieme/internal/phrase"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

func TestAnEntryIsNamedForWhoeverHadItsIDThen(t *testing.T) {
	award := payoutv1.EntryKind_ENTRY_KIND_AWARD
	all := []*payoutv1.Entry{
		{Sequence: 1, Kind: award, Person: "1", Period: "2023"},
		{Sequence: 2, Kind: payoutv1.EntryKind_ENTRY_KIND_MERGE, Person: "7", Reference: "1"},
		{Sequence: 3, Kind: award, Person: "1", Period: "2023"},
		{Sequence: 4, Kind: award, Person: "8", Period: "2023"},
		{Sequence: 5, Kind: award, Person: "gone", Period: "2023"},
	}
	statements := func(_, _ string) *payoutv1.Statement {
		return &payoutv1.Statement{Lines: []*payoutv1.Line{
			{Person: "1", PersonName: "Титов"},
			{Person: "7", PersonName: "Орлова"},
			{Person: "8", PersonName: "Соколов"},
			{Person: "9", PersonName: "Соколов"},
		}}
	}
	shown := []*payoutv1.Entry{all[0], all[2], all[3], all[4]}
	list := func(failure error) (*strings.Builder, error) {
		var out strings.Builder
		listing := PastEntries("acme", shown, func() ([]*payoutv1.Entry, error) { return all, failure })
		return &out, ListingTables(&out, phrase.Russian, listing.WithTitles(statements))
	}

	got, err := list(nil)
	expect(t, got, err, `acme: записи журнала

№  Запись      Получатель   Период
1  начисление  Орлова       2023
3  начисление  Титов        2023
4  начисление  Соколов (8)  2023
5  начисление  gone         2023
`)

	got, err = list(errors.New("no answer"))
	expect(t, got, err, `acme: записи журнала

№  Запись      Получатель  Период
1  начисление  1           2023
3  начисление  1           2023
4  начисление  8           2023
5  начисление  gone        2023
`)
}
