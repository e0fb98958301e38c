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

// RepeatedClaim is a claim that differs from an earlier one only in its id.
type RepeatedClaim struct{ Claim, Original *payoutv1.Expense }

// Warning tells the user that the two claims are alike.
func (r RepeatedClaim) Warning() phrase.Text {
	return phrase.Format("ledger.repeated_claim", phrase.Args{
		"First":  r.Original.GetId(),
		"Second": r.Claim.GetId(),
		"Person": r.Claim.GetPerson(),
		"Amount": r.Claim.GetAmount(),
		"Date":   r.Claim.GetDate(),
	})
}

// RepeatedClaims finds the repeats among a company's claims.
func RepeatedClaims(claims []*payoutv1.Expense) (repeated []RepeatedClaim) {
	first := map[string]*payoutv1.Expense{}
	for _, claim := range claims {
		content := proto.CloneOf(claim)
		content.Id = ""
		content.Etag = ""
		// A stored record always encodes.
		key, _ := proto.MarshalOptions{Deterministic: true}.Marshal(content)
		if original := first[string(key)]; original != nil {
			repeated = append(repeated, RepeatedClaim{Claim: claim, Original: original})
		} else {
			first[string(key)] = claim
		}
	}
	return repeated
}

// WarnOfRepeats warns of a batch's new and changed claims that repeat others.
func WarnOfRepeats(ctx context.Context, tx *store.Tx, batch *records.Batch) error {
	var companies []string
	for _, edit := range Expenses.Edits(batch) {
		if edit.Changed && !edit.Removed {
			companies = append(companies, edit.Record.GetCompany())
		}
	}
	slices.Sort(companies)
	for _, company := range slices.Compact(companies) {
		claims, err := Expenses.Select(ctx, tx.Querier, ofCompany, company)
		if err != nil {
			return err
		}
		for _, repeat := range RepeatedClaims(claims) {
			warnOfRepeat(batch, company, repeat)
		}
	}
	return nil
}

// warnOfRepeat puts one warning on whichever of the two claims the batch changes, if it changes either.
func warnOfRepeat(batch *records.Batch, company string, repeat RepeatedClaim) {
	for _, claim := range []*payoutv1.Expense{repeat.Claim, repeat.Original} {
		if edit := Expenses.Edit(batch, company, claim.GetId()); edit.Changed {
			batch.Warnings = append(batch.Warnings, &commonv1.Warning{
				Field:   edit.Field,
				Date:    claim.GetDate(),
				Message: repeat.Warning().Proto(),
				People:  []string{claim.GetPerson()},
			})
			return
		}
	}
}
