package dossier

import (
	"context"
	"maps"
	"slices"

	"google.golang.org/protobuf/reflect/protoreflect"

	"github.com/tantieme/tantieme/internal/phrase"
	attendancev1 "github.com/tantieme/tantieme/pkg/api/attendance/v1"
	kpiv1 "github.com/tantieme/tantieme/pkg/api/kpi/v1"
	marketdatav1 "github.com/tantieme/tantieme/pkg/api/marketdata/v1"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/civil"
)

// crossCheck checks what no service can, because it takes the records of two.
func (l *loader) crossCheck(ctx context.Context) {
	unread := map[[2]string]bool{}
	for _, t := range tables {
		for _, r := range l.records[t] {
			policy := l.directory.policyOf(r.company())
			switch m := r.message.(type) {
			case *attendancev1.Term:
				l.checkListed(r, "role", m.GetRole(), policy.GetRoles())
			case *attendancev1.Status:
				l.checkListed(r, "status", m.GetStatus(), policy.GetStatuses())
			case *kpiv1.PerimeterEntry:
				if l.directory.companies[m.GetManaged()] == nil {
					l.found.blame(r, "managed", "%s", l.directory.unknown(m.GetManaged()))
				}
			case *marketdatav1.PublishAverageRequest:
				l.checkAverage(r, m)
			case *kpiv1.Figure:
				// One warning covers all of a metric's rows.
				if metric := [2]string{policy.GetId(), m.GetMetric()}; policy != nil && !unread[metric] {
					unread[metric] = !l.checkMetric(r, m, policy)
				}
			}
		}
	}
	l.checkPayees(ctx)
}

// checkListed checks a word against a policy's list, which is empty when the policy is unknown.
func (l *loader) checkListed(r record, field, word string, known []string) {
	if len(known) > 0 && !slices.Contains(known, word) {
		l.found.blame(r, field, "%v", notOneOf(word, known, r.table.column(protoreflect.Name(field)).words))
	}
}

var frequencies = map[payoutv1.Frequency]string{
	payoutv1.Frequency_FREQUENCY_YEAR:  "year, like 2023",
	payoutv1.Frequency_FREQUENCY_MONTH: "month, like 2023-04",
	payoutv1.Frequency_FREQUENCY_DATE:  "day, like 2023-06-30",
}

// checkMetric reports whether the policy reads a figure's metric.
func (l *loader) checkMetric(r record, figure *kpiv1.Figure, policy *payoutv1.Policy) bool {
	var known []string
	for _, metric := range policy.GetMetrics() {
		if metric.GetName() != figure.GetMetric() {
			known = append(known, metric.GetName())
			continue
		}
		if period, err := civil.ParsePeriod(figure.GetPeriod()); err == nil && frequencyOf(period) != metric.GetFrequency() {
			l.found.blame(r, "period", "%s is kept by %s, not for %s", metric.GetName(), frequencies[metric.GetFrequency()], figure.GetPeriod())
		}
		return true
	}
	l.found.warn(r.fault("metric", "the policy %s does not read %.80q%s", policy.GetId(), figure.GetMetric(), phrase.Suggest(figure.GetMetric(), known)))
	return false
}

func frequencyOf(period civil.Window) payoutv1.Frequency {
	switch {
	case period.From == period.To:
		return payoutv1.Frequency_FREQUENCY_DATE
	case period.From.Month() == period.To.Month():
		return payoutv1.Frequency_FREQUENCY_MONTH
	}
	return payoutv1.Frequency_FREQUENCY_YEAR
}

// checkPayees checks that the people whom payout's records name exist.
func (l *loader) checkPayees(ctx context.Context) {
	for _, r := range l.recordsOf(payout) {
		for _, c := range r.references(people) {
			if id := r.text(c); !slices.Contains(l.find(ctx, people, "", id), id) {
				l.found.blame(r, string(c.name), "there is no person %.130q%s", id, phrase.Suggest(id, slices.Collect(maps.Keys(l.people()))))
			}
		}
	}
}
