package tables

import (
	"context"
	"slices"

	"google.golang.org/protobuf/proto"

	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/records"
	"github.com/tantieme/tantieme/internal/store"
	commonv1 "github.com/tantieme/tantieme/pkg/api/common/v1"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// Item is a record that is paid by a line of its own: a claim or a grant.
type Item interface {
	companyRecord
	GetId() string
	GetPerson() string
	GetDate() string
	GetAmount() string
}

// Repeat is a claim or a grant that differs from an earlier one only in its id.
type Repeat struct{ Copy, Original Item }

// Warning tells the user that the two are alike.
func (r Repeat) Warning() phrase.Text {
	if _, isGrant := r.Copy.(*payoutv1.Grant); isGrant {
		return phrase.Format("grants.repeated", phrase.Args{
			"First":  r.Original.GetId(),
			"Second": r.Copy.GetId(),
			"Person": r.Copy.GetPerson(),
			"Amount": r.Copy.GetAmount(),
			"Date":   r.Copy.GetDate(),
		})
	}
	return phrase.Format("ledger.repeated_claim", phrase.Args{
		"First":  r.Original.GetId(),
		"Second": r.Copy.GetId(),
		"Person": r.Copy.GetPerson(),
		"Amount": r.Copy.GetAmount(),
		"Date":   r.Copy.GetDate(),
	})
}

// Repeats finds the repeats among a company's claims and grants.
func Repeats(own *payoutv1.Records) []Repeat {
	return slices.Concat(repeatsAmong(own.GetExpenses()), repeatsAmong(own.GetGrants()))
}

func repeatsAmong[M Item](items []M) (repeats []Repeat) {
	first := map[string]Item{}
	for _, item := range items {
		content := proto.Clone(item).ProtoReflect()
		content.Clear(content.Descriptor().Fields().ByName("id"))
		content.Clear(content.Descriptor().Fields().ByName("etag"))
		// A stored record always encodes.
		key, _ := proto.MarshalOptions{Deterministic: true}.Marshal(content.Interface())
		if original := first[string(key)]; original != nil {
			repeats = append(repeats, Repeat{Copy: item, Original: original})
		} else {
			first[string(key)] = item
		}
	}
	return repeats
}

// WarnOfRepeats warns of a batch's new and changed claims and grants that repeat others.
func WarnOfRepeats(ctx context.Context, tx *store.Tx, batch *records.Batch) error {
	if err := warnOfRepeatsIn(ctx, tx, batch, Expenses); err != nil {
		return err
	}
	return warnOfRepeatsIn(ctx, tx, batch, Grants)
}

func warnOfRepeatsIn[M Item](ctx context.Context, tx *store.Tx, batch *records.Batch, table records.Table[M]) error {
	var companies []string
	for _, edit := range table.Edits(batch) {
		if edit.Changed && !edit.Removed {
			companies = append(companies, edit.Record.GetCompany())
		}
	}
	slices.Sort(companies)
	for _, company := range slices.Compact(companies) {
		items, err := table.Select(ctx, tx.Querier, ofCompany, company)
		if err != nil {
			return err
		}
		for _, repeat := range repeatsAmong(items) {
			warnOfRepeat(batch, table, repeat)
		}
	}
	return nil
}

// warnOfRepeat puts one warning on whichever of the two the batch changes, if it changes either.
func warnOfRepeat[M Item](batch *records.Batch, table records.Table[M], repeat Repeat) {
	for _, item := range []Item{repeat.Copy, repeat.Original} {
		if edit := table.Edit(batch, item.GetCompany(), item.GetId()); edit.Changed {
			batch.Warnings = append(batch.Warnings, &commonv1.Warning{
				Field:   edit.Field,
				Date:    item.GetDate(),
				Message: repeat.Warning().Proto(),
				People:  []string{item.GetPerson()},
			})
			return
		}
	}
}
