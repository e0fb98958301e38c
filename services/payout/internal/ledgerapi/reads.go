package ledgerapi

import (
	"context"
	"slices"
	"strconv"
	"strings"

	"github.com/tantieme/tantieme/internal/check"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/store"
	commonv1 "github.com/tantieme/tantieme/pkg/api/common/v1"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/services/payout/internal/journal"
	"github.com/tantieme/tantieme/services/payout/internal/ledger"
	"github.com/tantieme/tantieme/services/payout/internal/queue"
	"github.com/tantieme/tantieme/services/payout/internal/revisions"
	"github.com/tantieme/tantieme/services/payout/internal/tables"
)

// survey is what a company's statements say that its ledger does not.
type survey struct {
	latest    map[string]*payoutv1.Statement
	awaited   []journal.Awaited
	deferrals []*payoutv1.Deferral
	notices   []*payoutv1.Notice
}

func cannotBeCalculated(period, reason string) phrase.Text {
	return phrase.Format("ledger.statement_fails", phrase.Args{"Period": period, "Reason": reason})
}

func surveyOf(ctx context.Context, q store.Querier, c *company, l *ledger.Ledger) (*survey, error) {
	heads, err := queue.HeadsOf(ctx, q, l.Company)
	if err != nil {
		return nil, err
	}
	s := &survey{latest: map[string]*payoutv1.Statement{}}
	for _, head := range heads {
		if head.Failing() || head.Failure() != "" && l.HasAwards(head.Period) {
			s.warn(cannotBeCalculated(head.Period, head.Failure()))
		}
		if !head.Usable() {
			continue
		}
		statement, err := revisions.Statement(ctx, q, head.Latest())
		if err != nil {
			return nil, err
		}
		outlook, err := journal.OutlookOf(ctx, q, head.Key)
		if err != nil {
			return nil, err
		}
		s.latest[head.Period], s.awaited = statement, append(s.awaited, outlook.Awaited...)
		for _, d := range outlook.Deferrals {
			s.deferrals = append(s.deferrals, &payoutv1.Deferral{
				Period: head.Period, Component: d.Component, Person: d.Person, Amount: d.Amount, Currency: statement.GetCurrency(), Until: d.Until, Clause: d.Clause,
			})
		}
		for _, wait := range outlook.Waits {
			s.warn(wait)
		}
		if changed := l.Unapproved(statement); len(changed) > 0 {
			s.warn(phrase.Format("ledger.revision_not_approved", phrase.Args{
				"Revision":   strconv.Itoa(int(head.Revision())),
				"Period":     head.Period,
				"Components": strings.Join(changed, ", "),
			}))
		}
	}
	for _, plan := range c.expected.plans {
		s.awaited = append(s.awaited, journal.OutlookFor(plan.Payment, nil).Awaited...)
	}
	s.warn(c.expected.failures...)
	return s, nil
}

func (s *survey) warn(texts ...phrase.Text) {
	for _, text := range texts {
		s.notices = append(s.notices, ledger.Warning("", text))
	}
}

// missing lists the facts that keep amounts off a day's register.
func (s *survey) missing(day string) (facts []*commonv1.MissingFact) {
	for _, a := range s.awaited {
		if a.From <= day && !slices.ContainsFunc(facts, func(f *commonv1.MissingFact) bool { return f.GetKey() == a.Key }) {
			facts = append(facts, &commonv1.MissingFact{Key: a.Key, Description: a.Proto()})
		}
	}
	return facts
}

