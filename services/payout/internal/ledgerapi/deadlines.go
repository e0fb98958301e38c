package ledgerapi

import (
	"cmp"
	"context"
	"slices"

	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/resolutions"
	"github.com/tantieme/tantieme/internal/store"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/civil"
	"github.com/tantieme/tantieme/services/payout/internal/ledger"
	"github.com/tantieme/tantieme/services/payout/internal/recalc"
	"github.com/tantieme/tantieme/services/payout/internal/tables"
)

func (s *server) GetDeadlines(ctx context.Context, r *payoutv1.GetDeadlinesRequest) (*payoutv1.GetDeadlinesResponse, error) {
	c, on, err := s.loadSelection(ctx, r)
	if err != nil {
		return nil, err
	}

	var open, others []ledger.Deadline
	var leftOut []*payoutv1.Notice
	var outlook *companyOutlook
	err = s.viewLedger(ctx, c, func(q store.Querier, l *ledger.Ledger) error {
		milestones, err := tables.Milestones.Select(ctx, q, `"company" = ? AND "date" <= ?`, c.GetId(), r.GetDate())
		if err != nil {
			return err
		}
		open = l.Deadlines(on)
		others = l.DeliveryDeadlines(on)
		for version := range c.schedule {
			others = append(others, c.proposalDeadlines(version, milestones, on)...)
		}
		outlook, err = loadOutlook(ctx, q, c, l)
		if err != nil {
			return err
		}
		l.Statements = outlook.latest
		leftOut = append(l.LeftOutWarnings(on), l.KeptUnitsWarnings()...)
		return nil
	})
	if err != nil {
		return nil, err
	}

	others, err = s.selectByDueDay(ctx, c, others)
	if err != nil {
		return nil, err
	}
	calendars := s.newCalendars(ctx)
	deadlines, err := withDueDays(slices.Concat(open, others), calendars, on)
	if err != nil {
		return nil, err
	}
	if r.GetOverdueOnly() {
		deadlines = slices.DeleteFunc(deadlines, func(d *payoutv1.Deadline) bool { return d.GetDaysOverdue() <= 0 })
	}
	for _, fact := range outlook.missingFacts(r.GetDate()) {
		outlook.warn(phrase.New("ledger.amounts_await_fact").Plus(": ", phrase.FromProto(fact.GetDescription())))
	}
	return &payoutv1.GetDeadlinesResponse{
		Deadlines: deadlines,
		Notices:   slices.Concat(leftOut, outlook.warnings, calendars.warnings),
	}, nil
}

// withDueDays sets each deadline's due day and how overdue it is on a day, and returns the earliest first.
// One that waits for something else is never overdue.
func withDueDays(open []ledger.Deadline, calendars *calendars, on civil.Date) ([]*payoutv1.Deadline, error) {
	var deadlines []*payoutv1.Deadline
	for _, d := range open {
		due, err := calendars.lastDay(d.TimeLimit)
		if err != nil {
			return nil, err
		}
		d.Due = due.String()
		if due != 0 && due < on && d.GetWaitsFor() == "" {
			d.DaysOverdue = int32(on - due)
		}
		deadlines = append(deadlines, d.Deadline)
	}

	never := civil.Latest.String()
	slices.SortStableFunc(deadlines, func(a, b *payoutv1.Deadline) int {
		return cmp.Compare(cmp.Or(a.GetDue(), never), cmp.Or(b.GetDue(), never))
	})
	return deadlines, nil
}

// proposalDeadlines lists the proposals that one version of the policy requires and that are not made by a day,
// for each period that has ended and had a meeting.
func (c *company) proposalDeadlines(version int, milestones []*payoutv1.Milestone, on civil.Date) []ledger.Deadline {
	passed := slices.DeleteFunc(slices.Clone(c.records.GetResolutions()), func(r *payoutv1.Resolution) bool {
		return r.GetDate() > on.String()
	})
	meetings := c.roster.GetRecords().GetMeetings()
	rules := c.schedule[version].Policy.Payment

	var open []ledger.Deadline
	for _, proposal := range rules.Proposals {
		for _, period := range recalc.PeriodsOver(c.schedule[version].Policy, proposal.Component, recalc.DaysOf(meetings)) {
			if period.Window.To > on || !c.schedule.Governs(version, period.ID) {
				continue
			}
			made := milestoneDate(milestones, period.ID, proposal.Name) != 0
			if made || showsProposal(passed, proposal.Component.Subject(period), period.Window.To) {
				continue
			}

			d := ledger.Deadline{
				Deadline: &payoutv1.Deadline{
					Kind:      payoutv1.DeadlineKind_DEADLINE_KIND_PROPOSAL,
					Period:    period.ID,
					Component: proposal.Name,
					Clause:    proposal.Clause,
				},
				TimeLimit: ledger.TimeLimit{Calendar: rules.Calendar, Start: period.Window.To, Length: proposal.Term},
			}
			if proposal.After != "" { // its time runs from a milestone instead of the end of the period
				d.TimeLimit.Start = milestoneDate(milestones, period.ID, proposal.After)
				if d.TimeLimit.Start == 0 {
					d.WaitsFor = proposal.After
				}
			}
			open = append(open, d)
		}
	}
	return open
}

// showsProposal reports whether a proposal must have been made: the general meeting has decided on the pay, or the
// board has recommended an amount since the period ended.
func showsProposal(passed []*payoutv1.Resolution, on resolutions.Subject, periodEnd civil.Date) bool {
	return on.Standing(passed) != nil || on.Recommendation(passed).GetDate() > periodEnd.String()
}

// milestoneDate returns the day on which a period reached a milestone, or no date.
func milestoneDate(milestones []*payoutv1.Milestone, period, name string) civil.Date {
	for _, m := range milestones {
		if m.GetPeriod() == period && m.GetName() == name {
			return civil.MustParse(m.GetDate())
		}
	}
	return 0
}
