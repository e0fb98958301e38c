package ledgerapi

import (
	"cmp"
	"context"
	"slices"
	"strconv"

	"github.com/tantieme/tantieme/internal/lists"
	"github.com/tantieme/tantieme/internal/measure"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/resolutions"
	"github.com/tantieme/tantieme/internal/store"
	commonv1 "github.com/tantieme/tantieme/pkg/api/common/v1"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/services/payout/internal/journal"
	"github.com/tantieme/tantieme/services/payout/internal/ledger"
	"github.com/tantieme/tantieme/services/payout/internal/queue"
	"github.com/tantieme/tantieme/services/payout/internal/revisions"
)

// companyOutlook is what a company's statements have that its ledger has not: the journal.Outlook of each,
// with warnings of the revisions that fail or await approval.
type companyOutlook struct {
	// latest has the latest revision of each period whose last calculation succeeded.
	latest    map[string]*payoutv1.Statement
	awaited   []journal.Awaited
	deferrals []*payoutv1.Deferral
	warnings  []*payoutv1.Notice
	// reliances has those of the selected periods, by period.
	reliances map[string][]ledger.Reliance
}

func loadOutlook(ctx context.Context, q store.Querier, c *company, l *ledger.Ledger) (*companyOutlook, error) {
	heads, err := queue.HeadsOf(ctx, q, l.Company)
	if err != nil {
		return nil, err
	}
	o := &companyOutlook{latest: map[string]*payoutv1.Statement{}, reliances: map[string][]ledger.Reliance{}}
	reason, waits, err := awaitedLoad(ctx, q, l.Company)
	if err != nil {
		return nil, err
	}
	if waits {
		o.warn(reason)
	}
	heads = slices.DeleteFunc(heads, func(h queue.Head) bool { return h.Paused() || !c.selection.HasPeriod(h.Period) })
	for _, head := range heads {
		// A retired statement has a failure without being retried. It matters only while it has awards.
		if head.Failing() || (head.Failure() != "" && l.HasAwards(head.Period)) {
			o.warn(cannotBeCalculated(head.Period, head.FailureText()))
		}
		if !head.Usable() {
			continue
		}
		if err := o.addStatement(ctx, q, c, l, head); err != nil {
			return nil, err
		}
	}
	for _, head := range heads {
		o.warn(l.RelianceWarnings(head.Period, o.reliances[head.Period], o.latest)...)
	}

	for _, plan := range c.future.plans {
		o.warn(l.RelianceWarnings(plan.Statement.GetPeriod(), plan.Reliances, o.latest)...)
		o.awaited = append(o.awaited, c.selectedFacts(journal.OutlookFor(plan.Payment, nil).Awaited)...)
	}
	o.warn(c.future.failures...)
	return o, nil
}

func (o *companyOutlook) addStatement(ctx context.Context, q store.Querier, c *company, l *ledger.Ledger, head queue.Head) error {
	statement, err := revisions.Statement(ctx, q, head.Latest())
	if err != nil {
		return err
	}
	outlook, err := journal.OutlookOf(ctx, q, head.Key)
	if err != nil {
		return err
	}

	o.latest[head.Period] = statement
	o.awaited = append(o.awaited, c.selectedFacts(outlook.Awaited)...)
	for _, d := range outlook.Deferrals {
		unit := cmp.Or(d.Unit, measure.Unit(statement.GetCurrency()))
		o.deferrals = append(o.deferrals, &payoutv1.Deferral{
			Period:    head.Period,
			Component: d.Component,
			Person:    d.Person,
			Amount:    d.Amount,
			Currency:  unit.Currency(),
			Unit:      unit.Counted(),
			Until:     d.Until,
			Clause:    d.Clause,
		})
	}
	if !c.selects(l, statement) {
		return nil
	}
	o.warn(outlook.Waits...)
	o.reliances[head.Period] = outlook.Reliances
	for _, doubt := range resolutions.Doubts(c.schedule.Subjects(head.Period), c.records.GetResolutions()) {
		o.warnings = append(o.warnings, ledger.Warning(doubt.Clause, doubt.Text))
	}
	for _, line := range lists.Filter(statement.GetLines(), (*payoutv1.Line).GetAfterResolution) {
		o.warn(phrase.Format("grants.left_out", phrase.Args{
			"Grant":  line.GetItem(),
			"Person": line.GetPersonName(),
			"Period": head.Period,
		}))
	}
	if changed := l.Unapproved(statement); len(changed) > 0 {
		o.warn(phrase.Compose("ledger.revision_not_approved", phrase.Args{
			"Revision": strconv.Itoa(int(head.Revision())),
			"Period":   head.Period,
		}, phrase.Parts{"Components": ledger.ComponentsText(statement, changed...)}))
	}
	return nil
}

func (o *companyOutlook) warn(texts ...phrase.Text) {
	for _, text := range texts {
		o.warnings = append(o.warnings, ledger.Warning("", text))
	}
}

// missingFacts lists, once each, the facts that keep amounts off a day's register.
func (o *companyOutlook) missingFacts(day string) []*commonv1.MissingFact {
	var facts []*commonv1.MissingFact
	for _, a := range o.awaited {
		listed := slices.ContainsFunc(facts, func(f *commonv1.MissingFact) bool { return f.GetKey() == a.Key })
		if a.From <= day && !listed {
			facts = append(facts, &commonv1.MissingFact{Key: a.Key, Description: a.Proto()})
		}
	}
	return facts
}

func cannotBeCalculated(period string, reason phrase.Text) phrase.Text {
	return phrase.Compose("ledger.statement_fails", phrase.Args{"Period": period}, phrase.Parts{"Reason": reason})
}

// paidFromFailing warns of the periods that some new entries pay although their statements can no longer be
// calculated. The payment stands, since it records money that has moved under an earlier approval.
func paidFromFailing(
	ctx context.Context, q store.Querier, company string, entries []*payoutv1.Entry,
) (warnings []*payoutv1.Notice, err error) {
	paid := map[string]bool{}
	for _, entry := range entries {
		if kind := entry.GetKind(); kind == payoutv1.EntryKind_ENTRY_KIND_PAYMENT || kind == payoutv1.EntryKind_ENTRY_KIND_DELIVERY {
			paid[entry.GetPeriod()] = true
		}
	}
	if len(paid) == 0 {
		return nil, nil
	}
	heads, err := queue.HeadsOf(ctx, q, company)
	for _, head := range heads {
		if paid[head.Period] && head.Failing() {
			warnings = append(warnings, ledger.Warning("", cannotBeCalculated(head.Period, head.FailureText())))
		}
	}
	return warnings, err
}
