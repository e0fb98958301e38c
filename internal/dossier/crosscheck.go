package dossier

import (
	"context"
	"maps"
	"slices"

	"github.com/tantieme/tantieme/internal/phrase"
	attendancev1 "github.com/tantieme/tantieme/pkg/api/attendance/v1"
	kpiv1 "github.com/tantieme/tantieme/pkg/api/kpi/v1"
	marketdatav1 "github.com/tantieme/tantieme/pkg/api/marketdata/v1"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/civil"
)

// policyMetric is a metric under one policy.
type policyMetric struct{ policy, metric string }

// crossCheck checks what no service can, because it takes the records of two.
func (l *loader) crossCheck(ctx context.Context) {
	warned := map[policyMetric]bool{} // one warning covers all of a metric's rows
	for _, t := range tables {
		for _, r := range l.records[t] {
			policy := l.directory.policyOf(r.company())
			l.checkAttributeRanges(r)
			switch m := r.message.(type) {
			case *attendancev1.Term:
				l.checkInPolicy(r, terms.column("role"), policy.GetRoles())
			case *attendancev1.Status:
				l.checkInPolicy(r, statuses.column("status"), policy.GetStatuses())
			case *kpiv1.PerimeterEntry:
				if l.directory.companies[m.GetManaged()] == nil {
					l.found.failUnlessExplained(r, "managed", l.directory.noSuchCompany(m.GetManaged()))
				}
			case *marketdatav1.PublishAverageRequest:
				l.checkAverage(r, m)
			case *kpiv1.Figure:
				metric := policyMetric{policy.GetId(), m.GetMetric()}
				if policy != nil && !warned[metric] {
					warned[metric] = !l.checkMetric(r, m, policy)
				}
			}
		}
	}
	l.checkPayees(ctx)
}

// checkInPolicy checks a column against a policy's list of names, which is empty when the policy is unknown.
func (l *loader) checkInPolicy(r record, c column, known []string) {
	name := r.text(c)
	if len(known) > 0 && !slices.Contains(known, name) {
		l.found.failUnlessExplained(r, string(c.name), l.dossier.notOneOf(c, name, known))
	}
}

// checkMetric checks that a figure's period is of the length that the policy reads. It warns and reports
// false if the policy does not read the metric at all.
func (l *loader) checkMetric(r record, figure *kpiv1.Figure, policy *payoutv1.Policy) bool {
	name := figure.GetMetric()
	known := metricNames(policy)
	if !slices.Contains(known, name) {
		suggestion := phrase.Suggest(name, known)
		l.found.warn(r.fault("metric", phrase.Compose("crosscheck.unread_metric",
			phrase.Args{"Policy": policy.GetId(), "Metric": name},
			phrase.Parts{"Hint": suggestion},
		)))
		return false
	}
	frequency := metricNamed(policy, name).GetFrequency()
	period, err := civil.ParsePeriod(figure.GetPeriod())
	if err == nil && frequencyOf(period) != frequency {
		l.found.failUnlessExplained(r, "period", notKeptFor(name, frequency, figure.GetPeriod()))
	}
	// An earlier version of the policy may have another range, against which its statements check the figure.
	if err == nil && period.To.String() >= policy.GetEffectiveFrom() {
		l.checkFigureRange(r, figure, policy)
	}
	return true
}

func notKeptFor(metric string, frequency payoutv1.Frequency, period string) phrase.Text {
	switch frequency {
	case payoutv1.Frequency_FREQUENCY_MONTH:
		return phrase.Format("crosscheck.kept_by_month", phrase.Args{"Metric": metric, "Period": period})
	case payoutv1.Frequency_FREQUENCY_DATE:
		return phrase.Format("crosscheck.kept_by_day", phrase.Args{"Metric": metric, "Period": period})
	default:
		return phrase.Format("crosscheck.kept_by_year", phrase.Args{"Metric": metric, "Period": period})
	}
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

// checkPayees checks that the people whom the payout service's records name exist.
func (l *loader) checkPayees(ctx context.Context) {
	for _, r := range l.recordsOf(payoutService) {
		for _, c := range r.references(people) {
			id := r.text(c)
			if slices.Contains(l.find(ctx, people, "", id), id) {
				continue
			}
			known := slices.Collect(maps.Keys(l.peopleByID()))
			l.found.failUnlessExplained(r, string(c.name), phrase.Compose("crosscheck.no_person",
				phrase.Args{"Person": id},
				phrase.Parts{"Hint": phrase.Suggest(id, known)},
			))
		}
	}
}
