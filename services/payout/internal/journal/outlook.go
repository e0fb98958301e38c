package journal

import (
	"context"
	"encoding/json"

	"github.com/tantieme/tantieme/internal/engine"
	"github.com/tantieme/tantieme/internal/measure"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/store"
	"github.com/tantieme/tantieme/services/payout/internal/ledger"
	"github.com/tantieme/tantieme/services/payout/internal/revisions"
)

// Outlook is what a statement has that is not in the ledger yet. It is saved at each posting, so that the
// register and the balances can report it without calculating. Its JSON is stored: keep the names.
type Outlook struct {
	Awaited   []Awaited  `json:"awaited,omitempty"`
	Deferrals []Deferral `json:"deferrals,omitempty"`
	// Waits says which of its amounts are kept out of the ledger, and why.
	Waits []phrase.Text `json:"waits,omitempty"`
	// Reliances has the pay of other periods that its own is calculated from, whether approved or not.
	Reliances []ledger.Reliance `json:"reliances,omitempty"`
}

// Awaited is a missing fact that keeps an amount out of the ledger.
type Awaited struct {
	// From is the day from which the amount would be payable; empty if that is not known.
	From string `json:"from,omitempty"`
	// Last is the latest such day, where the fact keeps several amounts out; empty if that is not known.
	Last string `json:"last,omitempty"`
	Key  string `json:"key"`
	// Text describes the fact.
	phrase.Text
}

// Deferral is a part of the pay that a later period pays.
type Deferral struct {
	Component string `json:"component"`
	Person    string `json:"person,omitempty"`
	Amount    string `json:"amount"`
	Until     string `json:"until"`
	Clause    string `json:"clause,omitempty"`
	// Unit is empty in an outlook that has only the statement's currency.
	Unit measure.Unit `json:"unit,omitempty"`
}

// OutlookFor returns the outlook of a calculation.
func OutlookFor(p *engine.Payment, waits []phrase.Text) Outlook {
	outlook := Outlook{Waits: waits}
	for _, a := range p.Awaited {
		outlook.Awaited = append(outlook.Awaited, Awaited{
			From: a.From.String(),
			Last: a.Last.String(),
			Key:  a.Key,
			Text: a.Description,
		})
	}
	for _, d := range p.Deferrals {
		outlook.Deferrals = append(outlook.Deferrals, Deferral{
			Component: d.GetComponent(),
			Person:    d.GetPerson(),
			Amount:    d.GetAmount(),
			Until:     d.GetUntil(),
			Clause:    d.GetClause(),
			Unit:      measure.Of(d),
		})
	}
	return outlook
}

// SaveOutlook replaces a statement's outlook with that of a calculation.
func SaveOutlook(ctx context.Context, tx *store.Tx, key revisions.Key, plan ledger.Plan, waits []phrase.Text) error {
	outlook := OutlookFor(plan.Payment, waits)
	outlook.Reliances = plan.Reliances
	if len(outlook.Awaited)+len(outlook.Deferrals)+len(outlook.Waits)+len(outlook.Reliances) == 0 {
		return tx.Exec(ctx, `DELETE FROM outlooks WHERE company = ? AND period = ?`, key.Company, key.Period)
	}
	body, err := json.Marshal(outlook)
	if err != nil {
		return err
	}
	return tx.Exec(ctx,
		`INSERT INTO outlooks VALUES (?, ?, ?) ON CONFLICT (company, period) DO UPDATE SET body = excluded.body`,
		key.Company, key.Period, string(body))
}

// OutlookOf returns a statement's outlook, which may be empty.
func OutlookOf(ctx context.Context, q store.Querier, key revisions.Key) (outlook Outlook, err error) {
	bodies, err := store.Column[[]byte](ctx, q,
		`SELECT body FROM outlooks WHERE company = ? AND period = ?`, key.Company, key.Period)
	if err != nil || len(bodies) == 0 {
		return Outlook{}, err
	}
	err = json.Unmarshal(bodies[0], &outlook)
	return outlook, err
}

// Waiting returns the company of each statement whose outlook has a wait, so a company may be repeated.
func Waiting(ctx context.Context, q store.Querier) ([]string, error) {
	return store.Column[string](ctx, q,
		`SELECT o.company FROM outlooks o JOIN statements s ON s.company = o.company AND s.period = o.period
		WHERE o.body LIKE '%"waits":%' AND s.failure = ''`)
}
