package ledger

import (
	"cmp"
	"slices"

	"github.com/tantieme/tantieme/internal/lists"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/vesting"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/civil"
	"github.com/tantieme/tantieme/pkg/exact"
)

// holding is where one line's units stand on a day. It is worked out from the schedule and not from the
// vesting entries, so that it can be had for a day that has not come.
type holding struct {
	line                   *line
	parts                  []vesting.Part
	delivered, deliverable exact.Number
}

// Holdings returns a person's units on a day, or everybody's for "".
func (l *Ledger) Holdings(person string, on civil.Date) *payoutv1.GetHoldingsResponse {
	lines := l.unitLinesIn(Scope{Person: person})
	slices.SortStableFunc(lines, func(a, b *line) int { return cmp.Compare(a.awards[0].GetSequence(), b.awards[0].GetSequence()) })
	delivered := l.deliveredBy(lines, on)
	pieces := l.deliverables(Scope{Person: person}, on)
	deliverable := map[*line]exact.Number{}
	for _, p := range pieces {
		if p.status == ready || p.status == awaitingHeirs {
			deliverable[p.line] = deliverable[p.line].Add(p.gross)
		}
	}

	var holdings []holding
	for _, ln := range lines {
		isGranted := len(ln.tranches) > 0 && l.grantDay(ln) <= on
		if isGranted || delivered[ln].Sign() > 0 {
			holdings = append(holdings, holding{line: ln, parts: ln.parts(), delivered: delivered[ln], deliverable: deliverable[ln]})
		}
	}
	slices.SortStableFunc(holdings, func(a, b holding) int { return compareAccounts(a.line.accountKey, b.line.accountKey) })

	response := &payoutv1.GetHoldingsResponse{Notices: l.holdingWarnings(lines, pieces, on)}
	for _, same := range lists.GroupBy(holdings, func(h holding) personUnit { return h.line.personUnit }) {
		response.People = append(response.People, l.sumOfHoldings(same, on))
	}
	for _, h := range holdings {
		grant := l.sumOfHoldings([]holding{h}, on)
		grant.Period = h.line.period
		grant.Component = h.line.component
		grant.Line = h.line.id
		if len(h.line.tranches) > 0 {
			grant.GrantDate = l.grantDay(h.line).String()
		}
		response.Grants = append(response.Grants, grant)
	}
	return response
}

// sumOfHoldings adds up holdings of one person and unit.
func (l *Ledger) sumOfHoldings(holdings []holding, on civil.Date) *payoutv1.Holding {
	first := holdings[0].line
	sum := func(of func(holding) exact.Number) string {
		return first.unit.Format(exact.Sum(lists.Map(holdings, of)...))
	}
	sumParts := func(include func(vesting.Part) bool) string {
		return sum(func(h holding) exact.Number { return sumOfParts(h.parts, include) })
	}
	isComing := func(part vesting.Part) bool { return part.Date > on }

	var coming []vesting.Part
	for _, h := range holdings {
		coming = append(coming, lists.Filter(h.parts, isComing)...)
	}
	slices.SortStableFunc(coming, func(a, b vesting.Part) int { return cmp.Compare(a.Date, b.Date) })

	return &payoutv1.Holding{
		Person:     first.person,
		PersonName: l.People.name(first.person),
		Unit:       first.unit.Counted(),
		Granted: sum(func(h holding) exact.Number {
			return sumOfParts(h.parts, func(vesting.Part) bool { return true }).Add(h.line.waived)
		}),
		Vested:      sumParts(vestsBy(on)),
		Unvested:    sumParts(isComing),
		Forfeited:   sumParts(func(part vesting.Part) bool { return part.Forfeited && part.Date <= on }),
		Waived:      sum(func(h holding) exact.Number { return h.line.waived }),
		Delivered:   sum(func(h holding) exact.Number { return h.delivered }),
		Deliverable: sum(func(h holding) exact.Number { return h.deliverable }),
		Held:        sum(func(h holding) exact.Number { return h.line.held }),
		Returnable:  sum(func(h holding) exact.Number { return exact.Min(h.line.overpaid(), h.delivered) }),
		Coming:      lists.Map(coming, func(part vesting.Part) *payoutv1.VestingPart { return part.Proto(first.unit) }),
	}
}

// holdingWarnings lists what somebody should know before delivering units on a day.
func (l *Ledger) holdingWarnings(lines []*line, pieces []payable, on civil.Date) []*payoutv1.Notice {
	var warnings warningList
	for _, p := range pieces {
		l.warnOfStatus(&warnings, p)
		l.warnOfGroundsToHold(&warnings, p.line, on)
	}
	for _, ln := range lines {
		l.warnOfKeptUnits(&warnings, ln)
		l.warnOfExcessDelivery(&warnings, ln, max(on, l.Today))
	}
	return warnings
}

// warnOfKeptUnits says why a line's units are not deliverable, if they are held or suspended.
func (l *Ledger) warnOfKeptUnits(warnings *warningList, ln *line) {
	if ln.held.Sign() > 0 {
		warnings.add(ln.holdClause(), l.keptBackText(ln, phrase.New("holdings.held")))
	}
	if why, suspended := l.suspension(ln); suspended && ln.outstanding().Sign() > 0 {
		warnings.add("", l.keptBackText(ln, why))
	}
}

func (l *Ledger) keptBackText(ln *line, why phrase.Text) phrase.Text {
	return phrase.Compose("holdings.kept_back",
		phrase.Args{"Person": l.People.name(ln.person), "Period": ln.period},
		phrase.Parts{"Component": l.componentText(ln.period, ln.component), "Reason": why})
}

func (l *Ledger) warnOfExcessDelivery(warnings *warningList, ln *line, day civil.Date) {
	if over := ln.overpaid(); over.Sign() > 0 {
		warnings.add("", phrase.Compose("holdings.over_delivered", phrase.Args{
			"Person": l.People.name(ln.person),
			"Period": ln.period,
			"Amount": ln.unit.Format(over),
			"Unit":   string(ln.unit),
		}, phrase.Parts{"Component": l.componentText(ln.period, ln.component)}))
	}
	if early := ln.deliveredAhead(day).Sub(ln.overpaid()); early.Sign() > 0 {
		warnings.add("", phrase.Compose("holdings.delivered_early", phrase.Args{
			"Person": l.People.name(ln.person),
			"Period": ln.period,
			"Amount": ln.unit.Format(early),
			"Unit":   string(ln.unit),
		}, phrase.Parts{"Component": l.componentText(ln.period, ln.component)}))
	}
}

// KeptUnitsWarnings says why each grant that is held or suspended has no deadline.
func (l *Ledger) KeptUnitsWarnings() []*payoutv1.Notice {
	var warnings warningList
	for _, ln := range l.unitLinesIn(Scope{}) {
		l.warnOfKeptUnits(&warnings, ln)
	}
	return warnings
}