func (s *server) GetRegister(ctx context.Context, r *payoutv1.GetRegisterRequest) (*payoutv1.Register, error) {
	var f check.Fields
	f.ID("company", r.GetCompany())
	on := f.Date("date", r.GetDate())
	if err := f.Err(); err != nil {
		return nil, err
	}
	c, err := s.prepareFor(ctx, r.GetCompany(), on)
	if err != nil {
		return nil, err
	}
	var register *ledger.Register
	var found *survey
	if err := s.view(ctx, c, func(q store.Querier, l *ledger.Ledger) (err error) {
		register, err = l.Register(on)
		if err != nil {
			return err
		}
		found, err = surveyOf(ctx, q, c, l)
		if err != nil {
			return err
		}
		found.warn(c.doubts(l, register.GetRows())...)
		found.warn(c.notYetPayable(l, on)...)
		return nil
	}); err != nil {
		return nil, err
	}
	days := s.calendars(ctx)
	for i, row := range register.GetRows() {
		due, err := days.count(register.TimeLimits[i])
		if err != nil {
			return nil, err
		}
		row.Due = due.String()
	}
	register.CompanyName, register.Missing = c.GetName(), found.missing(r.GetDate())
	register.Notices = slices.Concat(register.GetNotices(), found.notices, days.notices)
	return register.Register, nil
}

func (s *server) GetBalances(ctx context.Context, r *payoutv1.GetBalancesRequest) (response *payoutv1.GetBalancesResponse, err error) {
	var f check.Fields
	f.ID("company", r.GetCompany())
	f.OptionalID("person", r.GetPerson())
	if err := f.Err(); err != nil {
		return nil, err
	}
	c, err := s.prepare(ctx, r.GetCompany())
	if err == nil {
		err = s.prepareDeferrals(ctx, c)
	}
	if err != nil {
		return nil, err
	}
	err = s.view(ctx, c, func(q store.Querier, l *ledger.Ledger) error {
		found, err := surveyOf(ctx, q, c, l)
		if err == nil {
			response, err = l.Balances(r.GetPerson())
		}
		if err != nil {
			return err
		}
		for _, d := range found.deferrals {
			if d.State = l.DeferralState(d, found.latest[d.GetUntil()]); r.GetPerson() == "" || d.GetPerson() == r.GetPerson() {
				response.Deferrals = append(response.Deferrals, d)
			}
		}
		response.Notices = found.notices
		return nil
	})
	return response, err
}

// prepareDeferrals makes the statements that say whether deferred parts have lapsed.
func (s *server) prepareDeferrals(ctx context.Context, c *company) error {
	keys, err := queue.KeysOf(ctx, s.db.Querier, c.GetId())
	if err != nil {
		return err
	}
	var periods []string
	for _, key := range keys {
		outlook, err := journal.OutlookOf(ctx, s.db.Querier, key)
		if err != nil {
			return err
		}
		for _, d := range outlook.Deferrals {
			if until, err := c.schedule.Find(d.Until); err == nil && until.Window.To < s.today() {
				periods = append(periods, until.ID)
			}
		}
	}
	if len(periods) == 0 {
		return nil
	}
	return s.calculator.CalculateMissing(ctx, c.GetId(), periods, "GetBalances")
}

func (s *server) ListEntries(ctx context.Context, r *payoutv1.ListEntriesRequest) (*payoutv1.ListEntriesResponse, error) {
	var f check.Fields
	f.ID("company", r.GetCompany())
	f.OptionalID("person", r.GetPerson())
	f.OptionalID("period", r.GetPeriod())
	size, after := f.PageSize(r.GetPageSize()), f.PageNumbers(r.GetPageToken(), 1)
	if err := f.Err(); err != nil {
		return nil, err
	}
	if _, err := tables.Company(ctx, s.db.Querier, r.GetCompany()); err != nil {
		return nil, err
	}
	entries, err := journal.List(ctx, s.db.Querier, r.GetCompany(), r.GetPerson(), r.GetPeriod(), int64(after[0]), size+1)
	page, token := check.Page(entries, size, func(e *payoutv1.Entry) []string { return []string{strconv.FormatInt(e.GetSequence(), 10)} })
	return &payoutv1.ListEntriesResponse{Entries: page, NextPageToken: token}, err
}
